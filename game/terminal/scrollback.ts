/** The story so far, wrapped to the screen, and which part of it is in view. */

import { wrap } from "../narration/text/measure.ts";
import type { Paragraph, Span } from "../story/prose.ts";

/** Older paragraphs are dropped, so that rewrapping after a resize has a bounded cost. */
const MOST_PARAGRAPHS = 2000;

interface Entry {
  readonly paragraph: Paragraph;
  /** How many lines it takes, with the blank one after it. */
  height: number;
}

export class Scrollback {
  private entries: Entry[] = [];
  private lines: (readonly Span[])[] = [];
  private width = 80;
  private height = 24;
  /** The first line in view, or null when the view follows the end. */
  private top: number | null = null;

  get visible(): (readonly Span[])[] {
    const top = this.top ?? this.lastTop;
    return this.lines.slice(top, top + this.height);
  }

  /** There is text below the view. The very last line is blank, and does not count. */
  get more(): boolean {
    return this.top !== null && this.top < this.lastTop - 1;
  }

  /** A new width rewraps the text, keeping the same paragraph at the top. */
  fit(width: number, height: number): void {
    this.height = Math.max(1, height);
    if (width !== this.width) {
      const [old, top] = [this.entries, this.top];
      [this.width, this.entries, this.lines] = [width, [], []];
      let passed = 0;
      for (const { paragraph, height: taken } of old) {
        if (top !== null && passed <= top) this.top = this.lines.length;
        passed += taken;
        this.append(paragraph);
      }
    }
    this.scroll(0);
  }

  /** Adds text without moving a view that has been scrolled back. A passage too long for the screen waits at its start. */
  add(paragraphs: readonly Paragraph[]): void {
    this.top = this.more ? (this.top ?? 0) : this.lines.length;
    for (const paragraph of paragraphs) this.append(paragraph);
    if (this.entries.length > MOST_PARAGRAPHS * 1.25) {
      const spare = Math.min(this.entries.length - MOST_PARAGRAPHS, this.entries.length - paragraphs.length);
      const dropped = this.entries.splice(0, spare).reduce((sum, { height }) => sum + height, 0);
      this.lines.splice(0, dropped);
      this.top -= dropped;
    }
    this.scroll(0);
  }

  scroll(lines: number): void {
    const top = Math.max(0, (this.top ?? this.lastTop) + lines);
    this.top = top < this.lastTop ? top : null;
  }

  page(pages: number): void {
    this.scroll(pages * Math.max(1, this.height - 2));
  }

  toEnd(): void {
    this.top = null;
  }

  clear(): void {
    [this.entries, this.lines, this.top] = [[], [], null];
  }

  private get lastTop(): number {
    return Math.max(0, this.lines.length - this.height);
  }

  private append(paragraph: Paragraph): void {
    const lines = [...wrap(paragraph, this.width), []];
    for (const line of lines) this.lines.push(line);
    this.entries.push({ paragraph, height: lines.length });
  }
}
