/** Runs the full-screen game in a headless terminal emulator, and reads what a player would see there. */

import { Duplex, PassThrough } from "node:stream";
import xterm from "@xterm/headless";
import { onTestFinished, vi } from "vitest";
import { playFullScreen } from "../../game/terminal/screen.ts";

export const KEYS = {
  up: "\x1b[A",
  right: "\x1b[C",
  left: "\x1b[D",
  home: "\x1b[H",
  pageUp: "\x1b[5~",
  pageDown: "\x1b[6~",
  f2: "\x1bOQ",
  wheelUp: "\x1b[<64;5;5M",
  interrupt: "\x03",
};

export async function emulate(open, { columns = 80, rows = 24, env = { TERM: "xterm" }, ...options } = {}) {
  const terminal = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  const input = Object.assign(new PassThrough(), { setRawMode: (raw) => Object.assign(input, { raw }) });
  const write = (chunk, _encoding, done) => {
    output.bytes += chunk.length;
    terminal.write(chunk, done);
  };
  const output = Object.assign(new Duplex({ read() {}, write }), { columns, rows, isTTY: true, bytes: 0 });
  const status = playFullScreen(open, {
    unfinished: null,
    realTime: false,
    ...options,
    terminal: { input, output, env },
  });
  const lineAt = (y) => terminal.buffer.active.getLine(terminal.buffer.active.baseY + y);
  const screen = {
    terminal,
    input,
    output,
    status,
    lines: () => Array.from({ length: terminal.rows }, (_, y) => lineAt(y).translateToString().trimEnd()),
    text: () => screen.lines().join("\n"),
    cells: (y) => Array.from({ length: terminal.cols }, (_, x) => lineAt(y).getCell(x)),
    type: (keys) => input.write(keys),
    until: (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 }),
    shows: (pattern) =>
      screen.until(() => {
        if (!pattern.test(screen.text())) throw new Error(`no ${pattern} in:\n${screen.text()}`);
      }),
    /** Where some text starts, on a line with no wide characters. */
    find(text) {
      const y = screen.lines().findIndex((line) => line.includes(text));
      return { x: screen.lines()[y].indexOf(text), y };
    },
    click(text) {
      const { x, y } = screen.find(text);
      screen.type(`\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`);
    },
    resize(across, down) {
      terminal.resize(across, down);
      Object.assign(output, { columns: across, rows: down }).emit("resize");
    },
  };
  onTestFinished(async () => {
    screen.type(KEYS.interrupt);
    await status.catch(() => {});
  });
  await screen.shows(/^ +>( |$)/m);
  return screen;
}
