/** Types a route into the whole story, through the parser, and checks each turn against what the search expected. */

import { Engine } from "../actions/engine.ts";
import { passTurn } from "../actions/turn.ts";
import { Narrator } from "../narration/narrator.ts";
import { phrase } from "../parser/phrase.ts";
import { notice } from "../player/memory.ts";
import { obey } from "../player/obey.ts";
import type { Command } from "../rules/context.ts";
import { StoryFault } from "../story/fault.ts";
import { cite } from "../story/source-locations.ts";
import type { Store } from "../world/store.ts";
import type { Thing } from "../world/thing.ts";
import { agrees, copyState, counterpart } from "./copies.ts";
import { choiceIndex } from "./ink.ts";
import type { Model, Step } from "./model.ts";
import type { Leg } from "./route.ts";
import type { Players } from "./stage.ts";
import { isSame, type State } from "./variables.ts";

/** The game did not do what the search expected. */
export class Mismatch extends Error {}

/** How often luck may spoil a route before it is given up. */
const MOST_DETOURS = 300;

function commandIn(store: Store, command: Command): Command {
  const thing = (one: Thing | undefined): Thing | undefined => one && counterpart(store, one);
  return {
    ...command,
    capability: store.tables.capabilities.get(command.capability.id) ?? command.capability,
    actor: counterpart(store, command.actor),
    target: thing(command.target),
    instrument: thing(command.instrument),
    recipient: thing(command.recipient),
    order: command.order && commandIn(store, command.order),
  };
}

export class Replay {
  readonly game: Engine;
  readonly lines: string[] = [];
  /** The words of the last line, if it was a choice. */
  lastChoice: string | undefined;
  state: State;
  private readonly model: Model;
  private readonly narrator: Narrator;

  /** It plays on a copy of `from`, which is in the state `start`. */
  constructor(model: Model, from: Store, start: State, players: Players) {
    this.model = model;
    this.state = start;
    this.game = new Engine(from.story, players);
    copyState(from, this.game.store);
    this.game.resume();
    this.narrator = new Narrator(this.game);
    this.game.audience = this.narrator;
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

  async take(step: Step): Promise<void> {
    const { game, model } = this;
    try {
      const understood = await this.type(step);
      const next = model.successors(this.state, step).find((state) => agrees(model.stage, game.store, state));
      if (!understood || !next)
        throw new Mismatch(`"${this.lines.at(-1)}" did not do in play what it did in the search.`);
      this.state = next;
    } catch (error) {
      if (!(error instanceof StoryFault)) throw error;
      const where = error.site === undefined ? "" : ` at ${cite(game.store.story.files, error.site)}`;
      throw new Mismatch(`"${this.lines.at(-1)}" met a fault${where}: ${error.message}`);
    }
  }

  private async type({ move }: Step): Promise<boolean> {
    const { game, narrator } = this;
    narrator.take();
    this.lastChoice = undefined;
    if (move.kind === "command") {
      const line = phrase(game, commandIn(game.store, move.command));
      this.lines.push(line);
      const { error, question } = await obey(line, {
        game,
        narrator,
        gameCommands: [],
        runGameCommand: async () => false,
      });
      return !error && !question;
    }
    const index = choiceIndex(game, move.target);
    this.lines.push(String(index + 1));
    this.lastChoice = game.ink?.choices(game)[index];
    if (index < 0) return false;
    passTurn(game, () => game.ink?.choose(game, index) === undefined);
    notice(game);
    return true;
  }
}
