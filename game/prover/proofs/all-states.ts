/** Reading every ending and every kind of dead end off the set of all the states that play can reach. */

import { cite } from "../../story/source-locations.ts";
import { endsAs, fateOf } from "../model/endings.ts";
import { START, type State } from "../model/variables.ts";
import { EMPTY, type StateSet } from "../search/diagrams/diagrams.ts";
import type { Replay } from "../search/replay.ts";
import type { Leg } from "../search/route.ts";
import type { Reach } from "../search/search.ts";
import { type Pitfall, type Prospects, pitfalls, prospectsIn } from "./dead-ends.ts";
import { type Findings, MOST_DEAD_ENDS } from "./findings.ts";

/** How often a step that does harm only by bad luck is tried. */
const MOST_TRIES = 50;

/** A state is a dead end only if nothing that the search left out could save it, so they are listed only if it `seesAll`. */
export async function judgeAllStates(findings: Findings, reach: Reach, seesAll: boolean): Promise<void> {
  const { search, proof } = findings;
  const { variables } = search.model;
  const { space, states } = reach;
  const endings = [...(space.valuesIn(states).get(variables.ending) ?? [])];
  const mysteries = endings
    .flatMap((value) => fateOf(variables, value) ?? [])
    .flatMap((fate) => ("reason" in fate ? fate.reason : []));
  proof.doubts.push(...mysteries);
  const won = space.sets.intersection(states, space.where(endsAs(variables, "won")));
  const prospects = prospectsIn(search, reach);
  if (!prospects.exact)
    proof.doubts.push("Commands that save turns, such as TAKE ALL, may matter here, and there are too many to try.");
  if (won === EMPTY && proof.doubts.length === 0) proof.winnable = false;
  for (const value of endings) await visitEnding(findings, reach, value);
  if (won !== EMPTY && !proof.winnable)
    proof.doubts.push("It can be won with luck, but no way was found that wins with seed 1.");
  if (seesAll) await listDeadEnds(findings, reach, prospects);
}

async function visitEnding(findings: Findings, reach: Reach, value: number): Promise<void> {
  const { variables } = findings.search.model;
  const fate = fateOf(variables, value);
  if (!fate || !("site" in fate) || findings.hasEnding(value)) return;
  const { space, states } = reach;
  const replay = findings.replay();
  await enter(findings, replay, reach, space.sets.intersection(states, space.where([variables.ending, [value]])));
  findings.noteEnding(replay);
  const source = cite(findings.opening.story.files, fate.site);
  if (!findings.hasEnding(value)) findings.proof.endings.push({ result: fate.kind, source, commands: null });
}

/** Plays on into a set, starting by `route` if one is known. False if luck is against it. */
function enter(
  { search }: Findings,
  replay: Replay,
  reach: Reach,
  target: StateSet,
  route?: readonly Leg[],
): Promise<boolean> {
  const { space, states } = reach;
  const detour = (from: State): Leg[] | undefined => {
    const leads = space.closure(target, "backwards", states);
    return space.has(leads, from) ? search.routeInto(reach, from, target, leads) : undefined;
  };
  return replay.follow(
    route ?? (replay.lines.length > 0 ? detour(replay.state) : search.routeInto(reach, START, target)) ?? [],
    detour,
  );
}

async function listDeadEnds(findings: Findings, reach: Reach, prospects: Prospects): Promise<void> {
  const { search, proof } = findings;
  findings.forgetDeadEnds();
  if (reach.space.has(prospects.dead, START)) findings.noteHopeless(reach.space.valuesIn(reach.states));
  if (prospects.dead === EMPTY) return;
  for (const pitfall of pitfalls(search, reach, prospects, START)) {
    if (proof.deadEnds.length === MOST_DEAD_ENDS) {
      proof.doubts.push(`There are more than ${MOST_DEAD_ENDS} kinds of dead end.`);
      return;
    }
    await fallInto(findings, pitfall, reach, prospects);
  }
}

async function fallInto(
  findings: Findings,
  { brink, route, step, isAlike }: Pitfall,
  reach: Reach,
  { dead, hopeful }: Prospects,
): Promise<void> {
  const { search, proof } = findings;
  const { space } = reach;
  const replay = findings.replay();
  let before = START;
  for (let tries = 0; tries < MOST_TRIES && space.has(hopeful, replay.state) && !replay.state[0]; tries++) {
    if (!(await enter(findings, replay, reach, brink, tries === 0 ? route : undefined))) break;
    before = replay.state;
    const harm = search.legsFrom(before).find((leg) => isAlike(leg.step) && space.has(dead, leg.state));
    if (!harm) break;
    await replay.take(harm.step);
  }
  if (!space.has(dead, replay.state)) {
    proof.doubts.push("Bad luck can lead to a dead end, but no way there was found that plays with seed 1.");
    return;
  }
  findings.noteDeadEnd(replay, before, step.idle, space.valuesIn(space.closure(space.only(replay.state), "forwards")));
}
