/** What a thing has once inheritance is worked out. Things that add nothing to their categories share one profile. */

import { type Chart, type Configuration, chartOf, configurationOf, configurationWith } from "./chart.ts";
import { lawfulStarts } from "./laws.ts";
import { indexOfMachines } from "./machine-index.ts";
import { inserted } from "./memoize.ts";
import type {
  Affordance,
  Constant,
  Machine,
  Routine,
  Rule,
  Story,
  TagLine,
  ThingDeclaration,
  Traits,
  Variable,
} from "./story.ts";
import { STORY } from "./story.ts";

/** A machine as one sort of thing has it. */
export interface AttachedMachine {
  readonly id: string;
  readonly chart: Chart;
  /** Where `start` leads. */
  readonly start: Configuration;
  /** Where it is in a new game, which is nowhere if it starts by hand. */
  readonly initial: Configuration;
}

type Rules = Readonly<Record<Rule["phase"], readonly Rule[]>>;
type Parts = Pick<Story, "machines" | "routines" | "lastDefaultSite">;

/** Whether it has a variable, scale, machine or routine of this name. */
export function hasMemberIn({ variables, machines, routines }: Profile, name: string): boolean {
  return variables.has(name) || indexOfMachines(machines).byId.has(name) || routines.some(({ id }) => id === name);
}

/** Whether a thing behaves in any way otherwise than its categories alone would make it. */
export function addsBehaviour(own: Traits): boolean {
  const declares = own.variables ?? own.values ?? own.machines ?? own.routines ?? own.starts;
  return (own.rules ?? own.affordances ?? own.tags ?? own.abilities ?? declares) !== undefined;
}

/** Breadth first, so that a nearer category comes before a farther one, and the first listed before its equals. */
export function ancestorsOf(categories: ReadonlyMap<string, Traits>, own: ThingDeclaration): Traits[] {
  const base = own.exits ? "room" : "thing";
  const ids = new Set(own.categories);
  for (const id of ids) for (const parent of categories.get(id)?.categories ?? []) ids.add(parent);
  ids.delete(base);
  if (own.id !== STORY) ids.add(base);
  return [...ids].flatMap((id) => categories.get(id) ?? []);
}

function inherited<T>(lineage: readonly Traits[], pick: (traits: Traits) => readonly T[] | undefined): readonly T[] {
  let all: readonly T[] = [];
  for (const traits of lineage) {
    const own = pick(traits);
    if (own) all = all.length > 0 ? all.concat(own) : own;
  }
  return all;
}

function nearestOfEachName<T extends { readonly id: string }>(all: readonly T[]): Map<string, T> {
  const nearest = new Map<string, T>();
  for (const one of all) if (!nearest.has(one.id)) nearest.set(one.id, one);
  return nearest;
}

function tagLines(lineage: readonly Traits[]): Map<string, TagLine[]> {
  const lines = new Map<string, TagLine[]>();
  for (const { tags } of lineage) {
    if (!tags) continue;
    const conditional = tags.filter(({ when }) => when);
    // "dark when X" also says "and not otherwise", so it hides what a category says.
    const otherwise = conditional.filter(({ value }) => value).map(({ tag, site }) => ({ tag, site, value: false }));
    for (const line of [...conditional, ...tags.filter(({ when }) => !when), ...otherwise]) {
      lines.set(line.tag, [...(lines.get(line.tag) ?? []), line]);
    }
  }
  return lines;
}

function byPhase(rules: readonly Rule[]): Rules {
  const inPhase = (wanted: Rule["phase"]): Rule[] => rules.filter(({ phase }) => phase === wanted);
  return { before: inPhase("before"), on: inPhase("on"), after: inPhase("after") };
}

function rulesOn(lineage: readonly Traits[], chain: readonly string[]): Rules {
  const inChain = (ids: readonly string[] = []): boolean => ids.some((id) => chain.includes(id));
  const rules = inherited(lineage, (traits) => traits.rules);
  return byPhase(rules.filter(({ events, except }) => inChain(events) && !inChain(except)));
}

/** Conditional lines come first, so that `allows open` beside `refuses open when ...` reads as it is meant. */
function affordancesOn(lineage: readonly Traits[], chain: readonly string[]): Affordance[] {
  return lineage.flatMap(({ affordances = [] }) =>
    chain.flatMap((id) => {
      const lines = affordances.filter(({ capability }) => capability === id);
      return [...lines.filter(({ when }) => when), ...lines.filter(({ when }) => !when)];
    }),
  );
}

function attachedMachines(
  parts: Parts,
  lineage: readonly Traits[],
  categories: ReadonlySet<string>,
): AttachedMachine[] {
  const machines = inherited(lineage, (traits) => traits.machines).flatMap((index) => parts.machines[index] ?? []);
  if (machines.length === 0) return [];
  const starts = lawfulStarts(
    categories,
    lineage.map((traits) => traits.starts ?? []),
  );
  const named = [...nearestOfEachName(machines).values()];
  const own = named.filter(({ site }) => site > parts.lastDefaultSite);
  // A story's own open and closed take the place of the default world's, or the thing could be both at once.
  const isReplaced = (machine: Machine): boolean =>
    machine.site <= parts.lastDefaultSite &&
    own.some((other) => machine.root.children.some(({ id }) => chartOf(other).nodes.has(id)));
  return named
    .filter((machine) => !isReplaced(machine))
    .map((machine) => {
      const chart = chartOf(machine);
      const start = configurationWith(chart, starts);
      return { id: machine.id, chart, start, initial: machine.byHand ? configurationOf(chart, "") : start };
    });
}

function startsIn(lineage: readonly Traits[]): Map<string, Constant> {
  const starts = new Map<string, Constant>();
  for (const traits of lineage.toReversed()) {
    for (const { id, start } of traits.variables ?? []) starts.set(id, start);
    for (const { variable, value } of traits.values ?? []) starts.set(variable, value);
  }
  return starts;
}

function routinesIn(parts: Parts, lineage: readonly Traits[]): Routine[] {
  const routines = inherited(lineage, (traits) => traits.routines).flatMap((index) => parts.routines[index] ?? []);
  return [...nearestOfEachName(routines).values()];
}

export class Profile {
  /** Its categories, nearest first. */
  readonly ancestors: readonly Traits[];
  /** The same, after its own lines if they affect behaviour. */
  readonly lineage: readonly Traits[];
  readonly categories: ReadonlySet<string>;
  /** For each tag, the first line that applies decides. */
  readonly tags: ReadonlyMap<string, readonly TagLine[]>;
  readonly variables: ReadonlyMap<string, Variable>;
  readonly starts: ReadonlyMap<string, Constant>;
  readonly scales: readonly Variable[];
  readonly machines: readonly AttachedMachine[];
  readonly routines: readonly Routine[];
  private allRules: Rules | undefined;
  private rulesByChain: Map<readonly string[], Rules> | undefined;
  private affordancesByChain: Map<readonly string[], readonly Affordance[]> | undefined;

  /** With `plain`, the profile of its categories alone, a lineage starts with a thing, and shares what that leaves as it is. */
  constructor(parts: Parts, lineage: readonly Traits[], plain?: Profile) {
    const own = lineage[0];
    this.lineage = lineage;
    this.ancestors = plain?.ancestors ?? lineage;
    this.categories = plain?.categories ?? new Set(lineage.map(({ id }) => id));
    this.tags = plain && !own?.tags ? plain.tags : tagLines(lineage);
    const sameVariables = plain && !own?.variables;
    this.variables = sameVariables ? plain.variables : nearestOfEachName(inherited(lineage, (one) => one.variables));
    this.scales = sameVariables ? plain.scales : [...this.variables.values()].filter(({ scale }) => scale);
    this.starts = sameVariables && !own?.values ? plain.starts : startsIn(lineage);
    this.machines =
      plain && !own?.machines && !own?.starts ? plain.machines : attachedMachines(parts, lineage, this.categories);
    this.routines = plain && !own?.routines ? plain.routines : routinesIn(parts, lineage);
  }

  get rules(): Rules {
    this.allRules ??= byPhase(inherited(this.lineage, (traits) => traits.rules));
    return this.allRules;
  }

  /** Its rules that name something in a chain, and do not except it. */
  rulesOn(chain: readonly string[]): Rules {
    this.rulesByChain ??= new Map();
    return this.rulesByChain.get(chain) ?? inserted(this.rulesByChain, chain, rulesOn(this.lineage, chain));
  }

  /** The `allows` and `refuses` lines that bear on a chain of capabilities. The first that applies decides. */
  affordancesOn(chain: readonly string[]): readonly Affordance[] {
    this.affordancesByChain ??= new Map();
    const known = this.affordancesByChain;
    return known.get(chain) ?? inserted(known, chain, affordancesOn(this.lineage, chain));
  }
}
