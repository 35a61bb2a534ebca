import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { test as runTests } from "../../game/cli/commands/test.ts";
import { readEntry } from "../../game/cli/files/cache.ts";
import { compileSources, loadStory, sourcesFor } from "../../game/cli/files/load-story.ts";
import { captured } from "../authoring/workshop.js";
import { folderOf, LAB } from "./folders.js";

async function said(files, entry = "", libraries = []) {
  const folder = folderOf(files);
  const options = { cache: false, libraries: libraries.map((name) => join(folder, name)) };
  const { diagnostics } = await loadStory(join(folder, entry), options);
  return diagnostics.map(({ code, line, message }) => `${code}:${line} ${message}`);
}

const ROOM = "Room: Hall\n";
const ANSI = (text) => Buffer.from(text, "latin1");

test.each([
  [{ "story.world.txt": LAB }, "", /^E001.*"story\.world\.txt".*Rename it to "story\.world"/],
  [{ "Game.world.TXT": LAB }, "game.world", /^E001.*"Game\.world\.TXT"/],
  [{ "story.world.rtf": LAB }, "", /^E001.*"story\.world\.rtf".*plain text/],
  [{ "game.world": LAB }, "game", /^E001.*"game\.world"/],
  [{ "story.world": `INCLUDE a/b.world\n${LAB}`, "a/b.world.txt": ROOM }, "", /^E002.*"b\.world\.txt"/],
  [{ "story.world": `INCLUDE b.ink\n${LAB}`, "b.ink": "INCLUDE c.ink", "c.ink.txt": "" }, "", /^E085.*"c\.ink\.txt"/],
  [{ "story.world": LAB, "a/b.world": ROOM }, "", /^W012.*"a\/b\.world"/],
  [{ "story.world": LAB, "b.world.txt": ROOM }, "", /^W012.*"b\.world\.txt"/],
  [{ "game.world": LAB, "a.world": "INCLUDE b.world", "b.world": ROOM }, "game.world", /^W012.*"a\.world"/],
  [{ "story.world": ANSI(`${LAB}  description = Café.`) }, "", /^W013:6 .*Windows-1252/],
  [{ "story.world": Buffer.from(`\ufeff${LAB}`, "utf16le") }, "", /^W013:1 .*UTF-16LE/],
  [{ "story.world": `INCLUDE b.ink\n${LAB}`, "b.ink": "INCLUDE c.ink", "c.ink": ANSI("\nCafé.") }, "", /^W013:2 /],
])("the files %# are named with their fault", async (files, entry, pattern) => {
  expect(await said(files, entry)).toEqual([expect.stringMatching(pattern)]);
});

test("other stories, libraries and hidden files are not taken for forgotten ones", async () => {
  const others = { "old/story.world": LAB, "old/a.world": ROOM, "lib/b.world": ROOM, ".git/c.world": ROOM };
  expect(await said({ "story.world": LAB, ...others }, "", ["lib"])).toEqual([]);
  expect(await said({ "story.world": LAB, "two.world": `INCLUDE d.world\n${LAB}`, "d.world": ROOM })).toEqual([]);
});

test("a cached story is stale once a file is forgotten, or saved in another encoding", async () => {
  const text = `${LAB}  description = Café.`;
  const folder = folderOf({ "story.world": text });
  writeFileSync(join(folder, "entry"), (await compileSources(sourcesFor(folder))).toEntry());
  const isCurrent = () => readEntry(join(folder, "entry"), sourcesFor(folder), "") !== null;
  writeFileSync(join(folder, "b.world"), ROOM);
  expect(isCurrent()).toBe(false);
  rmSync(join(folder, "b.world"));
  expect(isCurrent()).toBe(true);
  writeFileSync(join(folder, "story.world"), ANSI(text));
  expect(isCurrent()).toBe(false);
});

test("test shows a story's warnings, and a forgotten file is named beside the errors that it causes", async () => {
  const printed = async (world) =>
    (await captured(() => runTests(folderOf({ "story.world": world, "b.world": ROOM }), {}))).stderr;
  expect(await printed(LAB)).toContain("W012");
  expect(await printed(`${LAB}  north = Hall`)).toMatch(/W012[\s\S]*E012/);
});
