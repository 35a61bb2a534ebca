/** Paints frames with blessed, which sends the terminal only the cells that have changed. */

import { type Duplex, PassThrough } from "node:stream";
import blessed from "blessed";
import type { Look, ScreenCell, ScreenFrame } from "./frame.ts";

declare module "blessed" {
  namespace Widgets {
    interface Screen {
      /** The cells to be drawn, each an attribute code and a text. */
      lines: ([number, string][] & { dirty: boolean })[];
    }
    interface Tput {
      brokenACS: boolean;
    }
  }
}

export type Output = Duplex & { readonly columns: number; readonly rows: number };
export type Environment = Readonly<Record<string, string | undefined>>;

/** Some systems' terminfo upsets blessed. Given a path that does not exist, it takes its own file of that name. */
const OWN_TERMINFO = "/blessed's own/xterm-256color";
/** Bracketed paste, and reports of clicks and the wheel. */
const MODES = [2004, 1000, 1006];

const [BOLD, UNDERLINE, INVERSE] = [1, 2, 8];
/** Mid-tones of the 256-colour palette, which read on black and on white alike. The background is never set. */
const [DEFAULT, ACCENT, GREY] = [0x1ff, 31, 244];
const LOOKS: Record<Look | "plain", readonly [flags: number, colour: number]> = {
  plain: [0, DEFAULT],
  preformatted: [0, DEFAULT],
  title: [BOLD, DEFAULT],
  heading: [BOLD, ACCENT],
  emphasis: [0, DEFAULT],
  strong: [BOLD, DEFAULT],
  aside: [0, GREY],
  rule: [0, GREY],
  choice: [0, ACCENT],
  prompt: [BOLD, ACCENT],
  bar: [INVERSE, DEFAULT],
  "bar heading": [INVERSE | BOLD, DEFAULT],
};

export class Display {
  private readonly screen: blessed.Widgets.Screen;
  private readonly coloured: boolean;
  private readonly italics: boolean;

  /** Switches to the alternate screen. */
  constructor(output: Output, environment: Environment) {
    this.coloured = !environment.NO_COLOR;
    this.italics = !/^(screen|linux|vt)/.test(environment.TERM ?? "");
    // blessed gets no input: the keyboard is read apart from it.
    this.screen = blessed.screen({ input: new PassThrough(), output, terminal: OWN_TERMINFO, forceUnicode: true });
    this.screen.tput.brokenACS = true;
    this.screen.program.write(MODES.map((mode) => `\x1b[?${mode}h`).join(""));
  }

  paint(frame: ScreenFrame): void {
    const { program } = this.screen;
    if (program.cols !== frame.width || program.rows !== frame.height) {
      [program.cols, program.rows] = [frame.width, frame.height];
      program.csr(0, frame.height - 1);
      this.clear();
    }
    const { lines } = this.screen;
    lines.forEach((line, y) => {
      line.forEach((slot, x) => {
        const cell = frame.rows[y]?.[x];
        slot[0] = this.attributeOf(cell?.run.style ?? "plain");
        slot[1] = cell ? this.textOf(cell, x) : " ";
      });
      line.dirty = true;
    });
    this.screen.draw(0, lines.length - 1);
    if (frame.cursor) {
      program.cup(frame.cursor.y, frame.cursor.x);
      program.showCursor();
    } else program.hideCursor();
    program.flush();
  }

  /** Forgets what is on the screen, so that the next frame is painted whole. */
  clear(): void {
    this.screen.alloc();
  }

  /** Gives the terminal back as it was found. */
  close(): void {
    this.screen.program.write(MODES.map((mode) => `\x1b[?${mode}l`).join(""));
    this.screen.destroy();
  }

  private attributeOf(look: Look | "plain"): number {
    const [flags, colour] = LOOKS[look];
    const underline = look === "emphasis" && !this.italics ? UNDERLINE : 0;
    return ((flags | underline) << 18) | ((this.coloured ? colour : DEFAULT) << 9) | DEFAULT;
  }

  /**
   * blessed has no italics, and terminals disagree with it and with each other on the width of emoji.
   * So a wide character blanks its two cells and then sets the column itself, and the rest of the line stays in place.
   */
  private textOf({ text, width, run }: ScreenCell, x: number): string {
    if (width === 0) return "\x1b[C";
    const styled = run.style === "emphasis" && this.italics ? `\x1b[3m${text}\x1b[23m` : text;
    return width === 1 ? styled : `  \x1b[${x + 1}G${styled}\x1b[${x + 2}G`;
  }
}
