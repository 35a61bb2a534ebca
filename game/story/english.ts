/** The word lists of `English:` stanzas. docs/english.md says what each is for. */

export const WORD_LISTS = [
  "fillers",
  "lead-ins",
  "requests",
  "hedges",
  "wonderings",
  "suppositions",
  "denials",
  "reasons",
  "conditions",
  "alternatives",
  "corrections",
  "retractions",
  "echoes",
  "repeats",
  "assents",
  "refusals",
  "exceptions",
  "particles",
  "adjuncts",
  "epithets",
  "measures",
  "postures",
  "opposites",
  "near names",
  "orders",
  "errands",
  "enquiries",
  "placing verbs",
  "light verbs",
  "reports",
  "surroundings",
  "body parts",
  "stairs",
  "paths",
] as const;

export type WordList = (typeof WORD_LISTS)[number];

/** Each of these is followed by the words that its phrases stand for. "idioms" is followed by a capability instead. */
export const SUBSTITUTIONS = ["short for", "sounds like", "other words for", "loosely", "idioms for"] as const;

export type Substitution = (typeof SUBSTITUTIONS)[number];

export interface EnglishLine {
  readonly list: WordList | Substitution;
  /** What the phrases stand for. */
  readonly meaning?: string;
  /** As written, with commas between them. */
  readonly phrases: string;
}
