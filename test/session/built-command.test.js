// The built command, whose bundling the other tests cannot see: each package that it loads late must work there.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { whole } from "../harness.js";

const folder = mkdtempSync(join(tmpdir(), "verbtree-built-"));
afterAll(() => rmSync(folder, { recursive: true }));

const files = {
  "story.world": whole(
    "INCLUDE talk.ink\nINCLUDE tricks.js\nThing: lamp\n  location = in Lab\n  on push:\n    play greeting\n    call shout",
  ),
  "talk.ink": "=== greeting ===\nGood evening.\n-> END\n",
  "tricks.js": 'export const shout = (world) => world.say("Héllo!");',
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

function verbtree(words, input = "") {
  const env = { ...process.env, XDG_CACHE_HOME: folder, XDG_DATA_HOME: folder };
  return spawnSync(process.execPath, ["dist/verbtree.js", ...words], { input, env, encoding: "utf8" });
}

test("ink, scripts, the dictionary and the sentence analysis all work", () => {
  const lines = ["push lamp", "take lamb", "I would like to try taking the lamp, please"];
  const { stdout, status } = verbtree(
    [folder, "--json", "--allow-scripts", "--saves", folder],
    `${lines.join("\n")}\n`,
  );
  const [, pushed, realWord, sentence] = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([status, pushed.text, realWord.turn, sentence.text]).toEqual([
    0,
    "Good evening.\n\nHéllo!",
    1,
    expect.stringContaining("You take the lamp."),
  ]);
});

test("plain files as input and output give what pipes give, with a letter that straddles two reads", () => {
  const words = ["play", "starter", "--json", "--seed", "1", "--saves", folder];
  const input = `${"x".repeat(65_529)}\ntake é\r\nlook`;
  writeFileSync(join(folder, "in"), input);
  const stdio = [openSync(join(folder, "in")), openSync(join(folder, "out"), "w")];
  spawnSync(process.execPath, ["dist/verbtree.js", ...words], { stdio: [...stdio, "inherit"] });
  for (const file of stdio) closeSync(file);
  const { stdout } = verbtree(words, input);
  expect([readFileSync(join(folder, "out"), "utf8"), stdout]).toEqual([stdout, expect.stringContaining("é")]);
});

test.each([
  [["--version"], 0, /^\d+\.\d+\.\d+/],
  [["--help"], 0, /Usage: verbtree/],
  [["play", "--seed", "x"], 2, /whole number/],
  [["play", "no-such-story"], 1, /can't find this story/],
  [["play", folder], 1, /--allow-scripts/],
])("%j ends with status %i", (words, wanted, message) => {
  const { stdout, stderr, status } = verbtree(words);
  expect([status, stdout + stderr]).toEqual([wanted, expect.stringMatching(message)]);
});
