/** Finds the lines whose block depends on how wide a tab is, which the author's editor may show otherwise. */

import { CODES } from "../diagnostics/diagnostics.ts";
import type { Report } from "../diagnostics/report.ts";
import { allBelow, type Line } from "./lines.ts";
import { stanzaAt } from "./stanzas.ts";

const OTHER_WIDTHS = [2, 8];

function widthOf(indent: string, tab: number): number {
  return [...indent].reduce((width, space) => width + (space === "\t" ? tab - (width % tab) : 1), 0);
}

/** The first line under `top` that another width would move, with the line that it is measured against. */
function firstInDoubt(top: Line, indentOf: (line: Line) => string): [Line, Line] | undefined {
  const open = [top];
  for (const line of allBelow(top).filter(({ text }) => !text.startsWith("#"))) {
    const above = open.at(-1) ?? top;
    // What follows a heading is plainly meant to be under it.
    const isFirstOfBlock = above.indent < line.indent && (above.text.endsWith(":") || stanzaAt(above, 0));
    const closed = open.splice(open.findLastIndex(({ indent }) => indent < line.indent) + 1);
    const other = [...closed, open.at(-1) ?? top].find((one) =>
      OTHER_WIDTHS.some(
        (tab) =>
          Math.sign(widthOf(indentOf(line), tab) - widthOf(indentOf(one), tab)) !== Math.sign(line.indent - one.indent),
      ),
    );
    if (other && !isFirstOfBlock) return [line, other];
    open.push(line);
  }
  return undefined;
}

/** One warning is enough for a stanza. `base + 1` is the site of the text's first line. */
export function warnOfTabs(text: string, outermost: readonly Line[], base: number, report: Report): void {
  if (!text.includes("\t") || !/^\t* /m.test(text)) return;
  const written = text.split("\n");
  const indentOf = ({ site, column }: Line): string => written[site - base - 1]?.slice(0, column) ?? "";
  for (const top of outermost) {
    const [line, other] = firstInDoubt(top, indentOf) ?? [];
    if (!line || !other) continue;
    const place = line.indent > other.indent ? "under" : line.indent < other.indent ? "outside" : "level with";
    report.add(
      line,
      CODES.unclearDepth,
      `Tabs and spaces are mixed here. I count a tab as 4 spaces, which puts this line ${place} line ${other.site - base}.`,
      "Indent the whole stanza with spaces, or the whole of it with tabs.",
    );
  }
}
