/** A cursor over the words of one line of a world file, for reading values, conditions and effects. */

import type { Condition, Expression, Site } from "../story/logic.ts";

export type NameKind =
  | "thing"
  | "category"
  | "capability"
  /** One of a capability's `words`. */
  | "verb"
  | "event"
  | "direction"
  | "state"
  | "tag"
  | "variable"
  | "machine"
  | "routine"
  | "relation"
  | "condition"
  | "effect"
  | "prose attribute";

export type Sort = "thing" | "number" | "text" | "truth";

/** What a line may refer to. */
export interface Vocabulary {
  /** The id that a spelling names, if any. */
  find(kind: NameKind, spelling: string): string | undefined;
  /** Whether the story itself declares it, which beats a default name of another kind. */
  isOwn(kind: NameKind, spelling: string): boolean;
  /** The most tokens in any name that starts with this word. */
  longestName(word: string): number;
  /** Undefined if it is not known until play. */
  sortOfVariable(id: string): Sort | undefined;
}

/** What a query needs of the readers of values and conditions, which in turn read queries. */
export interface Grammar {
  thing(cursor: Cursor): Expression;
  condition(cursor: Cursor): Condition;
}

/** A use of a name that can be checked only when the whole story is known. */
export type Use = { readonly site: Site } & (
  | { readonly kind: "event" | "knot" | "ink variable" | "script" | "previous" | "edited"; readonly name: string }
  | { readonly kind: "entered" | "state" | "start"; readonly name: string; readonly thing: string | undefined }
  | { readonly kind: "member"; readonly name: string; readonly thing: string }
);

export interface Token {
  readonly word: string;
  readonly start: number;
  readonly end: number;
}

interface Candidate {
  readonly spelling: string;
  readonly start: number;
  readonly end: number;
}

/** Why reading stopped. The furthest such stop is the one that the author hears of. */
export interface Miss {
  at: number;
  kinds: NameKind[];
  expected: string[];
  /** The name that ends just here, if one does. */
  lastName?: { readonly from: number; readonly kinds: readonly NameKind[] };
  /** A whole explanation, for words that were understood but cannot be right. */
  complaint?: { readonly message: string; readonly from: number };
}

/** Thrown to abandon one reading of a line. It is not an Error, as stack traces would slow the compiler down. */
const STOP = Symbol("stop");
const TOKEN = /["“][^"“”]*["”]|<=|>=|!=|[<>=(),]|[^\s<>=(),]+/g;
const MOST_READINGS = 20_000;

/** A name as an id: lower case, single spaces and plain apostrophes. */
export function idOf(name: string): string {
  const lower = name.toLowerCase();
  return /\s\s|[\t‘’]/.test(lower) ? lower.replace(/\s+/g, " ").replace(/[‘’]/g, "'") : lower;
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    tokens.push({ word: idOf(match[0]), start: match.index, end: TOKEN.lastIndex });
  }
  return tokens;
}

export class Cursor {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly grammar: Grammar;
  readonly vocabulary: Vocabulary;
  readonly site: Site;
  /** The names that "that ..." or a message's values may use here. */
  bound: readonly string[];
  at = 0;
  /** Those of the reading so far. */
  uses: readonly Use[] = [];
  miss: Miss = { at: -1, kinds: [], expected: [] };
  private readonly runs: (readonly Candidate[] | undefined)[] = [];
  /** Where the last name read ends, if it is one of the story's own. */
  private ownEnd = 0;
  private depth = 0;
  private readings = 0;

  constructor(text: string, grammar: Grammar, vocabulary: Vocabulary, site: Site, bound: readonly string[]) {
    this.text = text;
    this.tokens = tokensOf(text);
    this.grammar = grammar;
    this.vocabulary = vocabulary;
    this.site = site;
    this.bound = bound;
  }

  get ended(): boolean {
    return this.at >= this.tokens.length;
  }

  peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.word ?? "";
  }

  /** The text of some tokens as written. */
  spelling(from: number, to: number): string {
    return this.text.slice(this.tokens[from]?.start ?? this.text.length, this.tokens[to - 1]?.end);
  }

  /** Moves past these words if they come next. */
  take(words: string): boolean {
    const first = this.peek();
    if (first === words) {
      this.at++;
      return true;
    }
    if (words.length <= first.length || words.charCodeAt(first.length) !== 32 || !words.startsWith(first)) return false;
    const rest = words.split(" ");
    if (!rest.every((word, ahead) => this.peek(ahead) === word)) return false;
    this.at += rest.length;
    return true;
  }

  takeAny<Words extends string>(options: readonly Words[]): Words | undefined {
    return options.find((words) => this.take(words));
  }

  /** Moves past the first key that comes next, and gives its value. */
  takeFrom<T>(table: Readonly<Record<string, T>>): T | undefined {
    for (const words in table) if (this.take(words)) return table[words];
    return undefined;
  }

  need<Words extends string>(...options: readonly Words[]): Words {
    return this.takeAny(options) ?? this.stop(...options.map((words) => `"${words}"`));
  }

  /** The longest declared name that comes next, with or without "the". Among equals, the story's own, or the first kind. */
  named<Kind extends NameKind>(...kinds: readonly Kind[]): { kind: Kind; id: string } | undefined {
    for (const { spelling, start, end } of this.candidates()) {
      const own = kinds.find((kind) => this.vocabulary.isOwn(kind, spelling));
      for (const kind of own ? [own] : kinds) {
        const id = this.vocabulary.find(kind, spelling);
        if (id === undefined) continue;
        this.at = end;
        this.ownEnd = own ? end : 0;
        if (this.reachedHere()) this.miss.lastName ??= { from: start, kinds };
        return { kind, id };
      }
    }
    if (this.reachedHere()) this.miss.kinds.push(...kinds);
    return undefined;
  }

  name(kind: NameKind): string | undefined {
    return this.named(kind)?.id;
  }

  needName(...kinds: readonly NameKind[]): string {
    return this.named(...kinds)?.id ?? this.stop();
  }

  /** One or more of something, with commas between. */
  list<T>(read: () => T): T[] {
    const items = [read()];
    while (this.take(",")) items.push(read());
    return items;
  }

  wholeNumber(): number | undefined {
    const word = this.peek().replace(/^[−–]/, "-");
    if (!/^-?\d{1,15}$/.test(word)) return undefined;
    this.at++;
    return Number(word) || 0;
  }

  needNumber(): number {
    return this.wholeNumber() ?? this.stop("a whole number in digits");
  }

  quoted(): string | undefined {
    if (!/^["“].*["”]$/.test(this.peek())) return undefined;
    this.at++;
    return this.spelling(this.at - 1, this.at).slice(1, -1);
  }

  /** One word in its own letter case, for names that belong to ink or JavaScript. */
  identifier(what: string): string {
    if (!/^[\p{L}\p{N}_$.]+$/u.test(this.peek())) this.stop(what);
    this.at++;
    return this.spelling(this.at - 1, this.at);
  }

  note(use: Use): void {
    this.uses = [...this.uses, use];
  }

  /** Abandons this reading. */
  stop(...expected: readonly string[]): never {
    if (this.reachedHere()) this.miss.expected.push(...expected);
    throw STOP;
  }

  /** Abandons this reading because the words since `from` cannot be right. */
  complain(from: number, message: string): never {
    if (this.reachedHere()) this.miss.complaint ??= { message, from };
    throw STOP;
  }

  /** Tries one reading. If it stops or gives nothing, the cursor is put back. */
  attempt<T>(read: (cursor: Cursor) => T | undefined): T | undefined {
    const { at, bound, depth, uses } = this;
    try {
      if (++this.readings > MOST_READINGS) this.stop("a simpler line");
      const result = read(this);
      if (result !== undefined) return result;
    } catch (error) {
      if (error !== STOP) throw error;
    }
    this.at = at;
    this.bound = bound;
    this.depth = depth;
    this.uses = uses;
    return undefined;
  }

  /** Of several readings, the one that gets furthest. Among equals, one that ends in the story's own name, or the first. */
  longest<T>(...readings: readonly ((cursor: Cursor) => T | undefined)[]): T | undefined {
    const { at: from, uses } = this;
    let best: { result: T; at: number; uses: readonly Use[]; ownEnd: number } | undefined;
    for (const read of readings) {
      this.ownEnd = 0;
      const result = this.attempt(read);
      const { at, ownEnd } = this;
      if (result !== undefined && (!best || at > best.at || (at === best.at && ownEnd === at && best.ownEnd !== at))) {
        best = { result, at, uses: this.uses, ownEnd };
      }
      this.at = from;
      this.uses = uses;
    }
    this.at = best?.at ?? from;
    this.uses = best?.uses ?? uses;
    this.ownEnd = best?.ownEnd ?? 0;
    return best?.result;
  }

  /** Reads something that may hold more of its own kind. */
  deeper<T>(limit: number, read: () => T): T {
    if (++this.depth > limit) this.complain(this.at, `This is nested more than ${limit} deep.`);
    const result = read();
    this.depth--;
    return result;
  }

  /** Reads the whole text, or gives undefined and leaves the reason in `miss`. */
  whole<T>(read: (cursor: Cursor) => T): T | undefined {
    return this.attempt(() => {
      const result = read(this);
      return this.ended ? result : this.stop("the end of the line");
    });
  }

  /** The runs of words from here that could be a name, longest first. Many readings ask, so they are kept. */
  private candidates(): readonly Candidate[] {
    const { at, tokens } = this;
    const known = this.runs[at];
    if (known) return known;
    const runs: Candidate[] = [];
    for (let start = at; start <= (this.peek() === "the" ? at + 1 : at); start++) {
      const most = Math.min(tokens.length, start + this.vocabulary.longestName(tokens[start]?.word ?? ""));
      for (let end = most; end > start; end--) runs.push({ spelling: idOf(this.spelling(start, end)), start, end });
    }
    this.runs[at] = runs.sort((a, b) => b.end - a.end);
    return runs;
  }

  private reachedHere(): boolean {
    if (this.at > this.miss.at) this.miss = { at: this.at, kinds: [], expected: [] };
    return this.at === this.miss.at;
  }
}
