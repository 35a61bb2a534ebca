/** The course of a proof: a walkthrough, and then each way of ruling out dead ends, from the cheapest. */

import { Exhausted } from "../model/budget.ts";
import { TooManyCases } from "../model/model.ts";
import { START } from "../model/variables.ts";
import { Estimator } from "../search/estimate.ts";
import { Playtester, typedOut } from "../search/playtester.ts";
import { findRoute, type Leg } from "../search/route.ts";
import { judgeAllStates } from "./all-states.ts";
import { Audit, KEEPS_FINDING, MOST_AUDITS } from "./audit.ts";
import { bestScore } from "./best-score.ts";
import { type Findings, MOST_DEAD_ENDS } from "./findings.ts";
import { clear, slipsBeside } from "./harmless-steps.ts";
import { fallsInto } from "./milestones/confirm-dead-ends.ts";
import { Milestones } from "./milestones/milestones.ts";
import { runningLate } from "./running-late.ts";

/** The ways to prove a story that has too many states to hold. */
export type Method = "clearing" | "milestones";

/** Diagrams of up to this many nodes are tried before any other proof. */
const NODES_IN_A_GLANCE = 15_000;
/** A story with more cases than this never fits them. */
const CASES_IN_A_GLANCE = 10_000;
/** Clearing is first given this many, since a story that needs more is likely to suit milestones better. */
const NODES_TO_CLEAR_IN = 400_000;
const STATES_TO_AUDIT = 12;

export class Strategy {
  activity = "learning what each command does";
  private readonly findings: Findings;
  private readonly audit: Audit;

  constructor(findings: Findings) {
    this.findings = findings;
    this.audit = new Audit(findings.search);
  }

  /** With a `method`, even a small story is first proved in that way. */
  async run(method?: Method): Promise<void> {
    const { findings, audit } = this;
    const { search, proof, rehearse } = findings;
    const earlier = [...proof.doubts];
    let glimpse = await this.findWin();
    for (let round = 0; round < MOST_AUDITS; round++) {
      if ((await this.completeModel(glimpse ?? [])) && !glimpse) glimpse = await this.findWin();
      await this.judge(glimpse, method);
      const doubted = search.auditDoubt;
      this.activity = "checking each dead end against the whole story";
      if (!(await audit.along(rehearse, START, findings.waysIn)) && search.auditDoubt === doubted) return;
      findings.forgetDeadEnds();
      Object.assign(proof, {
        winnable: proof.winnable || null,
        complete: false,
        bestScore: null,
        doubts: [...earlier],
      });
    }
    proof.doubts.push(KEEPS_FINDING);
  }

  /** Most games that can be won are soon shown to be. For the others it takes the whole proof. */
  async askOnlyForAWin(): Promise<void> {
    await this.findWin();
    if (this.findings.proof.winnable)
      this.findings.proof.doubts.push("Dead ends beyond this save were not looked for.");
    else await this.run();
  }

  private async findWin(): Promise<Leg[] | null | undefined> {
    const { findings } = this;
    const { search } = findings;
    search.model.stopsAtUnlisted = !findings.proof.winnable;
    try {
      return await this.glanceForAWin();
    } catch (error) {
      if (!(error instanceof TooManyCases)) throw error;
      await this.playForAWin(error);
      return await this.glanceForAWin();
    } finally {
      search.model.stopsAtUnlisted = false;
    }
  }

  private async glanceForAWin(): Promise<Leg[] | null | undefined> {
    const { findings } = this;
    const { search } = findings;
    const route = search.glance(START, () => search.victory(), 0.15);
    if (route) await findings.playOut(route, search.victory());
    return route;
  }

  /** Nothing can be proved of such a story, so a win is all that there is to find. If it finds one, the proof ends here. */
  private async playForAWin(reason: TooManyCases): Promise<void> {
    const { search, rehearse, proof } = this.findings;
    this.activity = "playing, to find a way to win";
    const player = new Playtester(search.model, rehearse());
    const moves = search.model.budget.within(0.7, () => player.findWin());
    const turns = moves && (await typedOut(rehearse(), moves));
    if (!turns) return;
    proof.winnable = true;
    proof.walkthrough = turns.map(({ line }) => line);
    throw reason;
  }

  /** Adds the moves that the story's text did not suggest. True if there were any. */
  private async completeModel(walkthrough: readonly Leg[]): Promise<boolean> {
    const { search, rehearse } = this.findings;
    this.activity = "learning what each command does";
    search.problem("all");
    this.activity = "checking what it has learnt against the whole story";
    return this.audit.completeModel(rehearse, START, walkthrough, STATES_TO_AUDIT);
  }

  private async judge(glimpse: Leg[] | null | undefined, method: Method | undefined): Promise<void> {
    const { findings } = this;
    const { search, proof } = findings;
    const { budget } = search.model;
    const { reduction } = search.problem("all");
    const doubts = search.doubts();
    const seesAll = doubts.length === 0;
    proof.doubts.push(...doubts);
    if (glimpse === null && proof.doubts.length === 0 && search.isExhaustive(START)) proof.winnable = false;
    this.activity = "finding every state that play can reach";
    const isLarge = method !== undefined || [...reduction.acts.values()].flat().length > CASES_IN_A_GLANCE;
    let reach = isLarge ? undefined : budget.within(0.3, () => search.reach(START, NODES_IN_A_GLANCE));
    const late = !reach && seesAll && glimpse && budget.within(0.4, () => runningLate(search, glimpse));
    if (late) await findings.noteFalls([late]);
    const settled =
      !reach && seesAll && proof.winnable !== null && (await this.proveInParts(glimpse ?? undefined, method));
    if (!settled) {
      if (!reach && glimpse) await this.lookAround(glimpse, seesAll);
      this.activity = "finding every state that play can reach";
      // An author who has dead ends to mend should not have to wait long for the rest.
      const share = proof.deadEnds.length > 0 ? 0.3 : glimpse === undefined ? 0.6 : 1;
      reach ??= budget.within(share, () => search.reach(START));
      if (!reach) return this.giveUp(glimpse === undefined);
      this.activity = "finding each ending and dead end";
      await judgeAllStates(findings, reach, seesAll);
    }
    proof.complete = true;
    this.activity = "working out the best score";
    if (proof.winnable && proof.doubts.length === 0)
      proof.bestScore = (await bestScore(findings, settled ? NODES_IN_A_GLANCE : undefined)) ?? null;
  }

  private async proveInParts(route: readonly Leg[] | undefined, method: Method | undefined): Promise<boolean> {
    // A story with a deadline suits neither.
    if (this.findings.proof.deadEnds.length > 0) return false;
    const cleared = method !== "milestones" && (await this.clearEachStep(NODES_TO_CLEAR_IN));
    if (cleared || (method !== "clearing" && route && (await this.strikeOutStretches(route)))) return true;
    return cleared === undefined && ((await this.clearEachStep()) ?? false);
  }

  /** False if that way of proving does not suit the story, and undefined if it ran out of time or memory. */
  private async clearEachStep(mostNodes?: number): Promise<boolean | undefined> {
    const { findings } = this;
    const { search, proof } = findings;
    const { budget, variables } = search.model;
    this.activity = "clearing each step of harm";
    const clearance = budget.within(0.6, () => clear(search, START, mostNodes) ?? false);
    if (!clearance) return clearance;
    const whole = clearance.whole && (await this.findEndings(clearance.possible.get(variables.ending)));
    if (proof.winnable === false) {
      const estimator = new Estimator(search.problem("all").reduction, search.victory().needs);
      findings.noteHopeless(estimator.valuesFrom(START));
    }
    return (await findings.noteFalls(clearance.falls)) && whole;
  }

  private async strikeOutStretches(route: readonly Leg[]): Promise<boolean> {
    const { findings } = this;
    const { search } = findings;
    const { budget, variables } = search.model;
    const problem = search.problem("all");
    if (!problem.trusted || problem.reduction.faults) return false;
    this.activity = "showing that each milestone can always be reached";
    const milestones = budget.within(0.5, () => new Milestones(search, problem.reduction, route));
    if (!milestones) return false;
    for (let goesOn = true; goesOn && findings.proof.deadEnds.length === 0; ) {
      this.activity = "showing that each milestone can always be reached";
      goesOn = budget.within(0.7, () => milestones.tryRound()) ?? false;
      if (milestones.whole) return this.findEndings(milestones.possible.get(variables.ending));
      this.activity = "finding the way to each dead end";
      const falls: Leg[][] = [];
      budget.within(0.6, () => {
        for (const fall of fallsInto(search, milestones.pairs, milestones.stuckStates.toReversed())) falls.push(fall);
      });
      await findings.noteFalls(falls);
    }
    return false;
  }

  /** False unless each has been played, or ruled out. */
  private async findEndings(values: Iterable<number> = []): Promise<boolean> {
    this.activity = "finding the way to each ending";
    let all = true;
    for (const value of values) all = (await this.findings.lookForEnding(value)) && all;
    return all;
  }

  /** Finds what can be found quickly, in case the story is too large for more. */
  private async lookAround(route: readonly Leg[], seesAll: boolean): Promise<void> {
    const { findings } = this;
    const { search } = findings;
    const { budget, variables } = search.model;
    await this.findEndings(variables.ending.values.keys());
    this.activity = "looking round the walkthrough";
    const slips: Leg[][] = [];
    if (seesAll)
      budget.within(0.3, () => {
        for (const slip of slipsBeside(search, START, route)) slips.push(slip);
      });
    await findings.noteFalls(slips.slice(0, MOST_DEAD_ENDS));
  }

  private async giveUp(looksOn: boolean): Promise<void> {
    const { findings } = this;
    const { search } = findings;
    const { lacked } = search.model.budget;
    this.activity = "looking for a way to win";
    const route = looksOn ? findRoute(search.problem("all"), START, search.victory()) : null;
    if (route) await findings.playOut(route, search.victory());
    if (search.doubts().length > 0) return;
    if (findings.proof.deadEnds.length === 0) throw new Exhausted(lacked);
    findings.proof.doubts.push(
      "The story is too large for every kind of dead end to be listed. Mend these, and prove it again.",
    );
  }
}
