/** Every write in order, with the value that it replaced. It is kept in pages, so that growing never copies it. */

import type { Cell, Value } from "./thing.ts";

const PAGE = 4096;

interface Page {
  readonly cells: Cell[];
  readonly values: Value[];
}

export class Journal {
  /** How many writes there have been, forgotten ones included. */
  length = 0;
  /** All are full but the last. */
  private readonly pages: Page[] = [];
  private last: Page = { cells: [], values: [] };
  private forgottenPages = 0;

  add(cell: Cell, old: Value): void {
    if (this.last.cells.length === PAGE) {
      this.pages.push(this.last);
      this.last = { cells: [], values: [] };
    }
    this.last.cells.push(cell);
    this.last.values.push(old);
    this.length++;
  }

  /** Removes the writes since a mark, and hands each to `undo`, latest first. */
  unwind(mark: number, undo: (cell: Cell, old: Value) => void): void {
    while (this.length > mark) {
      if (this.last.cells.length === 0) this.last = this.pages.pop() ?? this.last;
      const cell = this.last.cells.pop();
      if (!cell) return;
      this.length--;
      undo(cell, this.last.values.pop() ?? null);
    }
  }

  /** Visits the writes since a mark, earliest first. */
  replay(mark: number, visit: (cell: Cell, old: Value) => void): void {
    for (let at = Math.max(mark, this.forgottenPages * PAGE); at < this.length; at++) {
      const page = this.pages[Math.floor(at / PAGE) - this.forgottenPages] ?? this.last;
      const cell = page.cells[at % PAGE];
      if (cell) visit(cell, page.values[at % PAGE] ?? null);
    }
  }

  /** Frees the whole pages before a mark. */
  forgetBefore(mark: number): void {
    this.forgottenPages += this.pages.splice(0, Math.floor(mark / PAGE) - this.forgottenPages).length;
  }
}
