/** One picture of the screen, as a grid of character cells. */

import type { Point } from "../map/rooms.ts";
import { type Glyph, glyphsOf } from "../narration/text/measure.ts";
import type { Span, Style } from "../story/prose.ts";

/** The story's styles, and those of the screen's own furniture. */
export type Look = Style | "bar" | "bar heading" | "prompt" | "rule";

export interface TextRun extends Omit<Span, "style"> {
  readonly style?: Look;
}

export interface Area extends Point {
  readonly width: number;
  readonly height: number;
}

/** A wide character's cell is followed by one of width 0. */
export interface ScreenCell extends Glyph {
  readonly run: TextRun;
}

export class ScreenFrame {
  readonly width: number;
  readonly height: number;
  readonly rows: (ScreenCell | undefined)[][];
  cursor: Point | null = null;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.rows = Array.from({ length: height }, () => []);
  }

  /** Writes what falls within `width` cells of `x`, after skipping the line's first `skip` cells. */
  write(x: number, y: number, line: readonly TextRun[], width = this.width, skip = 0): void {
    const row = this.rows[y];
    const end = Math.min(x + width, this.width);
    let at = x - skip;
    for (const run of line) {
      for (const glyph of glyphsOf(run.text)) {
        if (!row || at + glyph.width > end) return;
        if (at >= x) {
          row[at] = { text: glyph.text, width: glyph.width, run };
          if (glyph.width === 2) row[at + 1] = { text: "", width: 0, run };
        }
        at += glyph.width;
      }
    }
  }

  /** The line to send for a click here, if any. */
  commandAt({ x, y }: Point): string | undefined {
    return this.rows[y]?.[x]?.run.command;
  }
}
