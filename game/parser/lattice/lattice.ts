/** Every way to read the words of a sentence. An edge reads some tokens as a word, and a skip passes over them. Each has a price. */

import type { Analysis } from "../../english/analysis.ts";
import type { Tokens } from "../../english/tokens.ts";
import type { WordList } from "../../story/english.ts";
import { inserted } from "../../story/memoize.ts";
import { FREE } from "../costs.ts";
import type { Phrase } from "../view/english.ts";
import type { Scene } from "../view/scene.ts";
import { type Change, cheapest, type Edge, joined, type Path, pathTo, UNCHANGED } from "./path.ts";

/** Another way to read the tokens from one place on. */
export interface Alternative extends Omit<Edge, "from" | "word" | "changes"> {
  readonly words: readonly string[];
  readonly shown?: Change["kind"] | undefined;
}

/** Where a lattice gets its edges and skips. With none, it has only the words as they were typed. */
export interface Sources {
  alternatives(lattice: Lattice, at: number): readonly Alternative[];
  skips(lattice: Lattice, at: number): readonly Path[];
  readonly analysis?: Analysis;
}

/** How far apart the places inside one token are. */
const INNER_STEP = 2 ** -20;

export class Lattice {
  readonly scene: Scene;
  readonly tokens: Tokens;
  /** The tokens from `start` up to `end` are the ones being read. */
  readonly start: number;
  readonly end: number;
  readonly sources: Sources | undefined;
  private readonly edgesAt = new Map<number, readonly Edge[]>();
  private stepsAt: Map<number, readonly Edge[]> | undefined;
  private skipsAt: Map<number, readonly Path[]> | undefined;
  private words: ReadonlySet<string> | undefined;
  private innerPlaces = 0;

  constructor(scene: Scene, tokens: Tokens, start: number, end: number, sources?: Sources) {
    this.scene = scene;
    this.tokens = tokens;
    this.start = start;
    this.end = end;
    this.sources = sources;
  }

  get isExact(): boolean {
    return this.sources === undefined;
  }

  get analysis(): Analysis | undefined {
    return this.sources?.analysis;
  }

  /** The same words for another stretch of the line, or for someone else to act on. */
  within(start: number, end: number, scene = this.scene): Lattice {
    return new Lattice(scene, this.tokens, start, end, this.sources);
  }

  /** The word as it was typed, or "" outside the stretch and inside a token. */
  typed(at: number): string {
    return at < this.end && at >= this.start ? (this.tokens[at]?.word ?? "") : "";
  }

  /** The words that can be read from a place. */
  edges(at: number): readonly Edge[] {
    return this.edgesAt.get(at) ?? inserted(this.edgesAt, at, this.makeEdges(at));
  }

  /** Every place that can be reached by passing over words, this one first. */
  skips(at: number): readonly Path[] {
    if (!this.sources || at >= this.end) return [pathTo(at, FREE)];
    this.skipsAt ??= new Map();
    const known = this.skipsAt.get(at);
    if (known) return known;
    const further = this.sources
      .skips(this, at)
      .flatMap((skip) => this.skips(skip.to).map((more) => joined(skip, more)));
    return inserted(this.skipsAt, at, [pathTo(at, FREE), ...cheapest(further)]);
  }

  /** The words that can be read next, perhaps after passing over others. */
  steps(at: number): readonly Edge[] {
    if (!this.sources) return this.edges(at);
    this.stepsAt ??= new Map();
    const known = this.stepsAt.get(at);
    if (known) return known;
    const steps = this.skips(at).flatMap((skip) =>
      this.edges(skip.to).map((edge) => ({ ...edge, ...joined(skip, edge) })),
    );
    return inserted(
      this.stepsAt,
      at,
      steps.filter(({ cost }) => cost < 5),
    );
  }

  /** The steps that read one of some words. */
  stepsTo(at: number, words: readonly string[] | ReadonlySet<string>): Edge[] {
    return this.steps(at).filter(({ word }) => ("has" in words ? words.has(word) : words.includes(word)));
  }

  /** The ways to read one of a list's phrases from a place. */
  listed(list: WordList, at: number): Path[] {
    const index = this.scene.english.index(list);
    const paths: Path[] = [];
    for (const edge of this.edges(at)) {
      // A word's loose senses are for verbs and nouns. "Dump" is no filler just because something that it may mean is one.
      if (isLoose(edge) || edge.isSynonym) continue;
      for (const { phrase } of index.get(edge.word) ?? []) paths.push(...this.follow(edge, phrase, 1));
    }
    return cheapest(paths);
  }

  /** Whether a word can be read anywhere in the stretch. */
  has(word: string): boolean {
    if (!this.sources) return this.tokens.some((token, at) => token.word === word && at < this.end);
    if (!this.words) {
      for (let at = this.start; at < this.end; at++) this.edges(at);
      this.words = new Set([...this.edgesAt.values()].flatMap((edges) => edges.map((edge) => edge.word)));
    }
    return this.words.has(word);
  }

  private follow(path: Path, phrase: Phrase, index: number): Path[] {
    const words = phrase[index];
    if (!words) return [path];
    const edges = this.edges(path.to).filter((edge) => words.includes(edge.word) && !isLoose(edge));
    return edges.flatMap((edge) => this.follow(joined(path, edge), phrase, index + 1));
  }

  private makeEdges(at: number): Edge[] {
    const word = this.typed(at);
    if (!word) return [];
    const own: Edge = { from: at, to: at + 1, word, cost: 0, doubt: 0, changes: UNCHANGED };
    return this.sources ? [own, ...this.sources.alternatives(this, at).map((one) => this.chain(at, one))] : [own];
  }

  /** The first edge bears the price. The other words of the alternative follow through places of their own. */
  private chain(from: number, { words, to, cost, doubt, form, isSynonym, shown }: Alternative): Edge {
    let next = to;
    for (const word of words.slice(1).reverse()) {
      const inner = from + ++this.innerPlaces * INNER_STEP;
      this.edgesAt.set(inner, [{ from: inner, to: next, word, cost: 0, doubt: 0, changes: UNCHANGED }]);
      next = inner;
    }
    const changes = shown ? [{ from, to, words: words.join(" "), kind: shown }] : UNCHANGED;
    return { from, to: next, word: words[0] ?? "", cost, doubt, form, isSynonym, changes };
  }
}

/** Whether an edge reads a word as one that only resembles it in meaning, or a real word as a slip for another. */
export function isLoose({ changes, doubt, form }: Edge): boolean {
  return changes[0]?.kind === "meaning" || doubt > 1.5 || form !== undefined;
}
