/** Prose as it is being written: runs of text gathered into spans and paragraphs, with stray spaces dropped. */

import { StoryFault } from "../../story/fault.ts";
import { LIMITS } from "../../story/limits.ts";
import { type Paragraph, plainText, printable, type Span, type Style } from "../../story/prose.ts";

const [LINE_FEED, SPACE] = [10, 32];

export class TextBuffer {
  /** All the characters written so far. */
  length = 0;
  private readonly paragraphs: Paragraph[] = [];
  private spans: Span[] = [];
  private run = "";
  private runStyle: Style | undefined;
  /** Held back until more follows, since a passage that says nothing leaves the spaces round it. */
  private spaceDue = false;
  private midLine = false;

  write(text: string, style?: Style): void {
    if (!text) return;
    this.length += text.length;
    if (this.length > LIMITS.textLength) {
      throw new StoryFault(`A text has grown past ${LIMITS.textLength.toLocaleString("en")} characters.`);
    }
    let start = 0;
    let end = text.length;
    if (style !== "preformatted") {
      while (start < end && text.charCodeAt(start) === SPACE) start++;
      while (end > start && text.charCodeAt(end - 1) === SPACE) end--;
    }
    if (start > 0) this.spaceDue = true;
    if (start === end) return;
    const spaced = this.spaceDue && this.midLine && text.charCodeAt(start) !== LINE_FEED;
    if (style !== this.runStyle) {
      const spaceGoesBefore = spaced && style !== undefined;
      if (spaceGoesBefore) this.run += " ";
      this.closeRun();
      this.runStyle = style;
      if (spaced && !spaceGoesBefore) this.run = " ";
    } else if (spaced) {
      this.run += " ";
    }
    this.run += text.slice(start, end);
    this.spaceDue = end < text.length;
    this.midLine = text.charCodeAt(end - 1) !== LINE_FEED;
  }

  endParagraph(): void {
    if (!this.midLine && this.runStyle !== "preformatted") this.run = this.run.trimEnd();
    this.closeRun();
    if (this.spans.length > 0) {
      this.paragraphs.push(this.spans);
      this.spans = [];
    }
    this.midLine = false;
  }

  /** What has been written so far, without its styles. */
  text(): string {
    return plainText([...this.paragraphs, this.spans]) + this.run;
  }

  finish(): Paragraph[] {
    this.endParagraph();
    return this.paragraphs;
  }

  private closeRun(): void {
    if (!this.run) return;
    const text = printable(this.run);
    this.spans.push(this.runStyle ? { text, style: this.runStyle } : { text });
    this.run = "";
  }
}
