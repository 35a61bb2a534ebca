/** Which of a character's topics a sentence is about. To share a word with one is not enough. */

import type { Analysis } from "../../english/analysis.ts";
import { DETERMINERS, isFunctionWord, SUBJECTS, singularsOf } from "../../english/closed-classes.ts";
import { isMark, type Tokens, wordsIn } from "../../english/tokens.ts";
import { kinships } from "../../english/word-relations.ts";
import { talksOf } from "../../rules/scope/topics.ts";
import type { Talk } from "../../story/story.ts";
import type { Thing } from "../../world/thing.ts";
import type { Scene } from "../view/scene.ts";

/** The words of what was said, and what is known of English. */
interface Said {
  readonly scene: Scene;
  readonly analysis: Analysis;
  readonly words: readonly string[];
  readonly tags: readonly ReadonlySet<string>[];
}

const THEIR_OWN = /^(?:his|her|their)$/;

function isSameWord(typed: string, word: string): boolean {
  return typed === word || singularsOf(typed).includes(word) || singularsOf(word).includes(typed);
}

/** MUM is mother, SALARY is wages, and FINAL is last. */
function isSynonym({ scene, analysis }: Said, typed: string, word: string): boolean {
  const isListed = scene.english
    .index("other words for")
    .get(typed)
    ?.some(({ phrase, line }) => phrase.length === 1 && line.meaning === word);
  if (isListed || isFunctionWord(typed) || isFunctionWord(word)) return isListed === true;
  const forms = (one: string): string[] => [one, ...singularsOf(one)];
  const isNear = (senses: Analysis["nouns"], up: number, rarest: number): boolean =>
    forms(typed).some((one) =>
      forms(word).some((other) => kinships(senses, one, other, { up, down: 0 }).some(({ rarity }) => rarity <= rarest)),
    );
  return (
    isNear(analysis.nouns, 0, 1) || (analysis.adjectives.of(typed).length > 0 && isNear(analysis.adjectives, 1, 2))
  );
}

/** Whether the words at a place are used as a verb, as "play" is in DO YOU PLAY TENNIS. */
function isVerbAt({ words, tags, analysis }: Said, at: number): boolean {
  const before = words[at - 1] ?? "";
  if (DETERMINERS.has(before) || analysis.verbs.of(words[at] ?? "").length === 0) return false;
  const followsSubject = /^(?:i|you|we|they|please|ill|dont|not)$/.test(before);
  const hasObject = DETERMINERS.has(words[at + 1] ?? "") || /^(?:with|down|up|me)$/.test(words[at + 1] ?? "");
  return (
    followsSubject ||
    ((before === "to" || at === 0) && hasObject) ||
    (tags[at]?.has("Infinitive") === true && hasObject)
  );
}

/** Whether a noun that matches a topic is here the name of something else: "a safety PIN", "PART of Ireland", "MY mother", "A light". */
function namesAnother({ words, tags }: Said, from: number, to: number, { topics, wording }: Talk): boolean {
  const [article = ""] = wordsIn(wording ?? topics[0] ?? "");
  const [before = "", next = ""] = [words[from - 1], words[to]];
  const isOwnWord = (word: string): boolean => topics.some((topic) => wordsIn(topic).includes(word));
  const isPlainNoun = (at: number): boolean =>
    tags[at]?.has("Noun") === true &&
    !isFunctionWord(words[at] ?? "") &&
    !SUBJECTS.has(words[at] ?? "") &&
    !tags[at]?.has("Person") &&
    !isOwnWord(words[at] ?? "");
  const modifies = to < words.length && isPlainNoun(to) && to + 1 >= words.length && DETERMINERS.has(before);
  const isOfAnother =
    next === "of" &&
    !words.slice(to + 1).some((word) => isOwnWord(word) && !isFunctionWord(word)) &&
    !/^(?:yours|this|it|all)$/.test(words[to + 1] ?? "");
  const isCompound = DETERMINERS.has(words[from - 2] ?? "") && isPlainNoun(from - 1) && !before.endsWith("s");
  const isAnothers = before === "my" && THEIR_OWN.test(article);
  const isAny =
    (before === "a" || before === "an") &&
    article === "the" &&
    next !== "" &&
    !isMark(next) &&
    /^(?:for|of)$/.test(next);
  return modifies || isOfAnother || isCompound || isAnothers || isAny;
}

/** How well a phrase of a topic is borne out: by its length, and a little less if it is in other words. */
function scoreOf(said: Said, talk: Talk, phrase: string): number {
  const whole = wordsIn(phrase);
  const wanted = whole.length > 1 && DETERMINERS.has(whole[0] ?? "") ? whole.slice(1) : whole;
  const scores = said.words.map((_, from) => {
    const typed = said.words.slice(from, from + wanted.length);
    const isExact = wanted.every((word, at) => isSameWord(typed[at] ?? "", word));
    if (
      !isExact &&
      !wanted.every((word, at) => isSameWord(typed[at] ?? "", word) || isSynonym(said, typed[at] ?? "", word))
    )
      return 0;
    // An author who lists a verb or a whole saying means just that.
    const isNoun =
      said.analysis.nouns.of(wanted.at(-1) ?? "").length + singularsOf(wanted.at(-1) ?? "").length > 0 &&
      !wanted.some(isFunctionWord);
    const isAmiss = isNoun && (isVerbAt(said, from) || namesAnother(said, from, from + wanted.length, talk));
    return isAmiss || (!isExact && !isNoun) ? 0 : phrase.length * (isExact ? 1 : 0.1);
  });
  return Math.max(0, ...scores);
}

/** The words of the topic that some words are about, or "" if they are about none. */
export function subjectOf(scene: Scene, analysis: Analysis, person: Thing, tokens: Tokens): string {
  const talks = talksOf(scene.game, person).filter(({ topics }) => topics.length > 0);
  const words = tokens.slice(0, 60).flatMap(({ word, quoted }) => (quoted === undefined ? word : wordsIn(quoted)));
  if (talks.length === 0) return "";
  const tagged = analysis.analyst.tag(words.filter((word) => !isMark(word)).join(" "));
  let next = 0;
  const tags = words.map((word) => (isMark(word) ? undefined : tagged[next++]?.tags) ?? new Set<string>());
  const said = { scene, analysis, words, tags };
  const scored = talks.flatMap((talk) => talk.topics.map((phrase) => ({ phrase, score: scoreOf(said, talk, phrase) })));
  const best = Math.max(0, ...scored.map(({ score }) => score));
  return (best > 0 && scored.find(({ score }) => score === best)?.phrase) || "";
}
