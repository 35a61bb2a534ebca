/** Filling in the rest of a command, once its capability and target are chosen, in each way that could matter. */

import { memoize } from "../../../story/memoize.ts";
import type { Capability } from "../../../story/story.ts";
import { isRoom, isThing, type Thing, type Value } from "../../../world/thing.ts";
import type { Facts } from "./facts.ts";
import type { Form } from "./forms.ts";
import { type Forecast, foresee, mayAnswer, type Part, type Sketch, stockMayChange } from "./static-analysis.ts";
import { wordsToTry } from "./words.ts";

export interface Filled {
  readonly sketch: Sketch;
  readonly forecast: Forecast;
  /** The parts that nothing consults. */
  readonly unread: readonly Part[];
}

interface Task {
  readonly form: Form;
  /** The room whose rules count, if any. */
  readonly room: Thing | null;
  /** Leaves out what only the default world answers. */
  readonly storyOnly: boolean;
  readonly found: Filled[];
}

/** A part that is to be filled. */
interface Gap {
  readonly sketch: Sketch;
  readonly part: Part;
  readonly forecast: Forecast;
  /** The command may change something, whatever the part is. */
  readonly matters: boolean;
  /** The things that have a say of their own in this part. */
  readonly special: ReadonlySet<Value>;
}

function ignores({ open, settled }: Forecast): boolean {
  return open.length === 0 && settled === "";
}

const OPEN_PARTS: readonly Part[] = ["recipient", "instrument", "direction", "topic", "number"];

export class Filler {
  private readonly facts: Facts;
  private readonly doubts: Set<string>;
  private readonly things: readonly Thing[];
  private readonly lively: readonly Thing[];

  constructor(facts: Facts, doubts: Set<string>) {
    this.facts = facts;
    this.doubts = doubts;
    this.things = facts.store.things.filter((thing) => !isRoom(thing) && thing !== facts.store.global);
    this.lively = this.things.filter((thing) => facts.actsAtStart(thing));
  }

  fill(form: Form, actor: Thing, target: Thing | null, room: Thing | null, storyOnly: boolean): Filled[] {
    const { open, absent } = this.partsOf(form);
    const task: Task = { form, room, storyOnly, found: [] };
    this.fillFrom({ ...absent, capability: form.capability, actor, target }, open, [], task);
    return task.found;
  }

  /** Whether some thing's own rules may change something when it is the instrument or the recipient. */
  hasOwners(capability: Capability): boolean {
    return this.owners("instrument")(capability).length + this.owners("recipient")(capability).length > 0;
  }

  private readonly partsOf = memoize(({ parts }: Form) => {
    const open = OPEN_PARTS.filter((part) => parts.has(part) || (part === "instrument" && parts.has("target")));
    return {
      open,
      absent: Object.fromEntries(OPEN_PARTS.filter((part) => !open.includes(part)).map((part) => [part, null])),
    };
  });

  /** `unread` lists the parts that nothing consults. */
  private fillFrom(sketch: Sketch, open: readonly Part[], unread: readonly Part[], task: Task): void {
    const { facts } = this;
    const { form, room } = task;
    const [part = "target", ...rest] = open;
    const forecast = foresee(facts, sketch, room, { part, inDefaults: form.parts.has(part) });
    const matters = forecast.changes && (forecast.byStory || !task.storyOnly);
    if (part === "target") {
      if (matters) task.found.push({ sketch, forecast, unread: ignores(forecast) ? [...unread, part] : unread });
      return;
    }
    const owners = part === "recipient" || part === "instrument" ? this.owners(part)(form.capability) : [];
    const later = rest.includes("instrument") && this.owners("instrument")(form.capability).length > 0;
    if (!matters && owners.length === 0 && !later) return;
    if (!form.parts.has(part)) this.fillFrom({ ...sketch, [part]: null }, rest, unread, task);
    const special = new Set<Value>([...owners, ...(part === "instrument" && matters ? this.attached(sketch) : [])]);
    for (const { value, isIgnored } of this.valuesFor({ sketch, part, forecast, matters, special }, task))
      this.fillFrom({ ...sketch, [part]: value }, rest, isIgnored ? [...unread, part] : unread, task);
  }

  /** The values worth trying for one part, and whether anything consults each. */
  private *valuesFor(
    { sketch, part, forecast, matters, special }: Gap,
    { form, room }: Task,
  ): Generator<{ value: Value; isIgnored: boolean }> {
    const { facts } = this;
    const { player } = facts.store;
    const given = (value: Value): Forecast =>
      foresee(facts, { ...sketch, [part]: value }, room, { part, inDefaults: form.parts.has(part) });
    const optional = !form.parts.has(part) || form.optional.has(part);
    const isRead = forecast.open.length > 0;
    const others = (matters && isRead) || !optional ? this.candidates(part, sketch, forecast, matters) : [];
    const usual = optional && others.length > 0 ? given(null) : undefined;
    // The player is always at hand, and so stands for all that the story's conditions treat alike.
    const covered = new Set([usual?.settled]);
    const isCovered = (value: Value): boolean => {
      const { changes, open, settled } = given(value);
      const isKnown = !changes || (open.length === 0 && covered.has(settled));
      if (!isKnown && open.length === 0 && value === player) covered.add(settled);
      return isKnown;
    };
    for (const value of new Set([...special, ...others.filter((one) => one === player), ...others])) {
      // The default world does nothing to a thing with itself.
      if (isThing(value) && value === sketch.target && value !== player && !forecast.byStory) continue;
      if (usual && !special.has(value) && isCovered(value)) continue;
      yield { value, isIgnored: !isRead && (!special.has(value) || (part === "recipient" && ignores(given(value)))) };
    }
  }

  private candidates(
    part: Part,
    { capability, target }: Sketch,
    forecast: Forecast,
    matters: boolean,
  ): readonly Value[] {
    const { facts } = this;
    const { player, story } = facts.store;
    const isRead = matters && forecast.open.length > 0;
    if (part === "direction") return story.directions.slice(0, isRead ? undefined : 1).map(({ id }) => id);
    if (part === "topic" || part === "number") {
      const { words, doubt } = wordsToTry(
        facts,
        part,
        isRead ? forecast : { open: [], lines: [] },
        isThing(target) ? target : null,
      );
      if (doubt) this.doubts.add(doubt);
      return words;
    }
    if (part === "instrument" && capability.needsInstrument) return [];
    // Where any thing will do, the player is always at hand.
    if (!isRead) return matters && this.mayBeRefused(capability) ? this.things : [player];
    return forecast.byStory ? this.things : this.stockUsers(part)(capability);
  }

  /** The things that the stock action may do something with, in this part. */
  private readonly stockUsers = memoize((part: Part) =>
    memoize((capability: Capability) =>
      this.things.filter((thing) =>
        stockMayChange(this.facts, { capability, actor: this.facts.store.player, [part]: thing }),
      ),
    ),
  );

  /** The instruments that suit a command: those that are able, and any that the target names, such as its key. */
  private attached({ capability, actor, target }: Sketch): Thing[] {
    const { facts } = this;
    const { tables } = facts.store;
    const actions = tables.chainOf(capability.id).flatMap((id) => [tables.capabilities.get(id)?.action ?? []]);
    const usesOne = actions.some((action) => action.length > 0 && facts.partsIn(action).has("instrument"));
    const starts = isThing(target) && usesOne ? [...target.profile.starts.values()] : [];
    const named = starts.flatMap(
      (start) => (typeof start === "object" && start && facts.store.find(start.thing)) || [],
    );
    return [
      ...named,
      ...(capability.needsInstrument || !facts.canAlways(actor, capability.id) ? this.able(capability) : []),
    ];
  }

  private readonly able = memoize((capability: Capability) =>
    this.things.filter(
      (thing) => thing !== this.facts.store.player && this.facts.canAlways(thing, capability.id) !== false,
    ),
  );

  /** The things whose own rules may change something when they play this part. */
  private readonly owners = memoize((part: "recipient" | "instrument") =>
    memoize((capability: Capability): Thing[] => {
      const { facts } = this;
      const sketch = { capability, actor: facts.store.player };
      return this.lively.filter(
        (thing) => this.hasSay(thing, capability) && mayAnswer(facts, { ...sketch, [part]: thing }, thing),
      );
    }),
  );

  private mayBeRefused(capability: Capability): boolean {
    const { facts } = this;
    const { player } = facts.store;
    const refuses = facts.affordancesOf(player, capability.id).some(({ refusal }) => refusal);
    return (
      refuses ||
      (player.declaration.rules ?? []).some((rule) => facts.answersOf(player, capability).rules.includes(rule))
    );
  }

  private hasSay(thing: Thing, capability: Capability): boolean {
    const { rules, machines } = this.facts.answersOf(thing, capability);
    return rules.length + machines.length > 0;
  }
}
