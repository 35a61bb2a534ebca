/** Finds the names and keywords in a file's layout, by the compiler's table of names. */

import type { NameTable } from "../../language/names.ts";
import { familyOf } from "../../language/source/stanzas.ts";
import type { NameKind } from "../../rules/cursor.ts";
import { type Block, type Layout, type Segment, type Stretch, spelt } from "./layout.ts";
import { EFFECT_STARTS, JOINING_WORDS, kindsAfter, LINE_STARTS, ROLES } from "./words.ts";

export type Kind = Exclude<NameKind, "verb"> | "message" | "knot" | "path";

export interface Mention extends Stretch {
  readonly kind: Kind;
  readonly id: string;
  readonly declares: boolean;
  readonly block: Block | undefined;
}

export type Mark = Mention | (Stretch & { readonly kind: "keyword" | "role" | "number" | "text" });

const HEADED: readonly Kind[] = [
  ...(["thing", "category", "capability", "direction", "state", "tag", "variable"] as const),
  ...(["machine", "routine", "relation", "condition", "effect"] as const),
];
const WORD = /["“][^"“”]*["”]|->|[<>=(),→]|(?:(?!->)[^\s<>=(),→])+/g;

export function isMention(mark: Mark): mark is Mention {
  return "id" in mark;
}

/** The kind of name that a heading declares. */
export function kindOfStanza(stanza: string): Kind | undefined {
  return stanza === "prose" ? "prose attribute" : HEADED.find((kind) => kind === familyOf(stanza));
}

/** The keywords that start a line, longest first. */
function openingOf({ text, block }: Segment): string | undefined {
  const starts = block?.stanza
    ? LINE_STARTS[block.stanza.kind]
    : block
      ? [...EFFECT_STARTS, ...(LINE_STARTS.routine ?? [])]
      : ["include"];
  const line = `${text.toLowerCase().replace(/[=:]/, " ")} `;
  // In a machine, a line with an arrow may start with an event that is spelt like a keyword.
  const isEvent = /->|→/.test(text) && !/^(?:when|after|otherwise)\b/.test(line);
  const attached = (starts ?? []).map((start) => start.replace(/ ?(?:=|:|->)$/, "").toLowerCase());
  return isEvent
    ? undefined
    : attached.filter((start) => line.startsWith(`${start} `)).sort((a, b) => b.length - a.length)[0];
}

function marksInCode(segment: Segment, names: NameTable): Mark[] {
  const { row, block, sort } = segment;
  const text = segment.text.replace(/:$/, "");
  const stretch = (from: number, to: number): Stretch => ({
    row,
    column: segment.column + from,
    text: text.slice(from, to),
  });
  const opening = sort === "start" ? (openingOf(segment) ?? "") : "";
  const marks: Mark[] = opening ? [{ kind: "keyword", ...stretch(0, opening.length) }] : [];
  const words = [...text.matchAll(WORD)].filter(({ index }) => index >= opening.length);
  const { find, isOwn, longestName } = names.at(Number.MAX_SAFE_INTEGER);

  function nameAt(at: number, from: number): { mention: Mention; count: number } | undefined {
    const before = text.slice(0, from).toLowerCase().replace(/\s+/g, " ");
    const kinds = kindsAfter(
      sort === "start" ? before : `{${before}`,
      sort === "start" ? block?.stanza?.kind : undefined,
    );
    for (let count = Math.min(longestName(spelt(words[at]?.[0] ?? "")), words.length - at); count > 0; count--) {
      const last = words[at + count - 1];
      const found = stretch(from, (last?.index ?? 0) + (last?.[0].length ?? 0));
      const spelling = spelt(found.text);
      const next = spelt(words[at + count]?.[0] ?? "");
      // "on" and "in" are a state and a direction only where no thing follows them.
      const isAlone = /^(?:|and|or|=|,|\)|->|→)$/.test(next) && !/^(?:location|present in)\b/.test(before);
      if (JOINING_WORDS.includes(spelling) && !isAlone) continue;
      const kind = [...kinds.filter((one) => isOwn(one, spelling)), ...kinds].find((one) => find(one, spelling));
      const id = kind && find(kind, spelling);
      if (!kind || !id) continue;
      const declares = kind === "event" && opening === "events";
      return { count, mention: { ...found, kind: kind === "verb" ? "capability" : kind, id, declares, block } };
    }
    return undefined;
  }

  for (let at = 0; at < words.length; at++) {
    const { 0: word = "", index = 0 } = words[at] ?? {};
    const [name, own, spelling] = [nameAt(at, index), stretch(index, index + word.length), spelt(word)];
    if (name && (name.count > 1 || name.mention.kind !== "thing" || !ROLES.includes(spelling))) {
      marks.push(name.mention);
      at += name.count - 1;
    } else if (ROLES.includes(spelling)) marks.push({ kind: "role", ...own });
    else if (JOINING_WORDS.includes(spelling) || /^(?:->|→|cycle|first|random)$/.test(spelling))
      marks.push({ kind: "keyword", ...own });
    else if (/^-?\d+$/.test(word)) marks.push({ kind: "number", ...own });
    else if (/^["“]/.test(word)) marks.push({ kind: "text", ...own });
  }
  return marks;
}

function marksIn(segment: Segment, names: NameTable): Mark[] {
  const { sort, block, row, column, text } = segment;
  const stretch = { row, column, text };
  if (sort === "start" || sort === "code") return marksInCode(segment, names);
  if (sort === "kind") return [{ kind: "keyword", ...stretch }];
  if (sort === "prose" || sort === "words") return [{ kind: "text", ...stretch }];
  const kind = sort === "name" ? kindOfStanza(block?.stanza?.kind ?? "") : sort;
  if (!kind) return [{ kind: "text", ...stretch }];
  return [
    {
      kind,
      id: spelt(text),
      declares: sort === "message" || (sort === "name" && !block?.stanza?.continued),
      block,
      ...stretch,
    },
  ];
}

/** In the order of the file. None is empty, and none overlaps another. */
export function marksOf({ segments }: Layout, names: NameTable): Mark[] {
  return segments.flatMap((segment) => marksIn(segment, names)).filter(({ text }) => text !== "");
}

/** The knots and stitches that an ink file declares. */
export function knotsIn(text: string): Mention[] {
  let knot = "";
  return text.split(/\r\n?|\n/).flatMap((line, row): Mention[] => {
    const [, lead, signs = "", name] = /^(\s*(=+)\s*)(?!function\b)([\p{L}\p{N}_]+)/u.exec(line) ?? [];
    if (!lead || !name) return [];
    if (signs.length > 1) knot = name;
    const id = spelt(signs.length > 1 ? name : `${knot}.${name}`);
    return [{ kind: "knot", id, declares: true, block: undefined, row, column: lead.length, text: name }];
  });
}
