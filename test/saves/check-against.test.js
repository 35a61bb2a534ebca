import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { saveLosses } from "../../game/authoring/updates/save-losses.ts";
import { check } from "../../game/cli/commands/check.ts";
import { folderOf } from "../files/folders.js";
import { storyOf as compile } from "../harness.js";
import { FERRY, storyOf } from "./playing.js";

afterEach(() => vi.restoreAllMocks());

async function lossesAfter(from, to) {
  expect(FERRY.replaceAll(from, to)).not.toBe(FERRY);
  const losses = saveLosses(await storyOf(FERRY), await storyOf(FERRY.replaceAll(from, to)));
  return losses.map(({ line, message }) => `${FERRY.split("\n")[line - 1].trim()} | ${message}`);
}

test.each([
  ["sack", "bag", /^Thing: sack \| The thing "sack" is gone.*formerly = sack/],
  ["Shed", "Hut", /^Room: Shed \| The room/],
  ["heating", "warming", /^State: heating \| The state "heating" of the machine "boil"/],
  ["Machine: boil", "Machine: brew", /The machine "boil" of "kettle"/],
  ["fares", "takings", /The variable "fares" is gone/],
  ["from 0 to 5", "from 0 to 3", /"heat" is now from 0 to 3/],
  ["ticket", "pass", /The category "ticket"/],
  [/\bwet\b/g, "damp", /The tag "wet"/],
  ["tied to", "lashed to", /The relation "tied to"/],
  ["wait 2 turns", "wait 4 turns", /^wait 2 turns \| This step/],
  ["after 3 turns -> cold", "pull -> cold", /^after 3 turns -> cold \| .*timer stops/],
  ["    score 5\n", "", /^score 5 \| .*taken back/],
  ["id = ferry", "id = barge", /no old save opens/],
])("a change from %s to %s is listed", async (from, to, loss) => {
  expect(await lossesAfter(from, to)).toContainEqual(expect.stringMatching(loss));
});

test.each([
  ["Thing: sack", "Thing: bag\n  formerly = sack"],
  ["Tar and sawdust.", "Oakum.\n  up = Loft\n\nRoom: Loft"],
  ["after take:", "after take, push:"],
  ["      after 3 turns -> cold", "      after 9 turns -> cold\n      after 3 turns -> cold"],
])("a change from %s to %s loses nothing", async (from, to) => {
  expect(await lossesAfter(from, to)).toEqual([]);
});

test.each([
  ["is food", 1],
  ["on push:\n    remove it", 1],
  ["on push:\n    say Soft.", 0],
])("a new thing in a holder that says %j makes %i losses", async (line, count) => {
  const old = `Thing: pie\n  is a container\n  location = in Lab\n  ${line}`;
  const losses = saveLosses(await compile(old), await compile(`${old}\n\nThing: ring\n  location = in pie`));
  expect(losses.map(({ message }) => message)).toEqual(
    Array(count).fill(expect.stringMatching(/"pie" may be gone.*"ring"/)),
  );
});

test("ink's variables, list items, knots and choices are listed", async () => {
  const ink = "VAR alms = 0\nLIST vows = poverty\n=== nun ===\n* [Kneel] -> blessing\n=== blessing ===\nGo.\n-> END";
  const edited = ink.replace("alms", "gifts").replace("poverty", "silence").replaceAll("blessing", "grace");
  const [old, now] = await Promise.all([ink, edited].map((text) => compile("INCLUDE talk.ink", { "talk.ink": text })));
  const losses = saveLosses(old, now).map(({ file, message }) => `${file} ${message}`);
  for (const name of ["alms", "vows.poverty", "blessing"])
    expect(losses.join("\n")).toMatch(new RegExp(`talk.ink .*"${name}"`));
});

test("the command prints the losses as text or JSON, and refuses an older story that has errors", async () => {
  const folder = folderOf({
    "old.world": FERRY,
    "new.world": FERRY.replace("Thing: sack", "Thing: bag"),
    "bad.world": "Thing",
  });
  async function run(against, options) {
    const written = [];
    for (const stream of [process.stdout, process.stderr])
      vi.spyOn(stream, "write").mockImplementation((text) => written.push(text) > 0);
    const status = await check(join(folder, "new.world"), { against: join(folder, against), ...options });
    return [status, written.join("")];
  }
  expect(await run("old.world")).toEqual([
    0,
    expect.stringMatching(/may lose 1 thing:\n.*old.world:\d+: The thing "sack"/),
  ]);
  expect(await run("new.world")).toEqual([0, expect.stringMatching(/lose nothing/)]);
  expect(JSON.parse((await run("old.world", { json: true }))[1]).losses).toHaveLength(1);
  for (const bad of ["bad.world", "missing.world"])
    expect(await run(bad)).toEqual([1, expect.stringMatching(/can't compare/)]);
});
