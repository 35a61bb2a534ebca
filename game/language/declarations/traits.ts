/** The lines of a thing, a room, a category or the story. */

import { readCondition } from "../../rules/conditions/conditions.ts";
import type { Cursor, NameKind } from "../../rules/cursor.ts";
import type { Condition } from "../../story/logic.ts";
import type { ThingDeclaration, Traits } from "../../story/story.ts";
import { readCapabilities, readGuard, readRule } from "../blocks.ts";
import { type Attribute, attributeOf, commaList, type LineScope, type Reader, scopeOf } from "../reader.ts";
import { contentsOf, type Parts, type Stanza } from "../source/stanzas.ts";
import { readText } from "../text/text.ts";
import { readMachine } from "./machines.ts";
import { readRoutine } from "./routines.ts";
import { readConstant, readVariable } from "./variables.ts";

export type Draft = { -readonly [Key in keyof ThingDeclaration]: ThingDeclaration[Key] };
type Lists = {
  [Key in keyof Traits]-?: NonNullable<Traits[Key]> extends readonly unknown[] ? Key : never;
}[keyof Traits];

/** One stanza's line, on its way into a draft. */
export interface StanzaLine {
  readonly reader: Reader;
  readonly draft: Draft;
  readonly stanza: Stanza;
  readonly attribute: Attribute;
  /** Whether no later layer, and no earlier line, has given this attribute. */
  isFirst(): boolean;
}

/** Reads the lines that only some kinds of stanza have. Returns false for a line that is not one of them. */
export interface OwnLines {
  readonly keys: () => Iterable<string>;
  read(entry: StanzaLine): boolean;
}

function add<Key extends Lists>(
  draft: { [One in Key]?: readonly NonNullable<Traits[Key]>[number][] },
  key: Key,
  items: readonly NonNullable<Traits[Key]>[number][] | undefined,
): void {
  if (items?.length) draft[key] = draft[key]?.concat(items) ?? items;
}

function scopeFor({ stanza }: StanzaLine, heading: string): LineScope {
  return scopeOf(stanza, heading);
}

/** Reads what comes before the "=" of a line, and gives it with the place where the prose after it starts. */
export function beforeProse<T>(
  { reader, attribute: { line } }: Pick<StanzaLine, "reader" | "attribute">,
  from: number,
  read: (cursor: Cursor) => T,
): [T, number] | undefined {
  return reader.parse(line, from, line.text.length, [], (cursor): [T, number] => {
    const head = read(cursor);
    cursor.need("=");
    const start = cursor.tokens[cursor.at]?.start ?? cursor.text.length;
    cursor.at = cursor.tokens.length;
    return [head, from + start];
  });
}

function readList(entry: StanzaLine, from: number, ...kinds: readonly NameKind[]): string[] | undefined {
  return entry.reader.rest({ line: entry.attribute.line, from }, (cursor) =>
    cursor.list(() => cursor.needName(...kinds)),
  );
}

function readAbilities(entry: StanzaLine, from: number, able: boolean): void {
  const { line } = entry.attribute;
  const ids = entry.reader.rest({ line, from }, readCapabilities);
  add(
    entry.draft,
    "abilities",
    ids?.map((capability) => ({ capability, able, site: line.site })),
  );
}

function readTalk(entry: StanzaLine, from: number): void {
  const { reader, draft, attribute } = entry;
  const { line } = attribute;
  const gap = /\s+when\s|\s*=/i.exec(line.text)?.index ?? line.text.length;
  const [guard, start] = beforeProse(entry, gap, readGuard) ?? [];
  if (start === undefined) return;
  const knot = reader.words({ ...attribute, joint: "=", value: line.text.slice(start) });
  reader.names.uses.push({ kind: "knot", name: knot, site: line.site });
  const written = line.text.slice(from, gap);
  const topics = commaList(written);
  const wording = written.split(",", 1).join().trim().replace(/\s+/g, " ");
  const shown = wording && wording !== topics[0] && { wording };
  add(draft, "talks", [{ topics, ...shown, ...guard, knot, site: line.site }]);
}

/** A detail is more words for the thing, and a piece of prose that is kept under those words. */
function readDetail(entry: StanzaLine, from: number): void {
  const { reader, draft, attribute } = entry;
  const { line } = attribute;
  const gap = /\s*=/.exec(line.text)?.index ?? line.text.length;
  const [, start] = beforeProse(entry, gap, () => undefined) ?? [];
  if (start === undefined) return;
  const words = commaList(line.text.slice(from, gap));
  const name = `detail ${words.join(", ")}`;
  const { parts, site } = readText(reader, line, start, scopeFor(entry, name));
  add(draft, "words", words);
  add(draft, "prose", [{ parts, site, attribute: name }]);
}

function readRuleLine(entry: StanzaLine): void {
  const rule = readRule(entry.reader, entry.attribute.line, scopeFor(entry, ""));
  add(entry.draft, "rules", rule && [rule]);
}

/** Lines known by their first word. `from` is where that word ends. */
const SENTENCES: Readonly<Record<string, (entry: StanzaLine, from: number) => void>> = {
  before: readRuleLine,
  on: readRuleLine,
  after: readRuleLine,
  is({ reader, draft, attribute: { line } }, from) {
    const category = (cursor: Cursor): string =>
      cursor.longest(
        () => cursor.name("category"),
        () => cursor.takeAny(["a type of", "a", "an"]) && cursor.name("category"),
      ) ?? cursor.stop();
    const known = line.children || reader.isDefault(line.site) ? undefined : reader.categoryLines.get(line.text);
    const ids = known ?? reader.rest({ line, from }, (cursor) => cursor.list(() => category(cursor)));
    if (ids && !known && !reader.isDefault(line.site)) reader.categoryLines.set(line.text, ids);
    add(draft, "categories", ids);
  },
  can: (entry, from) => readAbilities(entry, from, true),
  cannot: (entry, from) => readAbilities(entry, from, false),
  allows({ reader, draft, attribute: { line } }, from) {
    const said = reader.rest({ line, from }, (cursor) => ({ ids: readCapabilities(cursor), guard: readGuard(cursor) }));
    add(
      draft,
      "affordances",
      said?.ids.map((capability) => ({ capability, ...said.guard, site: line.site })),
    );
  },
  refuses(entry, from) {
    const { line } = entry.attribute;
    const [said, start] =
      beforeProse(entry, from, (cursor) => ({ ids: readCapabilities(cursor), guard: readGuard(cursor) })) ?? [];
    if (!said || start === undefined) return;
    const refusal = readText(entry.reader, line, start, scopeFor(entry, `refuses ${said.ids.join(", ")}`));
    add(
      entry.draft,
      "affordances",
      said.ids.map((capability) => ({ capability, refusal, ...said.guard, site: line.site })),
    );
  },
  has({ reader, draft, attribute: { line } }, from) {
    const attached = reader.rest({ line, from }, (cursor) =>
      cursor.list(() => {
        const start = cursor.at;
        const { kind, id } = cursor.named("machine", "routine") ?? cursor.stop();
        const index = reader.attachable[kind].get(id);
        return index === undefined
          ? cursor.complain(start, `"${id}" is nested in its owner. To share it, move it to the top level.`)
          : { kind, index };
      }),
    );
    for (const { kind, index } of attached ?? []) add(draft, kind === "machine" ? "machines" : "routines", [index]);
  },
  not: (entry, from) => readTag(entry, from, false),
  detail: readDetail,
  topic: readTalk,
  conversation: readTalk,
};

function readTag({ reader, draft, attribute: { line } }: StanzaLine, from: number, value: boolean): void {
  const said = reader.rest({ line, from }, (cursor) => ({
    tags: cursor.list(() => cursor.needName("tag")),
    guard: readGuard(cursor),
  }));
  add(
    draft,
    "tags",
    said?.tags.map((tag) => ({ tag, value, ...said.guard, site: line.site })),
  );
}

function readProse(entry: StanzaLine, attributeId: string): void {
  const { reader, draft, attribute } = entry;
  const { line, joint } = attribute;
  const [when, from]: [Condition | undefined, number | undefined] =
    joint === "when"
      ? (beforeProse(entry, attribute.from, readCondition) ?? [undefined, undefined])
      : [undefined, attribute.from];
  if (joint === "") reader.words(attribute);
  if (from === undefined || joint === "" || (!when && !entry.isFirst())) return;
  const { parts, site } = readText(reader, line, from, scopeFor(entry, attributeId));
  const prose = when ? { parts, site, attribute: attributeId, when } : { parts, site, attribute: attributeId };
  // Within a stanza, a line with a condition goes ahead of the one with none.
  const plain = when
    ? (draft.prose?.findIndex(
        (one) => one.attribute === attributeId && !one.when && reader.isDefault(one.site) === reader.isDefault(site),
      ) ?? -1)
    : -1;
  draft.prose = plain < 0 ? (draft.prose?.concat(prose) ?? [prose]) : (draft.prose ?? []).toSpliced(plain, 0, prose);
}

function plainWords(key: "name" | "pluralName" | "article"): (entry: StanzaLine) => void {
  return (entry) => {
    const words = entry.reader.words(entry.attribute);
    if (entry.isFirst()) entry.draft[key] = words;
  };
}

const ATTRIBUTES: Readonly<Record<string, (entry: StanzaLine) => void>> = {
  name: plainWords("name"),
  "plural name": plainWords("pluralName"),
  article: plainWords("article"),
  words: ({ reader, draft, attribute }) => add(draft, "words", commaList(reader.words(attribute))),
  formerly: ({ reader, draft, attribute }) => add(draft, "formerly", commaList(reader.words(attribute))),
  starts(entry) {
    const { reader, draft, attribute } = entry;
    const states = readList(entry, attribute.from, "state");
    const thing = entry.stanza.kind === "category" ? undefined : draft.id;
    for (const name of states ?? []) reader.names.uses.push({ kind: "start", name, thing, site: attribute.line.site });
    add(draft, "starts", states);
  },
};

const ATTRIBUTE_READERS = new Map(Object.entries(ATTRIBUTES));

/** Lines that start with a name that the story or the default world has declared. */
function readDeclaredKey(entry: StanzaLine): boolean {
  const { reader, draft, attribute } = entry;
  const { line, key, joint } = attribute;
  const { site } = line;
  const { find, isOwn } = reader.names.at(site);
  const prose = joint !== "" || find("tag", key) === undefined ? find("prose attribute", key) : undefined;
  const [variable, relation] = joint === "=" ? [find("variable", key), find("relation", key)] : [];
  if (prose !== undefined && !(variable && isOwn("variable", key))) readProse(entry, prose);
  else if (variable !== undefined) {
    const said = reader.rest(attribute, readConstant);
    if (said && entry.isFirst()) add(draft, "values", [{ variable, value: said.value, site }]);
  } else if (relation !== undefined) {
    add(
      draft,
      "relations",
      readList(entry, attribute.from, "thing")?.map((to) => ({ relation, to })),
    );
  } else if (find("tag", key.includes(",") ? key.slice(0, key.indexOf(",")) : key) !== undefined)
    readTag(entry, 0, true);
  else return false;
  return true;
}

function readLine(entry: StanzaLine, own: OwnLines): void {
  const { reader, stanza, attribute } = entry;
  const { line, key } = attribute;
  if (own.read(entry)) return;
  const fixed = ATTRIBUTE_READERS.get(key);
  fixed?.(entry);
  if (fixed || readDeclaredKey(entry)) return;
  const word = /^\p{L}+/u.exec(key)?.[0] ?? "";
  const sentence = Object.hasOwn(SENTENCES, word) ? SENTENCES[word] : undefined;
  sentence?.(entry, word.length);
  if (sentence) return;
  const declared = (["prose attribute", "tag", "variable", "relation"] as const).flatMap((kind) => [
    ...reader.names.all(kind).keys(),
  ]);
  reader.unknown(line, stanza.kind, [
    ...own.keys(),
    ...Object.keys(ATTRIBUTES),
    ...declared,
    ...Object.keys(SENTENCES),
  ]);
}

/** A later layer's plain line on a tag or a capability hides all that earlier layers say of it. */
function hideOverridden(reader: Reader, draft: Draft): void {
  function kept<T extends { readonly site: number; readonly when?: Condition }>(
    lines: readonly T[],
    about: (line: T) => string,
  ): T[] {
    const settled = new Set(lines.filter(({ site, when }) => !when && !reader.isDefault(site)).map(about));
    return lines.filter((line) => !reader.isDefault(line.site) || !settled.has(about(line)));
  }
  if (draft.tags) draft.tags = kept(draft.tags, ({ tag }) => tag);
  if (draft.affordances) draft.affordances = kept(draft.affordances, ({ capability }) => capability);
}

export function readNested(
  reader: Reader,
  draft: Draft,
  stanzas: readonly Stanza[],
  owner: Pick<Stanza, "kind" | "id">,
): void {
  const scope = scopeOf(owner);
  for (const [family, named] of reader.group(stanzas)) {
    const each = <T>(read: (reader: Reader, parts: Parts, scope: LineScope) => T): T[] =>
      [...named.values()].map((parts) => read(reader, parts, scope));
    if (family === "variable") add(draft, "variables", each(readVariable));
    else if (family === "machine") add(draft, "machines", each(readMachine));
    else if (family === "routine") add(draft, "routines", each(readRoutine));
    else for (const [stanza] of named.values()) reader.misplaced(stanza, owner.kind);
  }
}

export function readTraits(reader: Reader, parts: Parts, own: OwnLines, id = parts[0].id): Draft {
  const [{ heading, line: top }] = parts;
  const draft: Draft = { id, heading, site: top.site };
  const isFirst = reader.firstMentions();
  let stanzas: readonly Stanza[] = [];
  for (const stanza of parts) {
    const { own: lines, nested } = contentsOf(stanza);
    for (const line of lines) {
      const attribute = attributeOf(line);
      readLine({ reader, draft, stanza, attribute, isFirst: () => isFirst(stanza, attribute) }, own);
    }
    if (nested.length > 0) stanzas = [...nested, ...stanzas];
  }
  if (stanzas.length > 0) readNested(reader, draft, stanzas, parts[0]);
  if (parts.length > 1) hideOverridden(reader, draft);
  return draft;
}
