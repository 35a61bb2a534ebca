/** What could come next at a place in a world file. */

import { type CompletionItem, CompletionItemKind, type Position } from "vscode-languageserver";
import { TOP_KINDS } from "../../language/source/stanzas.ts";
import type { NameKind } from "../../rules/cursor.ts";
import { capitalised } from "../../story/prose.ts";
import type { CompiledSource } from "../compiled-source.ts";
import { type Block, layoutOf, type Segment } from "./layout.ts";
import { knotsIn } from "./marks.ts";
import { EFFECT_STARTS, JOINING_WORDS, kindsAfter, LINE_STARTS, ROLES } from "./words.ts";

interface Offer {
  readonly label: string;
  readonly detail: string;
}

const MOST = 300;
/** Put at the cursor, it makes an empty line or an empty value one that the layout can see. */
const STUB = "\u02ae";

function keywords(words: readonly string[]): Offer[] {
  return words.map((label) => ({ label, detail: "keyword" }));
}

function namesOf({ names }: CompiledSource, kinds: readonly NameKind[]): Offer[] {
  return kinds.flatMap((kind) => {
    // A synonym would do in a rule, but the capability's own name is the clearer.
    const all = kind === "verb" ? [] : [...names.all(kind)].filter(([spelling, { id }]) => spelling === id);
    const ownFirst = all.sort(([, a], [, b]) => Number(a.inDefault) - Number(b.inDefault));
    return ownFirst.map(([id, { heading }]) => ({ label: kind === "capability" ? id : heading, detail: kind }));
  });
}

function lineStarts(block: Block | undefined, column: number): string[] {
  const headings = column === 0 ? [...TOP_KINDS.map((kind) => `${capitalised(kind)}:`), "INCLUDE"] : [];
  let owner = block;
  while (owner && !owner.stanza) owner = owner.parent;
  const kind = owner?.stanza?.kind ?? "";
  const own = owner === block || kind === "routine" ? (LINE_STARTS[kind] ?? []) : EFFECT_STARTS;
  return [...headings, ...own];
}

function offersAt(compiled: CompiledSource, { sort, block, column }: Segment, before: string): Offer[] {
  if (sort === "knot") {
    const inks = [...compiled.sources.values()].filter(({ path }) => /\.ink$/i.test(path));
    return inks.flatMap(({ text }) => knotsIn(text)).map(({ id }) => ({ label: id, detail: "knot" }));
  }
  if (sort === "message") return compiled.draft.messages.map(({ id }) => ({ label: id, detail: "message" }));
  if (sort !== "start" && sort !== "code") return [];
  const stanza = sort === "start" ? block?.stanza?.kind : undefined;
  const kinds = kindsAfter(sort === "start" ? before : `{${before}`, stanza);
  if (sort === "start" && before === "") {
    if (stanza === "messages" && column > 0)
      return offersAt(compiled, { sort: "message", block, column, row: 0, text: "" }, "");
    const declared = /^(?:room|thing|category|machine|state|parallel)$/.test(stanza ?? "") ? kinds : [];
    const attached = declared.filter((kind) => kind !== "direction" || stanza === "room");
    return [...keywords(lineStarts(block, column)), ...namesOf(compiled, attached)];
  }
  const words = kinds.includes("thing") ? [...ROLES, ...JOINING_WORDS] : [];
  return [...namesOf(compiled, kinds), ...keywords(words)];
}

export function completionsAt(compiled: CompiledSource, text: string, { line, character }: Position): CompletionItem[] {
  const rows = text.split(/\r\n?|\n/);
  const typed = rows[line]?.slice(0, character) ?? "";
  const layout = layoutOf([...rows.slice(0, line), typed + STUB].join("\n"), compiled.names);
  const segment = layout.segments.findLast(({ row, text }) => row === line && text.endsWith(STUB));
  if (!segment) return [];
  const written = segment.text.slice(0, -STUB.length);
  // A name may be several words, so any of the words so far may be its first. The earliest that fits is meant.
  const starts = [...`${written}${STUB}`.matchAll(/(?<=^|[\s=,(>])\S/g)].map(({ index }) => index);
  const items = new Map<string, CompletionItem>();
  for (const start of starts) {
    const [before, begun] = [written.slice(0, start).toLowerCase(), written.slice(start).toLowerCase()];
    for (const { label, detail } of offersAt(compiled, segment, before.replace(/\s+/g, " "))) {
      if (items.size >= MOST || items.has(label) || !label.toLowerCase().startsWith(begun)) continue;
      const range = { start: { line, character: segment.column + start }, end: { line, character } };
      items.set(label, {
        label,
        detail,
        kind: detail === "keyword" ? CompletionItemKind.Keyword : CompletionItemKind.Value,
        sortText: String(items.size).padStart(4, "0"),
        textEdit: { range, newText: label },
      });
    }
  }
  return [...items.values()];
}
