/** A story's word lists, made ready for the parser when it first needs each. */

import { tokenise } from "../../english/tokens.ts";
import type { EnglishLine, Substitution, WordList } from "../../story/english.ts";
import { lazily, memoize, memoizeWeakly } from "../../story/memoize.ts";
import type { Story } from "../../story/story.ts";
import { append } from "../../story/tables.ts";

/** The words that may stand at each place. */
export type Phrase = readonly (readonly string[])[];

export interface Entry {
  readonly phrase: Phrase;
  readonly line: EnglishLine;
}

function spelling(text: string): string[] {
  return /^[a-z]+$/.test(text) ? [text] : tokenise(text).map(({ word }) => word);
}

function phrasesOf({ phrases }: EnglishLine): string[] {
  return phrases.split(",").flatMap((phrase) => phrase.trim() || []);
}

function parsed(phrase: string): Phrase {
  return phrase
    .split(/\s+/)
    .flatMap((place) =>
      place.includes("/") ? [place.split("/").flatMap(spelling)] : spelling(place).map((word) => [word]),
    );
}

export class English {
  private readonly lines: readonly EnglishLine[];

  constructor(story: Story) {
    this.lines = story.english;
  }

  /** A list's phrases, by the words that they start with. */
  readonly index = memoize((list: WordList | Substitution): ReadonlyMap<string, readonly Entry[]> => {
    const entries = new Map<string, Entry[]>();
    for (const line of this.lines.filter((one) => one.list === list)) {
      for (const phrase of phrasesOf(line).map(parsed)) {
        for (const word of phrase[0] ?? []) append(entries, word, { phrase, line });
      }
    }
    return entries;
  });

  /** Whether a word is in a list by itself. */
  has(list: WordList, word: string): boolean {
    return (
      this.index(list)
        .get(word)
        ?.some(({ phrase }) => phrase.length === 1) ?? false
    );
  }

  /** Each idiom as it is written, with its capability. */
  idioms(): [capability: string, pattern: string][] {
    const lines = this.lines.filter(({ list }) => list === "idioms for");
    return lines.flatMap((line) => phrasesOf(line).map((pattern): [string, string] => [line.meaning ?? "", pattern]));
  }

  /** Every word of every list. */
  readonly words = lazily(
    (): ReadonlySet<string> => new Set(this.lines.flatMap(({ phrases }) => phrases.match(/\b[a-z]+\b/g) ?? [])),
  );

  /** The words that a list joins to this one with slashes. */
  othersWith(list: WordList, word: string): string[] {
    const groups = this.index(list).get(word) ?? [];
    return groups.flatMap(({ phrase }) => phrase[0]?.filter((other) => other !== word) ?? []);
  }
}

export const englishOf = memoizeWeakly((story: Story) => new English(story));
