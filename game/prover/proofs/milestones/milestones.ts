/**
 * A proof that nobody gets stuck, for stories with too many states to hold, whatever runs on in them.
 *
 * A player who is stuck can play on until nothing more can be changed for good, and then stays in one stretch of each
 * variable for ever. So each stretch from which there is always a way on is struck out, and narrows what is left,
 * until there is nowhere to be stuck in.
 */

import { memoize } from "../../../story/memoize.ts";
import type { Need } from "../../model/cases.ts";
import type { Reduction } from "../../model/relevance.ts";
import { START, type Variable } from "../../model/variables.ts";
import type { Leg } from "../../search/route.ts";
import type { Search } from "../../search/search.ts";
import { type Stretch, stretchesOf } from "../../search/stretches.ts";
import { type StoryOutline, type StuckState, stuckWithin } from "./escape.ts";
import { mayApply, OperatorTable, operatorsOf } from "./operators.ts";
import { type Bounds, Pairs } from "./pairs.ts";

export class Milestones {
  /** The values that play can give each variable, and some more. */
  readonly possible: Bounds;
  /** Where the last round found no way on. */
  stuckStates: StuckState[] = [];
  readonly pairs: Pairs;
  private readonly outline: StoryOutline;
  private readonly walkthrough: readonly Leg[];
  /** Where a player could still be stuck, if anywhere. */
  private left: Bounds | undefined;
  private thorough = false;

  /** The reduction must cover every state, and be free of faults. The walkthrough only suggests an order, and the tools to try. */
  constructor({ model, shortcuts }: Search, reduction: Reduction, walkthrough: readonly Leg[]) {
    const operators = operatorsOf(reduction);
    const pairs = new Pairs(model, reduction.variables, operators, START);
    const isUsed = ({ index }: Variable): boolean => walkthrough.some(({ state }) => state[index]);
    this.outline = {
      model,
      pairs,
      table: new OperatorTable(
        operators.filter((operator) => pairs.live.has(operator)),
        shortcuts.mayBeFree,
      ),
      costOf: memoize((variable) => Math.log2(1 + model.sizeOf(variable)) * (isUsed(variable) ? 1 : 2)),
    };
    this.pairs = pairs;
    this.walkthrough = walkthrough;
    this.possible = pairs.given([]) ?? new Map();
    this.left = pairs.given([[model.variables.ending, [0]]]);
  }

  /** Nobody can get stuck. */
  get whole(): boolean {
    return !this.left;
  }

  /**
   * Tries each stretch once: at first only those that the walkthrough leaves, and all when that strikes out no more.
   * False if there is nothing left to try.
   */
  tryRound(): boolean {
    const { left, thorough } = this;
    const { ending } = this.outline.model.variables;
    this.stuckStates = [];
    for (const stretch of left ? this.stretchesWithin(left) : []) {
      this.strike(stretch);
      if (stretch.variable === ending && !thorough) break;
    }
    this.thorough ||= this.left === left;
    return !this.whole && !(thorough && this.left === left);
  }

  private strike({ variable, values }: Stretch): void {
    const { outline, left } = this;
    const { pairs, model } = outline;
    const inside: Need = [variable, left?.get(variable)?.filter((value) => values.includes(value)) ?? []];
    const outside: Need = [variable, left?.get(variable)?.filter((value) => !values.includes(value)) ?? []];
    if (!left || inside[1].length === 0 || (outside[1].length === 0 && variable !== model.variables.ending)) return;
    const bounds = pairs.given([...left, inside]);
    const stuckState = bounds
      ? model.budget.within(0.2, () => stuckWithin(outline, bounds, variable, this.thorough))
      : null;
    if (stuckState) this.stuckStates.push(stuckState);
    else if (stuckState === null) this.left = pairs.given([...left, outside]);
  }

  /** In the order in which the walkthrough leaves them. */
  private stretchesWithin(bounds: Bounds): Stretch[] {
    const { table, model } = this.outline;
    const { ending } = model.variables;
    const all = [...bounds.keys()].flatMap((variable) => {
      const writers = table.changing(variable).filter((operator) => mayApply(operator, bounds));
      const stretches = stretchesOf(variable, bounds.get(variable) ?? [], writers);
      return stretches.length > 1 || variable === ending ? stretches : [];
    });
    const states = [START, ...this.walkthrough.map(({ state }) => state)];
    const turnLeft = memoize(({ variable, values }: Stretch): number => {
      const last = states.findLastIndex((state) => values.includes(state[variable.index] ?? 0));
      return last < 0 ? states.length : last + (variable === ending ? 0.5 : 0);
    });
    return all.sort((a, b) => turnLeft(a) - turnLeft(b));
  }
}
