/** One story as an editor has it open: compiled, and indexed by where each name stands. */

import type { Sources } from "../../language/compile.ts";
import type { Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import { memoize } from "../../story/memoize.ts";
import { locate } from "../../story/source-locations.ts";
import { tablesOf } from "../../story/tables.ts";
import { review } from "../checks/all-checks.ts";
import { type CompiledSource, compileWithSource } from "../compiled-source.ts";
import { type Block, type Layout, layoutOf, type Stretch } from "./layout.ts";
import { isMention, knotsIn, type Mark, type Mention, marksOf } from "./marks.ts";

export interface FileSources extends Sources {
  /** The real path of each file reached so far, by the path that diagnostics show. */
  readonly files: ReadonlyMap<string, string>;
}

/** `path` is as diagnostics show it. */
export type FilePosition<T extends Stretch = Stretch> = T & { readonly path: string };

/** Different things may each have one of these of the same name. */
const LOCAL_KINDS: readonly string[] = ["state", "variable", "machine", "routine", "event"];

export function isWorldFile(path: string): boolean {
  return !/\.(?:ink|m?js)$/i.test(path);
}

function outermost(block: Block | undefined): Block | undefined {
  return block?.parent ? outermost(block.parent) : block;
}

export class Project {
  readonly compiled: CompiledSource;
  readonly diagnostics: readonly Diagnostic[];
  readonly files: ReadonlyMap<string, string>;
  readonly layoutOf: (path: string) => Layout;
  readonly marksOf: (path: string) => readonly Mark[];
  private readonly sources: Sources;
  private index: Map<string, FilePosition<Mention>[]> | undefined;

  /** `textOf` gives a file just as the editor has it, where it is open, since the compiler's copy is tidied. */
  static async open(sources: FileSources, textOf: (real: string) => string | undefined): Promise<Project> {
    const compiled = await compileWithSource(sources);
    return new Project(sources, compiled, await review(compiled), textOf);
  }

  private constructor(
    sources: FileSources,
    compiled: CompiledSource,
    diagnostics: readonly Diagnostic[],
    textOf: (real: string) => string | undefined,
  ) {
    this.sources = sources;
    this.files = sources.files;
    this.compiled = compiled;
    this.diagnostics = diagnostics;
    const text = (path: string): string => textOf(this.files.get(path) ?? "") ?? compiled.sources.get(path)?.text ?? "";
    this.layoutOf = memoize((path: string) => layoutOf(isWorldFile(path) ? text(path) : "", compiled.names));
    this.marksOf = memoize((path: string) =>
      /\.ink$/i.test(path) ? knotsIn(text(path)) : marksOf(this.layoutOf(path), compiled.names),
    );
  }

  /** A file's path as diagnostics show it, if the story reads that file. */
  pathOf(real: string): string | undefined {
    return [...this.files].find(([path, file]) => file === real && this.compiled.sources.has(path))?.[0];
  }

  mentionAt(path: string, row: number, at: number): FilePosition<Mention> | undefined {
    const mention = this.marksOf(path)
      .filter(isMention)
      .findLast((mark) => mark.row === row && mark.column <= at && at <= mark.column + mark.text.length);
    return mention && { ...mention, path };
  }

  /** The story's own come before a library's, and those before the default world's. */
  definitionsOf(mention: FilePosition<Mention>): FilePosition[] {
    if (mention.kind === "path") {
      const from = this.compiled.sources.get(mention.path);
      const included = from && this.sources.include(from, mention.text);
      return included && "path" in included ? [{ path: included.path, row: 0, column: 0, text: "" }] : [];
    }
    const rank = ({ path }: FilePosition): number =>
      ["story", "library", "default"].indexOf(this.compiled.sources.get(path)?.layer ?? "");
    const all = this.namesakesOf(mention).filter(({ declares }) => declares);
    if (all.length === 0) return this.declaredInPassing(mention);
    const meant = LOCAL_KINDS.includes(mention.kind) && all.length > 1 ? this.nearest(mention, all) : all;
    return meant.sort((a, b) => rank(a) - rank(b));
  }

  referencesTo(mention: FilePosition<Mention>): FilePosition<Mention>[] {
    const all = this.namesakesOf(mention);
    if (!LOCAL_KINDS.includes(mention.kind)) return all;
    const key = ({ path, row }: FilePosition): string => `${path}:${row}`;
    const meant = new Set(this.definitionsOf(mention).map(key));
    return all.filter((other) => this.definitionsOf(other).some((place) => meant.has(key(place))));
  }

  private namesakesOf({ kind, id }: Mention): FilePosition<Mention>[] {
    if (!this.index) {
      this.index = new Map();
      for (const path of this.compiled.sources.keys()) {
        for (const mention of this.marksOf(path).filter(isMention)) {
          const key = `${mention.kind}:${mention.id}`;
          const known = this.index.get(key) ?? [];
          known.push({ ...mention, path });
          this.index.set(key, known);
        }
      }
    }
    return this.index.get(`${kind}:${id}`) ?? [];
  }

  /** A state in a one-line spec has no heading, but the compiler knows its line. */
  private declaredInPassing({ kind, id }: Mention): FilePosition[] {
    const name = kind === "state" ? this.compiled.names.all(kind).get(id) : undefined;
    if (!name) return [];
    const { path, line } = locate(this.compiled.draft.files, name.site);
    return [{ path, row: line - 1, column: 0, text: "" }];
  }

  /** Of several declarations, those of the thing that the line speaks of, or else those nearest round the line. */
  private nearest(mention: FilePosition<Mention>, all: readonly FilePosition<Mention>[]): FilePosition<Mention>[] {
    if (mention.declares) return [mention];
    const things = this.marksOf(mention.path)
      .filter(isMention)
      .filter(({ row, kind, declares }) => row === mention.row && kind === "thing" && !declares);
    const after = things.find(({ column }) => column === mention.column + `${mention.text} of `.length);
    const before = mention.kind === "state" ? things.findLast(({ column }) => column < mention.column) : undefined;
    const spoken = after ?? (this.followsArrow(mention) ? undefined : before);
    const within = (outer: Block) => (place: FilePosition<Mention>) => {
      for (let block = place.block; block; block = block.parent) if (block === outer) return true;
      return false;
    };
    for (let block = spoken ? undefined : mention.block; block; block = block.parent) {
      const inside = all.filter(within(block));
      if (inside.length > 0) return inside;
    }
    const owners = this.ownersOf(spoken?.id ?? outermost(mention.block)?.stanza?.id);
    const inherited = owners.map((id) => all.filter(({ block }) => outermost(block)?.stanza?.id === id));
    return inherited.find((places) => places.length > 0) ?? [...all];
  }

  private followsArrow({ path, row, column }: FilePosition): boolean {
    return this.marksOf(path).some((mark) => mark.row === row && mark.column < column && /^(?:->|→)$/.test(mark.text));
  }

  /** The ids of the stanzas that a thing or category has its parts from, nearest first. */
  private ownersOf(id: string | undefined): string[] {
    const { draft } = this.compiled;
    const own = [...draft.things, ...draft.categories].find((one) => one.id === id);
    if (!own) return [];
    const { ancestors, machines, routines } = tablesOf(draft).profileOf(own);
    return [own, ...ancestors, ...machines, ...routines].map((part) => part.id);
  }
}
