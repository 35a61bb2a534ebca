// What the English analysis costs a person at the terminal, in wall-clock time, with the built command.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { SENTENCES } from "./main-game.mjs";
import { env, newFolder, percentile } from "./measure.mjs";

export const AS_TERMINAL =
  "data:text/javascript,process.stdin.isTTY=true;Object.assign(process.stdout,{isTTY:true,columns:140,rows:40})";
/** Less than it takes to read the opening and type a sentence. */
const TYPING_MS = 3000;
const KEY_MS = 25;

/** `play` is given a function that types some keys, and times the wait until some text is written. */
async function atTerminal(flags, play) {
  const words = ["--import", AS_TERMINAL, resolve("dist/verbtree.js"), "--new", "--saves", newFolder(), ...flags];
  const game = spawn(process.execPath, words, { env: { ...env, TERM: "xterm" }, stdio: ["pipe", "pipe", "inherit"] });
  const result = await play(async (keys, awaited) => {
    const start = performance.now();
    game.stdin.write(keys);
    for (let seen = ""; !seen.includes(awaited); ) seen += (await once(game.stdout, "data"))[0];
    return performance.now() - start;
  });
  game.kill();
  await once(game, "exit");
  return result;
}

/** No other text on the screen has these signs. */
async function slowestKey(time) {
  await time("§", "§");
  const keys = [];
  for (const end = performance.now() + TYPING_MS; performance.now() < end; await pause(KEY_MS)) {
    const sign = keys.length % 2 ? "§" : "¶";
    keys.push(await time(`\x15${sign}`, sign));
  }
  return Math.max(...keys);
}

async function firstSentence(time) {
  await time("", "\n> ");
  await pause(TYPING_MS);
  return time(`${SENTENCES[0]}\n`, "\n> ");
}

async function median(flags, play) {
  const times = [];
  while (times.length < 3) times.push(await atTerminal(flags, play));
  return `${Math.round(percentile(times, 0.5))} ms`;
}

export default async function terminal() {
  return [
    ["The slowest key on the full screen while the English analysis loads", await median([], slowestKey)],
    ["The first sentence that needs it, entered 3 s after the start", await median(["--plain"], firstSentence)],
  ];
}
