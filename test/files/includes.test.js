import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadStory, sourcesFor } from "../../game/cli/files/load-story.ts";
import { folderOf, LAB } from "./folders.js";

const VAULT = "Room: Vault\n  up = Lab\n";
const hasVault = ({ story }) => story?.things.some(({ id }) => id === "vault");
const errors = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");

test.each([
  "parts/Vault.world",
  "parts\\Vault.world",
  "PARTS\\vault.WORLD",
  '"parts/Vault.world"',
  "./parts/../parts/Vault.world",
])("INCLUDE %s finds the file", async (path) => {
  const folder = folderOf({ "story.world": `INCLUDE ${path}\n${LAB}`, "parts/Vault.world": VAULT });
  const loaded = await loadStory(folder);
  expect(hasVault(loaded)).toBe(true);
  expect(loaded.paths).toContain(join(folder, "parts", "Vault.world"));
});

test("a file is read once, however it is reached", async () => {
  const story = `INCLUDE a.world\nINCLUDE link.world\n${LAB}`;
  const folder = folderOf({ "story.world": story, "a.world": `INCLUDE story.world\n${VAULT}` });
  symlinkSync("a.world", join(folder, "link.world"));
  expect(errors(await loadStory(folder))).toEqual([]);
});

test.each([
  "../private.world",
  "../story-too/private.world",
  "link.world",
  "out/private.world",
  "ABSOLUTE",
  "../absent.world",
])("INCLUDE %s does not leave the story's folder", async (path) => {
  const outer = folderOf({ "private.world": VAULT, "story-too/private.world": VAULT, "story/story.world": "" });
  symlinkSync("../private.world", join(outer, "story", "link.world"));
  symlinkSync("..", join(outer, "story", "out"));
  const sources = sourcesFor(join(outer, "story"));
  const asked = path === "ABSOLUTE" ? join(outer, "private.world") : path;
  expect(sources.include(sources.entry, asked)).toEqual({
    problem: expect.stringMatching(/outside the story's folder/),
  });
});

test("a library folder is searched after the story's own", async () => {
  const outer = folderOf({ "lib/vault.world": VAULT, "story/story.world": `INCLUDE vault.world\n${LAB}` });
  const [story, libraries] = [join(outer, "story"), [join(outer, "lib")]];
  const without = await loadStory(story);
  expect(errors(without)).toMatchObject([{ line: 1, message: expect.stringContaining("vault.world") }]);
  expect(without.paths).toContain(join(story, "vault.world"));
  expect(hasVault(await loadStory(story, { libraries }))).toBe(true);
});

test("a story's files may not pass 64 MB together", async () => {
  const folder = folderOf({ "story.world": `INCLUDE big.world\n${LAB}`, "big.world": "" });
  truncateSync(join(folder, "big.world"), 64 * 2 ** 20 - 10);
  expect(errors(await loadStory(folder))).toMatchObject([{ line: 1, message: expect.stringContaining("64 MB") }]);
});

test("includes may not nest past 64", async () => {
  const chain = Array.from({ length: 70 }, (_, at) => [`${at}.world`, at < 69 ? `INCLUDE ${at + 1}.world\n` : ""]);
  const folder = folderOf({ "story.world": `INCLUDE 0.world\n${LAB}`, ...Object.fromEntries(chain) });
  expect(errors(await loadStory(folder))).toMatchObject([{ message: expect.stringContaining("64") }]);
});

test("a story that is not there is told of, with those that are", async () => {
  expect(errors(await loadStory("no-such-story"))).toMatchObject([
    { file: "no-such-story", message: expect.stringMatching(/can't find this story.*cloak/) },
  ]);
});

test("an editor's unsaved text stands in for the file", () => {
  const folder = folderOf({ "story.world": LAB });
  const sources = sourcesFor(folder, { overlay: (path) => (path === join(folder, "new.world") ? VAULT : undefined) });
  expect(sources.include(sources.entry, "new.world")).toMatchObject({ text: VAULT, layer: "story" });
});

test("a file that cannot be included is reported alone, and not with every name that it would have declared", async () => {
  const story = `INCLUDE vault.world\nINCLUDE talk.ink\n${LAB}  down = Vault\n`;
  const files = { "vault.world": `${VAULT}\0`, "talk.ink": '=== chat ===\n{holds("player is in Vault")}\n-> END\n' };
  const found = errors(await loadStory(folderOf({ "story.world": story, ...files })));
  expect(found.map(({ code }) => code)).toEqual(["E002"]);
});
