// How the cost of a play grows with a crowd: of things in one holder, of machines on one thing, of `when` lines on one variable.
import { resolve } from "node:path";
import { measure, newFile, newFolder } from "./measure.mjs";

const times = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join("\n");
const story = (text) => `Story: Crowd\n  id = crowd\n  start = Hall\nRoom: Hall\nCategory: bead\n${text}\n`;
const SACK = "Thing: sack\n  is a container\n  location = in Hall";
const beads = (count) => times(count, (at) => `Thing: bead ${at}\n  is a bead\n  location = in Hall`);
const machines = (count, lines) =>
  times(count, (at) => `  Machine: m${at}\n    State: before${at}\n      ${lines(at)}\n    State: after${at}`);
const BELL = "Variable: count\nThing: bell\n  location = in Hall";

/** Each gives a world, the lines to play, and words that the last reply must hold. */
export const CROWDS = {
  "Things in one holder, moved by commands": (count) => [
    `${SACK}\n${beads(count)}`,
    ["take all", "put all in sack", "undo", "drop all", "look"],
    `bead ${count - 1}`,
  ],
  "Things in one holder, spawned and moved by a rule": (count) => [
    `${SACK}\n  on push:\n${times(count, () => "    spawn bead in it")}\n  on pull:\n    for each bead inside it:\n      move that bead to Hall\n    say Out come {the number of beads in Hall}.`,
    ["push sack", "pull sack", "undo", "pull sack"],
    `Out come ${count}.`,
  ],
  "Machines on one thing": (count) => [
    `${BELL}\n  description = Rung {count}.\n${machines(count, (at) => `after ${1 + (at % 10)} turns -> after${at}\n        add 1 to count`)}`,
    ["push bell", ...Array(10).fill("wait"), "x bell"],
    `Rung ${count}.`,
  ],
  "`when` lines on one variable": (count) => [
    `${BELL}\n  description = Rung {count}.\n  on push:\n    add 1 to count\n${machines(count - 1, (at) => `when count = ${count - 1 - at} -> after${at}\n        add 1 to count`)}`,
    ["push bell", "x bell"],
    `Rung ${count}.`,
  ],
};

export function commandFor(world) {
  const path = newFile("story.world", story(world));
  return [process.execPath, resolve("dist/verbtree.js"), "play", path, "--plain", "--new", "--saves", newFolder()];
}

function seconds(crowd, count) {
  const [world, lines, wanted] = crowd(count);
  const run = measure(commandFor(world), lines, 1);
  if (!run.printed.includes(wanted)) throw new Error(`the play did not end with "${wanted}"`);
  return run.seconds;
}

export default function growth() {
  return Object.entries(CROWDS).map(([label, crowd]) => {
    const [small, large] = [seconds(crowd, 1000), seconds(crowd, 10_000)];
    return [`${label}: 1,000; 10,000`, `${small.toFixed(2)} s; ${large.toFixed(2)} s`];
  });
}
