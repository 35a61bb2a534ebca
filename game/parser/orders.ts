/** Lines addressed to a character: "butler, take the apple" and "tell the butler to take the apple". */

import { talksOf } from "../rules/scope/topics.ts";
import { isA, type Thing } from "../world/thing.ts";
import { AUXILIARIES, isFunctionWord, QUESTION_WORDS, SUBJECTS } from "./english.ts";
import { withoutInterjections, withoutLeadIn } from "./framing.ts";
import { referenceAt } from "./nouns.ts";
import { read } from "./reading.ts";
import { groupsOf, shape } from "./rewriting.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { isMark, pin, quoted, type Tokens, tokenFor, wordAt } from "./tokens.ts";

/** What is left to read, and who is to do it if the player is not. */
export interface Address {
  readonly person: Thing | null;
  readonly tokens: Tokens;
}

const TELLING = /^(?:tell|ask|order|command|instruct|get|beg|persuade)$/;
const SPEECH_BEGUN = /^(?:its?|im?|we|you)$/;
const TOLD = shape("\\S+ ((?:\\S+ ){1,5}?)to (…)");
const CALLED = shape("((?:\\S+ ){1,5}?), (…)");
const CALLED_AFTER = shape("((?:[^.?]\\S* ){1,20}), ((?:[^.?,]\\S* ){1,4})(?:[.?] )*");
export const TELL_ME = shape("tell me (?:more )?(?:about )?(…)");

/** A voice behind a door is no person, but has things to say. */
function canBeAddressed({ game }: Scene, thing: Thing): boolean {
  return isA(thing, "person") || talksOf(game, thing).length > 0;
}

function personNamed(scene: Scene, tokens: Tokens): Thing | null {
  const reference = referenceAt(scene, scene.visible, tokens, 0, tokens.length);
  const [only, ...more] = reference.kind === "reference" ? reference.mentions : [];
  const [person] = only?.best === 1 && more.length === 0 && only.count !== "everything" ? only.things : [];
  return person && person !== scene.actor && canBeAddressed(scene, person) ? person : null;
}

/** "butler, hello" and "butler, where is the key?" are things that the player says, and no orders. */
function spokenTo(scene: Scene, person: Thing, said: Tokens): Tokens | null {
  const { tokens } = withoutLeadIn({ tokens: said.slice(0, 30) });
  const first = wordAt(tokens, 0);
  const [topic] = groupsOf(tokens, TELL_ME) ?? [];
  const asking =
    QUESTION_WORDS.has(first) || (AUXILIARIES.has(first) && /^(?:you|i|it|there|the)$/.test(wordAt(tokens, 1)));
  // "it's Ruth" is said to them, and is no order.
  const telling =
    SUBJECTS.has(wordAt(said, 0)) &&
    (!scene.grammar.byFirstWord.has(first) || isFunctionWord(first) || !said.some(({ word }) => word === "you"));
  if (telling || withoutInterjections(said).every(({ word }) => isMark(word)))
    return [tokenFor("say"), quoted(said), tokenFor("to"), pin([person])];
  if (topic || asking) return [tokenFor("ask"), pin([person]), tokenFor("about"), ...(topic ?? tokens)];
  const greeting = [...said.filter(({ word }) => word !== "."), pin([person])];
  const outcome = said.length < 4 ? read(scene, greeting) : null;
  const social =
    outcome?.kind === "understood" && ["greet", "thank"].some((id) => isKindOf(scene, outcome.frame.capability, id));
  return social ? greeting : null;
}

/** The name and the words after it. With no comma between them, the words must be a plain command. */
function called(scene: Scene, line: Tokens): readonly Tokens[] {
  const verb = line.slice(0, 4).findIndex(({ word }) => scene.grammar.byFirstWord.has(word) && !isFunctionWord(word));
  const plain =
    verb > 0 &&
    line.length < 12 &&
    line.length - verb > 1 &&
    wordAt(line, 0) !== "the" &&
    wordAt(line, verb - 1) !== "," &&
    read(scene, line.slice(verb)).kind === "understood";
  if (plain) return [line.slice(0, verb), line.slice(verb)];
  const starts = (word: string): boolean => (SUBJECTS.has(word) && word !== "the") || QUESTION_WORDS.has(word);
  const speech = line.slice(0, 4).findIndex(({ word }, at) => at > 0 && (starts(word) || word === ","));
  const unmarked = speech > 0 && wordAt(line, speech) !== ",";
  return unmarked ? [line.slice(0, speech), line.slice(speech)] : (groupsOf(line, CALLED) ?? []);
}

/** Null if the line is addressed to nobody. */
export function addressOf(scene: Scene, line: Tokens): Address | null {
  const marked = line.some(({ word }) => word === "," || word === "to");
  if (
    (!marked && scene.grammar.byFirstWord.has(wordAt(line, 0)) && !SPEECH_BEGUN.test(wordAt(line, 1))) ||
    !scene.visible.some((thing) => thing !== scene.actor && canBeAddressed(scene, thing))
  )
    return null;
  const plain = withoutLeadIn({ tokens: line });
  const told = !plain.doubt && TELLING.test(wordAt(plain.tokens, 0)) ? groupsOf(plain.tokens, TOLD) : null;
  const [name = [], said = []] = told ?? called(scene, withoutInterjections(line));
  const person = name.length > 0 ? personNamed(scene, name) : null;
  if (person) {
    // "tell the butler to" takes a verb, where "get the butler to the door" does not.
    if (told && /^(?:the|a|my)$/.test(wordAt(said, 0))) return null;
    const speech = spokenTo(scene, person, said);
    return speech ? { person: null, tokens: speech } : { person, tokens: said };
  }
  const [words = [], hailed = []] = groupsOf(line, CALLED_AFTER) ?? [];
  const greeted = hailed.length > 0 ? personNamed(scene, hailed) : null;
  const speech = greeted && spokenTo(scene, greeted, words);
  if (speech) return { person: null, tokens: speech };
  // "examine the lamp, the cook" is a list, where "come home, Dad" is a plea.
  const isList = wordAt(hailed, 0) === "the" || words.some(({ word }) => word === ",");
  return greeted && !isList && read(scene, line).kind !== "understood" ? { person: greeted, tokens: words } : null;
}
