/**
 * A story without what cannot affect play: its prose, the tags and variables that no rule reads, and the conditions
 * that choose only between such things. The engine runs it as it would the whole story, and reads far less.
 */

import { chartOf } from "../story/chart.ts";
import type { InkCall } from "../story/ink.ts";
import type { Branch, Effect, Expression, Text } from "../story/logic.ts";
import { type Machine, type Routine, STORY, type State, type Step, type Story, type Traits } from "../story/story.ts";
import { byId, tablesOf } from "../story/tables.ts";
import { Inventory } from "./syntax.ts";

/** The slice calls this script with the line's site as it ends, which tells one ending from another. */
export const ENDING_SCRIPT = " ending";
/** The story's variable that holds the turn, if any rule reads that. */
export const TURN_VARIABLE = " turn";

const ENGINE_TAGS = ["dark", "shining", "sealed", "opaque", "distant", "hidden", "found"];
const SILENCE: Text = { parts: "", site: 0 };

/** The names that rules read. */
interface Reads {
  readonly tags: Set<string>;
  readonly variables: Set<string>;
  readonly prose: Set<string>;
  readonly conditions: Set<string>;
  score: boolean;
}

export interface Slice {
  readonly story: Story;
  readonly reads: Readonly<Reads>;
  /** All the logic that is left. */
  readonly logic: Inventory;
}

/** Undefined for an empty list, so that things which differed only in prose share a profile. */
function some<T>(list: readonly T[] | undefined): readonly T[] | undefined {
  return list?.length ? list : undefined;
}

function withoutSites(effects: readonly Effect[]): string {
  return JSON.stringify(effects, (key, value: unknown) => (key === "site" ? undefined : value));
}

class Slicer {
  private readonly whole: Story;
  private readonly reads: Reads;
  private readonly scoring: boolean;
  private readonly tags: ReadonlySet<string>;
  private readonly written: ReadonlyMap<string, Story["effects"][number]>;
  private readonly bodies = new Map<string, readonly Effect[]>();

  constructor(whole: Story, reads: Reads, scoring: boolean) {
    this.scoring = scoring;
    this.whole = whole;
    this.reads = reads;
    this.written = byId(whole.effects);
    const states = new Set(whole.machines.flatMap((machine) => [...chartOf(machine).nodes.keys()]));
    this.tags = new Set(whole.tags.map(({ id }) => id).filter((id) => !states.has(id)));
  }

  story(): Story {
    const { whole } = this;
    return {
      ...whole,
      intro: undefined,
      capabilities: whole.capabilities.map((capability) => ({
        ...capability,
        reply: undefined,
        needless: capability.needless && { ...capability.needless, text: SILENCE },
        countsAs: some(capability.countsAs?.filter(({ attempt }) => this.isHeardOf(attempt.capability, capability.id))),
        action: capability.action && this.effects(capability.action),
      })),
      categories: whole.categories.map((category) => this.traits(category)),
      things: whole.things.map((thing) => this.traits(thing)),
      machines: whole.machines.map((machine) => this.machine(machine)),
      ink: whole.ink && {
        ...whole.ink,
        knots: whole.ink.knots.map((knot) => ({ ...knot, calls: knot.calls.map((call) => this.call(call)) })),
      },
      routines: whole.routines.map((routine): Routine => ({ ...routine, steps: this.steps(routine.steps) })),
      conditions: whole.conditions.filter(({ id }) => this.reads.conditions.has(id)),
      effects: whole.effects.map((effect) => ({ ...effect, body: this.named(effect.id) })),
    };
  }

  /** Whether some line of the story is for one capability and not for another. */
  private isHeardOf(equivalent: string, capability: string): boolean {
    const { chainOf } = tablesOf(this.whole);
    const ids = chainOf(equivalent).filter((id) => !chainOf(capability).includes(id));
    const traits = [...this.whole.categories, ...this.whole.things];
    const named = traits.flatMap(({ rules = [], affordances = [] }) => [
      ...rules.flatMap(({ events }) => events),
      ...affordances.flatMap((line) => (line.refusal ? line.capability : [])),
    ]);
    return ids.some(
      (id) => named.includes(id) || this.whole.machines.some((machine) => chartOf(machine).events.has(id)),
    );
  }

  private call(call: InkCall): InkCall {
    if (call.kind === "perform") return { ...call, effect: this.effectOrSilence(call.effect) };
    if (!call.irrelevant) return call;
    return call.kind === "holds"
      ? { ...call, condition: { kind: "any", of: [] } }
      : { ...call, value: { kind: "constant", value: 1 } };
  }

  private traits<T extends Traits>(traits: T): T {
    const { reads } = this;
    const rules = traits.rules?.map((rule) => ({ ...rule, effects: this.effects(rule.effects) }));
    const prose = traits.prose?.filter(({ attribute }) => reads.prose.has(attribute));
    return {
      ...traits,
      prose: some(prose?.map((line) => ({ ...line, parts: "" }))),
      tags: some(traits.tags?.filter(({ tag }) => reads.tags.has(tag))),
      affordances: traits.affordances?.map((line) => ({ ...line, refusal: line.refusal && SILENCE })),
      // A handler with nothing left to do still answers, and so keeps the stock action from running.
      rules: some(rules?.filter(({ phase, effects }) => phase === "on" || effects.length > 0)),
      variables: traits.variables?.map(({ scale, ...variable }) => ({
        ...variable,
        scale: scale && { ...scale, changing: this.effects(scale.changing) },
      })),
    };
  }

  private machine(machine: Machine): Machine {
    const [starting, stopping, changing] = [machine.starting, machine.stopping, machine.changing];
    return {
      ...machine,
      root: this.state(machine.root),
      starting: this.effects(starting),
      stopping: this.effects(stopping),
      changing: this.effects(changing),
    };
  }

  private state(state: State): State {
    return {
      ...state,
      children: state.children.map((child) => this.state(child)),
      transitions: state.transitions.map((transition) => ({
        ...transition,
        effects: this.effects(transition.effects),
      })),
      entering: this.effects(state.entering),
      leaving: this.effects(state.leaving),
      // A state with something to do each turn keeps its machine running, even if all it does is speak.
      eachTurn: state.eachTurn.map((effect) => this.effectOrSilence(effect)),
    };
  }

  private steps(steps: readonly Step[]): Step[] {
    return steps.map((step): Step => {
      if ("steps" in step) return { ...step, steps: this.steps(step.steps) };
      if (step.kind === "effect") return { ...step, effect: this.effectOrSilence(step.effect) };
      if (step.kind !== "if") return step;
      return { ...step, branches: step.branches.map((branch) => ({ ...branch, body: this.steps(branch.body) })) };
    });
  }

  private named(id: string): readonly Effect[] {
    const known = this.bodies.get(id);
    if (known) return known;
    const whole = this.written.get(id)?.body ?? [];
    // An effect that calls itself finds this, and so keeps the call.
    this.bodies.set(id, whole);
    const body = this.effects(whole);
    this.bodies.set(id, body);
    return body;
  }

  private effectOrSilence(effect: Effect): Effect {
    return { kind: "if", branches: [{ body: this.effect(effect) }], site: effect.site };
  }

  private effects(effects: readonly Effect[]): Effect[] {
    return effects.flatMap((effect) => this.effect(effect));
  }

  private effect(effect: Effect): readonly Effect[] {
    const { reads } = this;
    const { site } = effect;
    const keptIf = (matters: boolean): Effect[] => (matters ? [effect] : []);
    switch (effect.kind) {
      case "say":
        return [];
      case "refuse":
        return [{ ...effect, text: SILENCE }];
      case "end":
        return [
          { kind: "call", name: ENDING_SCRIPT, inputs: [{ kind: "constant", value: site }], site },
          { ...effect, text: SILENCE },
        ];
      case "describe":
        return keptIf(reads.tags.has("visited"));
      case "score":
        return keptIf(reads.score || this.scoring);
      case "make":
        return keptIf(!this.tags.has(effect.name) || reads.tags.has(effect.name));
      case "set":
      case "add":
        return keptIf(reads.variables.has(effect.variable.name));
      case "do":
        return keptIf(this.named(effect.name).length > 0);
      case "each": {
        const body = this.effects(effect.body);
        return body.length > 0 ? [{ ...effect, body }] : [];
      }
      case "if": {
        const branches = effect.branches.map((branch) => ({ ...branch, body: this.effects(branch.body) }));
        const { conditional, otherwise } = withoutNeedlessBranches(branches);
        return conditional.length > 0 ? [{ ...effect, branches: [...conditional, { body: otherwise }] }] : otherwise;
      }
      default:
        return [effect];
    }
  }
}

/** A last condition is needless if it leads to the same effects as its `else`. */
function withoutNeedlessBranches(branches: readonly Branch<readonly Effect[]>[]): {
  conditional: Branch<readonly Effect[]>[];
  otherwise: readonly Effect[];
} {
  const otherwise = branches.find(({ when }) => !when)?.body ?? [];
  const conditional = branches.filter(({ when }) => when);
  const usual = withoutSites(otherwise);
  const last = conditional.findLastIndex(({ body }) => withoutSites(body) !== usual);
  return { conditional: conditional.slice(0, last + 1), otherwise };
}

/** The engine reads its own count of turns all the time, so rules that read it are given another. */
function withTurnAsVariable(story: Story): Story {
  const turn: Expression = { kind: "variable", variable: { name: TURN_VARIABLE, owner: { kind: "thing", id: STORY } } };
  return JSON.parse(JSON.stringify(story), (_, node) =>
    node?.kind === "counter" && node.counter === "turn" ? turn : node,
  );
}

/** With `scoring`, score lines are kept even if no rule reads it. */
export function slice(whole: Story, scoring: boolean): Slice {
  const variables = [...whole.categories, ...whole.things].flatMap((traits) => traits.variables ?? []);
  // A value out of bounds stops the turn, so such a variable matters even if nothing reads it.
  const guarded = variables.filter((one) => (one.scale ?? one.choices ?? one.minimum ?? one.maximum) !== undefined);
  const reads: Reads = {
    tags: new Set(ENGINE_TAGS),
    variables: new Set(guarded.map(({ id }) => id)),
    prose: new Set(),
    conditions: new Set(),
    score: false,
  };
  const count = (): number =>
    reads.tags.size + reads.variables.size + reads.prose.size + reads.conditions.size + Number(reads.score);
  for (;;) {
    const before = count();
    const story = new Slicer(whole, reads, scoring).story();
    const { messages: _, capabilities, ...rest } = story;
    const logic = new Inventory([
      rest,
      capabilities.map(({ action, needless, countsAs }) => [action, needless, countsAs]),
    ]);
    for (const { name } of logic.all("is")) reads.tags.add(name);
    for (const { name } of logic.all("named")) reads.conditions.add(name);
    for (const { attribute } of logic.all("hasProse")) reads.prose.add(attribute);
    for (const { variable } of logic.all("variable")) reads.variables.add(variable.name);
    for (const { id, tag } of variables) if (tag && reads.variables.has(id)) reads.tags.add(tag);
    reads.score ||= logic.all("counter").some(({ counter }) => counter === "score");
    if (count() > before) continue;
    if (!logic.all("counter").some(({ counter }) => counter === "turn")) return { story, reads, logic };
    return slice(withTurnAsVariable(whole), scoring);
  }
}
