// What a player of the main game waits for, in wall-clock time within one process, through the library.
import { readFileSync } from "node:fs";
import { compileStory, startSession } from "../../dist/index.js";
import { percentile } from "./measure.mjs";

/** The story's grammar cannot read these alone: they need the English analysis. */
export const SENTENCES = ["examined the coat", "how about carefully inspecting the form", "wait twenty-one minutes"];

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}

const shown = (ms) => `${Number(ms.toPrecision(2))} ms`;

export default async function mainGame() {
  const transcript = readFileSync("content/tidemill/tests/ending-mill.txt", "utf8");
  const commands = [...transcript.matchAll(/^> (.*)/gm)].map(([, line]) => line);
  const { story } = await compileStory("tidemill");

  const session = await startSession(story, { seed: 1 });
  const firstSentence = await timed(() => session.send(SENTENCES[0]));
  const times = [];
  const game = await startSession(story, { seed: 1 });
  for (const line of commands.slice(0, -1)) times.push((await timed(() => game.send(line))).ms);
  const sentences = [];
  for (const line of Array(20).fill(SENTENCES).flat()) sentences.push((await timed(() => session.send(line))).ms);

  const saving = await timed(() => game.save());
  const restoring = await timed(() => session.restore(saving.result));
  const reloading = await timed(async () =>
    startSession((await compileStory("tidemill")).story, { from: saving.result }),
  );
  if (restoring.result.error || (await game.send(commands.at(-1))).ended !== "won")
    throw new Error("the game did not play through");
  const all = [...times, ...sentences];
  return [
    [`A turn of the main game, median of ${all.length}`, shown(percentile(all, 0.5))],
    ["The same, 99th percentile", shown(percentile(all, 0.99))],
    [
      `The ${sentences.length} sentences among them that need the English analysis, median`,
      shown(percentile(sentences, 0.5)),
    ],
    ["The first such sentence with no terminal, which waits for the analysis to load", shown(firstSentence.ms)],
    ["Save, near the end of the game", shown(saving.ms)],
    ["Restore", shown(restoring.ms)],
    ["Reload: compile the source and carry the game over", shown(reloading.ms)],
  ];
}
