/** Finds `*emphasis*` and `**strong**` in a run of text. A star with no partner, or with spaces round it, is just a star. */

import type { TextPart } from "../../story/logic.ts";

export function joined(parts: readonly TextPart[]): TextPart[] {
  const result: TextPart[] = [];
  for (const part of parts) {
    const last = result.at(-1);
    if (typeof part === "string" && typeof last === "string") result[result.length - 1] = last + part;
    else if (part !== "") result.push(part);
  }
  return result;
}

/** A brace is neither a space nor a letter. */
function edge(part: TextPart | undefined, at: 0 | -1): string {
  if (part === undefined || (typeof part === "object" && part.kind === "paragraph")) return " ";
  return typeof part === "string" ? (part.at(at) ?? " ") : "{";
}

export function withEmphasis(parts: readonly TextPart[]): TextPart[] {
  if (!parts.some((part) => typeof part === "string" && part.includes("*"))) return joined(parts);
  const pieces = joined(parts).flatMap((part): TextPart | TextPart[] =>
    typeof part === "string" ? part.split(/(\*+)/).filter(Boolean) : part,
  );
  const result: TextPart[] = [];
  const open = new Map<TextPart, number>();
  pieces.forEach((piece, at) => {
    const [before, after] = [edge(pieces[at - 1], -1), edge(pieces[at + 1], 0)];
    const start = open.get(piece);
    if (start !== undefined && /\S/.test(before) && !/[\p{L}\p{N}]/u.test(after)) {
      const inner = joined(result.splice(start).slice(1));
      for (const [mark, place] of open) if (place >= start) open.delete(mark);
      result.push({ kind: "style", style: piece === "*" ? "emphasis" : "strong", parts: inner });
      return;
    }
    if (typeof piece === "object" && piece.kind === "paragraph") open.clear();
    if ((piece === "*" || piece === "**") && /\S/.test(after) && !/[\p{L}\p{N}]/u.test(before))
      open.set(piece, result.length);
    result.push(piece);
  });
  return joined(result);
}
