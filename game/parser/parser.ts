/** A typed line: as the answer to a question, as a correction, or as commands. */

import { LIMITS } from "../story/limits.ts";
import { theAnalyst, theDictionary } from "./analysis.ts";
import { askWhich } from "./asking.ts";
import { complaint, runClauses } from "./chain.ts";
import { firstSentence, withoutJoins } from "./clauses.ts";
import { setOf } from "./english.ts";
import type { Listener, Verdict } from "./listener.ts";
import { recall, remember } from "./memory.ts";
import { offersHere } from "./offers.ts";
import { answerTo, keep, type Question, takeUp } from "./questions.ts";
import { leadingWords, skeletonOf } from "./rewriting.ts";
import { sceneOf } from "./scene.ts";
import { isMark, type Tokens, tokenise, wordAt } from "./tokens.ts";
import { readPlainly } from "./understanding.ts";

export { complete } from "./completion.ts";
export type { Listener } from "./listener.ts";
export { notice } from "./memory.ts";

export interface Obeyed {
  readonly question: boolean;
  readonly error: string | null;
}

const TAKEN_BACK =
  /[.,?] (?:(?:actually|no|wait|oh|or|well|on second thoughts?|,) )*(?:(?:just|only) (?:kidding|joking)|never mind|forget it|actually (?:, )?no|or not|no (?:, )?wait|dont) (?:[.?] )*$/;
const OOPS = (): RegExp => /^(?:oops|o|(?:(?:no|sorry|oops) (?:, )?)?i meant?) (?:, )?/;
const OOPS_STARTS = setOf("oops o no sorry i");
const FAILURES_BEFORE_HELP = 3;

/** The line to run, once it has been tried as OOPS and as an answer; or how it went, if there is none. */
function resolve(
  listener: Listener,
  tokens: Tokens,
  question: Question | null,
  slip: Question | null,
): Tokens | Verdict {
  if (question) {
    const scene = sceneOf(listener.game);
    const answer = answerTo(scene, listener, question, withoutJoins(tokens));
    if (answer?.kind === "line") return answer.tokens;
    if (answer?.kind === "narrowed") return askWhich(scene, listener, answer.question);
    const rest = answer && withoutJoins(tokens.slice(firstSentence(scene, tokens).length));
    if (rest) return rest.length > 0 ? rest : complaint(listener, "question dropped", "stopped");
  }
  if (tokens.length > 3 && tokens.some(({ word }) => isMark(word)) && TAKEN_BACK.test(skeletonOf(tokens))) {
    return complaint(listener, "nothing done", "not-a-command");
  }
  const oops = OOPS_STARTS.has(wordAt(tokens, 0)) ? leadingWords(tokens, OOPS) : 0;
  if (oops === 0) return tokens;
  const words = tokens.slice(oops);
  const isCommand = words.length > 1 && readPlainly(sceneOf(listener.game), listener, words).kind !== "failure";
  if (isCommand || (!slip && words.length > 0 && oops > 1)) return words;
  if (!slip || words.length === 0) return complaint(listener, "nothing to correct", "nothing-to-correct");
  return [...slip.before, ...words, ...slip.after];
}

/** After several lines in a row that were not understood, shows some that would be. */
function countFailure({ game, narrator }: Listener, failures: number): void {
  if (failures < FAILURES_BEFORE_HELP) remember(game, "failures", failures);
  else narrator.say("after several failures", { choices: offersHere(sceneOf(game)) }, "aside");
}

export async function obey(line: string, listener: Listener): Promise<Obeyed> {
  const { game } = listener;
  if (line.length > LIMITS.lineLength)
    return { question: false, error: complaint(listener, "line too long", "too-long") };
  const tokens = tokenise(line);
  if (tokens.length === 0) return { question: false, error: complaint(listener, "nothing typed", "empty") };
  const failures = recall(game, "failures");
  // Cleared beforehand, so that nothing is written after an UNDO or a RESTORE.
  remember(game, "failures", null);
  const [question, turn] = [takeUp(game, "question"), game.store.turn];
  const resolved = resolve(listener, tokens, question, takeUp(game, "oops"));
  const verdict = typeof resolved === "string" ? resolved : await runClauses(listener, resolved);
  const error = verdict === "done" || verdict === "stopped" || verdict === "asked" ? null : verdict;
  if (error && error !== "ended") countFailure(listener, typeof failures === "number" ? failures + 1 : 1);
  // It may have been meant for a choice, so any that are open are listed again.
  if (error === "unknown-verb" || error === "not-understood") remember(game, "choices listed", null);
  // A fumbled answer leaves the question open.
  if (error && question?.wants === "choice" && resolved === tokens && game.store.turn === turn)
    keep(game, "question", question);
  return { question: verdict === "asked", error };
}

/** Loads what a difficult line would need, so that nobody waits for it then. */
export async function prepare(): Promise<void> {
  await Promise.all([theAnalyst(), theDictionary()]);
}
