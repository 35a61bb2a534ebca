/**
 * A story without what cannot affect play: its prose, the tags and variables that no rule reads, and the conditions
 * that choose only between such things. The engine runs it as it would the whole story, and reads far less.
 */

import type { Access } from "../../../rules/access.ts";
import { readsOf } from "../../../rules/conditions/conditions.ts";
import { writesOf } from "../../../rules/effects/effects.ts";
import { SCOPE_TAGS } from "../../../rules/scope/sight.ts";
import { chartOf } from "../../../story/chart.ts";
import type { InkCall } from "../../../story/ink.ts";
import type { Branch, Effect, Expression, Text } from "../../../story/logic.ts";
import { isDefault } from "../../../story/source-locations.ts";
import {
  type Machine,
  type Routine,
  type Rule,
  STORY,
  type State,
  type Step,
  type Story,
  type Traits,
} from "../../../story/story.ts";
import { byId, tablesOf } from "../../../story/tables.ts";
import { Inventory, UNSLICED } from "./inventory.ts";

/** The slice calls this script with the line's site as it ends, which tells one ending from another. */
export const ENDING_SCRIPT = " ending";
/** The story's variable that holds the turn, if any rule reads that. */
export const TURN_VARIABLE = " turn";

/** The variable of a thing that holds whether the player has seen it. */
export const SEEN = " seen";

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

/**
 * The engine looks through a story's lines to see what they speak of, as when it asks whether any rule mentions the
 * instrument. So what is sliced carries the lines as written, where that finds them and nothing runs them.
 */
function keeping<T extends object>(unsliced: object, sliced: T): T {
  return { ...sliced, [UNSLICED]: unsliced };
}

/** The same for a list of effects, which also keeps its first site: that is where the engine takes it to be written. */
function listKeeping(unsliced: readonly Effect[], sliced: readonly Effect[]): readonly Effect[] {
  const site = unsliced[0]?.site;
  return site === undefined ? [] : [keeping<Effect>(unsliced, { kind: "if", branches: [], site }), ...sliced];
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
        countsAs: capability.countsAs?.filter(({ attempt }) => this.isHeardOf(attempt.capability, capability.id)),
        action: capability.action && listKeeping(capability.action, this.effects(capability.action)),
      })),
      categories: whole.categories.map((category) => this.traits(category)),
      things: whole.things.map((thing) => this.traits(thing)),
      machines: whole.machines.map((machine) => keeping(machine, this.machine(machine))),
      ink: whole.ink && {
        ...whole.ink,
        knots: whole.ink.knots.map((knot) => ({ ...knot, calls: knot.calls.map((call) => this.call(call)) })),
      },
      routines: whole.routines.map((routine): Routine => ({ ...routine, steps: this.steps(routine.steps) })),

      effects: whole.effects.map((effect) => ({ ...effect, body: listKeeping(effect.body, this.named(effect.id)) })),
    };
  }

  /** Whether some line of the story is for one capability and not for another. */
  private isHeardOf(equivalent: string, capability: string): boolean {
    const { chainOf } = tablesOf(this.whole);
    const ids = chainOf(equivalent).filter((id) => !chainOf(capability).includes(id));
    const traits = [...this.whole.categories, ...this.whole.things];
    const isOwn = ({ site }: { site: number }): boolean => !isDefault(this.whole, site);
    // One of the story's own lines may lead on from any other.
    if (this.whole.capabilities.some(({ countsAs }) => countsAs?.some(isOwn))) return true;
    const named = traits.flatMap(({ rules = [], affordances = [], variables = [] }) => [
      ...variables.flatMap(({ scale }) => [scale?.up, scale?.down]),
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

    const prose = traits.prose?.filter(({ attribute }) => reads.prose.has(attribute));
    return {
      ...traits,
      prose: some(prose?.map((line) => ({ ...line, parts: "" }))),
      tags: some(traits.tags?.filter(({ tag }) => reads.tags.has(tag))),
      affordances: traits.affordances?.map((line) => keeping(line, { ...line, refusal: line.refusal && SILENCE })),
      rules: traits.rules?.map((rule) => keeping(rule, this.rule(rule))),
      variables: traits.variables?.map(({ scale, ...variable }) => ({
        ...variable,
        scale: scale && { ...scale, changing: this.effects(scale.changing) },
      })),
    };
  }

  private rule({ when, ...rule }: Rule): Rule {
    const effects = this.effects(rule.effects);
    // A handler with nothing left to do still answers, and so keeps the stock action from running.
    return when && (rule.phase === "on" || effects.length > 0) ? { ...rule, when, effects } : { ...rule, effects };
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
    const { site } = effect;
    const keptIf = (matters: boolean): Effect[] => (matters ? [effect] : []);
    switch (effect.kind) {
      case "continue":
        return [effect];
      case "refuse":
        return [{ ...effect, text: SILENCE }];
      case "end":
        return [
          { kind: "call", name: ENDING_SCRIPT, inputs: [{ kind: "constant", value: site }], site },
          { ...effect, text: SILENCE },
        ];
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
        return keptIf(this.isRead(writesOf(effect)));
    }
  }

  private isRead(written: Access | undefined): boolean {
    const { reads } = this;
    if (written?.of === "tag") return !this.tags.has(written.name) || reads.tags.has(written.name);
    if (written?.of === "variable") return reads.variables.has(written.name);
    return written?.of === "score" ? reads.score || this.scoring : written !== undefined;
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

function noteRead(reads: Reads, read: Access | undefined): void {
  if (!read || read.of === "world") return;
  if (read.of === "score") reads.score = true;
  else
    ({ tag: reads.tags, variable: reads.variables, prose: reads.prose, condition: reads.conditions })[read.of].add(
      read.name,
    );
}

/** With `scoring`, score lines are kept even if no rule reads it. */
export function slice(whole: Story, scoring: boolean): Slice {
  const variables = [...whole.categories, ...whole.things].flatMap((traits) => traits.variables ?? []);
  // A value out of bounds stops the turn, so such a variable matters even if nothing reads it.
  const guarded = variables.filter((one) => (one.scale ?? one.choices ?? one.minimum ?? one.maximum) !== undefined);
  const reads: Reads = {
    tags: new Set(SCOPE_TAGS),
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
    const { messages: _, capabilities, conditions, ...rest } = story;
    const logic = new Inventory([
      rest,
      capabilities.map(({ action, needless, countsAs }) => [action, needless, countsAs]),
      conditions.filter(({ id }) => reads.conditions.has(id)),
    ]);
    for (const node of logic.nodes) noteRead(reads, readsOf(node));
    for (const { id, tag } of variables) if (tag && reads.variables.has(id)) reads.tags.add(tag);

    if (count() > before) continue;
    if (!logic.all("counter").some(({ counter }) => counter === "turn")) return { story, reads, logic };
    return slice(withTurnAsVariable(whole), scoring);
  }
}
