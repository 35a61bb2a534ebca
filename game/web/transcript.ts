/** The story so far, in a live region that screen readers speak as it grows. */

import type { Paragraph, Span } from "../story/prose.ts";
import { button, element } from "./elements.ts";

/** Older replies are dropped, so that a long game does not slow the page. */
const MOST_REPLIES = 500;
const TAGS = { emphasis: "em", strong: "strong" } as const;

export class TranscriptView {
  private readonly log = element("div", {
    class: "log",
    role: "log",
    "aria-live": "polite",
    "aria-relevant": "additions",
  });
  readonly view = element("main", {}, this.log);
  private readonly send: (line: string) => void;

  constructor(send: (line: string) => void) {
    this.send = send;
    // When a phone's keyboard rises, the latest text rises with it.
    let height = 0;
    new ResizeObserver(() => {
      this.view.scrollBy(0, Math.max(0, height - this.view.clientHeight));
      height = this.view.clientHeight;
    }).observe(this.view);
  }

  /** Adds a reply, after the line that it answers if there is one, and brings its start into view. */
  add(paragraphs: readonly Paragraph[], line?: string): void {
    if (line !== undefined) {
      // An earlier choice's number may mean something else by now.
      for (const choice of this.log.querySelectorAll<HTMLButtonElement>("button:enabled")) choice.disabled = true;
    }
    const echo = line === undefined ? [] : [element("p", { class: "echo", "aria-hidden": "true" }, line)];
    const reply = element("section", {}, ...echo, ...paragraphs.map((paragraph) => this.block(paragraph)));
    this.log.append(reply);
    if (this.log.childElementCount > MOST_REPLIES) this.log.firstElementChild?.remove();
    if (this.log.childElementCount > 1) reply.scrollIntoView({ block: "start" });
  }

  private block(paragraph: Paragraph): HTMLElement {
    if (paragraph[0]?.style === "preformatted") {
      return element("pre", { tabindex: 0 }, paragraph.map(({ text }) => text).join(""));
    }
    return element("p", {}, ...paragraph.map((span) => this.inline(span)));
  }

  private inline({ text, style, command }: Span): Node | string {
    if (command !== undefined) return button(text, () => this.send(command), { class: "choice" });
    if (style === undefined) return text;
    if (style === "emphasis" || style === "strong") return element(TAGS[style], {}, text);
    const outline = style === "title" || style === "heading";
    return element(
      "span",
      { class: style, ...(outline && { role: "heading", "aria-level": style === "title" ? 1 : 2 }) },
      text,
    );
  }
}
