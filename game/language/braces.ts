/** What may stand between one pair of braces in prose, apart from branches and varying passages. */

import type { Phrase } from "../rules/phrase.ts";
import { readQuery } from "../rules/queries.ts";
import { readThing, readValue, sortOf } from "../rules/values.ts";
import type { NameForm, TextPart } from "../story/logic.ts";

function agree(singular: string, plural: string): TextPart {
  return { kind: "agree", singular, plural };
}

const FIXED: Readonly<Record<string, TextPart>> = {
  s: agree("s", ""),
  es: agree("es", ""),
  ies: agree("ies", "y"),
  is: agree("is", "are"),
  has: agree("has", "have"),
  does: agree("does", "do"),
  was: agree("was", "were"),
  "isn't": agree("isn't", "aren't"),
  "hasn't": agree("hasn't", "haven't"),
  "doesn't": agree("doesn't", "don't"),
  "wasn't": agree("wasn't", "weren't"),
  exits: { kind: "exits" },
  line: "\n",
  paragraph: { kind: "paragraph" },
};
const VERB_FORMS = { verb: "plain", verbs: "agreeing", verbing: "gerund", "noun form": "noun" } as const;
const LISTS = { "a list of": "a", "the list of": "the", "a full list of": "full" } as const;
const NAME_FORMS: Readonly<Record<string, NameForm>> = {
  the: "the",
  a: "a",
  an: "a",
  they: "they",
  them: "them",
  their: "their",
};

export function readBraces(phrase: Phrase): TextPart {
  const only = phrase.tokens.length === 1 && !phrase.bound.includes(phrase.peek()) && phrase.takeFrom(FIXED);
  if (only) return only;
  const capital = /^\p{Lu}/u.test(phrase.text.trim()) ? ({ capital: true } as const) : {};
  const verb = (): TextPart | undefined => {
    const form = phrase.takeFrom(VERB_FORMS);
    return form && { kind: "verb", form, ...capital };
  };
  const list = (): TextPart | undefined => {
    const form = phrase.takeFrom(LISTS);
    return form && { kind: "list", form, query: readQuery(phrase), ...capital };
  };
  const name = (): TextPart | undefined => {
    const form = phrase.takeFrom(NAME_FORMS);
    return form && { kind: "name", form, of: readThing(phrase), ...capital };
  };
  const prose = (): TextPart | undefined => {
    const attribute = phrase.name("prose attribute");
    return attribute !== undefined && phrase.take("of")
      ? { kind: "prose", attribute, of: readThing(phrase) }
      : undefined;
  };
  const value = (): TextPart => {
    const of = readValue(phrase);
    if (phrase.take("in words")) return { kind: "value", of, inWords: true };
    if (sortOf(of, phrase) !== "thing") return { kind: "value", of };
    return { kind: "name", form: "bare", of, ...capital };
  };
  const handed = (): TextPart | undefined => (phrase.bound.includes(phrase.peek()) ? value() : undefined);
  return phrase.longest(handed, verb, list, name, prose, value) ?? phrase.stop();
}
