/** What a mistyped word may have been meant for. */

import { distance } from "fastest-levenshtein";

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

/** How unlikely it is that one word was typed for another, from 1 for two swapped letters. Undefined if it was not. */
export function typoCost(typed: string, meant: string): number | undefined {
  if (/\d/.test(typed + meant)) return undefined;
  const slip = Math.abs(typed.length - meant.length) <= 1 ? slipCost(typed, meant) : undefined;
  if (slip !== undefined) return slip;
  if (typed.length > meant.length && singled(typed) === singled(meant)) return 1;
  const sorted = (word: string): string => [...word].sort().join("");
  if (typed.length === meant.length && typed.length > 3 && typed[0] === meant[0] && sorted(typed) === sorted(meant))
    return 2;
  if (typed.length >= 3 && meant.startsWith(typed)) return 2.5;
  if (typed.length >= 4 && meant.endsWith(typed)) return 3;
  if (typed.length < 3 || Math.abs(typed.length - meant.length) > 4) return undefined;
  if (typed === meant.replace(/(?<=.)[aeiou]/g, "")) return 2.5;
  const long = typed.length >= 5 && meant.length >= 6 && typed[0] === meant[0];
  return long && distance(typed, meant) === 2 ? 3 : undefined;
}

function singled(word: string): string {
  return word.replace(/(.)\1+/g, "$1");
}

const SOUNDS: readonly (readonly [RegExp, string])[] = [
  [/^[kg]n/, "n"],
  [/^wr/, "r"],
  [/wh/, "w"],
  [/ph/g, "f"],
  [/ough(?!t)/, "o"],
  [/igh(?=t|$)/, "i"],
  [/c(?=[eiy])|z/g, "s"],
  [/ck|c(?!h)|q/g, "k"],
  [/dg/, "j"],
  [/tch/, "ch"],
  [/mb$/, "m"],
  [/(?<=..)(?:le|[aeu]l)$/, "l"],
  [/(?<=..)e$/, ""],
  [/ee|ea|ie|ey$/g, "e"],
  [/a[iy]/g, "a"],
  [/o[aw]|oo|ou|ew|u(?=k)/g, "o"],
  [/(?<=...)[aeou]r$/, "r"],
  [/y/g, "i"],
];

/** Words that are spelt by ear come out alike: "nife" and "knife", "lite" and "light". */
export function soundOf(word: string): string {
  return singled(SOUNDS.reduce((sound, [letters, heard]) => sound.replace(letters, heard), word));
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

/** The ways to read one word as two or three that were run together. */
export function splitsOf(word: string, isKnown: (word: string) => boolean, parts = 3): string[][] {
  const splits: string[][] = [];
  for (let at = 1; at < word.length && word.length < 40; at++) {
    const [left, right] = [word.slice(0, at), word.slice(at)];
    if (!isKnown(left)) continue;
    if (isKnown(right)) splits.push([left, right]);
    else if (parts > 2 && left.length > 1)
      splits.push(...splitsOf(right, isKnown, parts - 1).map((more) => [left, ...more]));
  }
  return splits;
}
