/** The shape of an entry in the table of effects. */

import type { BareEffect, Effect, Site, Text } from "../../story/logic.ts";
import type { Access } from "../access.ts";
import type { Context, Flow } from "../context.ts";
import type { Cursor } from "../cursor.ts";

export type EffectOf<Kind extends BareEffect["kind"]> = Extract<BareEffect, { kind: Kind }>;

/** What an effect's line has besides its words. */
export interface EffectLine {
  /** The rest of the line, and the deeper lines after it, as prose. */
  prose(): Text;
  /** The effects indented below, where this name is bound. */
  body(bound: string): readonly Effect[];
  /** A name for this line that outlasts edits elsewhere. */
  key(): string;
}

export interface EffectForm<Kind extends BareEffect["kind"]> {
  /** Readers by the words that start the line. Several effects may share a start; the first reading of the whole line wins. */
  readonly read: Readonly<Record<string, (cursor: Cursor, around: EffectLine) => EffectOf<Kind>>>;
  /** What it changes, besides what the effects inside it do. Null if it only tells, or decides what runs next. */
  readonly writes: ((effect: EffectOf<Kind>) => Access) | null;
  /** Most effects return nothing, which lets the next one run. */
  // biome-ignore lint/suspicious/noConfusingVoidType: with `void` alone, a mistyped "refused" would compile
  run(effect: EffectOf<Kind> & { readonly site: Site }, context: Context): Flow | void;
}

export type EffectForms<Kind extends BareEffect["kind"]> = { readonly [One in Kind]: EffectForm<One> };
