/** The author's command /record, which turns the game so far into one of the story's transcripts. */

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_SEED, writeTranscript } from "../../authoring/transcripts/format.ts";
import { runTranscript } from "../../authoring/transcripts/run-transcript.ts";
import type { SessionContext } from "../../session/context.ts";
import { type AuthorCommand, complain, show } from "../../session/debug/replies.ts";
import { COUNTER, SCORE } from "../../world/facets.ts";
import { outermost } from "../../world/places.ts";
import { causeOf, counted } from "../output.ts";
import { TESTS_FOLDER } from "./test.ts";

const NAME = /^[\p{L}\p{N}][\p{L}\p{N} _-]{0,59}$/u;

/** The lines are played again in a new game, so that the transcript passes even if the story was edited meanwhile. */
async function record(session: SessionContext, name: string, folder: string, allowScripts: boolean): Promise<boolean> {
  if (!NAME.test(name))
    return complain(session, "This is written /record NAME, in letters, digits, spaces and hyphens.");
  const { store } = session.game;
  const seed = store.count(store.global, COUNTER, "seed");
  const script = [null, ...session.lines].map((command, line) => {
    const comments = command === null && seed !== DEFAULT_SEED ? [`# seed ${seed}`] : [];
    return { command, reply: "", comments, line };
  });
  const results = await runTranscript(store.story, script, { allowScripts });
  const path = join(folder, TESTS_FOLDER, `${name}.txt`);
  try {
    mkdirSync(join(folder, TESTS_FOLDER), { recursive: true });
    writeFileSync(path, writeTranscript(results.map((one) => ({ ...one, reply: one.actual.text }))), { flag: "wx" });
  } catch (error) {
    return complain(session, `I can't write ${path}: ${causeOf(error)}.`);
  }
  const end = results.at(-1)?.actual;
  const isFaithful =
    end?.turn === store.turn &&
    end.score === store.count(store.global, SCORE) &&
    end.room === outermost(store, store.player).declaration.heading;
  const caution = "A transcript starts a new game, and from there they do not lead to where you are. Read it through.";
  const report = `Recorded ${counted(session.lines.length, "command")} in ${path}.`;
  return show(session, isFaithful ? [report] : [report, caution]);
}

export function recordCommand(folder: string, allowScripts = false): AuthorCommand {
  return {
    usage: "/record NAME",
    purpose: `keep the game so far as a transcript, ${TESTS_FOLDER}/NAME.txt`,
    run: (session, name) => record(session, name.replace(/\.txt$/i, ""), folder, allowScripts),
  };
}
