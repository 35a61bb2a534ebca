/** The input line, with its history and its completions, which can be tapped or taken with Tab. */

import { completed } from "../session/completion.ts";
import type { Labels } from "../session/views/views.ts";
import { button, element } from "./elements.ts";

const MOST_SUGGESTIONS = 12;

export class CommandLine {
  readonly form: HTMLFormElement;
  private readonly input: HTMLInputElement;
  private readonly suggestions = element("div", { class: "suggestions chips" });
  private readonly candidates: (line: string) => readonly string[];
  /** Oldest first. The last entry is the line being written. */
  private history = [""];
  private recalled = 0;

  constructor(labels: Labels, send: (line: string) => void, candidates: (line: string) => readonly string[]) {
    this.candidates = candidates;
    this.input = element("input", {
      "aria-label": labels.command ?? "",
      placeholder: labels.command ?? "",
      autocomplete: "off",
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
      enterkeyhint: "go",
    });
    const submit = element("button", { type: "submit" }, labels.send ?? "");
    this.form = element("form", {}, this.suggestions, element("div", { class: "entry" }, this.input, submit));
    const enter = (line: string): void => {
      const earlier = this.history.slice(0, -1).filter((old) => old !== line);
      this.history = [...earlier, ...(line.trim() ? [line] : []), ""];
      this.recalled = this.history.length - 1;
      this.set("");
      send(line);
    };
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      enter(this.input.value);
    });
    this.input.addEventListener("input", () => this.suggest());
    this.input.addEventListener("keydown", (event) => this.press(event));
    this.input.addEventListener("paste", (event) => {
      const pasted = event.clipboardData?.getData("text") ?? "";
      if (!/[\r\n]/.test(pasted)) return;
      event.preventDefault();
      const lines = (this.beforeCursor + pasted).split(/\r\n?|\n/);
      const rest = lines.pop() ?? "";
      for (const line of lines) if (line.trim()) enter(line);
      this.set(rest);
    });
    // Tapping a button here must not take the focus, or a phone would put its keyboard away.
    this.form.addEventListener("mousedown", (event) => event.target !== this.input && event.preventDefault());
  }

  focus(): void {
    this.input.focus({ preventScroll: true });
  }

  /** Adds a word to the line, or if that is empty gives false. */
  append(word: string): boolean {
    const line = this.input.value.trimEnd();
    if (line) this.set(`${line} ${word} `);
    return line !== "";
  }

  private get beforeCursor(): string {
    return this.input.value.slice(0, this.input.selectionStart ?? undefined);
  }

  private set(line: string): void {
    this.input.value = line;
    this.suggest();
  }

  private complete(words: readonly string[]): void {
    const after = this.input.value.slice(this.beforeCursor.length);
    const { line } = completed(this.beforeCursor, words);
    this.input.value = line + after;
    this.input.setSelectionRange(line.length, line.length);
    this.suggest();
  }

  private suggest(): void {
    const line = this.beforeCursor;
    const words = line.trim() ? this.candidates(line).slice(0, MOST_SUGGESTIONS) : [];
    this.suggestions.replaceChildren(
      ...words.map((word) => button(word, () => this.complete([word]), { tabindex: -1 })),
    );
  }

  private press(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      event.preventDefault();
      const last = this.history.length - 1;
      if (this.recalled === last) this.history[last] = this.input.value;
      this.recalled = Math.max(0, Math.min(last, this.recalled + (event.key === "ArrowUp" ? -1 : 1)));
      this.set(this.history[this.recalled] ?? "");
    } else if (event.key === "Tab" && !event.shiftKey && /\S$/.test(this.beforeCursor)) {
      // With no word to finish, Tab moves on as usual, so that the keyboard is never trapped here.
      const words = this.candidates(this.beforeCursor);
      if (words.length > 0) event.preventDefault();
      this.complete(words);
    }
  }
}
