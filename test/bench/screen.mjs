// Times the full screen at 140x40, from a key to its paint, early and late in a long game. Run it after a build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { AS_TERMINAL } from "./terminal.mjs";

const CLI = fileURLToPath(new URL("../../dist/verbtree.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "verbtree-"));

function grid(side) {
  const rooms = Array.from({ length: side * side }, (_, n) => {
    const east = (n + 1) % side ? `  east = Cell ${n + 1}\n` : "";
    const south = n + side < side * side ? `  south = Cell ${n + side}\n` : "";
    return `Room: Cell ${n}\n  description = Bare walls, and a floor worn smooth by many feet.\n${east}${south}`;
  });
  return `Story: Grid\n  id = grid\n  start = Cell 0\n\n${rooms.join("\n")}`;
}

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1].toFixed(1);

async function measure(side) {
  writeFileSync(join(folder, "story.world"), grid(side));
  const args = ["--import", AS_TERMINAL, CLI, "play", folder, "--new", "--saves", join(folder, "saves")];
  const env = { ...process.env, TERM: "xterm", XDG_CACHE_HOME: folder };
  const game = spawn(process.execPath, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  async function time(keys, awaited) {
    const start = performance.now();
    game.stdin.write(keys);
    for (let seen = ""; !seen.includes(awaited); ) seen += (await once(game.stdout, "data"))[0];
    return performance.now() - start;
  }
  // No other text on the screen has this sign, so its paint marks the end of all that was typed before it.
  const settle = async (keys) => [await time(`${keys}§`, "§"), await time("\x15", " ")][0];
  async function report(when) {
    const [keys, moves] = [[], []];
    for (let round = 0; round < 40; round++) {
      keys.push(await settle(""));
      moves.push(await settle(round % 2 ? "w\r" : "e\r"));
    }
    console.log(`${side * side} rooms, ${when}: a key ${median(keys)} ms, a move ${median(moves)} ms`);
  }
  const row = (way) => `${way}\r`.repeat(9);
  const tour = `${`${row("e")}s\r${row("w")}s\r`.repeat(4)}${"n\r".repeat(8)}`;
  await settle(tour);
  await report("after 88 turns");
  for (let turns = 0; turns < 10_000; turns += 88) await settle(tour);
  await report("after 10,000 more");
  game.stdin.write("\x03");
  await once(game, "exit");
}

for (const side of [10, 100]) await measure(side);
rmSync(folder, { recursive: true });
