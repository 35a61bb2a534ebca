// The prover's figures: a corridor of locks at several sizes, and the main game.
import { resolve } from "node:path";
import { corridor } from "../prover/corridor.js";
import { measure, newFile, newFolder } from "./measure.mjs";

const verbtree = [process.execPath, resolve("dist/verbtree.js")];

/** One run, with its time by the clock. */
function timed(command, lines = []) {
  const began = performance.now();
  const result = measure(command, lines, 1);
  return { ...result, clock: (performance.now() - began) / 1000 };
}

/** An undecided proof ends with status 1, which is a result here and not a failure. */
function proved(story, seconds) {
  const command = [
    "bash",
    "-c",
    '"$@" 2>/dev/null || true',
    "bash",
    ...verbtree,
    "prove",
    story,
    "--json",
    "--seconds",
    String(seconds),
  ];
  const { seconds: taken, clock, megabytes, printed } = timed(command);
  const { winnable, complete, deadEnds } = JSON.parse(printed);
  const verdict = `winnable ${winnable}, complete ${complete}, ${deadEnds.length} dead ends`;
  return `${clock.toFixed(1)} s (${taken.toFixed(1)} s of CPU), ${Math.round(megabytes)} MB; ${verdict}`;
}

function corridorOf(times, flaw) {
  const size = { rooms: 30 * times, locks: 12 * times, loose: 40 * times };
  const label = `Proving ${size.rooms} rooms, ${size.locks} locks and ${size.loose} loose things`;
  return [
    flaw ? `${label}, with a key above a chute` : label,
    proved(newFile("story.world", corridor({ ...size, flaw }).text), 120),
  ];
}

function played(lines) {
  const command = [...verbtree, "play", "--plain", "--new", "--saves", newFolder()];
  return timed(command, lines).clock;
}

export default async function proverFigures() {
  const opening = ["read label", "north", "north", "look under pot", "light lantern", "north"];
  const [none, first, begun, midway] = [[], ["hint"], opening, [...opening, "hint"]].map(played);
  return [
    corridorOf(1),
    corridorOf(1, "above"),
    corridorOf(2),
    corridorOf(10),
    ["Proving the main game, given 60 s", proved("tidemill", 60)],
    [
      "The first HINT of a sitting in the main game: at the start; in the house",
      `${(first - none).toFixed(1)} s; ${(midway - begun).toFixed(1)} s`,
    ],
  ];
}
