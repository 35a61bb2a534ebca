/**
 * Ways to say a clause again in a shape that a story's grammar may know. None drops a negation, a condition or a word
 * that it cannot account for, so a remark or a what-if never turns into a command.
 */

import type { Story } from "../story/story.ts";
import type { Analyst } from "./analysis.ts";
import { CONDITIONS, isBigNumber, isFunctionWord, setOf } from "./english.ts";
import { type Wording, withoutLeadIn, withoutRemark, withoutTail } from "./framing.ts";
import { gameCommandIndex } from "./game-commands.ts";
import type { Listener } from "./listener.ts";
import { GOING, paraphrases } from "./paraphrases.ts";
import { groupsOf, rewritten, shape, skeletonOf } from "./rewriting.ts";
import { isKindOf, peopleIn, type Scene } from "./scene.ts";
import { type Tokens, tokenFor, tokenise, wordAt, wordsIn } from "./tokens.ts";
import { isStoryNoun, lexemeOf } from "./vocabulary.ts";

/** "what is my score", "give me a hint", "undo that move". */
const ABOUT_THE_GAME = shape(
  "(?:(?:what (?:is|are)|show(?: me)?|tell me|check|view|see|list|display|open|look (?:at|in)|x|examine|(?:can |may )?i (?:have|get|need|want|would like)|have|give me|get|need|any) )?" +
    "(?:an? |the |my |some |another )?(?:current )?(\\S+ )(?:(?:that |(?:the |my )?last )(?:move|turn|command|action) )?",
);
const LIGHT_VERB = shape(
  "((?:take|have|get|do|make|try|attempt|perform|go for|carry out|start|begin) )((?:a|an|some|another|a bit of|a spot of|the) )?(.*)",
);
const USED_AS = shape("(use …)as (?:an? |the )(\\S+ )");
const GIVE_A = shape("give (…)(?:a|an|another) (?:\\S+ ){0,2}?(\\S+ )((?:with …)?)");
/** "take a" goes only with these, so that "take a nail from the box" never nails the box. */
const TAKEN = ["perceive", "consume", "wait", "bite", "go", "enter"];
/** They change what a sentence claims, where most adverbs only say how. */
const WEIGHTY_ADVERBS = setOf(
  "nearly hardly barely scarcely rarely usually normally possibly probably recently previously formerly eventually hypothetically theoretically supposedly accidentally",
);
const MILD_ADVERBS = setOf(
  "just only very really quite more quickly carefully slowly gently quietly closely please kindly now also",
);

/** The verb for a noun form: "mend" for "mending". */
function verbFor({ capabilities }: Story, tokens: Tokens): Tokens | null {
  for (const { nounForm, id, parent } of capabilities) {
    if (!nounForm.toLowerCase().startsWith(wordAt(tokens, 0) || " ")) continue;
    // A capability with no noun form of its own has its parent's.
    if (capabilities.some((other) => other.id === parent && other.nounForm === nounForm)) continue;
    const words = wordsIn(nounForm);
    if (words.every((word, at) => word === wordAt(tokens, at)))
      return [...wordsIn(id).map(tokenFor), ...tokens.slice(words.length)];
  }
  return null;
}

/** "have a good look at X", "do some mending", "make an inspection of X", "give X a kick". */
function* withoutLightVerb(scene: Scene, tokens: Tokens): Generator<Tokens> {
  const { story } = scene.game.store;
  const frames = (word: string): ReturnType<typeof scene.grammar.byFirstWord.get> =>
    scene.grammar.byFirstWord.get(word);
  const [object = [], deed = [], instrument = []] = groupsOf(tokens, GIVE_A) ?? [];
  if (frames(wordAt(deed, 0)) && !isStoryNoun(story, wordAt(deed, 0))) yield [...deed, ...object, ...instrument];
  const [, article = [], rest = []] = groupsOf(tokens, LIGHT_VERB) ?? [];
  const taking = /^(?:take|get)$/.test(wordAt(tokens, 0));
  if (/^(?:take|get|have|make)$/.test(wordAt(tokens, 0)) && (article.length === 0 || wordAt(article, 0) === "the"))
    return;
  for (let at = 0; at < Math.min(rest.length, article.length > 0 ? 3 : 1); at++) {
    const word = wordAt(rest, at);
    if (isFunctionWord(word) || isStoryNoun(story, word)) return;
    const stem = [word, word.replace(/ion$/, ""), word.replace(/(?:at)?ion$/, "e")].find(frames);
    const said = verbFor(story, rest.slice(at)) ?? (stem ? [tokenFor(stem), ...rest.slice(at + 1)] : null);
    const fits = frames(wordAt(said ?? [], 0))?.some(({ capability }) =>
      TAKEN.some((id) => isKindOf(scene, capability, id)),
    );
    if (!said || (taking && !fits)) continue;
    yield said;
    if (/^(?:on|to)$/.test(wordAt(said, 1))) yield said.toSpliced(1, 1);
  }
}

/** "with the key unlock the chest", which has no comma to show where the verb is. */
function* unfronted({ grammar }: Scene, tokens: Tokens): Generator<Tokens> {
  if (!/^(?:with|using)$/.test(wordAt(tokens, 0))) return;
  for (let at = 2; at < tokens.length - 1; at++) {
    if (grammar.byFirstWord.has(wordAt(tokens, at))) yield [...tokens.slice(at), ...tokens.slice(0, at)];
  }
}

/** "go north to the hall" and "take the north exit": the direction says it all. */
function directionOnly({ grammar }: Scene, tokens: Tokens): Tokens | null {
  if (tokens.some(({ word }) => word === "and" || word === ",")) return null;
  const words = skeletonOf(tokens);
  const way = "(?:exit|way|path|passage|route|road|corridor|room|direction)";
  const [, onward, through] =
    new RegExp(
      `^(?:${GOING} (?:to the )?(\\S+) (?:to|into|through|towards|via|along) |(?:${GOING}|take|use|follow) (?:\\S+ )?(?:the )?(\\S+?)(?:ern|erly)? ${way} $)`,
    ).exec(words) ?? [];
  const after = new RegExp(
    `^(?:${GOING}|take|use|follow) (?:.* (?:to|on) the|(?:\\S+ )?the (?:${way}|room)(?: to| going| leading)?) (\\S+) $`,
  ).exec(words)?.[1];
  const direction = grammar.directions.get(onward ?? through ?? after ?? "");
  // "go in through the window" and "go up to the butler" are not about a direction.
  const vague = onward !== undefined && /^(?:in|out|up)$/.test(onward);
  return direction && !vague ? ["go", direction].map(tokenFor) : null;
}

const IDLE_PARTICLE = shape(
  "(\\S+ …)(?:back|round|around|over|down|away|right|straight|up) ((?:to|towards?|at|in|into|inside|on|onto|under|behind|north|south|east|west) (?:…)?)" +
    "|((?!put |give |take |go )\\S+ …)(?:back|about|ashore|free|loose|tighter|dry|clean|the other way) ((?:with …)?)",
);

/** "turn the lamp back to the sea" and "pull the wedge free": a word that only says how it goes. */
function withoutIdleParticle(tokens: Tokens): Tokens | null {
  return rewritten(tokens, IDLE_PARTICLE, "$1 $2 $3 $4");
}

/** "switch on the radio to hear the news". */
function withoutPurpose(scene: Scene, tokens: Tokens): Tokens | null {
  const isDeed = (at: number): boolean => {
    const word = wordAt(tokens, at);
    const isVerb = scene.grammar.byFirstWord.has(word) && !scene.grammar.directions.has(word) && !isFunctionWord(word);
    return isVerb && at < tokens.length - 1 && (!isNamePart(scene, word) || isFunctionWord(wordAt(tokens, at + 1)));
  };
  const at = tokens.findIndex(({ word }, place) => place > 1 && word === "to" && isDeed(place + 1));
  const isCommand = scene.grammar.byFirstWord.has(wordAt(tokens, 0)) && !/^(?:i|use|try)$/.test(wordAt(tokens, 0));
  return at > 0 && isCommand && !tokens.some(({ word }) => CONDITIONS.has(word)) ? tokens.slice(0, at) : null;
}

function isNamePart({ visible }: Scene, word: string): boolean {
  return visible.some((thing) => lexemeOf(thing).fits.has(word));
}

function withoutAdverbs(scene: Scene, tokens: Tokens, isAdverb: (word: string) => boolean): Tokens | null {
  const dropped = (word: string): boolean => isAdverb(word) && !WEIGHTY_ADVERBS.has(word) && !isNamePart(scene, word);
  const kept = tokens.filter(({ word }) => !dropped(word));
  return kept.length < tokens.length ? kept : null;
}

function* analysed(scene: Scene, { tokens, spoken }: Wording, analyst: Analyst): Generator<Tokens | null> {
  const { words, byFirstWord } = scene.grammar;
  const first = wordAt(tokens, 0);
  yield withoutAdverbs(
    scene,
    tokens,
    (word) =>
      word.endsWith("ly") &&
      !words.has(word) &&
      (analyst.tag(word)[0]?.tags.has("Adverb") ?? false) &&
      !isStoryNoun(scene.game.store.story, word),
  );
  if (first && !isFunctionWord(first)) {
    const { verb, past, participle } = analyst.uninflect(first);
    const again = first.replace(/^re(?=...)/, "");
    if (!byFirstWord.has(first) && byFirstWord.get(again)?.some(({ capability }) => capability.harmless))
      yield tokens.with(0, tokenFor(again));
    if (verb !== first && byFirstWord.has(verb) && !(past && spoken) && !participle && !byFirstWord.has(first))
      yield tokens.with(0, tokenFor(verb));
  }
  if (tokens.every(({ word }) => word) && tokens.some(({ word }) => isBigNumber(word)))
    yield tokenise(analyst.withDigits(skeletonOf(tokens)));
}

function aboutTheGame({ grammar }: Scene, listener: Listener, tokens: Tokens): Tokens | null {
  const [word = []] = groupsOf(tokens, ABOUT_THE_GAME) ?? [];
  const informs = grammar.byFirstWord
    .get(wordAt(word, 0))
    ?.some(({ capability, pieces }) => pieces.length === 1 && /^(?:inventory|exits|help)$/.test(capability.id));
  // "open save" is too little to go on for a command that changes the game.
  const asked =
    gameCommandIndex(listener).has(wordAt(word, 0)) &&
    (word[0] === tokens[0] || !/^(?:re|quit|q$|undo|load|save)/.test(wordAt(word, 0)));
  return informs || asked ? word : null;
}

/** Longer than any sentence that these shapes describe, and they would be slow on it. */
const LONGEST = 30;

/** Other wordings of a clause, each one step away, the likeliest first. With an analyst, also those that need one. */
export function* rewordingsOf(
  scene: Scene,
  listener: Listener,
  wording: Wording,
  analyst: Analyst | null,
): Generator<Wording> {
  const { tokens } = wording;
  yield withoutLeadIn(wording);
  if (tokens.length > LONGEST) return;
  const skeleton = skeletonOf(tokens);
  const trimmed = [
    withoutTail(tokens),
    withoutAdverbs(scene, tokens, (word) => MILD_ADVERBS.has(word)),
    ...(analyst ? analysed(scene, wording, analyst) : []),
  ];
  for (const other of trimmed) if (other?.length) yield { ...wording, tokens: other };
  const unremarked = wordAt(tokens, 0) === "you" ? null : withoutRemark(tokens);
  // With a person there, "you must leave, it isn't safe" is for them.
  if (unremarked && !(wording.spoken && peopleIn(scene).length > 0))
    yield { ...wording, tokens: unremarked, doubt: wording.doubt ?? "hedged" };
  // What it is to be used as means nothing here, so plain USE is only a guess.
  const [tool, role = []] = groupsOf(tokens, USED_AS, skeleton) ?? [];
  if (tool && !scene.grammar.byFirstWord.has(wordAt(role, 0))) yield { ...wording, tokens: tool, doubt: "unsure" };
  const others = [
    ...withoutLightVerb(scene, tokens),
    wording.spoken || tokens.some(({ word }) => word === "of") ? verbFor(scene.game.store.story, tokens) : null,
    directionOnly(scene, tokens),
    withoutIdleParticle(tokens),
    aboutTheGame(scene, listener, tokens),
    ...paraphrases().map(([pattern, template]) => rewritten(tokens, pattern, template, skeleton)),
    ...unfronted(scene, tokens),
    withoutPurpose(scene, tokens),
  ];
  for (const other of others) if (other?.length) yield { ...wording, tokens: other, reshaped: true };
}
