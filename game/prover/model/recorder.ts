/** A store that notes what a run of the engine reads and writes, and then takes the run back. */

import { configurationOf } from "../../story/chart.ts";
import type { AttachedMachine } from "../../story/profile.ts";
import type { Story } from "../../story/story.ts";
import { heldBy } from "../../world/contents.ts";
import { ENDED, type Facet, PAID, PLACE, ROSTER, STATE } from "../../world/facets.ts";
import { type Sought, Store } from "../../world/store.ts";
import type { Cell, Thing, Value, Watcher } from "../../world/thing.ts";
import type { Draw, Write } from "./decision-trees.ts";
import type { CellRelevance } from "./slicing/cell-relevance.ts";
import { type Lesson, type Slot, type Test, testState, type Variable, Variables, type Visit } from "./variables.ts";

interface Recording {
  readonly lesson: Lesson;
  readonly questions: Set<Test | Draw>;
  /** Each with the journal's mark before it was first written. */
  readonly written: Map<Slot, number>;
}

const NOBODY: Watcher = { changed() {} };

export class Recorder extends Store {
  private bound: { variables: Variables; relevance: CellRelevance } | undefined;
  private recording: Recording | undefined;
  private runs = 0;
  private watcher: Watcher | null = null;

  constructor(story: Story) {
    super(story);
    // The engine reads cells directly unless there is a reader, so there always is one.
    Object.defineProperty(this, "reader", {
      get: () => this.watcher ?? NOBODY,
      set: (watcher: Watcher | null) => {
        this.watcher = watcher === NOBODY ? null : watcher;
      },
    });
  }

  /** Takes the present state as the one in which every variable is 0. */
  begin(relevance: CellRelevance): Variables {
    this.bound = { variables: new Variables(this, relevance.isWriteOnly), relevance };
    return this.bound.variables;
  }

  /** The lesson is told to forget if a cell that the deed took for constant turns out to vary. */
  record<T>(lesson: Lesson, deed: () => T): { result: T; questions: (Test | Draw)[]; writes: Write[] } {
    const recording: Recording = { lesson, questions: new Set(), written: new Map() };
    const mark = this.mark();
    this.runs++;
    this.recording = recording;
    try {
      const result = deed();
      this.recording = undefined;
      return { result, questions: [...recording.questions], writes: this.writesOf(recording) };
    } finally {
      this.recording = undefined;
      this.rollBack(mark);
      if (this.runs % 4096 === 0) this.forgetBefore(mark);
    }
  }

  ask(draw: Draw): void {
    this.recording?.questions.add(draw);
  }

  override get(thing: Thing, facet: Facet, key = ""): Value {
    if (this.watcher) super.get(thing, facet, key);
    if (this.recording && this.bound?.relevance.varies(thing, facet, key)) this.read(this.cell(thing, facet, key));
    const cell = thing.cells?.[facet.index]?.get(key);
    return cell ? cell.value : facet.initial(thing, key, this);
  }

  override getToCompare(thing: Thing, facet: Facet, key: string): Value {
    return this.get(thing, facet, key);
  }

  override holderOf(thing: Thing, sought?: Thing): Thing | null {
    if (this.watcher) super.get(thing, PLACE);
    if (!thing.declaration.exits)
      this.read(this.cell(thing, PLACE), sought && ((variable) => this.askWithin(variable, sought)));
    return thing.holder;
  }

  override isIn(thing: Thing, { id, chart }: AttachedMachine, state: string): boolean {
    if (this.watcher) super.get(thing, STATE, id);
    const cell = this.cell(thing, STATE, id);
    this.read(cell, (variable) => testState(variable, chart, state));
    return configurationOf(chart, String(cell.value)).ids.has(state);
  }

  override contentsOf(thing: Thing, sought?: Sought): readonly Thing[] {
    const { recording, bound } = this;
    if (!recording || !bound) return heldBy(thing);
    const how = typeof sought === "object" && "link" in sought ? sought.link?.how : undefined;
    const relation = how?.kind === "placed" ? how.relation : null;
    const direct = how?.kind === "placed" || how?.kind === "held";
    const wanted = (one: Thing): boolean =>
      !sought || (direct ? bound.relevance.mayBe(sought, one) : this.mayYield(one, sought, []));
    for (const test of this.visitorsOf(thing)) {
      const { cell } = test.variable;
      if (relation && test.relation !== relation) continue;
      if (wanted(cell.thing) && bound.variables.slot(cell).settledIn !== this.runs) recording.questions.add(test);
    }
    return heldBy(thing).filter((one) => (!relation || one.relation === relation) && wanted(one));
  }

  override changedCells(thing: Thing, facets?: readonly Facet[]): Cell[] {
    if (this.bound) this.depend(this.bound.variables.census(thing));
    for (const cells of facets?.map(({ index }) => thing.cells?.[index]) ?? thing.cells ?? []) {
      for (const { facet, key } of cells?.values() ?? []) this.get(thing, facet, key);
    }
    return super.changedCells(thing, facets);
  }

  override set(thing: Thing, facet: Facet, key: string, value: Value): void {
    this.write(this.cell(thing, facet, key), value);
  }

  override write(cell: Cell, value: Value): void {
    const { recording, bound } = this;
    if (recording && bound?.relevance.varies(cell.thing, cell.facet, cell.key)) {
      const slot = bound.variables.slot(cell);
      if (!recording.written.has(slot)) recording.written.set(slot, this.mark());
      slot.settledIn = this.runs;
    }
    super.write(cell, value);
  }

  /** A write that a veto takes back leaves the old value, and so depends on it. */
  override rollBack(mark: number): void {
    for (const [slot, before] of this.recording?.written ?? []) {
      if (before < mark) continue;
      if (this.bound?.relevance.isWriteOnly(slot.cell.facet)) this.recording?.written.delete(slot);
      else if (slot.variable) this.recording?.questions.add(slot.variable.test);
    }
    super.rollBack(mark);
  }

  /** With a `test`, the run asks only that of the cell. */
  private read(cell: Cell, test?: (variable: Variable) => Test | undefined): void {
    const { recording, bound } = this;
    if (!recording || !bound || cell.facet === ENDED || bound.relevance.isWriteOnly(cell.facet)) return;
    const slot = bound.variables.slot(cell);
    if (slot.settledIn === this.runs) return;
    if (!slot.variable) this.depend(slot);
    else recording.questions.add(test?.(slot.variable) ?? slot.variable.test);
    if (!slot.variable || !test) slot.settledIn = this.runs;
  }

  private askWithin(variable: Variable, sought: Thing): Test | undefined {
    const test = this.bound?.variables.testWithin(variable, sought);
    if (this.recording) test?.askers.add(this.recording.lesson);
    return test;
  }

  private depend(slot: Slot): void {
    const lesson = this.recording?.lesson;
    if (lesson && slot.dependants.at(-1) !== lesson) slot.dependants.push(lesson);
  }

  private visitorsOf(holder: Thing): readonly Visit[] {
    if (this.watcher) super.get(holder, ROSTER);
    const roster = this.bound?.variables.roster(holder);
    if (roster) this.depend(roster);
    return roster?.visitors ?? [];
  }

  /** Whether a thing could be what is sought, or could hold it. */
  private mayYield(thing: Thing, sought: Sought, tried: Thing[]): boolean {
    if (tried.includes(thing)) return false;
    if (this.bound?.relevance.mayBe(sought, thing)) return true;
    tried.push(thing);
    const yields = (inner: Thing): boolean => this.mayYield(inner, sought, tried);
    return this.visitorsOf(thing).some(({ variable }) => yields(variable.cell.thing)) || heldBy(thing).some(yields);
  }

  private writesOf({ written, lesson }: Recording): Write[] {
    if (!this.bound) return [];
    const { variables, relevance } = this.bound;
    const changed = new Set<Variable>();
    // Nothing matters of a game that has ended but how it ended, and its score.
    const ended = this.get(this.global, ENDED) !== null;
    for (const slot of written.keys()) {
      if (ended && slot.cell.facet !== ENDED && slot.cell.facet !== PAID) continue;
      if (!slot.variable && !relevance.isWriteOnly(slot.cell.facet)) slot.dependants.push(lesson);
      if (slot.variable || relevance.standIn(slot.cell, slot.cell.value) !== slot.start)
        changed.add(variables.variableOf(slot));
    }
    return [...changed].map((variable): Write => {
      const values = variable.cells.map((cell) => relevance.standIn(cell, cell.value));
      return [variable, variables.numberOf(variable, values)];
    });
  }
}
