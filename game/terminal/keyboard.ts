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
const UNFINISHED = new RegExp(`${ESCAPE}\\[(?:<[\\d;]*|2\\d{0,2})?$`);

/** Puts the terminal in raw mode and listens. Returns a function that undoes both. */
export function listen(input: Input, hear: (gesture: Gesture) => void): () => void {
  const keys = new PassThrough();
  emitKeypressEvents(keys);
  keys.on("keypress", (text: string | undefined, key: Key) => hear({ kind: "key", text: text ?? "", key }));
  // Emitting, unlike writing, is synchronous, which keeps keys in order with the other gestures.
  const type = (text: string): unknown => text && keys.emit("data", text);
  let waiting = "";
  let pasting = false;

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
  input.setEncoding("utf8").on("data", read).resume();
  return () => {
    input.off("data", read).pause();
    input.setRawMode?.(false);
  };
}
