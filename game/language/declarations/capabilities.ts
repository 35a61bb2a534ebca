/** `Capability:` stanzas, joined into one tree with their inherited attributes filled in. */

import { idOf } from "../../rules/cursor.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Effect, Text } from "../../story/logic.ts";
import {
  type Capability,
  type GrammarToken,
  type Need,
  type Pattern,
  ROOT_CAPABILITY,
  type Slot,
} from "../../story/story.ts";
import { effectsUnder } from "../blocks.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { type Attribute, attributeOf, commaList, declaredBy, isFormerly, type Reader, scopeOf } from "../reader.ts";
import type { Line } from "../source/lines.ts";
import type { Parts, Stanza } from "../source/stanzas.ts";
import { readText } from "../text/text.ts";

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
const KEYS = [
  "subclass of",
  "nounform",
  "words",
  "grammar",
  "action",
  "command",
  "reply",
  "needs",
  "formerly",
  ...Object.keys(FLAGS),
];
const UNINHERITED = { needsInstrument: false, anyInstrument: false, harmless: false, takesTurn: true };
const USUAL_NEEDS: Capability["needs"] = { target: "reach", recipient: "reach", instrument: "hand" };

/** What a capability's own stanzas say. */
interface Draft {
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

function readDraft(reader: Reader, parts: Parts): Draft {
  const [{ id, line: heading }] = parts;
  const draft: Draft = {
    parts,
    parents: [],
    words: [{ word: id, site: heading.site }],
    grammar: [],
    flags: {},
    needs: {},
    speechless: false,
  };
  const isFirst = reader.firstMentions();
  for (const stanza of parts) {
    for (const line of stanza.lines.filter((one) => !isFormerly(one))) {
      const attribute = attributeOf(line);
      const key = attribute.key.replace(/^(?:command|action) ?:?$/, "action").replace("noun form", "nounform");
      const parent = /^(?:subclass|instance)\s+of\s+(?:=\s*)?/i.exec(line.text)?.[0].length;
      if (parent) {
        isFirst(stanza, { key: "subclass of", line });
        draft.parents.push({ line, from: parent });
      } else if (Object.hasOwn(FLAGS, key)) draft.flags = { ...FLAGS[key], ...draft.flags };
      else if (key.startsWith("needs ")) {
        const need = reader.rest({ line, from: "needs".length }, (cursor) => {
          cursor.take("the");
          return { [cursor.need("target", "recipient", "instrument")]: NEEDS[cursor.need(...Object.keys(NEEDS))] };
        });
        draft.needs = { ...need, ...draft.needs };
      } else if (key === "words")
        draft.words.push(...commaList(reader.words(attribute)).map((word) => ({ word, site: line.site })));
      else if (key === "grammar" && idOf(attribute.value) === "none") draft.speechless = true;
      else if (key === "grammar") draft.grammar.push(readPattern(reader, attribute));
      else if (!["nounform", "action", "reply"].includes(key)) reader.unknown(line, "capability", KEYS);
      // The original format writes "command is ???" beside a real command.
      else if (
        key === "action" &&
        /^\?+$/.test(attribute.value) &&
        stanza.lines.some((other) => other !== line && /^(?:command|action)\b/i.test(other.text))
      )
        continue;
      else if (!isFirst(stanza, { key, line })) continue;
      else if (key === "nounform") draft.nounForm = { text: idOf(reader.words(attribute)), line };
      else if (key === "action") draft.action = readAction(reader, attribute, stanza);
      else draft.reply = readText(reader, line, attribute.from, scopeOf(stanza, "reply"));
    }
  }
  return draft;
}

/** A story's noun form beats the default world's. */
function nounFormsOf(reader: Reader, drafts: ReadonlyMap<string, Draft>): Map<string, string> {
  const owners = new Map<string, { id: string; line: Line }>();
  for (const [id, { nounForm }] of drafts) {
    if (!nounForm) continue;
    const known = owners.get(nounForm.text);
    if (known && reader.isDefault(known.line.site) === reader.isDefault(nounForm.line.site)) {
      reader.report.add(
        nounForm.line,
        CODES.declaredTwice,
        `The noun form "${nounForm.text}" is used already (${reader.cite(known.line.site)}).`,
      );
    } else if (!known || reader.isDefault(known.line.site)) owners.set(nounForm.text, { id, line: nounForm.line });
  }
  return new Map([...owners].map(([text, { id }]) => [text, id]));
}

function parentNamed(
  reader: Reader,
  id: string,
  said: Draft["parents"][number] | undefined,
  nounForms: ReadonlyMap<string, string>,
): string | null {
  if (id === ROOT_CAPABILITY) return null;
  if (!said) return ROOT_CAPABILITY;
  const name = idOf(said.line.text.slice(said.from));
  if (name === "none") {
    reader.report.add(said.line, CODES.secondRoot, "The tree has a root already, so this capability hangs under Act.");
    return ROOT_CAPABILITY;
  }
  const [byName, byNounForm] = [reader.names.all("capability").get(name), nounForms.get(name)];
  const storyNounForm =
    byNounForm !== undefined &&
    !reader.isDefault(said.line.site) &&
    byName &&
    reader.isDefault(byName.site) &&
    !reader.names.all("capability").get(byNounForm)?.inDefault;
  if (byNounForm !== undefined && (!byName || storyNounForm)) return byNounForm;
  return reader.rest(said, (cursor) => cursor.needName("capability", "verb")) ?? ROOT_CAPABILITY;
}

function hasTarget({ tokens }: Pattern): boolean {
  return tokens.includes("thing") || tokens.includes("things");
}

export function readCapabilityTree(reader: Reader, declared: Iterable<Parts>): Capability[] {
  const drafts = new Map([...declared].map((parts) => [parts[0].id, readDraft(reader, parts)]));
  const nounForms = nounFormsOf(reader, drafts);
  const built = new Map<string, Capability>();
  const depths = new Map<string | null, number>([[null, 0]]);

  function build(id: string, draft: Draft, path: readonly string[]): Capability {
    const known = built.get(id);
    if (known) return known;
    const declaration = declaredBy(draft.parts);
    const [said, overridden] = draft.parents;
    let parentId = parentNamed(reader, id, said, nounForms);
    if (parentId !== null && [...path, id].includes(parentId)) {
      const circle = [...path, id].slice([...path, id].indexOf(parentId));
      reader.report.add(
        said?.line ?? declaration.site,
        CODES.circle,
        `These capabilities are subclasses of one another in a circle: ${circle.join(", ")}.`,
      );
      parentId = ROOT_CAPABILITY;
    } else if (path.length + (depths.get(parentId) ?? 0) >= LIMITS.nesting) {
      reader.report.add(declaration.site, CODES.tooDeep, `Capabilities are nested more than ${LIMITS.nesting} deep.`);
      parentId = ROOT_CAPABILITY;
    }
    const parentDraft = parentId === null ? undefined : drafts.get(parentId);
    const parent = parentId !== null && parentDraft ? build(parentId, parentDraft, [...path, id]) : undefined;
    if (parent && !parentDraft?.nounForm && !reader.names.all("capability").get(parent.id)?.inDefault) {
      const message = `"${parent.heading}" has a subclass, "${declaration.heading}", so it needs a noun form.`;
      reader.report.add(parent.site, CODES.missing, message, 'Add a line such as "nounform = engraving".');
    }

    const plain: Pattern = { tokens: ["verb", "thing"], site: declaration.site };
    const inherited = parent?.grammar.filter(({ tokens }) => tokens.includes("verb")) ?? [];
    const grammar =
      draft.grammar.length > 0 || draft.speechless ? draft.grammar : inherited.length > 0 ? inherited : [plain];
    // A story that gives a verb's parent may not know that the default world has that verb, so it gets what it would without it.
    const redeclared = said !== undefined && overridden !== undefined && !reader.isDefault(said.line.site);
    const ownGrammar = grammar.some(({ site }) => !reader.isDefault(site));
    const moved = redeclared && parentNamed(reader, id, overridden, nounForms) !== parentId;
    const reply = moved && draft.reply && reader.isDefault(draft.reply.site) ? undefined : draft.reply;
    const { needsInstrument, anyInstrument, harmless, takesTurn } = parent ?? UNINHERITED;
    const capability: Capability = {
      ...declaration,
      parent: parent?.id ?? null,
      nounForm: draft.nounForm?.text ?? parent?.nounForm ?? id,
      words: draft.words,
      grammar:
        redeclared && !ownGrammar && !grammar.some((one) => hasTarget(one) && one.tokens.length === 2)
          ? [plain, ...grammar]
          : grammar,
      ...{ needsInstrument, anyInstrument, harmless, takesTurn, ...draft.flags },
      needs: { ...(parent?.needs ?? USUAL_NEEDS), ...draft.needs },
      ...(draft.action && { action: draft.action }),
      ...(reply && { reply }),
    };
    built.set(id, capability);
    depths.set(id, (depths.get(capability.parent) ?? 0) + 1);
    return capability;
  }
  return [...drafts].map(([id, draft]) => build(id, draft, []));
}
