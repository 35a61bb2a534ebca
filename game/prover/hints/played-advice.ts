/** Advice for a story that cannot be learnt, from a win that is found by playing it. */

import type { Engine } from "../../actions/engine.ts";
import { hashText } from "../../world/hash.ts";
import { isWalking, type Model } from "../model/model.ts";
import { Playtester, situationOf, type TypedTurn, typedOut } from "../search/playtester.ts";
import type { Rehearse } from "../search/replay.ts";
import type { Advice } from "./advice.ts";
import { thingsOf } from "./next-step.ts";

export class PlayedAdviser {
  private readonly game: Engine;
  private readonly rehearse: Rehearse;
  private readonly model: Model;
  private plan: readonly TypedTurn[] = [];
  private search: { readonly situation: string; readonly player: Playtester } | undefined;

  constructor(game: Engine, rehearse: Rehearse, model: Model) {
    this.game = game;
    this.rehearse = rehearse;
    this.model = model;
  }

  /** Undefined if it has nothing left to try from here. */
  async advise(seconds: number): Promise<Advice | undefined> {
    const { store } = this.game;
    const situation = situationOf(store);
    const placeInPlan = (): number => this.plan.findLastIndex((turn) => turn.situation === situation);
    if (placeInPlan() < 0) {
      if (this.search?.situation !== situation)
        this.search = { situation, player: new Playtester(this.model, this.rehearse()) };
      const { player } = this.search;
      this.model.budget.renew(seconds);
      const moves = this.model.budget.within(1, () => player.findWin() ?? null);
      if (moves === undefined) return { kind: "unknown" };
      this.plan = (moves && (await typedOut(this.rehearse(), moves))) ?? [];
    }
    const rest = this.plan.slice(Math.max(0, placeInPlan()));
    const last = rest.find((turn) => !isWalking(turn)) ?? rest.at(-1);
    if (!last) return undefined;
    const { room = store.player.id, line, choice } = last;
    return {
      kind: "next step",
      room: store.thing(room),
      things: thingsOf(last, store),
      purpose: undefined,
      blocked: undefined,
      lines: rest.slice(0, rest.indexOf(last) + 1).map((turn) => turn.line),
      choice,
      picksEnding: false,
      name: hashText(`${room} ${line}`, 1),
    };
  }
}
