/** The lines of a thing, a room, a category or the story. */

import { readCondition } from "../rules/conditions.ts";
import type { NameKind, Phrase } from "../rules/phrase.ts";
import type { Condition } from "../story/logic.ts";
import type { ThingDeclaration, Traits } from "../story/story.ts";
import { readCapabilities, readGuard, readRule } from "./blocks.ts";
import { readMachine } from "./machines.ts";
import { type Attribute, attributeOf, commaList, type Reader, type Scope, scopeOf } from "./reader.ts";
import { readRoutine } from "./routines.ts";
import { contentsOf, type Parts, type Stanza } from "./stanzas.ts";
import { readText } from "./text.ts";
import { readConstant, readVariable } from "./variables.ts";

export type Draft = { -readonly [Key in keyof ThingDeclaration]: ThingDeclaration[Key] };
type Lists = {
  [Key in keyof Traits]-?: NonNullable<Traits[Key]> extends readonly unknown[] ? Key : never;
}[keyof Traits];

/** One stanza's line, on its way into a draft. */
export interface Saying {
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
  read(saying: Saying): boolean;
}

function add<Key extends Lists>(
  draft: { [One in Key]?: readonly NonNullable<Traits[Key]>[number][] },
  key: Key,
  items: readonly NonNullable<Traits[Key]>[number][] | undefined,
): void {
  if (items?.length) draft[key] = draft[key]?.concat(items) ?? items;
}

function scopeFor({ stanza }: Saying, heading: string): Scope {
  return scopeOf(stanza, heading);
}

/** Reads what comes before the "=" of a line, and gives it with the place where the prose after it starts. */
function beforeProse<T>(
  { reader, attribute: { line } }: Saying,
  from: number,
  read: (phrase: Phrase) => T,
): [T, number] | undefined {
  return reader.phrase(line, from, line.text.length, [], (phrase): [T, number] => {
    const head = read(phrase);
    phrase.need("=");
    const start = phrase.tokens[phrase.at]?.start ?? phrase.text.length;
    phrase.at = phrase.tokens.length;
    return [head, from + start];
  });
}

function readList(saying: Saying, from: number, ...kinds: readonly NameKind[]): string[] | undefined {
  return saying.reader.rest({ line: saying.attribute.line, from }, (phrase) =>
    phrase.list(() => phrase.needName(...kinds)),
  );
}

function readAbilities(saying: Saying, from: number, able: boolean): void {
  const { line } = saying.attribute;
  const ids = saying.reader.rest({ line, from }, readCapabilities);
  add(
    saying.draft,
    "abilities",
    ids?.map((capability) => ({ capability, able, site: line.site })),
  );
}

function readTalk(saying: Saying, from: number): void {
  const { reader, draft, attribute } = saying;
  const { line } = attribute;
  const gap = /\s+when\s|\s*=/i.exec(line.text)?.index ?? line.text.length;
  const [guard, start] = beforeProse(saying, gap, readGuard) ?? [];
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
function readDetail(saying: Saying, from: number): void {
  const { reader, draft, attribute } = saying;
  const { line } = attribute;
  const gap = /\s*=/.exec(line.text)?.index ?? line.text.length;
  const [, start] = beforeProse(saying, gap, () => undefined) ?? [];
  if (start === undefined) return;
  const words = commaList(line.text.slice(from, gap));
  const name = `detail ${words.join(", ")}`;
  const { parts, site } = readText(reader, line, start, scopeFor(saying, name));
  add(draft, "words", words);
  add(draft, "prose", [{ parts, site, attribute: name }]);
}

function readRuleLine(saying: Saying): void {
  const rule = readRule(saying.reader, saying.attribute.line, scopeFor(saying, ""));
  add(saying.draft, "rules", rule && [rule]);
}

/** Lines known by their first word. `from` is where that word ends. */
const SENTENCES: Readonly<Record<string, (saying: Saying, from: number) => void>> = {
  before: readRuleLine,
  on: readRuleLine,
  after: readRuleLine,
  is({ reader, draft, attribute: { line } }, from) {
    const category = (phrase: Phrase): string =>
      phrase.longest(
        () => phrase.name("category"),
        () => phrase.takeAny(["a type of", "a", "an"]) && phrase.name("category"),
      ) ?? phrase.stop();
    const known = line.children || reader.isDefault(line.site) ? undefined : reader.categoryLines.get(line.text);
    const ids = known ?? reader.rest({ line, from }, (phrase) => phrase.list(() => category(phrase)));
    if (ids && !known && !reader.isDefault(line.site)) reader.categoryLines.set(line.text, ids);
    add(draft, "categories", ids);
  },
  can: (saying, from) => readAbilities(saying, from, true),
  cannot: (saying, from) => readAbilities(saying, from, false),
  allows({ reader, draft, attribute: { line } }, from) {
    const said = reader.rest({ line, from }, (phrase) => ({ ids: readCapabilities(phrase), guard: readGuard(phrase) }));
    add(
      draft,
      "affordances",
      said?.ids.map((capability) => ({ capability, ...said.guard, site: line.site })),
    );
  },
  refuses(saying, from) {
    const { line } = saying.attribute;
    const [said, start] =
      beforeProse(saying, from, (phrase) => ({ ids: readCapabilities(phrase), guard: readGuard(phrase) })) ?? [];
    if (!said || start === undefined) return;
    const refusal = readText(saying.reader, line, start, scopeFor(saying, `refuses ${said.ids.join(", ")}`));
    add(
      saying.draft,
      "affordances",
      said.ids.map((capability) => ({ capability, refusal, ...said.guard, site: line.site })),
    );
  },
  has({ reader, draft, attribute: { line } }, from) {
    const attached = reader.rest({ line, from }, (phrase) =>
      phrase.list(() => {
        const start = phrase.at;
        const { kind, id } = phrase.named("machine", "routine") ?? phrase.stop();
        const index = reader.attachable[kind].get(id);
        return index === undefined
          ? phrase.complain(start, `"${id}" is nested in its owner. To share it, move it to the top level.`)
          : { kind, index };
      }),
    );
    for (const { kind, index } of attached ?? []) add(draft, kind === "machine" ? "machines" : "routines", [index]);
  },
  not: (saying, from) => readTag(saying, from, false),
  detail: readDetail,
  topic: readTalk,
  conversation: readTalk,
};

function readTag({ reader, draft, attribute: { line } }: Saying, from: number, value: boolean): void {
  const said = reader.rest({ line, from }, (phrase) => ({
    tags: phrase.list(() => phrase.needName("tag")),
    guard: readGuard(phrase),
  }));
  add(
    draft,
    "tags",
    said?.tags.map((tag) => ({ tag, value, ...said.guard, site: line.site })),
  );
}

function readProse(saying: Saying, attributeId: string): void {
  const { reader, draft, attribute } = saying;
  const { line, joint } = attribute;
  const [when, from]: [Condition | undefined, number | undefined] =
    joint === "when"
      ? (beforeProse(saying, attribute.from, readCondition) ?? [undefined, undefined])
      : [undefined, attribute.from];
  if (joint === "") reader.words(attribute);
  if (from === undefined || joint === "" || (!when && !saying.isFirst())) return;
  const { parts, site } = readText(reader, line, from, scopeFor(saying, attributeId));
  const prose = when ? { parts, site, attribute: attributeId, when } : { parts, site, attribute: attributeId };
  // Within a stanza, a line with a condition goes ahead of the one with none.
  const plain = when
    ? (draft.prose?.findIndex(
        (one) => one.attribute === attributeId && !one.when && reader.isDefault(one.site) === reader.isDefault(site),
      ) ?? -1)
    : -1;
  draft.prose = plain < 0 ? (draft.prose?.concat(prose) ?? [prose]) : (draft.prose ?? []).toSpliced(plain, 0, prose);
}

function plainWords(key: "name" | "pluralName" | "article"): (saying: Saying) => void {
  return (saying) => {
    const words = saying.reader.words(saying.attribute);
    if (saying.isFirst()) saying.draft[key] = words;
  };
}

const ATTRIBUTES: Readonly<Record<string, (saying: Saying) => void>> = {
  name: plainWords("name"),
  "plural name": plainWords("pluralName"),
  article: plainWords("article"),
  words: ({ reader, draft, attribute }) => add(draft, "words", commaList(reader.words(attribute))),
  formerly: ({ reader, draft, attribute }) => add(draft, "formerly", commaList(reader.words(attribute))),
  starts(saying) {
    const { reader, draft, attribute } = saying;
    const states = readList(saying, attribute.from, "state");
    const thing = saying.stanza.kind === "category" ? undefined : draft.id;
    for (const name of states ?? []) reader.names.uses.push({ kind: "start", name, thing, site: attribute.line.site });
    add(draft, "starts", states);
  },
};

const ATTRIBUTE_READERS = new Map(Object.entries(ATTRIBUTES));

/** Lines that start with a name that the story or the default world has declared. */
function readDeclaredKey(saying: Saying): boolean {
  const { reader, draft, attribute } = saying;
  const { line, key, joint } = attribute;
  const { site } = line;
  const { find, isOwn } = reader.names.at(site);
  const isProse = find("prose attribute", key) !== undefined && (joint !== "" || find("tag", key) === undefined);
  if (isProse && !(joint === "=" && isOwn("variable", key))) readProse(saying, key);
  else if (joint === "=" && find("variable", key) !== undefined) {
    const said = reader.rest(attribute, readConstant);
    if (said && saying.isFirst()) add(draft, "values", [{ variable: key, value: said.value, site }]);
  } else if (joint === "=" && find("relation", key) !== undefined) {
    add(
      draft,
      "relations",
      readList(saying, attribute.from, "thing")?.map((to) => ({ relation: key, to })),
    );
  } else if (find("tag", key.includes(",") ? key.slice(0, key.indexOf(",")) : key) !== undefined)
    readTag(saying, 0, true);
  else return false;
  return true;
}

function readLine(saying: Saying, own: OwnLines): void {
  const { reader, stanza, attribute } = saying;
  const { line, key } = attribute;
  if (own.read(saying)) return;
  const fixed = ATTRIBUTE_READERS.get(key);
  fixed?.(saying);
  if (fixed || readDeclaredKey(saying)) return;
  const word = /^\p{L}+/u.exec(key)?.[0] ?? "";
  const sentence = Object.hasOwn(SENTENCES, word) ? SENTENCES[word] : undefined;
  sentence?.(saying, word.length);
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
    for (const parts of named.values()) {
      if (family === "variable") add(draft, "variables", [readVariable(reader, parts, scope)]);
      else if (family === "machine") add(draft, "machines", [readMachine(reader, parts, scope)]);
      else if (family === "routine") add(draft, "routines", [readRoutine(reader, parts, scope)]);
      else reader.misplaced(parts[0], owner.kind);
    }
  }
}

export function readTraits(reader: Reader, parts: Parts, own: OwnLines, id = parts[0].id): Draft {
  const [{ heading, line: top }] = parts;
  const draft: Draft = { id, heading, site: top.site };
  const isFirst = reader.firstSayings();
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
