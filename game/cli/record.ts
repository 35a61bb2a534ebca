/** The author's command /record, which turns the game so far into one of the story's transcripts. */

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rehearse } from "../authoring/rehearsal.ts";
import { type AuthorCommand, complain, show } from "../session/debug-replies.ts";
import type { Sitting } from "../session/sitting.ts";
import { DEFAULT_SEED, writeTranscript } from "../session/transcript.ts";
import { COUNTER, SCORE } from "../world/facets.ts";
import { outermost } from "../world/places.ts";
import { causeOf, counted } from "./output.ts";
import { TESTS_FOLDER } from "./test.ts";

const NAME = /^[\p{L}\p{N}][\p{L}\p{N} _-]{0,59}$/u;

/** The lines are played again in a new game, so that the transcript passes even if the story was edited meanwhile. */
async function record(sitting: Sitting, name: string, folder: string, allowScripts: boolean): Promise<boolean> {
  if (!NAME.test(name))
    return complain(sitting, "This is written /record NAME, in letters, digits, spaces and hyphens.");
  const { store } = sitting.game;
  const seed = store.count(store.global, COUNTER, "seed");
  const script = [null, ...sitting.lines].map((command, line) => {
    const comments = command === null && seed !== DEFAULT_SEED ? [`# seed ${seed}`] : [];
    return { command, reply: "", comments, line };
  });
  const performed = await rehearse(store.story, script, { allowScripts });
  const path = join(folder, TESTS_FOLDER, `${name}.txt`);
  try {
    mkdirSync(join(folder, TESTS_FOLDER), { recursive: true });
    writeFileSync(path, writeTranscript(performed.map((one) => ({ ...one, reply: one.actual.text }))), { flag: "wx" });
  } catch (error) {
    return complain(sitting, `I can't write ${path}: ${causeOf(error)}.`);
  }
  const end = performed.at(-1)?.actual;
  const isFaithful =
    end?.turn === store.turn &&
    end.score === store.count(store.global, SCORE) &&
    end.room === outermost(store, store.player).declaration.heading;
  const caution = "A transcript starts a new game, and from there they do not lead to where you are. Read it through.";
  const report = `Recorded ${counted(sitting.lines.length, "command")} in ${path}.`;
  return show(sitting, isFaithful ? [report] : [report, caution]);
}

export function recordCommand(folder: string, allowScripts = false): AuthorCommand {
  return {
    usage: "/record NAME",
    purpose: `keep the game so far as a transcript, ${TESTS_FOLDER}/NAME.txt`,
    run: (sitting, name) => record(sitting, name.replace(/\.txt$/i, ""), folder, allowScripts),
  };
}
