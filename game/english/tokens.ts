/** Text as words. A typed line and a thing's name are cut up in the same way, so that they can be compared. */

import { lazyPattern } from "../story/memoize.ts";
import { foldAccents } from "./accents.ts";

export interface Token {
  /** In lower case, without accents or apostrophes. Or else ",", "." or "?", or "" for a quotation or a pin. */
  readonly word: string;
  /** As typed, with whatever stood between it and the next token. */
  readonly text: string;
  /** What stood between quotation marks. */
  readonly quoted?: string;
  /** It stands for the things with these ids, which the player has picked out already. */
  readonly pinned?: readonly string[];
}

export type Tokens = readonly Token[];

const PLAIN = /^[a-z0-9]+(?: [a-z0-9]+)*$/;
const PLAIN_NAME = /^[a-z0-9]+(?:[ -][a-z0-9]+)*$/i;
const LETTER = String.raw`[\p{L}\p{N}\p{M}]`;
const QUOTATION = String.raw`["“”]([^"“”]*)["“”]?|(?<!\S)['‘](.+?)['’](?!${LETTER})`;
const WORD = String.raw`(?<!\S)-\d+|${LETTER}+(?:['’]${LETTER}+)*|&`;
/** A dash, a bracket, a colon or a row of dots is a pause, as a comma is. */
const PAUSE = String.raw`\.{2,}|[,…—–()]|:(?=\s)|(?<=\s)-+(?=\s)|--`;
/** The dot in ".45" stops nothing. */
const STOP = String.raw`[;!?]|(?<=\S)\.|\.(?!\d)`;
const PIECE = lazyPattern(`${QUOTATION}|(${WORD})|(${PAUSE})|${STOP}`, "gu");
const TITLE = /^(?:mr|mrs|ms|mx|dr|st|prof|capt|sgt|lt|col|rev|mt|jr|sr)$/;

function fold(word: string): string {
  return foldAccents(word).replace(/['’]/g, "").replaceAll("&", "and");
}

export function tokenFor(word: string): Token {
  return { word, text: `${word} ` };
}

export function pin(things: readonly { readonly id: string }[]): Token {
  return { word: "", text: "", pinned: things.map(({ id }) => id) };
}

export function tokenise(line: string): Token[] {
  if (PLAIN.test(line)) return line.split(" ").map(tokenFor);
  const pieces = [...line.matchAll(PIECE())];
  const tokens: Token[] = [];
  pieces.forEach((piece, at) => {
    const text = line.slice(piece.index, pieces[at + 1]?.index) + (pieces[at + 1] ? "" : " ");
    const quoted = piece[1] ?? piece[2];
    const last = tokens.at(-1);
    if (quoted !== undefined) tokens.push({ word: "", text, quoted: quoted.trim() });
    else if (piece[3]) tokens.push({ word: fold(piece[3]), text });
    else if (piece[0] === "." && last && TITLE.test(last.word))
      tokens.splice(-1, 1, { ...last, text: last.text + text });
    else tokens.push({ word: piece[4] ? "," : piece[0] === "?" ? "?" : ".", text });
  });
  return tokens;
}

/** Some words as one quotation. */
export function quoted(tokens: Tokens): Token {
  const said = textOf(tokens).replace(/["“”]/g, "");
  return { word: "", text: `"${said}" `, quoted: said };
}

export function isMark(word: string): boolean {
  return word === "," || word === "." || word === "?";
}

/** The words of a name or a passage, without its punctuation. */
export function wordsIn(text: string): string[] {
  if (PLAIN_NAME.test(text)) return text.toLowerCase().split(/[ -]/);
  const words = tokenise(text).flatMap(({ word, quoted }) => (quoted === undefined ? word : wordsIn(quoted)));
  return words.filter((word) => word && !isMark(word));
}

export function wordAt(tokens: Tokens, at: number): string {
  return tokens[at]?.word ?? "";
}

/** As the player typed it. */
export function textOf(tokens: Tokens): string {
  let text = "";
  for (const token of tokens) text += token.text;
  return text.trim();
}
