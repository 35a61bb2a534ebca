/** Diagnostics as paragraphs, for showing in a game. */

import type { Paragraph } from "../../story/prose.ts";

/** A message may be wrapped, but the line that it quotes must stay over its marks. */
export function paragraphsOf(diagnostics: string): Paragraph[] {
  const passages = diagnostics.split(/\n\n|\n( *\d+ \| .*\n.*)\n*/).filter(Boolean);
  return passages.map((text) => [/^ *\d+ \| /.test(text) ? { text, style: "preformatted" } : { text: text.trim() }]);
}
