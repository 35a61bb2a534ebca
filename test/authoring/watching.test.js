import { spawn } from "node:child_process";
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { whole } from "../harness.js";
import { folderOf } from "./workshop.js";

const COMMAND = fileURLToPath(new URL("../../dist/verbtree.js", import.meta.url));
const WORLD = whole("INCLUDE things.world\nRoom: Lab\n  east = Hall\nRoom: Hall");
const COIN = "Thing: coin\n  location = in Lab\n  description = ";

function watching(flag) {
  const folder = folderOf({ "story.world": WORLD, "things.world": `${COIN}Dull.` });
  const game = spawn(process.execPath, [COMMAND, "play", folder, "--watch", flag, "--saves", join(folder, "saves")]);
  onTestFinished(() => void game.kill());
  const printed = { stdout: "", stderr: "" };
  for (const stream of Object.keys(printed)) game[stream].on("data", (chunk) => (printed[stream] += chunk));
  return {
    type: (line) => game.stdin.write(`${line}\n`),
    /** As most editors do, by renaming a new file over the old. */
    save(name, text) {
      writeFileSync(join(folder, "draft"), text);
      renameSync(join(folder, "draft"), join(folder, name));
    },
    /** Gives all that came up to then, and forgets it. */
    async until(words, stream = "stdout") {
      await vi.waitFor(() => expect(printed[stream]).toContain(words), { timeout: 30_000 });
      const text = printed[stream];
      printed[stream] = "";
      return text;
    },
  };
}

test("the game goes on through an edit, a mistake and its mending", async () => {
  const { type, save, until } = watching("--plain");
  type("take coin. east");
  await until("Hall");
  save("things.world", `${COIN}Shiny.`);
  await until("Hall");
  type("x coin");
  await until("Shiny.");

  save("things.world", `${COIN}Bent.\nINCLUDE more.world`);
  expect(await until("plays on as it was")).toContain("things.world:4:9: error E002");
  type("x coin");
  await until("Shiny.");

  save("more.world", "Thing: cup\n  location = in Hall");
  await until("a cup");
  type("x coin");
  await until("Bent.");
  type("/record so far");
  await until("Recorded 4 commands");
});

test("with --json, a reload adds no object", async () => {
  const { type, save, until } = watching("--json");
  await until('"room":"Lab"');
  save("things.world", `${COIN}Shiny.`);
  await until("Lab", "stderr");
  type("x coin");
  expect(JSON.parse(await until("\n"))).toMatchObject({ text: "Shiny.", turn: 1 });
});

test("an edit that draws a warning shows it, and the game goes on", async () => {
  const { type, save, until } = watching("--plain");
  await until("Lab");
  save("things.world", `${COIN}Shiny. # for now`);
  await until("things.world:3:24: warning W007");
  type("x coin");
  await until("Shiny.");
});
