/** Every write in order, with the value that it replaced. It is kept in pages, so that growing never copies it. */

import type { Cell, Value } from "./thing.ts";

/** Large enough that the garbage collector leaves a page where it is. */
const PAGE = 20_000;

interface Page {
  readonly cells: Cell[];
  readonly values: Value[];
}

export class Journal {
  /** How many writes there have been, forgotten ones included. */
  length = 0;
  /** All are full but the last. */
  private readonly pages: Page[] = [];
  /** The first page grows as it is filled, since most games never fill it. */
  private last: Page = { cells: [], values: [] };
  private used = 0;
  /** A page that was unwound, for a journal that goes to and fro at a page's edge. */
  private spare: Page | undefined;
  private forgottenPages = 0;

  add(cell: Cell, old: Value): void {
    if (this.used === PAGE) this.turnPage();
    this.last.cells[this.used] = cell;
    this.last.values[this.used++] = old;
    this.length++;
  }

  /** Removes the writes since a mark, and hands each to `undo`, latest first. */
  unwind(mark: number, undo: (cell: Cell, old: Value) => void): void {
    while (this.length > mark) {
      if (this.used === 0 && !this.turnBack()) return;
      const cell = this.last.cells[--this.used];
      this.length--;
      if (cell) undo(cell, this.last.values[this.used] ?? null);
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

  private turnPage(): void {
    this.pages.push(this.last);
    this.last = this.spare ?? { cells: new Array(PAGE), values: new Array(PAGE) };
    this.spare = undefined;
    this.used = 0;
  }

  private turnBack(): boolean {
    const page = this.pages.pop();
    if (!page) return false;
    this.spare = this.last;
    this.last = page;
    this.used = PAGE;
    return true;
  }
}
