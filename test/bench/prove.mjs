// The prover's figures: a corridor of locks at several sizes, and the main game.
import { resolve } from "node:path";
import { corridor } from "../prover/corridor.js";
import { measure, newFile, newFolder } from "./measure.mjs";

const verbtree = [process.execPath, resolve("dist/verbtree.js")];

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
  const { seconds: taken, megabytes, printed } = measure(command, [], 1);
  const { winnable, complete, deadEnds } = JSON.parse(printed);
  const verdict = `winnable ${winnable}, complete ${complete}, ${deadEnds.length} dead ends`;
  return `${taken.toFixed(1)} s, ${Math.round(megabytes)} MB; ${verdict}`;
}

function corridorOf(times, flaw) {
  const size = { rooms: 30 * times, locks: 12 * times, loose: 40 * times };
  const label = `Proving ${size.rooms} rooms, ${size.locks} locks and ${size.loose} loose things`;
  return [
    flaw ? `${label}, with a key above a chute` : label,
    proved(newFile("story.world", corridor({ ...size, flaw }).text), 120),
  ];
}

function hints(count) {
  const command = [...verbtree, "play", "--plain", "--new", "--saves", newFolder()];
  return measure(command, Array(count).fill("hint"), 1).seconds;
}

export default async function proverFigures() {
  const [none, first, eleven] = [0, 1, 11].map(hints);
  return [
    corridorOf(1),
    corridorOf(1, "above"),
    corridorOf(2),
    corridorOf(10),
    ["Proving the main game, given 60 s", proved("tidemill", 60)],
    [
      "HINT in the main game: the first; each one after",
      `${(first - none).toFixed(1)} s; ${((eleven - first) / 10).toFixed(2)} s`,
    ],
  ];
}
