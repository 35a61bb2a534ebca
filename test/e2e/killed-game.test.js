import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { saveFolder } from "../../game/cli/files/save-folder.ts";
import { scramble } from "../../game/world/hash.ts";
import { folderOf } from "../files/folders.js";
import { FERRY, FERRY_PATH, sit, storyOf } from "../saves/playing.js";

const COMMAND = fileURLToPath(new URL("../../dist/verbtree.js", import.meta.url));
const ROUND = ["take die", "push die", "push kettle", "drop die", "north", "south", "stoke stove", "push wireless"];
const lineAt = (turn) => ROUND[turn % ROUND.length];
const [PLAYERS, KILLS_EACH] = [2, 50];

/** Resumes, keeps a few lines ahead of the replies, and is killed. Gives the first and the last turn that it answered. */
async function playUntilKilled(folder, random) {
  const args = [COMMAND, "play", fileURLToPath(FERRY_PATH), "--json", "--resume", "--seed", "1", "--saves", folder];
  const game = spawn(process.execPath, args, { env: { XDG_CACHE_HOME: join(folder, "cache") } });
  game.stdin.on("error", () => {});
  const turns = [];
  let sent = 0;
  createInterface(game.stdout).on("line", (line) => {
    // The kill can cut a reply short, and then it was not given.
    if (!line.endsWith("}")) return;
    const { turn } = JSON.parse(line);
    if (turns.push(turn) === 1) sent = turn;
    // Counting replies first means that a slow machine still gets some turns in.
    if (turns.length === 2 + (random % 20)) setTimeout(() => game.kill("SIGKILL"), (random >> 8) & 7);
    while (sent <= turn + (random % 3)) game.stdin.write(`${lineAt(sent++)}\n`);
  });
  const [, signal] = await once(game, "close");
  expect(signal).toBe("SIGKILL");
  return { first: turns[0], last: turns.at(-1) };
}

async function killOften(player) {
  const folder = folderOf();
  let answered = 0;
  for (let kill = 0; kill < KILLS_EACH; kill++) {
    const { first, last } = await playUntilKilled(folder, scramble(1 + player * KILLS_EACH + kill) >>> 0);
    expect(first).toBeGreaterThanOrEqual(answered);
    answered = last;
  }
  const survivor = await sit({ storage: saveFolder(folder, await storyOf(FERRY)), resume: true });
  const { turn } = survivor.session.opening;
  expect(turn).toBeGreaterThanOrEqual(Math.max(answered, KILLS_EACH));
  const unbroken = await sit();
  await unbroken.session.sendAll(Array.from({ length: turn }, (_, at) => lineAt(at)));
  expect(await survivor.things()).toEqual(await unbroken.things());
}

test("a game that is killed at a hundred moments loses no answered turn", async () => {
  await Promise.all(Array.from({ length: PLAYERS }, (_, player) => killOften(player)));
});
