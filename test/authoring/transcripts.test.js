import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTranscript, writeTranscript } from "../../game/authoring/transcripts/format.ts";
import { check } from "../../game/cli/commands/check.ts";
import { create } from "../../game/cli/commands/new.ts";
import { recordCommand } from "../../game/cli/commands/record.ts";
import { test as runTests } from "../../game/cli/commands/test.ts";
import { start, whole } from "../harness.js";
import { captured, folderOf } from "./workshop.js";

const WORLD = whole(`Thing: bell
  location = in Lab
  description = It's "brass" - mostly.
  on kick:
    say Clang.
  on shake:
    set luck to a random number from 1 to 100000
    say {luck}
  on squeeze:
    set luck to 1 / 0
  Machine: swing
    State: still
      ring -> ringing
    State: ringing
      hit -> still
Variable: luck`);

const run = (folder, options = {}) => captured(() => runTests(folder, options));
const read = (folder, name = "a.txt") => readFileSync(join(folder, "tests", name), "utf8");

async function filled(commands) {
  const folder = folderOf({ "story.world": WORLD, "tests/a.txt": commands });
  expect((await run(folder, { update: true })).status).toBe(0);
  return folder;
}

describe("verbtree test", () => {
  test("fails a story with no transcripts, and one whose transcript has no replies", async () => {
    expect(await run(folderOf({ "story.world": WORLD }))).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("no transcripts"),
    });
    const blank = await run(folderOf({ "story.world": WORLD, "tests/a.txt": "> look\n" }));
    expect([blank.status, blank.stdout]).toEqual([1, expect.stringContaining("no replies yet")]);
  });

  test("fills in replies, keeps comments, and repeats its luck", async () => {
    const folder = await filled("# Top.\n> kick bell\n# Luck.\n> shake bell\n");
    expect(read(folder)).toMatch(/^# Top\.\nTest\n[\s\S]*\n> kick bell\nClang\.\n\n# Luck\.\n> shake bell\n\d+\n$/);
    expect((await run(folder)).status).toBe(0);
    writeFileSync(join(folder, "tests/a.txt"), `# seed 2\n${read(folder)}`);
    expect((await run(folder)).status).toBe(1);
  });

  test("shows a changed reply with its line, and changes the file only when told to", async () => {
    const folder = await filled("> kick bell\n");
    const before = read(folder);
    writeFileSync(join(folder, "story.world"), WORLD.replace("Clang", "Clunk"));
    const { status, stdout } = await run(folder);
    expect(status).toBe(1);
    expect(stdout).toContain(
      `a.txt:${before.split("\n").indexOf("> kick bell") + 1}: > kick bell\n- Clang.\n+ Clunk.\n`,
    );
    expect(read(folder)).toBe(before);
    await run(folder, { update: true });
    expect(read(folder)).toBe(before.replace("Clang", "Clunk"));
  });

  test("never accepts a fault in the story", async () => {
    const folder = folderOf({ "story.world": WORLD, "tests/a.txt": "> squeeze bell\n" });
    const { status, stdout } = await run(folder, { update: true });
    expect([status, read(folder)]).toEqual([1, "> squeeze bell\n"]);
    expect(stdout).toContain("fault at story.world:10");
  });

  test("reads a transcript as a word processor saved it, and names one that is not text", async () => {
    const folder = await filled("> x bell\n");
    const mangled = read(folder).replace(`It's "brass" - `, "IT’S\u00a0“brass”\n– ").replaceAll("\n", "\r\n");
    writeFileSync(join(folder, "tests/a.txt"), Buffer.from(`\ufeff${mangled}`, "utf16le"));
    expect((await run(folder)).status).toBe(0);
    writeFileSync(join(folder, "tests/b.txt"), "{\\rtf1 > look}");
    expect(await run(folder)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("b.txt:1: This file is rich text"),
    });
  });

  test.skipIf(process.platform === "win32")("does not update through a link", async () => {
    const [folder, outside] = [folderOf({ "story.world": WORLD }), folderOf({ "tests/a.txt": "notes" })];
    symlinkSync(join(outside, "tests"), join(folder, "tests"));
    expect([(await run(folder, { update: true })).status, read(outside)]).toEqual([1, "notes"]);
  });

  test("lists what no transcript reached", async () => {
    const { stdout } = await run(await filled("> kick bell\n> ring bell\n"), { coverage: true });
    const lines = (heading) =>
      [
        ...stdout
          .split(heading)[1]
          .split("\n\n")[0]
          .matchAll(/world:(\d+)/g),
      ].map(([, n]) => Number(n));
    expect([lines("Texts that"), lines("Rules that"), lines("Transitions that")]).toEqual([[3, 8], [6, 9], [15]]);
    expect(stdout).toMatch(/Texts: +33\.3% \(1 of 3\)\nRules: +33\.3% \(1 of 3\)\nTransitions: +50% \(1 of 2\)/);
  });

  test("reads back any reply that it writes", () => {
    const reply = fc.array(fc.constantFrom("a", ">", "#", "\\", " ", "\n")).map((parts) => parts.join("").trim());
    const law = fc.property(reply, reply, (opening, answer) => {
      const transcript = [
        { command: null, reply: `Title\n${opening}`.trim(), comments: [] },
        { command: "look", reply: answer, comments: ["# why"] },
      ];
      expect(readTranscript(writeTranscript(transcript))).toMatchObject(transcript);
    });
    fc.assert(law, { seed: 1 });
  });
});

test("/record keeps a game as a transcript that passes, and replaces nothing", async () => {
  const folder = folderOf({ "story.world": WORLD });
  const session = await start(WORLD, { seed: 9, authorCommands: [recordCommand(folder)] });
  const [shaken, , , , first, , again, escaping] = await session.sendAll([
    ...["shake bell", "/fetch bell", "/state", "i", "/record game", "z", "/record game", "/record ../game"],
  ]);
  expect([first.error, again.error, escaping.error]).toEqual([null, "author-command", "author-command"]);
  const recorded = readTranscript(read(folder, "game.txt"));
  expect(recorded.map(({ command }) => command)).toEqual([null, "shake bell", "/fetch bell", "i"]);
  expect(recorded[1].reply).toBe(shaken.text);
  expect((await run(folder)).status).toBe(0);
});

describe("verbtree new", () => {
  test("makes a story with its folder's name, no warnings and a passing transcript", async () => {
    const folder = join(folderOf(), "deep", "the {café} $&-job");
    expect((await captured(() => create(folder))).status).toBe(0);
    expect(readFileSync(join(folder, "story.world"), "utf8")).toMatch(
      /^Story: The Café Job\r?\n.*\r?\n {2}id = the-café-job-\w{6}$/m,
    );
    expect((await captured(() => check(folder, {}))).stdout).toBe("Found no errors and no warnings.\n");
    expect(await run(folder)).toMatchObject({ status: 0, stdout: expect.stringContaining("won") });
  });

  test("writes nothing if any of its files exists", async () => {
    const folder = folderOf({ "tests/walkthrough.txt": "mine" });
    expect(await captured(() => create(folder))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("exists already"),
    });
    expect(read(folder, "walkthrough.txt")).toBe("mine");
    expect(() => readFileSync(join(folder, "story.world"))).toThrow("ENOENT");
  });
});
