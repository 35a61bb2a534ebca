/** All the state of one game. Every write goes through `write`, and is journaled. */

import type { Query, Relation } from "../story/logic.ts";
import type { AttachedMachine } from "../story/profile.ts";
import { PLAYER, STORY, type Story, type ThingDeclaration } from "../story/story.ts";
import { append, placesIn, type Tables, tablesOf } from "../story/tables.ts";
import { Contents, heldBy } from "./contents.ts";
import { COUNTER, ENDED, EXISTS, FACETS, type Facet, JOIN, PLACE, RELATED, ROSTER, WIDESPREAD } from "./facets.ts";
import { Journal } from "./journal.ts";
import { configurationIn } from "./states.ts";
import type { Cell, Thing, Value, Watcher } from "./thing.ts";
import { alert, alertThresholds, watchThreshold } from "./watching.ts";

const RELATIONS: readonly Relation[] = ["in", "on", "under", "behind", "part", "carried", "worn"];
const NOTHING: readonly Thing[] = [];

/** The two halves of a `place` cell's value. */
export function readPlace(place: Value): { relation: Relation; holder: string } | undefined {
  if (typeof place !== "string") return undefined;
  const gap = place.indexOf(" ");
  const relation = RELATIONS.find((known) => known.length === gap && place.startsWith(known));
  return relation && { relation, holder: place.slice(gap + 1) };
}

/** What a look through a thing's contents is for: a query's matches, a light, or something able to do a thing. */
export type Sought = Query | "light" | { readonly able: string };

export class Store {
  readonly story: Story;
  readonly tables: Tables;
  readonly player: Thing;
  /** The story as an owner of state. */
  readonly global: Thing;
  /** Declared things in their order, then any that have ever been spawned. */
  readonly things: Thing[] = [];
  /** Every cell that has been written or watched. */
  readonly cells: Cell[] = [];
  /** While set, it is subscribed to every cell that is read. */
  reader: Watcher | null = null;

  private readonly declared: ReadonlyMap<string, number>;
  private readonly spawned = new Map<string, Thing>();
  private readonly standing = new Map<string, Thing[]>();
  private readonly declaredRelations = new Map<string, Set<string>>();
  private readonly listeners: ((cell: Cell, old: Value) => void)[][] = FACETS.map(() => []);
  /** The cells that have changed since `takeChanges` was last called. Null until it first is. */
  private changes: Cell[] | null = null;
  private readonly turnCell: Cell;
  private readonly endedCell: Cell;
  private readonly journal = new Journal();

  constructor(story: Story) {
    this.story = story;
    this.tables = tablesOf(story);
    this.declared = placesIn(story.things);
    for (const declaration of story.things) this.admit(declaration, this.things.length);
    for (const thing of this.things) this.setOut(thing);
    this.player = this.thing(PLAYER);
    this.global = this.thing(STORY);
    this.turnCell = this.cell(this.global, COUNTER, "turn");
    this.endedCell = this.cell(this.global, ENDED);
    this.listen(PLACE, (cell) => this.mirrorPlace(cell));
    for (const facet of [EXISTS, RELATED]) this.listen(facet, () => this.rosterChanged(this.global));
  }

  find(id: string): Thing | undefined {
    const order = this.declared.get(id);
    return order === undefined ? this.spawned.get(id) : this.things[order];
  }

  /** For ids that the compiler has checked. */
  thing(id: string): Thing {
    const thing = this.find(id);
    if (!thing) throw new Error(`the story has no thing called "${id}"`);
    return thing;
  }

  /** Adds a thing with no state yet. A spawned one takes part once its `exists` cell is true. */
  admit(declaration: ThingDeclaration, order: number): Thing {
    const thing: Thing = {
      id: declaration.id,
      order,
      declaration,
      profile: this.tables.profileOf(declaration),
      isRoom: declaration.exits !== undefined,
      holder: null,
      relation: null,
      contents: undefined,
      widespread: false,
      cells: undefined,
    };
    this.things.push(thing);
    if (this.isSpawned(thing)) this.spawned.set(thing.id, thing);
    return thing;
  }

  isSpawned(thing: Thing): boolean {
    return thing.order >= this.story.things.length;
  }

  startsRelated(thing: Thing, key: string): boolean {
    return this.declaredRelations.get(thing.id)?.has(key) ?? false;
  }

  get(thing: Thing, facet: Facet, key = ""): Value {
    if (this.reader) {
      const cell = this.cell(thing, facet, key);
      cell.watchers ??= new Set();
      cell.watchers.add(this.reader);
      return cell.value;
    }
    const cell = thing.cells?.[facet.index]?.get(key);
    return cell ? cell.value : facet.initial(thing, key, this);
  }

  /** A read for comparing with one number. A thousand machines that each wait for their own count are woken one at a time. */
  getToCompare(thing: Thing, facet: Facet, key: string, threshold: number): Value {
    if (!this.reader) return this.get(thing, facet, key);
    const cell = this.cell(thing, facet, key);
    watchThreshold(cell, threshold, this.reader);
    return cell.value;
  }

  /** The value if it is a number, or else 0. */
  count(thing: Thing, facet: Facet, key = ""): number {
    const value = this.get(thing, facet, key);
    return typeof value === "number" ? value : 0;
  }

  get turn(): number {
    const turn = this.reader ? this.get(this.global, COUNTER, "turn") : this.turnCell.value;
    return typeof turn === "number" ? turn : 0;
  }

  get ended(): boolean {
    return (this.reader ? this.get(this.global, ENDED) : this.endedCell.value) !== null;
  }

  /** `_sought` says that any other room is as good as nowhere. The prover's store uses it to depend on less. */
  holderOf(thing: Thing, _sought?: Thing): Thing | null {
    if (this.reader) this.get(thing, PLACE);
    return thing.holder;
  }

  /**
   * In the order of declaration. The list is replaced, never changed, so it is safe to loop over while things move.
   * The prover's store leaves out what could not be `_sought`, nor hold it.
   */
  contentsOf(thing: Thing, _sought?: Sought): readonly Thing[] {
    if (this.reader) this.get(thing, ROSTER);
    return heldBy(thing);
  }

  /** Whether one of a thing's machines is in a state. The prover's store notes that nothing more was asked of it. */
  isIn(thing: Thing, attached: AttachedMachine, state: string): boolean {
    return configurationIn(this, thing, attached).ids.has(state);
  }

  /** The doors and widespread things that stand in a room. */
  standingIn(room: Thing): readonly Thing[] {
    return this.standing.get(room.id)?.filter((thing) => !this.holderOf(thing) && thing.widespread) ?? NOTHING;
  }

  cell(thing: Thing, facet: Facet, key = ""): Cell {
    const known = thing.cells?.[facet.index]?.get(key);
    if (known) return known;
    const initial = facet.initial(thing, key, this);
    const cell: Cell = {
      thing,
      facet,
      key,
      initial,
      value: initial,
      watchers: undefined,
      thresholds: undefined,
      listed: false,
    };
    thing.cells ??= [];
    const cells = thing.cells[facet.index] ?? new Map<string, Cell>();
    thing.cells[facet.index] = cells.set(key, cell);
    this.cells.push(cell);
    return cell;
  }

  /** A thing's cells that differ from a new game's. */
  changedCells(thing: Thing, facets: readonly Facet[] = FACETS): Cell[] {
    const cells = facets.flatMap(({ index }) => [...(thing.cells?.[index]?.values() ?? [])]);
    return cells.filter(({ value, initial }) => value !== initial);
  }

  set(thing: Thing, facet: Facet, key: string, value: Value): void {
    const cell = thing.cells?.[facet.index]?.get(key);
    if (cell) this.write(cell, value);
    else if (value !== facet.initial(thing, key, this)) this.write(this.cell(thing, facet, key), value);
  }

  write(cell: Cell, value: Value): void {
    if (cell.value === value) return;
    this.journal.add(cell, cell.value);
    this.assign(cell, value);
  }

  /** The present place in the journal. */
  mark(): number {
    return this.journal.length;
  }

  rollBack(mark: number): void {
    if (mark < this.journal.length) this.journal.unwind(mark, (cell, old) => this.assign(cell, old));
  }

  /** The cells written since a mark, in order and with repeats. */
  writtenSince(mark: number): Cell[] {
    const cells: Cell[] = [];
    this.journal.replay(mark, (cell) => cells.push(cell));
    return cells;
  }

  /** The values that the cells written since a mark had at that mark. */
  valuesAt(mark: number): Map<Cell, Value> {
    const values = new Map<Cell, Value>();
    this.journal.replay(mark, (cell, old) => values.has(cell) || values.set(cell, old));
    return values;
  }

  /** Lets the journal before a mark be freed. */
  forgetBefore(mark: number): void {
    this.journal.forgetBefore(mark);
  }

  /** Calls back after each change to a facet, roll-backs included, so that an index derived from it stays true. */
  listen(facet: Facet, listener: (cell: Cell, old: Value) => void): void {
    this.listeners[facet.index]?.push(listener);
  }

  /** The cells that have changed since the last call, each once. The first call gives none, and starts the list. */
  takeChanges(): Cell[] {
    const changed = this.changes ?? [];
    this.changes = [];
    for (const cell of changed) cell.listed = false;
    return changed;
  }

  private assign(cell: Cell, value: Value): void {
    const old = cell.value;
    cell.value = value;
    if (this.changes && !cell.listed) {
      this.changes.push(cell);
      cell.listed = true;
    }
    const listeners = this.listeners[cell.facet.index];
    if (listeners?.length) for (const listener of listeners) listener(cell, old);
    if (cell.watchers) alert(cell);
    if (cell.thresholds) alertThresholds(cell, old);
  }

  /** Puts a thing where the story declares it. */
  private setOut(thing: Thing): void {
    const { location, presentIn, relations } = thing.declaration;
    if (location) {
      thing.holder = this.thing(location.holder);
      thing.relation = location.relation;
      this.contentsChanged(thing.holder, thing);
    } else if (presentIn) {
      thing.widespread = true;
      for (const room of presentIn) append(this.standing, room, thing);
    }
    if (!relations) return;
    for (const { relation, to } of relations) {
      this.declareRelated(thing.id, relation, to);
      if (this.tables.mutualRelations.has(relation)) this.declareRelated(to, relation, thing.id);
    }
  }

  private mirrorPlace({ thing, value }: Cell): void {
    const from = thing.holder;
    const place = readPlace(value);
    const to = (place && this.find(place.holder)) ?? null;
    thing.holder = to;
    thing.relation = place && to ? place.relation : null;
    thing.widespread = value === WIDESPREAD;
    if (from) this.contentsChanged(from, thing);
    if (to) this.contentsChanged(to, thing);
  }

  private contentsChanged(holder: Thing, moved: Thing): void {
    holder.contents ??= new Contents(holder);
    holder.contents.moved(moved);
    this.rosterChanged(holder);
  }

  private rosterChanged(thing: Thing): void {
    const roster = thing.cells?.[ROSTER.index]?.get("");
    if (roster) alert(roster);
  }

  private declareRelated(from: string, relation: string, to: string): void {
    const keys = this.declaredRelations.get(from) ?? new Set();
    this.declaredRelations.set(from, keys.add(relation + JOIN + to));
  }
}
