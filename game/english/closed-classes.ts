/** The closed classes of English words, which are its grammar. The lists that a story may extend are in content/default/english. */

export function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

export const DETERMINERS = setOf("the a an my your his her its their our this that these those some");
export const EVERYTHING = setOf("all everything both every each");
export const ANY = setOf("any either another whichever");
/** Nouns that add nothing to the words before them, as in "the red one". */
export const PROP_WORDS = setOf("one ones thing things item items object objects stuff");
export const PLACE_WORDS = setOf("in on under behind inside from at by near beside underneath beneath upon atop off");
export const PREPOSITIONS = setOf(
  `${[...PLACE_WORDS].join(" ")} to into onto with using of for about through over up down out around round against towards past across along`,
);
/** Words that begin a statement. */
export const SUBJECTS = setOf(
  "i im ive id ill you youre youve youll youd he hes she shes we weve they theyre it its that thats there theres this my your our his the",
);
export const RELATIVES = setOf("that which who thats whos");
export const COPULAS = setOf("is are was were am be");
export const QUESTION_WORDS = setOf("what where who which why how when whose whats wheres whos hows");
export const AUXILIARIES = setOf(
  "is are am was were do does did can could should would will shall may might must have has had",
);
export const NEGATIONS = setOf(
  "not never dont doesnt didnt wont wouldnt shouldnt cant cannot couldnt mustnt havent isnt arent wasnt werent hasnt hadnt aint without non",
);
export const CONDITIONS = setOf("if unless suppose supposing whether when until");
export type Pronoun = "it" | "them" | "him" | "her";

export const PRONOUNS: ReadonlyMap<string, Pronoun> = new Map([
  ["it", "it"],
  ["that", "it"],
  ["this", "it"],
  ["them", "them"],
  ["they", "them"],
  ["em", "them"],
  ["those", "them"],
  ["these", "them"],
  ["him", "him"],
  ["he", "him"],
  ["her", "her"],
  ["she", "her"],
]);

const CARDINALS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
export const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");

/** Longer number words are turned into digits beforehand, by compromise. */
export function cardinalOf(word: string): number | undefined {
  if (/^-?\d{1,15}$/.test(word)) return Number(word);
  const at = CARDINALS.indexOf(word);
  return at < 0 ? undefined : at;
}

const BIG_NUMBER =
  /^(?:(?:thir|four|fif|six|seven|eigh|nine)teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|thousand)$/;

export function isBigNumber(word: string): boolean {
  return BIG_NUMBER.test(word);
}

/** Counted from 0, or -1 for the last. */
export function ordinalOf(word: string): number | undefined {
  if (word === "last" || word === "latter") return -1;
  if (word === "former") return 0;
  if (/^[1-9]\d{0,5}(?:st|nd|rd|th)$/.test(word)) return Number.parseInt(word, 10) - 1;
  const at = ORDINALS.indexOf(word);
  return at < 0 ? undefined : at;
}

/** What a word would be if it is a plural or a possessive. */
export function singularsOf(word: string): string[] {
  if (word.endsWith("men")) return [`${word.slice(0, -3)}man`];
  if (word.length < 3 || !word.endsWith("s") || word.endsWith("ss")) return [];
  const stem = word.slice(0, -3);
  if (word.endsWith("ies")) return [`${stem}y`, `${stem}ie`];
  if (word.endsWith("ves")) return [`${stem}f`, `${stem}fe`, `${stem}ve`];
  return /(?:s|x|z|ch|sh|o)es$/.test(word) ? [word.slice(0, -2), word.slice(0, -1)] : [word.slice(0, -1)];
}

const FUNCTION_WORDS = new Set([
  ...[DETERMINERS, EVERYTHING, ANY, PREPOSITIONS, RELATIVES, COPULAS].flatMap((words) => [...words]),
  ...[QUESTION_WORDS, AUXILIARIES, NEGATIONS, CONDITIONS, PRONOUNS.keys()].flatMap((words) => [...words]),
  ...setOf(
    "and or but except besides apart other instead rather neither then i im me you we us there here so as than please no one ones",
  ),
]);

export function isFunctionWord(word: string): boolean {
  return FUNCTION_WORDS.has(word);
}

export function functionWords(): Iterable<string> {
  return FUNCTION_WORDS;
}
