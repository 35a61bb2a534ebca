/** What a mistyped word may have been meant for. */

import { distance } from "fastest-levenshtein";
import { type Token, type Tokens, tokenFor, wordAt } from "./tokens.ts";

export interface Correction {
  readonly tokens: Tokens;
  /** Lower is likelier. */
  readonly cost: number;
  /** Only the spaces have changed. */
  readonly respaced?: true;
}

const KEY_ROWS = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];

function areNeighbours(one: string, other: string): boolean {
  const [a, b] = [one, other].map((letter) => {
    const row = KEY_ROWS.findIndex((keys) => keys.includes(letter));
    return { row, column: (KEY_ROWS[row]?.indexOf(letter) ?? 0) + row / 2 };
  });
  return a !== undefined && b !== undefined && Math.abs(a.row - b.row) <= 1 && Math.abs(a.column - b.column) <= 1;
}

/** The cost of the one slip that makes `typed` of `meant`, if one slip does. */
function slipCost(typed: string, meant: string): number | undefined {
  let at = 0;
  while (at < typed.length && typed[at] === meant[at]) at++;
  const [rest, wanted] = [typed.slice(at), meant.slice(at)];
  const [got = "", due = ""] = [rest[0], wanted[0]];
  if (got === wanted[1] && rest[1] === due && rest.slice(2) === wanted.slice(2)) return 1;
  if (rest.slice(1) === wanted) return got === typed[at - 1] ? 1 : meant.length > 2 ? 2 : undefined;
  if (typed.length < 3) return undefined;
  if (rest === wanted.slice(1)) return 1.5;
  if (rest.slice(1) !== wanted.slice(1)) return undefined;
  return areNeighbours(got, due) || /^[aeiouy]{2}$/.test(got + due) ? 2 : 2.5;
}

function costOf(typed: string, meant: string): number | undefined {
  if (/\d/.test(typed + meant)) return undefined;
  const slip = Math.abs(typed.length - meant.length) <= 1 ? slipCost(typed, meant) : undefined;
  if (slip !== undefined) return slip;
  const sorted = (word: string): string => [...word].sort().join("");
  if (typed.length === meant.length && typed.length > 3 && typed[0] === meant[0] && sorted(typed) === sorted(meant))
    return 2;
  if (typed.length >= 3 && meant.startsWith(typed)) return 2.5;
  if (typed.length >= 4 && meant.endsWith(typed)) return 3;
  const long = typed.length >= 6 && meant.length >= 6 && typed[0] === meant[0];
  return long && distance(typed, meant) === 2 ? 3.5 : undefined;
}

/** British and American spellings of one word. */
export function areVariants(one: string, other: string): boolean {
  const plain = (word: string): string =>
    word
      .replace(/(?<=...)ll/, "l")
      .replace(/(?<=..)ou(?=r|ld)/, "o")
      .replace(/(?<=[bt])re(?=s?$)/, "er")
      .replace("grey", "gray")
      .replace(/^axe$/, "ax");
  return plain(one) === plain(other);
}

function splitsOf(word: string, known: ReadonlySet<string>, parts = 3): Token[][] {
  const splits: Token[][] = [];
  for (let at = 1; at < word.length && word.length < 40; at++) {
    const [left, right] = [word.slice(0, at), word.slice(at)];
    if (!known.has(left)) continue;
    if (known.has(right)) splits.push([tokenFor(left), tokenFor(right)]);
    else if (parts > 2 && left.length > 1)
      for (const more of splitsOf(right, known, 2)) splits.push([tokenFor(left), ...more]);
  }
  return splits;
}

/** The clauses that mending the word at one place would give, the likeliest first. */
export function correctionsAt(tokens: Tokens, at: number, known: ReadonlySet<string>): Correction[] {
  const typed = wordAt(tokens, at);
  const corrections: Correction[] = [];
  for (const from of [at - 1, at]) {
    const [left, right] = [wordAt(tokens, from), wordAt(tokens, from + 1)];
    if (!left || !right) continue;
    const respaced = known.has(left + right) ? [[tokenFor(left + right)]] : splitsOf(left + right, known, 2);
    for (const words of respaced.filter(([first]) => first?.word !== left))
      corrections.push({ tokens: tokens.toSpliced(from, 2, ...words), cost: words.length / 2, respaced: true });
  }
  for (const words of splitsOf(typed, known)) {
    const stub = words.some(({ word }) => word.length === 1);
    corrections.push({ tokens: tokens.toSpliced(at, 1, ...words), cost: stub ? 3 : 1.5, respaced: true });
  }
  for (const meant of known) {
    const cost = costOf(typed, meant);
    if (cost !== undefined) corrections.push({ tokens: tokens.with(at, tokenFor(meant)), cost });
  }
  return corrections.sort((a, b) => a.cost - b.cost);
}
