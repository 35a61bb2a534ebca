/** The input line: a readline that draws nothing, with its editing keys and history. */

import { createInterface, type Interface, type Key } from "node:readline";
import { PassThrough, Writable } from "node:stream";
import { completed } from "../session/completion.ts";
import { LIMITS } from "../story/limits.ts";
import { printable } from "../story/prose.ts";

export class LineEditor {
  /** What the last Tab could not choose between. */
  choices: readonly string[] = [];
  private readonly readline: Interface;

  constructor(entered: (line: string) => void) {
    this.readline = createInterface({
      input: new PassThrough(),
      output: new Writable({ write: (_chunk, _encoding, done) => done() }),
      terminal: true,
      prompt: "",
      historySize: 500,
      removeHistoryDuplicates: true,
      crlfDelay: Infinity,
    });
    this.readline.on("line", entered);
  }

  get line(): string {
    return this.readline.line;
  }

  get beforeCursor(): string {
    return this.line.slice(0, this.readline.cursor);
  }

  press(text: string, key: Key): void {
    this.choices = [];
    // One character past the limit is enough for the session to refuse the line, and readline is slow on a vast one.
    const room = LIMITS.lineLength + 1 - this.line.length;
    const isText = /^\P{Cc}/u.test(text);
    this.readline.write(isText ? text.slice(0, Math.max(0, room)) : text, key);
  }

  /** Each line of the text that has an end is entered, and the rest is left to edit. */
  paste(text: string): void {
    text.split(/\r\n?|\n/).forEach((line, index) => {
      if (index > 0 && this.line.trim()) this.press("", { name: "return" });
      this.press(printable(line).replaceAll("\t", " "), {});
    });
  }

  complete(candidates: (line: string) => readonly string[]): void {
    const { line, choices } = completed(this.beforeCursor, candidates(this.beforeCursor));
    this.press("", { ctrl: true, name: "u" });
    this.press(line, {});
    this.choices = choices;
  }
}
