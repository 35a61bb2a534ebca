/** The ways of searching one story, from the quickest to the surest. */

import type { Scripts } from "../../actions/scripts.ts";
import { loadInk } from "../../conversation/runner.ts";
import type { Story } from "../../story/story.ts";
import { PAID } from "../../world/facets.ts";
import type { Store } from "../../world/store.ts";
import type { Budget } from "../model/budget.ts";
import type { Need } from "../model/cases.ts";
import { endsAs, fateOf } from "../model/endings.ts";
import { Model, type Range, type Survey, TooManyCases } from "../model/model.ts";
import { reduce } from "../model/relevance.ts";
import { Sandbox } from "../model/sandbox.ts";
import { withIdleInk } from "../model/slicing/ink.ts";
import { slice } from "../model/slicing/slice.ts";
import type { State, Variable } from "../model/variables.ts";
import { EMPTY, type StateSet } from "./diagrams/diagrams.ts";
import { Space } from "./diagrams/space.ts";
import { Estimator } from "./estimate.ts";
import { findRoute, type Goal, type Leg, type Problem, retrace, shortened } from "./route.ts";
import { Shortcuts } from "./shortcuts.ts";
import { plainest, problemFrom } from "./table.ts";

/** Every state that play can reach from a start. */
export interface Reach {
  readonly space: Space;
  readonly states: StateSet;
}

const STATES_IN_A_GLANCE = 20_000;
const FARTHEST_HORIZON = 2048;

export class Search {
  readonly model: Model;
  readonly shortcuts: Shortcuts;
  /** The first result that the audit found in play and could not add to the model. */
  auditDoubt: string | undefined;
  private readonly problems = new Map<Range, Problem & { survey: Survey; clock: number; horizon: number }>();

  /** With `scoring`, it keeps track of which score lines have paid. */
  static async open(story: Story, from: Store, budget: Budget, scoring: boolean, scripts?: Scripts): Promise<Search> {
    const rough = slice(story, scoring);
    const plainer = await withIdleInk(story, rough);
    const sliced = plainer === story ? rough : slice(plainer, scoring);
    return new Search(
      new Model(new Sandbox(sliced, from, { ink: await loadInk(sliced.story), scripts }, budget), budget),
    );
  }

  private constructor(model: Model) {
    this.model = model;
    this.shortcuts = new Shortcuts(model);
  }

  /** Why the search may not see all that a player could do, or all that could befall them. */
  doubts(): string[] {
    const { logic, story } = this.model.sandbox.slice;
    const doubts = [...this.model.moves.doubts];
    if (this.auditDoubt) doubts.push(this.auditDoubt);
    if (logic.has("script") || logic.all("call").length > logic.all("end").length) {
      doubts.push("A script takes part in play, and there is no telling what it may do.");
    }
    if (story.realTime) doubts.push("The story runs in real time, and the search lets none pass.");
    if (logic.all("event").some(({ detail }) => detail === "duration")) {
      doubts.push('A rule depends on the "duration" of a state, which the search does not follow.');
    }
    const [unlisted] = this.problems.get("all")?.survey.unlisted ?? [];
    if (unlisted) doubts.push(new TooManyCases(unlisted === "phase" ? undefined : unlisted).message);
    return doubts;
  }

  /** Fewer moves make a far smaller game, which is enough to win most stories. */
  problem(range: Range): Problem & { survey: Survey } {
    const { model } = this;
    const known = this.problems.get(range);
    if (known?.clock === model.variables.clock && known.horizon === model.horizon) return known;
    const survey = model.survey(range);
    const reduction = reduce(model, survey);
    const inSight = (variable: Variable): boolean => model.sizeOf(variable) === variable.values.length;
    const trusted = survey.unlisted.length === 0 && reduction.variables.every(inSight);
    const problem = {
      model,
      reduction,
      range,
      trusted,
      survey,
      clock: model.variables.clock,
      horizon: model.horizon,
    };
    this.problems.set(range, problem);
    return problem;
  }

  /** Learns the whole story, with the shortcuts that matter. True if that has added any. */
  listShortcuts(): boolean {
    const { model } = this;
    let added = false;
    for (;;) {
      const { survey, reduction } = this.problem("all");
      const paid = model.variables.all.filter(({ cell }) => cell.facet === PAID);
      const listed =
        this.shortcuts.list(reduction) ||
        (this.shortcuts.status === "listed" && paid.length > 0 && this.shortcuts.list(reduce(model, survey, paid)));
      if (!listed) return added;
      added = true;
    }
  }

  /** Whether a search that has run out of states to try from here has shown that there is no win. */
  isExhaustive(from: State): boolean {
    if (this.doubts().length > 0) return false;
    return (
      this.shortcuts.status !== "unlisted" ||
      !new Estimator(this.problem("all").reduction, this.victory().needs).estimate(from)
    );
  }

  /** Of the ranges that have been surveyed with every case listed, the one with the most moves. */
  widest(): Problem | undefined {
    return (["all", "most", "few"] as const)
      .map((range) => this.problems.get(range))
      .find((problem) => problem?.survey.unlisted.length === 0);
  }

  /** As it was last surveyed. It may lack values that wider ranges have shown since, but any route in it is a real one. */
  lastProblem(range: Range): Problem & { survey: Survey } {
    return this.problems.get(range) ?? this.problem(range);
  }

  /** With nothing known in advance, a search can only try what is new. */
  private unsurveyed(range: Range): Problem {
    const reduction = { variables: [], acts: new Map(), phases: [], faults: true };
    return { model: this.model, reduction, range, trusted: false };
  }

  victory(): Goal {
    const { variables } = this.model;
    return { needs: [endsAs(variables, "won")], isMet: (state) => fateOf(variables, state[0])?.kind === "won" };
  }

  /** A short look for a route. Null if there is certainly none, and undefined if it cannot tell. */
  glance(start: State, goal: () => Goal, share: number): Leg[] | null | undefined {
    const { budget } = this.model;
    const look = (range: Range): Leg[] | null | undefined => {
      const problem = budget.within(range === "most" ? 0.6 : 0.85, () => this.problem(range)) ?? this.unsurveyed(range);
      const most = problem.trusted && range !== "all" ? STATES_IN_A_GLANCE / 3 : STATES_IN_A_GLANCE;
      return budget.within(problem.trusted ? share : 0.6, () => findRoute(problem, start, goal(), most));
    };
    // Once everything is known, there is no need to learn the middle range for its own sake.
    const middle = (): Leg[] | null | undefined =>
      this.problems.has("all") ? budget.within(share, () => this.shortcut(start, goal())) : look("most");
    return look("few") ?? middle() ?? look("all");
  }

  /** A quick look among the plainest of all the steps, and those that put things where the goal wants them. */
  shortcut(start: State, goal: Goal): Leg[] | undefined {
    const { model } = this;
    const { reduction, trusted } = this.problem("all");
    if (!trusted) return undefined;
    const wanted = new Map(goal.needs);
    const table = plainest(model, reduction, ([variable, value]) => wanted.get(variable)?.includes(value) ?? false);
    const route = findRoute(problemFrom(model, table, start), start, goal, STATES_IN_A_GLANCE / 3);
    return route ? retrace(model, start, route, goal) : undefined;
  }

  /** Undefined if some step has too many cases. Counts are followed as far as play takes them, within reason. */
  reach(start: State, mostNodes?: number, wanted: (variable: Variable) => boolean = () => false): Reach | undefined {
    const { model } = this;
    for (;;) {
      const { survey, reduction } = this.problem("all");
      if (survey.unlisted.length > 0) return undefined;
      const extra = model.variables.all.filter(wanted);
      const space = new Space(model, extra.length > 0 ? reduce(model, survey, extra) : reduction, mostNodes);
      const states = space.closure(space.only(start), "forwards");
      // The limit is only to find out cheaply whether the states can be held.
      space.sets.mostNodes = Number.POSITIVE_INFINITY;
      const beyond = space.sets.intersection(states, space.where(endsAs(model.variables, "beyond")));
      if ((states !== EMPTY && beyond === EMPTY) || model.horizon >= FARTHEST_HORIZON) return { space, states };
      model.horizon *= 4;
    }
  }

  /** A route to a set that can be reached. If looking fails, it works back from the set a turn at a time. */
  routeInto({ space, states }: Reach, start: State, target: StateSet, leads = states): Leg[] {
    const { model } = this;
    const needs = space
      .cheapest(target, (variable, value) => Number(value !== (start[variable.index] ?? 0)))
      .values.filter(([variable, value]) => value !== (start[variable.index] ?? 0))
      .map(([variable, value]): Need => [variable, [value]]);
    const goal: Goal = {
      needs,
      isMet: (state) => space.has(target, state),
      mayLead: (state) => space.has(leads, state),
    };
    const found = this.glance(start, () => goal, 0.2);
    if (found) return found;
    const rings: StateSet[] = [];
    for (let ring = target; !space.has(ring, start); ) {
      rings.push(ring);
      const wider = space.sets.union(ring, space.image(ring, "backwards", states));
      if (wider === ring) throw new Error("a set that was reached has no route to it");
      ring = wider;
    }
    const legs: Leg[] = [];
    for (const ring of rings.reverse()) {
      const from = legs.at(-1)?.state ?? start;
      const leg = space.has(ring, from) ? undefined : this.legsFrom(from).find(({ state }) => space.has(ring, state));
      if (leg) legs.push(leg);
    }
    return shortened(model, start, legs, goal);
  }

  /** All that one turn can do, the idle step first. */
  legsFrom(from: State): Leg[] {
    const { model } = this;
    const { acts } = this.problem("all").reduction;
    const steps = model.stepsAt(from[model.variables.position.index] ?? 0, "all").filter((step) => acts.has(step));
    const canWait = steps.some(({ idle }) => idle);
    return steps
      .filter((step) => step.idle || !canWait || !model.doesNothing(from, step))
      .flatMap((step) => model.successors(from, step).map((state) => ({ step, state })));
  }
}
