/** What may stand between one pair of braces in prose, apart from branches and varying passages. */

import type { Cursor } from "../../rules/cursor.ts";
import { readQuery } from "../../rules/values/queries.ts";
import { readThing, readValue, sortOf } from "../../rules/values/values.ts";
import type { NameForm, TextPart } from "../../story/logic.ts";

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

export function readBraces(cursor: Cursor): TextPart {
  const only = cursor.tokens.length === 1 && !cursor.bound.includes(cursor.peek()) && cursor.takeFrom(FIXED);
  if (only) return only;
  const capital = /^\p{Lu}/u.test(cursor.text.trim()) ? ({ capital: true } as const) : {};
  const verb = (): TextPart | undefined => {
    const form = cursor.takeFrom(VERB_FORMS);
    return form && { kind: "verb", form, ...capital };
  };
  const list = (): TextPart | undefined => {
    const form = cursor.takeFrom(LISTS);
    return form && { kind: "list", form, query: readQuery(cursor), ...capital };
  };
  const name = (): TextPart | undefined => {
    const form = cursor.takeFrom(NAME_FORMS);
    return form && { kind: "name", form, of: readThing(cursor), ...capital };
  };
  const prose = (): TextPart | undefined => {
    const attribute = cursor.name("prose attribute");
    return attribute !== undefined && cursor.take("of")
      ? { kind: "prose", attribute, of: readThing(cursor) }
      : undefined;
  };
  const value = (): TextPart => {
    const of = readValue(cursor);
    if (cursor.take("in words")) return { kind: "value", of, inWords: true };
    if (sortOf(of, cursor) !== "thing") return { kind: "value", of };
    return { kind: "name", form: "bare", of, ...capital };
  };
  const handed = (): TextPart | undefined => (cursor.bound.includes(cursor.peek()) ? value() : undefined);
  return cursor.longest(handed, verb, list, name, prose, value) ?? cursor.stop();
}
