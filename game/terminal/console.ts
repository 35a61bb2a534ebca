/** The interactive screen: it shows text and views, and turns the player's keys into lines. It knows nothing of sessions. */

import type { Key } from "node:readline";
import type { Projections } from "../session/views/projections.ts";
import type { Paragraph } from "../story/prose.ts";
import { Display, type Environment, type Output } from "./display.ts";
import type { ScreenFrame } from "./frame.ts";
import { type Gesture, type Input, listen } from "./keyboard.ts";
import { compose, layoutFor, overflowOf, type ScreenLayout, WIDE } from "./layout.ts";
import { LineEditor } from "./line-editor.ts";
import { Scrollback } from "./scrollback.ts";

export interface Terminal {
  readonly input: Input;
  readonly output: Output;
  readonly env: Environment;
}

/** What the player asks of whoever runs the game. */
export interface ConsoleHandlers {
  enter(line: string): void;
  complete(line: string): readonly string[];
  leave(): void;
}

const WHEEL_LINES = 3;
const PAN_COLUMNS = 12;

export class Console {
  readonly story = new Scrollback();
  /** When the player last touched anything. */
  lastActive = performance.now();
  private readonly terminal: Terminal;
  private readonly requests: ConsoleHandlers;
  private readonly editor: LineEditor;
  private views: Projections;
  private held: { display: Display; stopListening(): void } | null = null;
  private frame: ScreenFrame | null = null;
  private pending: NodeJS.Immediate | null = null;
  /** Whether the panes are shown, on a wide screen and on a narrow one. */
  private readonly panes = { wide: true, narrow: false };
  private pan = 0;

  constructor(terminal: Terminal, views: Projections, requests: ConsoleHandlers) {
    this.terminal = terminal;
    this.views = views;
    this.requests = requests;
    this.editor = new LineEditor((line) => this.enter(line));
  }

  /** Takes over the terminal. */
  open(): void {
    const { input, output, env } = this.terminal;
    this.held ??= { display: new Display(output, env), stopListening: listen(input, (gesture) => this.hear(gesture)) };
    output.on("resize", this.redraw);
    this.redraw();
  }

  /** Gives the terminal back. It may be called again, and `open` may follow it. */
  close(): void {
    const { held } = this;
    this.held = null;
    this.terminal.output.off("resize", this.redraw);
    held?.display.close();
    held?.stopListening();
  }

  update(views: Partial<Projections>): void {
    this.views = { ...this.views, ...views };
    this.redraw();
  }

  show(paragraphs: readonly Paragraph[]): void {
    this.fit();
    this.story.add(paragraphs);
    this.redraw();
  }

  /** However much happens at once, it is painted once. */
  private readonly redraw = (): void => {
    this.pending ??= setImmediate(() => {
      this.pending = null;
      const layout = this.fit();
      this.pan = Math.min(this.pan, overflowOf(this.story, layout.story.width));
      const { views, story, editor, pan } = this;
      this.frame = compose({ views, story, editor, pan }, layout);
      this.held?.display.paint(this.frame);
    });
  };

  /** The process stops inside `kill` and goes on from there. With no shell to bring it back, the system does not stop it. */
  private suspend(): void {
    if (process.platform === "win32") return;
    this.close();
    process.kill(0, "SIGTSTP");
    this.open();
  }

  private get breadth(): "wide" | "narrow" {
    return this.terminal.output.columns >= WIDE ? "wide" : "narrow";
  }

  private fit(): ScreenLayout {
    const { columns, rows } = this.terminal.output;
    // A terminal that has never been given a size reports none.
    const layout = layoutFor(columns || 80, rows || 24, this.panes[this.breadth]);
    this.story.fit(layout.story.width, layout.story.height);
    return layout;
  }

  private enter(line: string): void {
    this.panes.narrow = false;
    this.pan = 0;
    this.requests.enter(line);
  }

  private hear(gesture: Gesture): void {
    this.lastActive = performance.now();
    if (gesture.kind === "key") this.press(gesture.text, gesture.key);
    else if (gesture.kind === "paste") this.editor.paste(gesture.text);
    else if (gesture.kind === "wheel") this.story.scroll(gesture.by * WHEEL_LINES);
    else {
      const command = this.frame?.commandAt(gesture.at);
      if (command !== undefined) this.enter(command);
    }
    this.redraw();
  }

  private press(text: string, key: Key): void {
    const name = `${key.ctrl ? "ctrl-" : ""}${key.meta ? "alt-" : ""}${key.name}`;
    const action = this.actionFor(name) ?? (this.editor.line === "" ? this.actionOnEmptyLine(name) : undefined);
    if (action) action();
    else this.editor.press(text, key);
  }

  private actionFor(key: string): (() => void) | undefined {
    switch (key) {
      case "ctrl-c":
        return () => this.requests.leave();
      case "ctrl-z":
        return () => this.suspend();
      case "ctrl-l":
        return () => this.held?.display.clear();
      case "tab":
        return () => this.editor.complete((line) => this.requests.complete(line));
      case "pageup":
      case "pagedown":
        return () => this.story.page(key === "pageup" ? -1 : 1);
      case "escape":
        return () => {
          this.panes.narrow = false;
          this.story.toEnd();
        };
      case "f2":
      case "ctrl-o":
        return () => {
          this.panes[this.breadth] = !this.panes[this.breadth];
        };
      default:
        return undefined;
    }
  }

  /** Keys that have nothing to edit do other work. */
  private actionOnEmptyLine(key: string): (() => void) | undefined {
    switch (key) {
      case "ctrl-d":
        return () => this.requests.leave();
      // A multiplexer or a slow link may join Esc to the next letter, which is how Alt is sent.
      case "alt-b":
      case "alt-d":
      case "alt-f":
      case "alt-y":
        return () => {
          this.press("", { name: "escape" });
          this.editor.press(key.slice(-1), {});
        };
      case "space":
        return () => this.story.page(1);
      case "return":
        return this.story.more ? () => this.story.page(1) : undefined;
      case "left":
      case "right":
        return () => {
          this.pan = Math.max(0, this.pan + (key === "left" ? -PAN_COLUMNS : PAN_COLUMNS));
        };
      default:
        return undefined;
    }
  }
}
