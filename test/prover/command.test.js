import { afterEach, describe, expect, it, vi } from "vitest";
import { prove } from "../../game/cli/commands/prove.ts";

async function run(story, options) {
  const out = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  const err = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const status = await prove(story, options);
  const [printed, complained] = [out, err].map(({ mock }) => mock.calls.map(([text]) => text).join(""));
  return { status, printed, complained };
}

afterEach(() => vi.restoreAllMocks());

describe("verbtree prove", () => {
  it("passes a story in which nobody can get stuck", async () => {
    const { status, printed } = await run("content/starter", {});
    expect([status, printed]).toEqual([0, expect.stringContaining("Nobody can get stuck.")]);
  });

  it("fails one with a dead end, and gives the way there as JSON", async () => {
    const { status, printed } = await run("content/cloak", { json: true });
    expect(status).toBe(1);
    expect(JSON.parse(printed)).toMatchObject({
      winnable: true,
      complete: true,
      deadEnds: [{ commands: ["south", "south"] }],
    });
  });

  it("refuses a time that is no number", async () => {
    expect(await run("content/cloak", { seconds: "soon" })).toMatchObject({
      status: 2,
      complained: expect.stringContaining("--seconds"),
    });
  });
});
