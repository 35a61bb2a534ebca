// What a long sentence costs in a crowded room, in wall-clock time within one process, once the English analysis is loaded.
import { compileStory, startSession } from "../../dist/index.js";
import { newFile, percentile } from "./measure.mjs";

const COLOURS = "red blue green black white brown yellow purple silver golden".split(" ");
const NOUNS =
  "cup book key lamp hat coin bell rope spoon flask pen shoe comb ring map drum vase sock jar whistle".split(" ");
const SENTENCE =
  "well I am not really sure about this but I thnik that I would like to carefully have a closer look at the silver whistel " +
  "that is lying on the floor, because it might just turn out to be useful to us all";

export default async function sentences() {
  const things = COLOURS.flatMap((colour) => NOUNS.map((noun) => `Thing: ${colour} ${noun}\n  location = in Hall\n`));
  const world = `Story: Crowded\n  start = Hall\n\nRoom: Hall\n\n${things.join("\n")}`;
  const session = await startSession((await compileStory(newFile("story.world", world))).story, { seed: 1 });
  async function median(line, runs) {
    const times = [];
    for (let run = 0; run <= runs; run++) {
      const start = performance.now();
      const { error } = await session.send(line);
      if (error) throw new Error(`the line was not understood: ${error}`);
      times.push(performance.now() - start);
    }
    return `${Number(percentile(times.slice(1), 0.5).toPrecision(2))} ms`;
  }
  const longest = Array(9).fill(SENTENCE).join(". ");
  return [
    [`A sentence of ${SENTENCE.length} characters, among ${things.length} things`, await median(SENTENCE, 15)],
    [`A line of ${longest.length} characters there`, await median(longest, 3)],
  ];
}
