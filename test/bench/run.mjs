// npm run bench [grid] [growth] [game] [sentences] [terminal] [prover]: prints the figures of docs/performance.md.
import { appendFileSync } from "node:fs";
import { resolve } from "node:path";
import { EXAMINED, gridScript, gridWorld } from "./grid.mjs";
import { hasInform, playInInform } from "./inform.mjs";
import { measure, newFile, newFolder, percentile } from "./measure.mjs";

const play = (...story) => [
  process.execPath,
  resolve("dist/verbtree.js"),
  "play",
  ...story,
  "--plain",
  "--new",
  "--saves",
  newFolder(),
];
const rounded = (number) => Number(number.toPrecision(3)).toLocaleString("en");

/** With undo and autosave on, as a player has them. */
function playGrid(side, machines, turns) {
  const story = newFile("story.world", gridWorld(side, machines));
  const command = play(story);
  const fromSource = [1, 2, 3].map(() => {
    appendFileSync(story, "# edited\n");
    return measure(command, [], 1);
  });
  const [idle, busy] = [measure(command), measure(command, gridScript(side, turns))];
  if (busy.printed.split(EXAMINED).length - 1 !== turns / 10) throw new Error("the script did not play through");
  return {
    toPrompt: percentile(
      fromSource.map(({ seconds }) => seconds),
      0.5,
    ),
    compilingMegabytes: fromSource[0].megabytes,
    cached: idle.seconds,
    rate: turns / (busy.seconds - idle.seconds),
    megabytes: busy.megabytes,
  };
}

function beside(ours, theirs, key, unit = "") {
  const figure = `${rounded(ours[key])}${unit}`;
  return theirs
    ? `${figure}; Inform ${rounded(theirs[key])}${unit}; ${rounded(ours[key] / theirs[key])} times`
    : figure;
}

function grid() {
  const inform = (...world) => hasInform && playInInform(...world);
  const [small, large, ticking] = [playGrid(10, 0, 20_000), playGrid(100, 0, 20_000), playGrid(10, 1000, 5000)];
  const informLarge = inform(100, 0, 100);
  const [game, node] = [measure(play(), [], 15), measure([process.execPath, "-e", "0"], [], 15)];
  return [
    ["Turns a second, 100 rooms", beside(small, inform(10, 0, 5000), "rate")],
    ["Turns a second, 10,000 rooms and 60,000 things", beside(large, informLarge, "rate")],
    ["Cost of a turn at 10,000 rooms against 100", `${rounded(small.rate / large.rate)} times`],
    ["Turns a second, 1,000 machines working every turn", beside(ticking, inform(10, 1000, 300), "rate")],
    ["From 10,000 rooms of source to the first prompt", beside(large, informLarge, "toPrompt", " s")],
    ["The same from the compile cache", `${rounded(large.cached)} s`],
    [
      "Peak memory there: playing; compiling",
      `${rounded(large.megabytes)} MB; ${rounded(large.compilingMegabytes)} MB`,
    ],
    [
      "Peak memory after 100,000 turns in 100 rooms",
      `${rounded(measure(play(newFile("story.world", gridWorld(10))), gridScript(10, 100_000), 1).megabytes)} MB`,
    ],
    [
      "The main game's start",
      `${rounded(1000 * game.seconds)} ms; \`node -e 0\` ${rounded(1000 * node.seconds)} ms; ${rounded(game.seconds / node.seconds)} times`,
    ],
  ];
}

const PARTS = {
  grid,
  growth: async () => (await import("./growth.mjs")).default(),
  game: async () => (await import("./main-game.mjs")).default(),
  sentences: async () => (await import("./sentences.mjs")).default(),
  terminal: async () => (await import("./terminal.mjs")).default(),
  prover: async () => (await import("./prove.mjs")).default(),
};
const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!asked.every((part) => Object.hasOwn(PARTS, part)))
  throw new Error(`the parts are: ${Object.keys(PARTS).join(", ")}`);
console.log("| Measure | Figure |\n|---|---|");
for (const part of asked) for (const [label, figure] of await PARTS[part]()) console.log(`| ${label} | ${figure} |`);
