/** Where one command of a line ends and the next begins. */

import { displayName } from "../narration/text/names.ts";
import { EVERYTHING, isFunctionWord } from "./english.ts";
import { startsCommand } from "./game-commands.ts";
import type { Listener } from "./listener.ts";
import { understand } from "./mending.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { type Tokens, wordAt } from "./tokens.ts";
import { readPlainly, reword, type Understanding } from "./understanding.ts";
import { lexemeOf } from "./vocabulary.ts";

export interface Clause extends Understanding {
  /** As it was typed. */
  readonly typed: Tokens;
  /** How many tokens of the line it takes up. */
  readonly length: number;
}

/** More joins than this in one sentence are a list, or else are reached a clause at a time. */
const MOST_JOINS = 8;

export function isJoin(word: string): boolean {
  return word === "," || word === "and" || word === "but";
}

export function isStop(word: string): boolean {
  return word === "." || word === "?" || word === "then";
}

export function withoutJoins(tokens: Tokens): Tokens {
  const start = tokens.findIndex(({ word }) => !isStop(word) && !isJoin(word));
  return start === 0 ? tokens : start < 0 ? [] : tokens.slice(start);
}

/** The stop in "J. R. Hartley" ends nothing. */
function isWithinName({ visible }: Scene, tokens: Tokens, at: number): boolean {
  const [before, here, after] = [wordAt(tokens, at - 1), wordAt(tokens, at), wordAt(tokens, at + 1)];
  return visible.some((thing) => {
    const { name } = lexemeOf(thing);
    const marked = here === "then" || /[.?!;]/.test(displayName(thing));
    return (
      marked && name.some((word, place) => word === before && name[place + 1] === (here === "then" ? here : after))
    );
  });
}

/** The tokens up to the first stop, without any join that trails. */
export function firstSentence(scene: Scene, tokens: Tokens): Tokens {
  let end = tokens.findIndex(({ word }, at) => isStop(word) && !isWithinName(scene, tokens, at));
  if (end < 0) end = tokens.length;
  while (end > 1 && isJoin(wordAt(tokens, end - 1))) end--;
  return end === tokens.length ? tokens : tokens.slice(0, end);
}

function joinsIn(sentence: Tokens): number[] {
  const joins: number[] = [];
  // After ALL, "but" makes an exception. If that cannot be read, nothing must be done.
  const all = sentence.findIndex(({ word }) => EVERYTHING.has(word));
  const excepts = (at: number): boolean =>
    all >= 0 && all < at && sentence.slice(at, at + 2).some(({ word }) => word === "but");
  // "go and get it" is one command.
  for (let at = 1; at < sentence.length - 1; at++) {
    if (
      wordAt(sentence, at) === "and" &&
      /^(?:go|come|try)$/.test(wordAt(sentence, at - 1)) &&
      wordAt(sentence, at - 2) !== "let"
    )
      continue;
    if (isJoin(wordAt(sentence, at)) && !isJoin(wordAt(sentence, at - 1)) && !excepts(at)) joins.push(at);
  }
  return joins;
}

/** A topic takes any words, so "ask about the key and go north" reads whole. Only what is said aloud is left that way. */
function swallowsCommand(
  scene: Scene,
  listener: Listener,
  { sense }: Understanding,
  head: Tokens,
  tail: Tokens,
): boolean {
  const [command] = sense.kind === "understood" ? sense.commands : [];
  if (!command?.topic?.endsWith(tail.at(-1)?.text.trim() ?? "\n")) return false;
  const before = readPlainly(scene, listener, head);
  // "say goodbye" is whole, and has no topic to run on.
  if (before.kind === "understood" && before.commands[0]?.topic === undefined) return true;
  if (!isKindOf(scene, command.capability, "communicate")) return true;
  const isAloud = isKindOf(scene, command.capability, "say") && wordAt(head, 1) !== "for";
  return (
    !isAloud &&
    (tail.length > 1 || wordAt(head, 1) === "for") &&
    readPlainly(scene, listener, tail).kind === "understood"
  );
}

/** Words have been moved or dropped to read it whole, or its list holds what looks like a command: "and bind her wrist". */
function isStrained({ grammar }: Scene, { sense, reshaped }: Understanding, tail: Tokens): boolean {
  const hasObject = isFunctionWord(wordAt(tail, 1)) && !/^(?:and|of)$/.test(wordAt(tail, 1));
  const lists = sense.kind === "understood" && sense.commands.length > 1;
  return reshaped === true || (lists && hasObject && grammar.byFirstWord.has(wordAt(tail, 0)));
}

function isWhole(scene: Scene, listener: Listener, tokens: Tokens): boolean {
  const { sense, reshaped } = reword(scene, listener, tokens, null);
  // "use the key and open the door with it" is one thing to do.
  return sense.kind === "understood" && !reshaped && sense.frame.capability.id !== "use";
}

/** The first clause of a sentence, if no heavy package is needed to read it. The longest that makes sense is taken. */
export function plainClause(scene: Scene, listener: Listener, sentence: Tokens): Clause | null {
  if (!sentence.some(({ word }) => isJoin(word))) {
    const { tokens, sense, spoken, doubt } = reword(scene, listener, sentence, null);
    return sense.kind === "failure" ? null : { tokens, sense, spoken, doubt, typed: sentence, length: sentence.length };
  }
  // In "right, open the door" the first word is no turn to the right.
  const opening = /^(?:right|good)$/.test(wordAt(sentence, 0)) ? 1 : 0;
  const joins = joinsIn(sentence).filter(
    (at) => at !== opening && startsCommand(scene, listener, sentence.slice(at + 1, at + 17)),
  );
  const ends = [sentence.length, ...joins.slice(0, MOST_JOINS).reverse()];
  for (const [index, length] of ends.entries()) {
    const typed = length === sentence.length ? sentence : sentence.slice(0, length);
    const found = reword(scene, listener, typed, null);
    if (found.sense.kind === "failure") continue;
    const next = ends[index + 1];
    const tail = next === undefined ? [] : sentence.slice(next + 1, length);
    const splits =
      next !== undefined && isStrained(scene, found, tail) && isWhole(scene, listener, sentence.slice(0, next));
    if (!splits && !swallowsCommand(scene, listener, found, sentence.slice(0, next), tail))
      return { ...found, typed, length };
  }
  return null;
}

/** The first clause of a sentence that does not read plainly, or else the failure of the shortest that could be one. */
export async function difficultClause(scene: Scene, listener: Listener, sentence: Tokens): Promise<Clause> {
  let clause: Clause = { ...(await understand(scene, listener, sentence)), typed: sentence, length: sentence.length };
  for (const length of joinsIn(sentence).slice(0, MOST_JOINS).reverse()) {
    const failed = clause.sense.kind === "failure" || clause.sense.kind === "scenery";
    // The typo in "take lamp and opne door" may be mended as a noun, but is likelier a verb.
    if (!failed && !clause.corrected) break;
    const [typed, rest] = [sentence.slice(0, length), sentence.slice(length + 1, length + 17)];
    if (!startsCommand(scene, listener, rest)) {
      const next = await understand(scene, listener, rest.slice(0, joinsIn(rest)[0]));
      if (next.sense.kind !== "understood" || next.doubt) continue;
    }
    const shorter = await understand(scene, listener, typed);
    if (failed || (shorter.sense.kind !== "failure" && rest.length > 1)) clause = { ...shorter, typed, length };
  }
  return clause;
}
