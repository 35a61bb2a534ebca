/** The lines of a `Capability:` stanza. */

import { readCondition } from "../../rules/conditions/conditions.ts";
import { idOf } from "../../rules/cursor.ts";
import { readAttempt } from "../../rules/effects/attempts.ts";
import type { Effect, Text } from "../../story/logic.ts";
import type { Capability, GrammarToken, Need, Pattern, Slot } from "../../story/story.ts";
import { effectsUnder, readGuard } from "../blocks.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { type Attribute, attributeOf, commaList, isFormerly, type Reader, scopeOf } from "../reader.ts";
import type { Line } from "../source/lines.ts";
import type { Parts, Stanza } from "../source/stanzas.ts";
import { readText } from "../text/text.ts";
import { beforeProse } from "./traits.ts";

const SLOTS: readonly Slot[] = ["verb", "thing", "things", "recipient", "instrument", "direction", "number", "topic"];
const NEEDS: Record<string, Need> = {
  "in hand": "hand",
  "in reach": "reach",
  "in sight": "sight",
  anywhere: "anywhere",
  held: "held",
};
const FLAGS: Readonly<Record<string, Partial<Capability>>> = {
  "needs an instrument": { needsInstrument: true },
  "needs no instrument": { needsInstrument: false },
  "any instrument will do": { anyInstrument: true },
  harmless: { harmless: true },
  "not harmless": { harmless: false },
  "takes no turn": { takesTurn: false },
  "takes a turn": { takesTurn: true },
};
const COUNTS_AS = "counts as ";
const KEYS = [
  "subclass of",
  "nounform",
  "words",
  "grammar",
  "action",
  "command",
  "reply",
  "needs",
  "needless when",
  "counts as",
  "formerly",
  ...Object.keys(FLAGS),
];

/** What a capability's own stanzas say. */
export interface CapabilityDraft {
  readonly parts: Parts;
  readonly parents: { readonly line: Line; readonly from: number }[];
  readonly words: Capability["words"][number][];
  readonly grammar: Pattern[];
  flags: Partial<Capability>;
  needs: Partial<Capability["needs"]>;
  speechless: boolean;
  nounForm?: { readonly text: string; readonly line: Line };
  action?: readonly Effect[] | undefined;
  reply?: Text;
  needless?: Capability["needless"];
  readonly countsAs: NonNullable<Capability["countsAs"]>[number][];
}

function readPattern(reader: Reader, attribute: Attribute): Pattern {
  const words = idOf(reader.words(attribute)).split(" ");
  const tokens = words.map(
    (word): GrammarToken => SLOTS.find((slot) => slot === word) ?? word.split("/").filter(Boolean),
  );
  const slots = tokens.flatMap((token) => (typeof token === "string" ? token.replace("things", "thing") : []));
  const repeated = slots.find((slot, at) => slots.indexOf(slot) < at);
  if (repeated) {
    const message = `A pattern can have only one ${repeated.toUpperCase()}.`;
    reader.report.add(attribute, CODES.wrongValue, message, "A second thing is the RECIPIENT or the INSTRUMENT.");
  }
  return { tokens, site: attribute.line.site };
}

function readAction(reader: Reader, attribute: Attribute, stanza: Stanza): readonly Effect[] | undefined {
  const { line, value, joint } = attribute;
  if (joint === "") return effectsUnder(reader, line, scopeOf(stanza));
  if (/^\?+$/.test(value)) return undefined;
  const name = reader.name(attribute, "effect");
  return name === undefined ? undefined : [{ kind: "do", name, site: line.site }];
}

function keyOf({ key }: Attribute): string {
  return key.replace(/^(?:command|action) ?:?$/, "action").replace("noun form", "nounform");
}

function readNeed(reader: Reader, line: Line): CapabilityDraft["needs"] | undefined {
  return reader.rest({ line, from: "needs".length }, (cursor) => {
    cursor.take("the");
    return { [cursor.need("target", "recipient", "instrument")]: NEEDS[cursor.need(...Object.keys(NEEDS))] };
  });
}

function readNeedless(reader: Reader, attribute: Attribute, stanza: Stanza): Capability["needless"] {
  const { line, from } = attribute;
  const [when, start] = beforeProse({ reader, attribute }, from, readCondition) ?? [];
  if (!when || start === undefined) return undefined;
  return { when, text: readText(reader, line, start, scopeOf(stanza, "needless")), site: line.site };
}

function readCountsAs(reader: Reader, line: Line): CapabilityDraft["countsAs"] {
  const said = reader.rest({ line, from: COUNTS_AS.length }, (cursor) => ({
    attempt: readAttempt(cursor),
    ...readGuard(cursor),
  }));
  return said ? [{ ...said, site: line.site }] : [];
}

/** Reads a line of a kind that may be given many times. Returns false for any other. */
function readRepeatable(reader: Reader, draft: CapabilityDraft, attribute: Attribute): boolean {
  const { line, key, value } = attribute;
  if (Object.hasOwn(FLAGS, key)) draft.flags = { ...FLAGS[key], ...draft.flags };
  else if (key.startsWith("needs ")) draft.needs = { ...readNeed(reader, line), ...draft.needs };
  else if (key === "words")
    draft.words.push(...commaList(reader.words(attribute)).map((word) => ({ word, site: line.site })));
  else if (key.startsWith(COUNTS_AS)) draft.countsAs.push(...readCountsAs(reader, line));
  else if (key === "grammar" && idOf(value) === "none") draft.speechless = true;
  else if (key === "grammar") draft.grammar.push(readPattern(reader, attribute));
  else return false;
  return true;
}

/** The original format writes "command is ???" beside a real command. */
function isSuperseded(attribute: Attribute, { lines }: Stanza): boolean {
  if (keyOf(attribute) !== "action" || !/^\?+$/.test(attribute.value)) return false;
  return lines.some((other) => other !== attribute.line && /^(?:command|action)\b/i.test(other.text));
}

export function readCapability(reader: Reader, parts: Parts): CapabilityDraft {
  const [{ id, line: heading }] = parts;
  const words = heading.shadowed ? [] : [{ word: id, site: heading.site }];
  const draft: CapabilityDraft = {
    parts,
    parents: [],
    words,
    grammar: [],
    flags: {},
    needs: {},
    speechless: false,
    countsAs: [],
  };
  const isFirst = reader.firstMentions();

  function readLine(stanza: Stanza, attribute: Attribute): void {
    const [{ line }, key] = [attribute, keyOf(attribute)];
    const parent = /^(?:subclass|instance)\s+of\s+(?:=\s*)?/i.exec(line.text)?.[0].length;
    if (parent) {
      isFirst(stanza, { key: "subclass of", line });
      draft.parents.push({ line, from: parent });
      return;
    }
    if (readRepeatable(reader, draft, attribute) || isSuperseded(attribute, stanza)) return;
    if (key === "needless") {
      if (isFirst(stanza, { key, line })) draft.needless = readNeedless(reader, attribute, stanza);
      return;
    }
    if (!["nounform", "action", "reply"].includes(key)) reader.unknown(line, "capability", KEYS);
    else if (!isFirst(stanza, { key, line })) return;
    else if (key === "nounform") draft.nounForm = { text: idOf(reader.words(attribute)), line };
    else if (key === "action") draft.action = readAction(reader, attribute, stanza);
    else draft.reply = readText(reader, line, attribute.from, scopeOf(stanza, "reply"));
  }

  for (const stanza of parts) {
    for (const line of stanza.lines) if (!isFormerly(line)) readLine(stanza, attributeOf(line));
  }
  return draft;
}
