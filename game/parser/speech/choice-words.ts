/** Which of a conversation's choices some typed words mean. */

import { foldAccents } from "../../english/accents.ts";
import {
  AUXILIARIES,
  CONDITIONS,
  DETERMINERS,
  isFunctionWord,
  NEGATIONS,
  ORDINALS,
  QUESTION_WORDS,
  setOf,
} from "../../english/closed-classes.ts";

export type Words = readonly string[];

export function wordsOf(text: string): string[] {
  return (
    foldAccents(text)
      .replace(/['’]/g, "")
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

const CARDINALS = "one two three four five six seven eight nine ten".split(" ");
const BY_NUMBER =
  /^(?:(?:ill |i |lets )?(?:choose|pick|say|select|answer|go with|go for) )?(?:the )?(?:(?:number|choice|option) )?(\S+)(?: one| option| choice)?(?: please)?$/;

const HEDGING =
  /^(?:(?:ok|okay|um+|er|hm+|well|fine|right|alright|so|now|then) )+| (?:then|i guess|i suppose|i think)$/g;

/** The number that a line gives, whether or not there is such a choice. */
export function numberIn(words: Words): number | undefined {
  const word = BY_NUMBER.exec(words.join(" ").replace(HEDGING, ""))?.[1] ?? "";
  if (/^\d+$/.test(word)) return Number(word);
  return Math.max(ORDINALS.indexOf(word), CARDINALS.indexOf(word)) + 1 || undefined;
}

const LEAD_INS = setOf("say answer reply choose");
const SPEECH_VERBS = setOf("say answer reply choose ask tell mention explain enquire inquire");
const SUBJECTS = setOf(
  "i im ive id ill you youre youve youll youd he hes she shes we weve they theyre its thats theres",
);
/** These are verbs too, but in mid-talk they are more likely to begin a choice. */
const ANSWERS = setOf("yes no sorry thanks thank hello");
const FAREWELLS = setOf("goodbye bye farewell leave");
const POLITENESS = setOf(
  "try want kindly just really actually perhaps maybe well oh ok okay excuse sir madam yours mine",
);
const OPPOSITES = ["on off", "in out", "up down", "yes no", "with without"].map((pair) => pair.split(" "));
const PAST_FORMS = new Map(
  [
    ...["see saw seen", "go went gone", "take took taken", "give gave given", "know knew known", "teach taught"],
    ...["find found", "leave left", "buy bought", "sell sold", "bring brought", "think thought", "come came"],
    ...["make made", "keep kept", "lose lost", "hear heard", "pay paid", "steal stole stolen", "break broke broken"],
  ].flatMap((row) => row.split(" ").map((form, _, [plain = ""]) => [form, plain] as const)),
);

/** Not a word, but the same for "waggle", "waggles" and "waggling". */
function stemOf(word: string): string {
  const plain = PAST_FORMS.get(word) ?? word;
  const stem = plain.replace(/(?<=\p{L}{3})(?:ing|ed|(?<!s)s)$/u, "").replace(/(?<=\p{L}{2})(?:ie|e|y|i)$/u, "");
  return stem.replace(/(\p{L})\1$/u, "$1");
}

/** Pronouns go with the other small words, which is what lets "teach me" stand for "Ask her to teach you". */
function contentOf(words: Words, names: Words): Set<string> {
  const isEmpty = (word: string): boolean =>
    isFunctionWord(word) ||
    SUBJECTS.has(word) ||
    /^(?:yes|yeah)$/.test(word) ||
    SPEECH_VERBS.has(word) ||
    POLITENESS.has(word) ||
    names.includes(word);
  return new Set(words.filter((word) => !isEmpty(word)).map(stemOf));
}

function isDenial(words: Words): boolean {
  return words.some((word) => NEGATIONS.has(word) || /^(?:no|nothing|nobody|(?:has|had|are|was|were)nt)$/.test(word));
}

function contradicts(words: Words, text: Words): boolean {
  const only = (here: Words, one = "", other = ""): boolean => here.includes(one) && !here.includes(other);
  return (
    isDenial(words) !== isDenial(text) ||
    OPPOSITES.some(([a, b]) => (only(words, a, b) && only(text, b, a)) || (only(words, b, a) && only(text, a, b)))
  );
}

/** Whether a line starts as a question, a statement or reported speech does, and not as a plain command. */
export function soundsSpoken(words: Words): boolean {
  const first = words.find((word) => word !== "please" && !POLITENESS.has(word)) ?? "";
  return [QUESTION_WORDS, AUXILIARIES, SUBJECTS, SPEECH_VERBS].some((kind) => kind.has(first));
}

function isQuoted(choice: string): boolean {
  return /^["'“‘]/.test(choice);
}

function asks(words: Words): boolean {
  return words.slice(0, 2).includes("ask") || QUESTION_WORDS.has(words[0] ?? "") || AUXILIARIES.has(words[0] ?? "");
}

function placesOf(texts: readonly Words[], test: (text: Words) => boolean): number[] {
  return texts.flatMap((text, at) => (test(text) ? at : []));
}

/**
 * The places of the choices that some words quote. Words that could be a command must be a choice's whole text, with or
 * without its articles, or at least three words of its opening, so that LOOK and TAKE KEY still work.
 */
export function choicesQuoted(
  words: Words,
  choices: readonly string[],
  startsCommand: (word: string) => boolean,
): number[] {
  const texts = choices.map(wordsOf);
  const isSpeech = words.length > 1 && LEAD_INS.has(words[0] ?? "");
  const assents = words.length > 2 && words[0] === "yes" && !texts.some(([first]) => first === "yes");
  const meant = isSpeech || assents ? words.slice(1) : words;
  const bare = (text: Words): string => text.filter((word) => !/^(?:the|an?|it)$/.test(word)).join() || text.join();
  const whole = placesOf(texts, (text) => bare(text) === bare(words) || bare(text) === bare(meant));
  if (whole.length > 0) return whole.slice(0, 1);
  const [first = ""] = meant;
  if (meant.length === 1 && FAREWELLS.has(first) && first !== "leave") {
    // "Leave her" takes leave, where "Tell her she ought to leave" does not.
    const leading = placesOf(texts, (text) => text.slice(0, 2).some((word) => FAREWELLS.has(word)));
    return leading.length > 0 ? leading : placesOf(texts, (text) => text.some((word) => FAREWELLS.has(word)));
  }
  const opening = placesOf(texts, (text) => meant.every((word, at) => text[at] === word));
  if (!isSpeech && !ANSWERS.has(first) && startsCommand(first)) return meant.length > 2 ? opening : [];
  if (opening.length > 0) return opening;
  return placesOf(
    texts,
    (text) => meant.every((word) => text.includes(word)) && !(meant.length > 1 && contradicts(meant, text)),
  );
}

/**
 * The places of the choices that some words put in another way. Either all that was typed is in the choice, or all of
 * the choice is in what was typed and makes up most of it. Where the choices are on show, half of what was typed
 * is enough for one that is a speech. `names` are the words for whoever is spoken to.
 */
export function choicesParaphrased(words: Words, choices: readonly string[], names: Words, isOpen = false): number[] {
  const loosely =
    isOpen && !words.some((word) => CONDITIONS.has(word) || /^(?:ask|wish|hope|maybe|perhaps)$/.test(word));
  const typed = contentOf(words, names);
  const verb = words.find((word) => SPEECH_VERBS.has(word));
  const bidden = verb && words.includes("to") ? words[words.indexOf("to") + 1] : undefined;
  // "the brown cow" is not the red one, however much else is shared.
  const qualifiers = words
    .filter(
      (word, at) =>
        DETERMINERS.has(words[at - 1] ?? "") && !names.includes(word) && !isFunctionWord(words[at + 1] ?? "the"),
    )
    .map(stemOf);
  const scores = choices.map((choice) => {
    const text = wordsOf(choice);
    // "Leave her" is the player's own act, so it is not what "tell her to leave" means.
    if (text[0] === bidden && !isQuoted(choice)) return 0;
    const content = contentOf(text, names);
    const shared = [...typed].filter((stem) => content.has(stem)).length;
    const fits =
      shared === typed.size ||
      (shared === content.size && 2 * shared > typed.size) ||
      (loosely &&
        qualifiers.every((stem) => content.has(stem)) &&
        2 * shared >= typed.size &&
        isQuoted(choice) &&
        asks(words) === choice.includes("?"));
    if (shared === 0 || !fits || contradicts(words, text)) return 0;
    return 4 * shared + (text[0] === verb ? 2 : 0) + (shared === content.size ? 1 : 0);
  });
  const best = Math.max(1, ...scores);
  return scores.flatMap((score, at) => (score === best ? at : []));
}
