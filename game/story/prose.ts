/** Text as front ends receive it: styled runs that hold no markup and no control codes. */

export type Style = "title" | "heading" | "emphasis" | "strong" | "aside" | "choice" | "preformatted";

export interface Span {
  readonly text: string;
  /** `preformatted` text is a drawing or a table: it needs a fixed-width face and must not be rewrapped. */
  readonly style?: Style;
  /** The line to send when the player picks this span. */
  readonly command?: string;
}

/** A "\n" in a span is a line break within the paragraph. */
export type Paragraph = readonly Span[];

export function plainText(paragraphs: readonly Paragraph[]): string {
  let text = "";
  for (const paragraph of paragraphs) {
    if (text) text += "\n\n";
    for (const span of paragraph) text += span.text;
  }
  return text;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it removes
const CONTROL_CODES = /[\u0000-\u0008\u000b-\u001f\u007f-\u009f\u202a-\u202e\u2066-\u2069]/;
const EVERY_CONTROL_CODE = new RegExp(CONTROL_CODES, "g");

/** Removes what a terminal would obey instead of showing. Tabs and line feeds stay. */
export function printable(text: string): string {
  return CONTROL_CODES.test(text) ? text.replace(EVERY_CONTROL_CODE, "") : text;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
