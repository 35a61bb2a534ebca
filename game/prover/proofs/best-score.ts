/** The highest score with which a story can be won. */

import { PAID, SCORE } from "../../world/facets.ts";
import { areMet, type Need } from "../model/cases.ts";
import { endsAs } from "../model/endings.ts";
import type { Range } from "../model/model.ts";
import { reduce } from "../model/relevance.ts";
import { START, type Variable } from "../model/variables.ts";
import { findRoute, type Goal } from "../search/route.ts";
import type { Findings } from "./findings.ts";

const STATES_TO_LOOK_IN = 50_000;

/** Undefined if it cannot tell. Unless one game earns every point, it needs all the states, in at most so many nodes. */
export async function bestScore(findings: Findings, mostNodes: number | undefined): Promise<number | undefined> {
  const { search, opening } = findings;
  const { model } = search;
  const { variables, sandbox, budget } = model;
  const points = new Map(sandbox.slice.logic.all("score").map(({ key, points }) => [key, points]));
  const isPaid = ({ cell }: Variable): boolean => cell.facet === PAID;
  const worth = (variable: Variable): number => (isPaid(variable) ? (points.get(variable.cell.key) ?? 0) : 0);
  const start = opening.count(opening.global, SCORE);
  const most = variables.all.reduce((sum, variable) => sum + Math.max(0, worth(variable)), start);
  if (findings.bestSeen === most) return most;

  const lines = variables.all.filter((variable) => worth(variable) !== 0);
  const needs: Need[] = [...lines.map((line): Need => [line, [Number(worth(line) > 0)]]), endsAs(variables, "won")];
  const goal: Goal = {
    needs,
    isMet: (state) => areMet(needs, state),
  };
  async function earnsAll(range: Range): Promise<boolean> {
    const route = budget.within(0.5, () => {
      const problem = search.lastProblem(range);
      return findRoute({ ...problem, reduction: reduce(model, problem.survey, lines) }, START, goal, STATES_TO_LOOK_IN);
    });
    if (route) await findings.playOut(route, goal);
    return findings.bestSeen === most;
  }

  if (await earnsAll("few")) return most;
  const reach =
    search.shortcuts.status === "unlisted"
      ? undefined
      : budget.within(0.5, () => search.reach(START, mostNodes, isPaid));
  if (reach) {
    const won = reach.space.sets.intersection(reach.states, reach.space.where(endsAs(variables, "won")));
    return budget.within(
      0.5,
      () => start - reach.space.cheapest(won, (variable, value) => (value ? -worth(variable) : 0)).cost,
    );
  }

  return (await earnsAll("all")) ? most : undefined;
}
