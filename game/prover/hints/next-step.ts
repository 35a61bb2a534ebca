/** The first thing in a plan that is more than walking, as the player would type it. */

import type { Engine } from "../../actions/engine.ts";
import { INK } from "../../world/facets.ts";
import { hashText } from "../../world/hash.ts";
import { roomOf } from "../../world/places.ts";
import type { Store } from "../../world/store.ts";
import { isThing, type Thing } from "../../world/thing.ts";
import { counterpart } from "../model/copies.ts";
import { isWalking, type Model, type Step } from "../model/model.ts";
import { isSame, type State, type Variable } from "../model/variables.ts";
import { Mismatch, type Rehearse, Replay } from "../search/replay.ts";
import type { Plan } from "./advice.ts";

export interface NextStep {
  readonly kind: "next step";
  readonly room: Thing;
  /** What it is done to, and what with. */
  readonly things: readonly Thing[];
  /** What it is a means to, if it changes nothing for good by itself. */
  readonly purpose: Thing | undefined;
  /** Something where the player stands that must wait for it. */
  readonly blocked: Thing | undefined;
  /** The lines to type, of which the last is the step itself. */
  readonly lines: readonly string[];
  /** The words of the last line, if it is a choice in a conversation. */
  readonly choice: string | undefined;
  /** It wins, perhaps once repeated, and the story has other ways to win. */
  readonly picksEnding: boolean;
  /** The same for as long as it has not been done, however the player wanders. */
  readonly name: number;
}

/** The things that a step names, as they are in a game's store. */
export function thingsOf({ move }: Pick<Step, "move">, store: Store): Thing[] {
  const command = move.kind === "command" ? (move.command.order ?? move.command) : undefined;
  const named = [command?.recipient, command?.target, command?.instrument];
  return named.flatMap((thing) => (thing && thing.id !== store.player.id ? counterpart(store, thing) : []));
}

/** The same for two runs of a step that make the same changes in the same place. */
function nameFor(room: Thing, line: string | undefined, step: Step, before: State): number {
  const changes = step.tree.outcomes(before).flatMap((outcome) => (outcome.kind === "done" ? outcome.writes : []));
  const values = changes.map(([variable, value]) => variable.values[value]?.[0]);
  return hashText([room.id, line, ...values.map((value) => (isThing(value) ? value.id : value)).sort()].join(), 1);
}

async function playToNextStep(
  store: Store,
  replay: Replay,
  model: Model,
  { legs, focus }: Plan,
  followed: readonly Variable[],
): Promise<NextStep | undefined> {
  const played = replay.game.store;
  for (const [at, { step, state }] of legs.entries()) {
    const room = counterpart(store, roomOf(played, played.player) ?? played.player);
    const speaker = played.get(played.global, INK, "speaker");
    const before = replay.state;
    if (!model.successors(before, step).some((one) => isSame(one, state, followed))) return undefined;
    await replay.take(step);
    const isAim = at === legs.length - 1 || at + 1 === focus?.legs.length;
    if (isWalking(step) && isSame(replay.state, state, followed) && !isAim) continue;
    const isSaid = step.move.kind === "choice" && isThing(speaker) && speaker !== played.global;
    const things = isSaid ? [counterpart(store, speaker)] : thingsOf(step, store);
    const other = (feat: Step | undefined): Thing | undefined =>
      (feat ? thingsOf(feat, store).slice(0, 1) : []).find((thing) => thing !== things[0]);
    const wins = model.sandbox.slice.logic.all("end").filter(({ result }) => result === "won");
    const { lines, lastChoice: choice } = replay;
    return {
      kind: "next step",
      room,
      things,
      purpose: other(focus?.legs.at(-1)?.step),
      blocked: other(focus?.blocked),
      lines,
      choice,
      picksEnding: wins.length > 1 && legs.slice(at).every((leg) => leg.step === step),
      name: nameFor(room, choice ?? lines.at(-1), step, before),
    };
  }
  return undefined;
}

/** It is played on a copy of the game. Undefined if that does not go as planned. */
export async function nextStepIn(
  { store }: Engine,
  rehearse: Rehearse,
  model: Model,
  plan: Plan,
  followed: readonly Variable[],
): Promise<NextStep | undefined> {
  try {
    return await playToNextStep(store, new Replay(model, rehearse(), plan.start), model, plan, followed);
  } catch (error) {
    if (error instanceof Mismatch) return undefined;
    throw error;
  }
}
