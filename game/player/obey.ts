/** A typed line: as a tester's comment, as the answer to a question, as a correction, or as commands. */

import { theAnalysis } from "../english/analysis.ts";
import { type Tokens, tokenise, wordAt } from "../english/tokens.ts";
import { answerTo } from "../parser/answers.ts";
import { pastMarks } from "../parser/clauses/sentences.ts";
import { readListed } from "../parser/parse.ts";
import { recall } from "../parser/view/memory.ts";
import { openQuestion, type Question } from "../parser/view/questions.ts";
import { sceneOf } from "../parser/view/scene.ts";
import { LIMITS } from "../story/limits.ts";
import { askWhich } from "./asking.ts";
import { runChain } from "./chain.ts";
import { complaint } from "./complaints.ts";
import type { Listener, Verdict } from "./listener.ts";
import { keep, remember } from "./memory.ts";
import { offersHere } from "./services/offers.ts";

export interface Obeyed {
  readonly question: boolean;
  readonly error: string | null;
}

const OOPS = /^\s*(?:\*(?=\w)|(?:oops|o|(?:(?:no|sorry|oops),? )?i meant?)\b,?)/i;
const FAILURES_BEFORE_HELP = 3;

/**
 * A line that starts with *, ; or # is a tester's comment. Two slips look like one: a star with a mended word after it,
 * and a semicolon that was hit on the way to a harmless command.
 */
export function isComment(line: string, listener: Listener): boolean {
  const [, mark, words = ""] = /^\s*([*;#])(.*)/s.exec(line) ?? [];
  if (!mark || !/^\w/.test(words)) return mark !== undefined;
  const tokens = tokenise(words.slice(0, 200));
  if (mark === "*") return tokens.length > 2 || recall(listener.game, "oops") === null;
  const { meaning, cost, rest } = readListed(sceneOf(listener.game, listener), tokens);
  return (
    mark === "#" ||
    meaning.kind !== "understood" ||
    !meaning.command.capability.harmless ||
    cost > 0 ||
    rest < tokens.length
  );
}

/** A question is forgotten as it is taken up, since only the very next line can answer it. */
function takeUp({ game }: Listener, key: "question" | "oops"): Question | null {
  if (recall(game, key) === null) return null;
  const question = openQuestion(game, key);
  remember(game, key, null);
  return question;
}

/** OOPS and a word puts that word where the last line went wrong. */
function mended(listener: Listener, line: string, slip: Question | null): Tokens | undefined {
  const start = OOPS.exec(line)?.[0].length;
  const words = slip && start !== undefined ? tokenise(line.slice(start).trim()) : [];
  if (!slip || words.length === 0) return undefined;
  const isCommand =
    words.length > 1 && readListed(sceneOf(listener.game, listener), words).meaning.kind === "understood";
  return isCommand ? words : [...slip.before, ...words, ...slip.after];
}

async function follow(
  listener: Listener,
  line: string,
  tokens: Tokens,
  question: Question | null,
  slip: Question | null,
): Promise<Verdict> {
  const scene = question && sceneOf(listener.game, listener);
  const answer = question && scene ? answerTo(scene, question, tokens.slice(pastMarks(tokens, 0))) : undefined;
  if (answer?.kind === "line") return runChain(listener, answer.tokens, answer.isConfirmed);
  if (answer?.kind === "narrowed" && scene) return askWhich(scene, listener, answer.question);
  if (answer?.kind === "declined") {
    return pastMarks(answer.rest, 0) < answer.rest.length
      ? runChain(listener, answer.rest)
      : complaint(listener, "question dropped", "stopped");
  }
  const isBareOops =
    /^o(?:ops)?$/.test(wordAt(tokens, 0)) &&
    !slip &&
    tokens.length < 3 &&
    (tokens.length === 1 || recall(listener.game, "again") === null);
  if (isBareOops) return complaint(listener, "nothing to correct", "nothing-to-correct");
  const turn = listener.game.store.turn;
  const verdict = await runChain(listener, mended(listener, line, slip) ?? tokens);
  // A fumbled answer leaves the question open.
  if (errorOf(verdict) && question?.wants === "choice" && listener.game.store.turn === turn)
    keep(listener.game, "question", question);
  return verdict;
}

function errorOf(verdict: Verdict): string | null {
  return verdict === "done" || verdict === "stopped" || verdict === "asked" ? null : verdict;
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
  const verdict = await follow(listener, line, tokens, takeUp(listener, "question"), takeUp(listener, "oops"));
  const error = errorOf(verdict);
  if (error && error !== "ended") countFailure(listener, typeof failures === "number" ? failures + 1 : 1);
  // It may have been meant for a choice, so any that are open are listed again.
  if (error === "unknown-verb" || error === "not-understood") remember(game, "choices listed", null);
  return { question: verdict === "asked", error };
}

/** Loads what a difficult line would need, so that nobody waits for it then. */
export async function prepare(): Promise<void> {
  await theAnalysis();
}
