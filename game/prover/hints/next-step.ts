/** The first thing in a plan that is more than walking, as the player would type it. */

import type { Engine } from "../../actions/engine.ts";
import { INK } from "../../world/facets.ts";
import { hashText } from "../../world/hash.ts";
import { roomOf } from "../../world/places.ts";
import type { Store } from "../../world/store.ts";
import { isThing, type Thing } from "../../world/thing.ts";
import { counterpart } from "../model/copies.ts";
import { isWalking, type Model, type Step } from "../model/model.ts";
import { isSame, type Variable } from "../model/variables.ts";
import { Mismatch, type Rehearse, Replay } from "../search/replay.ts";
import type { Plan } from "./advice.ts";

export interface Errand {
  readonly kind: "errand";
  readonly room: Thing;
  /** What it is done to, and what with. */
  readonly things: readonly Thing[];
  /** What it is a means to, if it changes nothing for good by itself. */
  readonly purpose: Thing | undefined;
  /** Something where the player stands that must wait for it. */
  readonly blocked: Thing | undefined;
  /** The lines to type, of which the last is the errand itself. */
  readonly lines: readonly string[];
  /** The words of the last line, if it is a choice in a conversation. */
  readonly choice: string | undefined;
  /** It wins, perhaps once repeated, and the story has other ways to win. */
  readonly picksEnding: boolean;
  /** The same for as long as it has not been done, however the player wanders. */
  readonly name: number;
}

/** The things that a step names, as they are in a game's store. */
function thingsOf({ move }: Step, store: Store): Thing[] {
  const command = move.kind === "command" ? (move.command.order ?? move.command) : undefined;
  const named = [command?.recipient, command?.target, command?.instrument];
  return named.flatMap((thing) => (thing && thing.id !== store.player.id ? counterpart(store, thing) : []));
}

/** It is played on a copy of the game. Undefined if that does not go as planned. */
export async function errandIn(
  { store }: Engine,
  rehearse: Rehearse,
  model: Model,
  { start, legs, focus }: Plan,
  followed: readonly Variable[],
): Promise<Errand | undefined> {
  const replay = new Replay(model, rehearse(), start);
  const played = replay.game.store;
  try {
    for (const [at, { step, state }] of legs.entries()) {
      const room = counterpart(store, roomOf(played, played.player) ?? played.player);
      const speaker = played.get(played.global, INK, "speaker");
      const before = replay.state;
      if (!model.successors(before, step).some((one) => isSame(one, state, followed))) return undefined;
      await replay.take(step);
      if (isWalking(step) && isSame(replay.state, state, followed) && at < legs.length - 1) continue;
      const things =
        step.move.kind === "choice" && isThing(speaker) && speaker !== played.global
          ? [counterpart(store, speaker)]
          : thingsOf(step, store);
      const other = (feat: Step | undefined): Thing | undefined => {
        const [thing] = feat ? thingsOf(feat, store) : [];
        return thing === things[0] ? undefined : thing;
      };
      const wins = model.stage.slice.logic.all("end").filter(({ result }) => result === "won");
      const picksEnding = wins.length > 1 && legs.slice(at).every((leg) => leg.step === step);
      const { lines, lastChoice: choice } = replay;
      const changes = step.tree.outcomes(before).flatMap((outcome) => (outcome.kind === "done" ? outcome.writes : []));
      const values = changes.map(([variable, value]) => variable.values[value]?.[0]);
      const results = values.map((value) => (isThing(value) ? value.id : value));
      const name = hashText([room.id, choice ?? lines.at(-1), ...results.sort()].join(), 1);
      return {
        kind: "errand",
        room,
        things,
        purpose: other(focus?.legs.at(-1)?.step),
        blocked: other(focus?.blocked),
        lines,
        choice,
        picksEnding,
        name,
      };
    }
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
  }
  return undefined;
}
