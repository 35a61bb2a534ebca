/** The words that people put round a command: politeness, the first person, hedges, afterthoughts. */

import { lazily, lazyPattern } from "../story/memoize.ts";
import { CONDITIONS, NEGATIONS } from "./english.ts";
import { leadingWords, rewritten, shape, skeletonOf } from "./rewriting.ts";
import { type Tokens, tokenFor } from "./tokens.ts";

/** A clause, and what the words taken off it have said about it. */
export interface Wording {
  readonly tokens: Tokens;
  /** It had a subject, so a past tense would make it a report. */
  readonly spoken?: boolean | undefined;
  /** More has been done to it than trimming, so it must name its things beyond doubt. */
  readonly reshaped?: true;
  /** "maybe ..." is enough for a harmless act. "I could ..." and "should I ...?" are enough for none. */
  readonly doubt?: "hedged" | "unsure" | undefined;
}

const CONTRACTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    wheres: "where is",
    whats: "what is",
    whos: "who is",
    hows: "how is",
    theres: "there is",
    whatre: "what are",
    whered: "where did",
    im: "i am",
    ive: "i have",
    lets: "let us",
    lemme: "let me",
    gimme: "give me",
    wanna: "want to",
    gonna: "going to",
    gotta: "have to",
    thru: "through",
    outta: "out of",
    wat: "what",
    pls: "please",
    plz: "please",
  }),
);
/** These are words in their own right, unless they come first. */
const OPENING_CONTRACTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({ ill: "i will", id: "i would", its: "it is" }),
);

function spelledOut(tokens: Tokens): Tokens {
  return tokens.flatMap((token, at) => {
    const opening =
      at === 0 || /['’]/.test(token.text) || /^(?:think|guess|and|so|now|ok|maybe|,)$/.test(tokens[at - 1]?.word ?? "");
    if (token.text.startsWith("w/")) return tokenFor("with");
    const we = /^we['’](ll|d|re)/i.exec(token.text)?.[1]?.toLowerCase();
    const long = we ? `we ${{ ll: "will", d: "would" }[we] ?? "are"}` : CONTRACTIONS.get(token.word);
    return (long ?? (opening ? OPENING_CONTRACTIONS.get(token.word) : undefined))?.split(" ").map(tokenFor) ?? token;
  });
}

const MANNER =
  "as \\S+ as (?:possible|i can|you can|i dare)|with (?:(?:great|some|a|all|the utmost|utmost) )?(?:care|caution|haste|gusto|relish|flourish|sigh)" +
  "|without (?:hesitation|hesitating|delay|further ado|thinking|a sound|a word)|in a (?:hurry|rush)";
const INTERJECTIONS =
  `${MANNER}|oh (?:no|dear|god|yes|good)|` +
  "please|kindly|ok|okay|alright|all right|well|so|now|next|first|firstly|finally|lastly|also|just|simply|oh|ah|ooh|lol|haha|hmm|hmmm|hm+|umm|um+|uh+|er+m?" +
  "|never mind|nevermind|on second thoughts?|whoops|gosh|ugh|meh|yay|aha|heck|yikes|phew|huh|honestly|seriously|basically|in that case|meanwhile|sure|fine|great|cool|nice|wow|anyway|actually|instead|and|then|but|afterwards|after that|come on|go on|this time|for now|,";
const COMMAND_INTERJECTIONS =
  "(?:right|yes|yeah|yep|no|nope|hey|good|wait|look|sorry|thanks|damn) ,|hey|right(?= [^, ])|yes(?= [^, ])|yeah(?= [^, ])";
const SUBJECT = "(?:i|we|you)";
const INTENTIONS = [
  `${SUBJECT} (?:(?:would|will|do|am|are|really|just|now|also|still|quite|very much) )*(?:want|wish|need|have|have got|decide|have decided|intend|plan|going|about|choose|ready) to`,
  `${SUBJECT} would (?:really |quite |very much )?(?:(?:like|love|prefer) (?:you )?to|rather)`,
  `${SUBJECT} (?:want|need) you to`,
  "(?:want|would like|going|need) to(?! the )",
  `(?:can|could|may|might|shall) we|(?:can|could|may|might) (?:i|you|u)|(?:would|will) you(?: mind| be so kind as to| be able to)?`,
  "let (?:us|me)|why not|why (?:dont|do not) (?:i|we|you)|(?:how|what) about(?= \\S+ing | i | we )|(?:it is )?time to|do you mind if",
  "(?:try|attempt|proceed|start|begin|continue) (?:to|and)(?! the )|(?:try|attempt|start|begin|keep|keep on|continue|carry on)(?= \\S+ing )",
  "go ahead(?: and)?(?= \\S)|(?:go|come|stop|turn|reach out|reach over|bend down|walk over|go over) and|(?:make sure|be sure|be careful|remember) to|be (?:careful|quick|brave|bold|a dear) and",
  `i (?:think|guess|suppose|reckon) (?:that )?${SUBJECT} (?:will|shall)|i wonder(?= wh| how )|(?:tell me|do you know|remind me)(?= wh| how )`,
  `${SUBJECT} (?:will|shall|must|am(?= \\S+ing | \\S+ly | now | just )|are(?= \\S+ing ))`,
];

const INTERJECTION = lazyPattern(`^(?:(?:${COMMAND_INTERJECTIONS}|${INTERJECTIONS}) )+`);
const INTENTION = lazyPattern(`^(?:${INTENTIONS.join("|")}) `);
const HEDGE = lazyPattern(
  `^(?:maybe|perhaps|i (?:think|guess|suppose|reckon)(?: that)?(?= ${SUBJECT} )|${SUBJECT} (?:should(?: probably)?|ought to|had better|would better|better|feel like|(?:might|may) as well)|(?:might|may) as well|better) `,
);
const UNSURE = lazyPattern(
  `^(?:${SUBJECT} (?:could|might|may|can|would(?! like | love ))|(?:should|shall|must) i|should we|do (?:i|we) (?:have|need) to) `,
);
const BARE_SUBJECT = lazyPattern(`^${SUBJECT} (?=\\S)(?!am |are |have (?!an? )|do not |would )`);

export function withoutInterjections(tokens: Tokens): Tokens {
  return tokens.slice(leadingWords(tokens, INTERJECTION));
}

/** Takes off all that leads up to the verb, so that "wish" in "I wish to go" is never taken for one. */
export function withoutLeadIn(wording: Wording): Wording {
  let { doubt, spoken } = wording;
  let tokens = spelledOut(wording.tokens);
  for (;;) {
    tokens = withoutInterjections(tokens);
    const lead = [INTENTION, HEDGE, UNSURE, BARE_SUBJECT].find((pattern) => leadingWords(tokens, pattern) > 0);
    if (!lead) return { ...wording, tokens, doubt, spoken };
    tokens = tokens.slice(leadingWords(tokens, lead));
    spoken = true;
    if (lead === UNSURE) doubt = "unsure";
    else if (lead === HEDGE) doubt ??= "hedged";
  }
}

const AFTERTHOUGHTS = [
  MANNER,
  "please|thanks|thank you|ok|okay|now|then|too|also|as well|first|next|again|instead|anyway|already|myself|,",
  "for me|for us|for fun|for luck|for a second|if you like|lol|haha|i guess|i suppose|i think|right|yeah|for now|for later|for myself|right now|right away|right here|at once|once more|once again|one more time|this time",
  "(?:for )?a (?:little )?(?:bit|little|while|moment|minute|second|sec)|longer|some more|all the way|(?:real |really )?(?:quick|fast|slow|good|well)|wide|hard|harder|louder|tight|closer|up close|a lot",
  "in (?:more |greater |great )?detail|aloud|out loud|a crack|(?:with|using) (?:my|both|one|your) (?:bare |own )?(?:hands?|fingers?|foot|fists?|eyes)|by hand",
  "if (?:you|i) (?:can|may|could|would|will|please|dont mind)|if possible|(?:will|would|could|can) you|shall we",
  "(?:along )?with me|(?:behind|after) me|(?:next to|beside) (?:him|her|them)|(?:by|on) the (?:arm|hand|sleeve|cheek|forehead|shoulder)|(?:in|around) here|in (?:this|the) (?:room|place)|exactly|currently|at the moment",
];
const AFTERTHOUGHT = shape(`(…)(?:${AFTERTHOUGHTS.join("|")}) `);
const PURPOSE = shape(
  "(…)(?:, )?(?:because|so that(?! it points | it faces )|so (?:i|we|they|he|she|the|it(?! points | faces | is (?:pointing|facing) ))|in order to|in case|(?:to|and) (?:see|find out|check) (?:what|whats|if|whether|how|where|who)|to see|to get a|for (?:clues|anything|something)) (?:…)?",
);

const REMARK =
  /^(?:maybe |perhaps )?(?:it|its|that|thats|they|theyre|he|hes|she|shes|i|ill|im|you|sorry|cant hurt|(?:could|might|may|should) (?:be|come|help)|why not|for the|just in|(?:\S+ ){1,2}(?:must|might|may) (?:be|have)) /;

/** "take the poker, it might be useful". A remark that denies, doubts or gives a command of its own is not passed over. */
export function withoutRemark(tokens: Tokens): Tokens | null {
  const at = tokens.findIndex(({ word, text }) => word === "," || /\s[-–(]+\s*$|—/.test(text));
  const remark = skeletonOf(tokens.slice(at + 1));
  const unsafe =
    tokens.slice(at + 1).some(({ word }) => NEGATIONS.has(word) || CONDITIONS.has(word)) &&
    !/^(?:why not|cant hurt) $/.test(remark);
  if (
    at < (tokens[at]?.word === "," ? 2 : 1) ||
    !REMARK.test(remark) ||
    (unsafe && !remark.startsWith("you never know")) ||
    /^(?:i|ill|you) (?!might|may|never|could|think|need)/.test(remark)
  )
    return null;
  return tokens.slice(0, tokens[at]?.word === "," ? at : at + 1);
}

/** Takes off one thing that trails after the command, since what is left may read as it is. */
export function withoutTail(tokens: Tokens): Tokens | null {
  return rewritten(tokens, AFTERTHOUGHT, "$1") ?? rewritten(tokens, PURPOSE, "$1");
}

/** The words of all these expressions, towards which a typo may be corrected. */
export const framingWords = lazily((): readonly string[] =>
  Array.from(
    [INTERJECTIONS, ...INTENTIONS, ...AFTERTHOUGHTS, ...CONTRACTIONS.keys(), "maybe perhaps because"].flatMap(
      (source) => source.match(/(?<![\\+a-z])[a-z]{2,}/g) ?? [],
    ),
  ),
);
