/** A file's outline and colours, in the protocol's terms. */

import {
  type DocumentSymbol,
  type Range,
  type SemanticTokens,
  SemanticTokensBuilder,
  SymbolKind,
} from "vscode-languageserver";
import type { Block, Layout, Stretch } from "./layout.ts";
import { isMention, type Mark } from "./marks.ts";

const TOKEN_TYPES: Readonly<Record<Mark["kind"] | "comment", string>> = {
  ...{ keyword: "keyword", role: "parameter", number: "number", text: "string", path: "string", comment: "comment" },
  ...{ thing: "variable", category: "class", capability: "function", event: "event", direction: "enumMember" },
  ...{ state: "enumMember", tag: "enumMember", variable: "property", machine: "struct", routine: "struct" },
  ...{ relation: "operator", condition: "macro", effect: "macro", "prose attribute": "property" },
  ...{ message: "property", knot: "function" },
};

export const LEGEND = { tokenTypes: [...new Set(Object.values(TOKEN_TYPES))], tokenModifiers: ["declaration"] };

const SYMBOL_KINDS: Readonly<Record<string, SymbolKind>> = {
  ...{ story: SymbolKind.Package, room: SymbolKind.Namespace, thing: SymbolKind.Object, category: SymbolKind.Class },
  ...{ capability: SymbolKind.Function, machine: SymbolKind.Struct, routine: SymbolKind.Struct },
  ...{ variable: SymbolKind.Variable, scale: SymbolKind.Variable, effect: SymbolKind.Function },
};

export function rangeOf({ row, column, text }: Stretch): Range {
  return { start: { line: row, character: column }, end: { line: row, character: column + text.length } };
}

export function semanticTokensOf(marks: readonly Mark[], rows: readonly string[]): SemanticTokens {
  const marked = new Set(marks.map(({ row }) => row));
  const comments = rows.flatMap((line, row) =>
    /^\s*#/.test(line) && !marked.has(row) ? { kind: "comment" as const, row, column: 0, text: line } : [],
  );
  const builder = new SemanticTokensBuilder();
  for (const mark of [...marks, ...comments].sort((a, b) => a.row - b.row || a.column - b.column)) {
    const declares = mark.kind !== "comment" && isMention(mark) && mark.declares;
    builder.push(
      mark.row,
      mark.column,
      mark.text.length,
      LEGEND.tokenTypes.indexOf(TOKEN_TYPES[mark.kind]),
      Number(declares),
    );
  }
  return builder.build();
}

/** Stanzas, with their rules and transitions. */
export function outlineOf({ blocks }: Layout, rows: readonly string[]): DocumentSymbol[] {
  function symbolOf({ stanza, line, children, lastRow }: Block): DocumentSymbol {
    const selectionRange = rangeOf({ row: line.site - 1, column: line.column, text: line.text });
    const end = { line: lastRow, character: rows[lastRow]?.length ?? 0 };
    return {
      name: stanza?.heading || line.text.replace(/(?<=.):$/, ""),
      ...(stanza && { detail: stanza.kind }),
      kind: stanza ? (SYMBOL_KINDS[stanza.kind] ?? SymbolKind.EnumMember) : SymbolKind.Event,
      range: { start: selectionRange.start, end },
      selectionRange,
      children: stanza ? children.map(symbolOf) : [],
    };
  }
  return blocks.map(symbolOf);
}
