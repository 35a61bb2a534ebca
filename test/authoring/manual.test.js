import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { check } from "../../game/cli/commands/check.ts";
import { prove } from "../../game/cli/commands/prove.ts";
import { start, whole } from "../harness.js";
import { readText } from "../text-files.js";
import { blocksIn, captured, folderOf, page } from "./workshop.js";

const GAME = fileURLToPath(new URL("../../game", import.meta.url));

async function diagnosticsIn(files, options) {
  const { stdout } = await captured(() => check(folderOf(files), { json: true, ...options }));
  return JSON.parse(stdout).diagnostics;
}

describe("the page of diagnostics", () => {
  const entries = page("diagnostics.md")
    .split(/^### /m)
    .slice(1)
    .map((entry) => [entry.slice(0, 4), blocksIn(entry)]);

  test("has an entry for each code in the source, and for no other", () => {
    const sources = readdirSync(GAME, { recursive: true }).filter((path) => path.endsWith(".ts"));
    const codes = sources.flatMap((path) => readText(join(GAME, path)).match(/(?<=")[EW]\d{3}(?=")/g) ?? []);
    expect(entries.map(([code]) => code)).toEqual([...new Set(codes)].sort());
  });

  test.each(entries)("gives an example that draws %s and nothing else", async (code, blocks) => {
    const files = Object.fromEntries(
      blocks.map(({ file, text }) => [file, file === "story.world" ? whole(text) : text]),
    );
    if (code === "W013") files["story.world"] = Buffer.from(files["story.world"], "latin1");
    const found = await diagnosticsIn(files, { prose: code === "W024" });
    expect([...new Set(found.map((diagnostic) => diagnostic.code))], JSON.stringify(found)).toEqual([code]);
  });
});

test("the tutorial plays as it says at each step, and ends with no warnings and no dead ends", async () => {
  const files = {};
  let checked = 0;
  for (const { file, note, text } of blocksIn(page("tutorial.md"))) {
    if (file) files[file] = `${files[file] ?? ""}${text}\n`;
    if (note !== "play") continue;
    const session = await start(files["story.world"], { files });
    for (const exchange of text.split(/^> /m).slice(1)) {
      const [command, ...expected] = exchange.trimEnd().split("\n");
      const reply = await session.send(command);
      expect(reply.error, `${command}: ${reply.text}`).toBeNull();
      for (const line of expected) expect(reply.text, command).toContain(line);
      checked += expected.length;
    }
  }
  expect(checked).toBeGreaterThan(10);
  expect(await diagnosticsIn(files)).toEqual([]);
  expect((await captured(() => prove(folderOf(files), { seconds: 100 }))).stdout).toContain("Nobody can get stuck.");
});

test("the library's example prints what its comments say", async () => {
  const [{ text }] = blocksIn(page("library.md"));
  const script = join(folderOf(), "example.mjs");
  writeFileSync(script, text.replace('"verbtree"', JSON.stringify(join(GAME, "index.ts"))));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import(script);
  expect(log.mock.calls.flat()).toEqual(["Foyer", "Cloakroom", 1]);
  log.mockRestore();
});
