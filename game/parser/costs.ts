/**
 * The one scale on which readings compete. The cheapest wins. A price also has a doubt, which says how much of a guess it is:
 * costs add up along a reading, and its doubt is that of its boldest guess.
 */

export interface Price {
  readonly cost: number;
  readonly doubt: number;
}

export const sure = (cost: number): Price => ({ cost, doubt: 0 });
export const guess = (cost: number, doubt = cost): Price => ({ cost, doubt });

export const FREE = sure(0);

/** Reading one word as another. */
export const WORD = {
  shortForm: sure(0.02),
  inflection: sure(0.2),
  synonym: guess(0.3),
  homophone: guess(0.6),
  verbHomophone: guess(1.7, 0.6),
  looseVerb: guess(0.7),
  /** Added to a typo that is a real word in its own right. */
  realWord: guess(1.3),
} as const;

/** Passing over a word. */
export const SKIP = {
  pause: sure(0.03),
  filler: sure(0.05),
  adverb: sure(0.3),
  epithet: sure(0.4),
  particle: guess(0.5, 0.3),
  strayFunctionWord: guess(0.9, 0.6),
  adjunct: guess(0.9, 0.3),
  adjective: guess(2, 1.7),
  /** It names something that the player may have wanted to use. */
  physicalAdjunct: guess(3.7, 1.7),
  unknown: guess(3.5, 2),
} as const;

/** What comes before a command, and what ends it. */
export const CLAUSE = {
  leadIn: sure(0.05),
  hedge: guess(0.2, 0.5),
  wondering: guess(0.4, 2),
  lightVerb: sure(0.35),
  remark: sure(0.9),
  bareReport: guess(0.5),
  beforeCommand: sure(0.2),
  beforeReason: sure(0.35),
  beforeFragment: sure(0.65),
  beforeAnything: sure(0.95),
  runOn: guess(0.9, 0.3),
} as const;

export const NOUN = {
  pronoun: sure(0.02),
  qualifier: sure(0.15),
  description: sure(0.3),
  modifierAlone: sure(0.7),
  /** The thing is the only one of its name, and what was said of it cannot be checked. */
  unchecked: guess(0.9),
  far: sure(0.3),
  scenery: sure(0.95),
  unseen: sure(3.3),
} as const;

export const FRAME = {
  topic: sure(0.45),
  turned: sure(0.4),
  ellipsis: sure(0.5),
  idiom: guess(0.6),
  unknownVerb: guess(0.7, 1.2),
  keyWords: sure(1.8),
  inferred: sure(0.9),
  missing: sure(1.7),
  bareNoun: sure(1.05),
  tooMany: sure(0.55),
  needless: sure(0.52),
  /** Nothing would come of the command. */
  vain: sure(1.6),
} as const;

/** What a line costs as something said to a character. */
export const SPEECH = { onTopic: 1.2, toPartner: 1.45, aloud: 2.9 } as const;

/** The most doubt with which each kind of command is done unasked, and with which any is worth asking about. */
export const TRUST = { irreversible: 0.3, ordinary: 1.05, harmless: 1.5, none: 2.6 } as const;

/** No path dearer than this is followed. */
export const DEAREST = 7;
