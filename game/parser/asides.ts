/** Thinking aloud. In a line that has a command in it, whatever is only a remark is passed over. */

import { predict } from "../actions/prediction.ts";
import { isA } from "../world/thing.ts";
import { type Clause, firstSentence, isStop, plainClause, withoutJoins } from "./clauses.ts";
import { thingsSpokenOf } from "./complaints.ts";
import { CONDITIONS, isFunctionWord, NEGATIONS, setOf } from "./english.ts";
import { withoutInterjections } from "./framing.ts";
import type { Listener } from "./listener.ts";
import { skeletonOf } from "./rewriting.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { hearerOfFailure, isQuestion, isStatement } from "./speaking.ts";
import { type Tokens, wordAt } from "./tokens.ts";

/** Commands that are as often only a noise. */
const NOISES = setOf("agree disagree swear face");
const THIRD_PERSON = /^(?:he|she|it|its|they|that|this|there)$/;

/** An unknown verb has something to be done to, and a known one says so itself. */
function looksImperative(scene: Scene, words: Tokens): boolean {
  const [first, second] = [wordAt(words, 0), wordAt(words, 1)];
  if (isFunctionWord(first) || /^(?:good|damn|no)$/.test(first)) return false;
  if (scene.grammar.byFirstWord.has(first) || /^\d/.test(first)) return true;
  if (isFunctionWord(second)) return second !== "of";
  return thingsSpokenOf(scene, words.slice(1)).some((thing) => !isA(thing, "person"));
}

function isRemark(scene: Scene, { typed, sense, spoken }: Clause): boolean {
  const words = withoutInterjections(typed);
  const first = wordAt(words, 0);
  if (sense.kind === "understood") {
    const [command] = sense.commands;
    return command !== undefined && !command.target && predict(scene.game, command) !== "handler";
  }
  if (sense.kind === "scenery") return !sense.failure.frame || isStatement(scene, words);
  // "let's see" and "time to go" leave out nothing that needs asking for.
  if (sense.kind === "missing") return spoken === true && sense.hole.at === 1;
  if (sense.kind !== "failure") return sense.kind === "bare noun";
  if (/^where \S+ (?:it|they|that) |^i wonder |^\S+ be /.test(skeletonOf(words))) return true;
  // "I take the sword" is a command, though there is no sword.
  const isCommand = sense.frame !== undefined && !THIRD_PERSON.test(first) && !/^(?:damn|oh|no)$/.test(first);
  if (isCommand || isQuestion(words)) return false;
  return isStatement(scene, words) || !looksImperative(scene, words);
}

/** Something done to the world, and so not what a person who is listening is meant to hear. */
function isDeed(scene: Scene, listener: Listener, tokens: Tokens): boolean {
  const sentence = firstSentence(scene, tokens);
  const sense = plainClause(scene, listener, sentence)?.sense;
  if (sense?.kind !== "understood" || sentence.some(({ word }) => /^(?:me|you|your|us)$/.test(word))) return false;
  return !["communicate", "perceive", "enquire of the game", "think", "follow"].some((id) =>
    isKindOf(scene, sense.frame.capability, id),
  );
}

/** Whether a clause is to be passed over. `rest` is what follows it on the line. */
export function isAside(
  scene: Scene,
  listener: Listener,
  clause: Clause,
  rest: Tokens,
  followsCommand: boolean,
): boolean {
  const { typed, sense } = clause;
  if (sense.kind === "understood" && !NOISES.has(sense.frame.capability.id)) return false;
  const next = withoutJoins(rest);
  if (next.length === 0) {
    return followsCommand && sense.kind === "failure" && isRemark(scene, clause) && !hearerOfFailure(scene, clause);
  }
  const words = withoutInterjections(typed);
  // A condition, a prohibition or "he said" changes what the next words mean.
  const governs = ({ word }: Tokens[number]): boolean =>
    CONDITIONS.has(word) ||
    word === "once" ||
    (!isStop(wordAt(rest, 0)) && wordAt(next, 0) !== "so" && /^(?:sa(?:id|ys?)|t(?:old|ells?))$/.test(word));
  if (NEGATIONS.has(wordAt(words, 0)) || skeletonOf(words).startsWith("do not ") || words.some(governs)) return false;
  if (wordAt(rest, 0) === "and" || (wordAt(rest, 0) === "then" && wordAt(typed, 0) !== "right")) return false;
  if (!isRemark(scene, clause) && !(sense.kind === "failure" && isQuestion(words))) return false;
  const isHeard =
    (sense.kind === "understood" && sense.frame.capability.id !== "face") ||
    sense.kind === "bare noun" ||
    hearerOfFailure(scene, clause);
  return !isHeard || isDeed(scene, listener, next);
}
