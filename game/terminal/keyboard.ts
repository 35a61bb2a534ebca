/** Turns the bytes from a terminal into keys, pasted text, clicks and turns of the wheel. */

import { emitKeypressEvents, type Key } from "node:readline";
import { PassThrough, type Readable } from "node:stream";
import type { Point } from "../map/rooms.ts";

export type Input = Readable & { setRawMode?(raw: boolean): unknown };

export type Gesture =
  | { readonly kind: "key"; readonly text: string; readonly key: Key }
  | { readonly kind: "paste"; readonly text: string }
  | { readonly kind: "wheel"; readonly by: 1 | -1 }
  | { readonly kind: "click"; readonly at: Point };

const ESCAPE = "\x1b";
const PASTE = { start: `${ESCAPE}[200~`, end: `${ESCAPE}[201~` };
/** The reports that readline does not know, and the start of one that the next chunk will finish. */
const REPORT = new RegExp(`${ESCAPE}\\[(?:200~|<(\\d+);(\\d+);(\\d+)([Mm]))`);
const UNFINISHED = new RegExp(`${ESCAPE}\\[(?:<[\\d;]*|2\\d{0,2})?$|${ESCAPE}O?$`);
/**
 * Esc itself, as against the start of a cursor key, of a function key, or of Alt with a key that edits the line.
 * Left to readline, it would take whatever came next as part of itself.
 */
const ESC_KEY = new RegExp(`${ESCAPE}(?!\\[|O[A-FHMP-Sa-d\\d]|[bdfy\\x7f\\x08])`);
/** The bytes of one key come together, so after this long no more of them are coming. */
const SEQUENCE_MS = 50;

/** Puts the terminal in raw mode and listens. Returns a function that undoes both. */
export function listen(input: Input, hear: (gesture: Gesture) => void): () => void {
  const keys = new PassThrough();
  emitKeypressEvents(keys);
  keys.on("keypress", (text: string | undefined, key: Key) => hear({ kind: "key", text: text ?? "", key }));
  let waiting = "";
  let pasting = false;
  let timer: NodeJS.Timeout | undefined;

  function type(text: string): void {
    text.split(ESC_KEY).forEach((run, at) => {
      if (at > 0) hear({ kind: "key", text: "", key: { name: "escape" } });
      // Emitting, unlike writing, is synchronous, which keeps keys in order with the other gestures.
      if (run) keys.emit("data", run);
    });
  }

  function stopWaiting(): void {
    const text = waiting;
    waiting = "";
    type(text);
  }

  function receive(chunk: string): void {
    clearTimeout(timer);
    if (!pasting && waiting === ESCAPE && !/^[[O]/.test(chunk)) stopWaiting();
    read(chunk);
    if (!pasting && [ESCAPE, `${ESCAPE}O`].includes(waiting)) timer = setTimeout(stopWaiting, SEQUENCE_MS);
  }

  function report([whole, button, x, y, edge]: RegExpExecArray): void {
    if (whole === PASTE.start) pasting = true;
    else if (button === "64" || button === "65") hear({ kind: "wheel", by: button === "64" ? -1 : 1 });
    else if (button === "0" && edge === "M") hear({ kind: "click", at: { x: Number(x) - 1, y: Number(y) - 1 } });
  }

  function read(chunk: string): void {
    // Ctrl-C must work even if a paste's end never comes.
    if (pasting && chunk === "\x03") [pasting, waiting] = [false, ""];
    waiting += chunk;
    for (;;) {
      if (pasting) {
        const end = waiting.indexOf(PASTE.end);
        if (end < 0) return;
        const text = waiting.slice(0, end);
        [pasting, waiting] = [false, waiting.slice(end + PASTE.end.length)];
        hear({ kind: "paste", text });
      }
      const found = REPORT.exec(waiting);
      const plain = waiting.slice(0, (found ?? UNFINISHED.exec(waiting))?.index);
      waiting = waiting.slice(plain.length + (found?.[0].length ?? 0));
      type(plain);
      if (!found) return;
      report(found);
    }
  }

  input.setRawMode?.(true);
  input.setEncoding("utf8").on("data", receive).resume();
  return () => {
    clearTimeout(timer);
    input.off("data", receive).pause();
    input.setRawMode?.(false);
  };
}
