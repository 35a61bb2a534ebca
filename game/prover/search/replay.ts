/** Types a route into the whole story, through a real session, and checks each turn against what the search expected. */

import type { Engine } from "../../actions/engine.ts";
import { agrees } from "../model/copies.ts";
import type { Model, Step } from "../model/model.ts";
import { isSame, type State } from "../model/variables.ts";
import { inStorysWords, lineFor } from "./lines.ts";
import type { Leg } from "./route.ts";

/** The game did not do what the search expected. */
export class Mismatch extends Error {}

/** How often luck may spoil a route before it is given up. */
const MOST_DETOURS = 300;

/** A session that keeps nothing, for typing lines into. */
export interface Rehearsal {
  readonly game: Engine;
  type(line: string): Promise<{ readonly text: string; readonly question: boolean; readonly error: string | null }>;
}

/** Opens a rehearsal on a copy of a game. */
export type Rehearse = () => Rehearsal;

export class Replay {
  readonly legs: Leg[] = [];
  readonly game: Engine;
  readonly lines: string[] = [];
  /** For each line, its words or those of the choice that it made. */
  readonly labels: string[] = [];
  /** The words of the last line, if it was a choice. */
  lastChoice: string | undefined;
  state: State;
  private readonly model: Model;
  readonly rehearsal: Rehearsal;

  /** The rehearsal's game is in the state `start`. */
  constructor(model: Model, rehearsal: Rehearsal, start: State) {
    this.model = model;
    this.state = start;
    this.rehearsal = rehearsal;
    this.game = rehearsal.game;
  }

  /** Where luck falls otherwise than the route supposed, `detour` gives another. False if it has none. */
  async follow(route: readonly Leg[], detour: (from: State) => readonly Leg[] | null | undefined): Promise<boolean> {
    let legs = [...route];
    for (let detours = 0; detours < MOST_DETOURS; ) {
      const leg = legs.shift();
      if (!leg) return true;
      await this.take(leg.step);
      if (isSame(this.state, leg.state)) continue;
      const other = this.state[0] ? undefined : detour(this.state);
      if (!other) return false;
      legs = [...other];
      detours++;
    }
    return false;
  }

  /** If the parser reads the step's line in some other way, any other step that does the same will serve. */
  async take(step: Step): Promise<void> {
    const { model, state } = this;
    const outcomes = model.successors(state, step);
    const reworded = inStorysWords(this.game, step.move);
    if (reworded && (await this.attempt(step, outcomes, reworded)) === undefined) return;
    const complaint = await this.attempt(step, outcomes);
    if (complaint === undefined) return;
    const isAlike = (other: Step): boolean =>
      model.successors(state, other).some((one) => outcomes.some((wanted) => isSame(one, wanted)));
    for (const other of model.stepsAt(state[model.variables.position.index] ?? 0, "all"))
      if (other !== step && isAlike(other) && (await this.attempt(other, outcomes)) === undefined) return;
    throw new Mismatch(complaint);
  }

  /** Takes a step, and then takes it back. */
  async sample(step: Step): Promise<void> {
    const { state, lastChoice } = this;
    const mark = this.game.store.mark();
    await this.take(step);
    this.game.store.rollBack(mark);
    this.lines.pop();
    this.labels.pop();
    this.legs.pop();
    this.state = state;
    this.lastChoice = lastChoice;
  }

  /** If the game does not come to one of the outcomes, it is left as it was, and this says why. */
  private async attempt(step: Step, outcomes: readonly State[], move = step.move): Promise<string | undefined> {
    const { game, model } = this;
    const mark = game.store.mark();
    const { line, choice } = lineFor(game, move);
    const { text, error, question } = await this.rehearsal.type(line);
    const state = error || question ? undefined : outcomes.find((one) => agrees(model.sandbox, game.store, one));
    if (!state) {
      game.store.rollBack(mark);
      return error === "story-fault"
        ? `"${line}" met a fault: ${text}`
        : `"${line}" did not do in play what it did in the search.`;
    }
    this.lines.push(line);
    this.labels.push(choice ?? line);
    this.legs.push({ step, state });
    this.state = state;
    this.lastChoice = choice;
    return undefined;
  }
}
