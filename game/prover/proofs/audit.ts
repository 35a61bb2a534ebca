/**
 * The prover's check on itself. In states of the whole story it tries commands that no reduction has chosen, and types
 * each that changes something into a real session. A result that the model lacks is added to it or, failing that, is a doubt.
 */

import type { Engine } from "../../actions/engine.ts";
import { withoutTurn } from "../../actions/turn.ts";
import { readTalk } from "../../conversation/open-talk.ts";
import type { Command } from "../../rules/context.ts";
import { dryRun } from "../../rules/dry-run.ts";
import { StoryFault } from "../../story/fault.ts";
import { COUNTER, ENDED, PAID } from "../../world/facets.ts";
import { isThing } from "../../world/thing.ts";
import type { CommandMove, Move } from "../model/commands/moves.ts";
import { commandIn, isSurprise, labelOf, observed } from "../model/copies.ts";
import { fateOf } from "../model/endings.ts";
import type { Reduction } from "../model/relevance.ts";
import type { State, Variable } from "../model/variables.ts";
import { legsTo, type Visit } from "../search/agenda.ts";
import { lineFor } from "../search/lines.ts";
import { type Rehearse, Replay } from "../search/replay.ts";
import type { Leg } from "../search/route.ts";
import type { Search } from "../search/search.ts";
import { EveryCommand } from "./every-command.ts";

const STATES_TO_CHOOSE_FROM = 300;
export const MOST_AUDITS = 4;
export const KEEPS_FINDING = "Play keeps showing commands that the search had not thought to try.";

/** What a command does before the end of its turn. */
interface Trial {
  /** The same for two commands that change the same cells in the same way. */
  readonly changes: string;
  /** It does something else first, or runs several other commands. */
  readonly isShortcut: boolean;
  /** Where the choices that it opens lead. */
  readonly choices: readonly string[];
}

function trialOf(game: Engine, command: Command): Trial | undefined {
  const { store } = game;
  const mark = store.mark();
  const { takesTurn, id } = command.capability;
  game.walk = [];
  game.machines.beginCause();
  if (takesTurn) store.set(store.global, COUNTER, "turn", store.turn + 1);
  try {
    if (takesTurn) game.perform(command, false, null);
    else withoutTurn(game, () => game.perform(command, false, null));
  } catch (error) {
    if (error instanceof StoryFault) return undefined;
    throw error;
  }
  const changed = [...store.valuesAt(mark)].filter(([cell, old]) => !cell.facet.bookkeeping && cell.value !== old);
  const changes = changed.map(([{ thing, facet, key, value }]) =>
    [thing.id, facet.name, key, isThing(value) ? value.id : value].join(),
  );
  const talk = id === "talk" && store.story.ink ? readTalk(store, store.story.ink) : undefined;
  return {
    changes: [takesTurn, ...changes.sort()].join("\n"),
    isShortcut:
      game.walk[1]?.what === "action" ||
      game.walk.filter(({ what }) => what === "action").length > (command.order ? 3 : 2),
    choices: talk?.offers?.map(({ target }) => target) ?? [],
  };
}

export class Audit {
  private readonly search: Search;
  private readonly commands = new EveryCommand();
  private taught = false;

  constructor(search: Search) {
    this.search = search;
  }

  /** Audits states along a route and around its start, until that shows nothing new. True if the model has gained a move. */
  async completeModel(rehearse: Rehearse, start: State, route: readonly Leg[], states: number): Promise<boolean> {
    const { search } = this;
    let gained = false;
    for (let round = 0; round < MOST_AUDITS; round++) {
      gained = search.listShortcuts() || gained;
      // Later rounds have only the moves that were added to follow up.
      const stops = Math.ceil(states / (round + 1));
      const around = await this.along(rehearse, start, this.routesAround(start, stops));
      const onTheWay = route.length > 1 && (await this.along(rehearse, start, [route], stops));
      if (!around && !onTheWay) return gained;
      gained = true;
    }
    search.auditDoubt ??= KEEPS_FINDING;
    return true;
  }

  /** Routes to at most so many states near a start, each of which is the first to have some value at some position. */
  private routesAround(start: State, most: number): Leg[][] {
    const { search } = this;
    const { variables } = search.problem("all").reduction;
    const { position } = search.model.variables;
    const met = new Set<string>();
    const isNew = (state: State): boolean => {
      const { size } = met;
      for (const { index } of variables) met.add(`${state[position.index] ?? 0} ${index} ${state[index] ?? 0}`);
      return met.size > size;
    };
    isNew(start);
    const visits: Visit[] = [{ state: start, came: undefined }];
    for (const from of visits) {
      if (visits.length > STATES_TO_CHOOSE_FROM) break;
      for (const { step, state } of search.legsFrom(from.state))
        if (!state[0] && isNew(state)) visits.push({ state, came: { from, step } });
    }
    return spread(visits, most).map(legsTo);
  }

  /** Audits at most `stops` states of each route, among them its last. True if the model has gained a move. */
  async along(rehearse: Rehearse, start: State, routes: readonly (readonly Leg[])[], stops = 1): Promise<boolean> {
    const { model } = this.search;
    const { reduction } = this.search.problem("all");
    const variables = [...reduction.variables, ...model.variables.all.filter(({ cell }) => cell.facet === PAID)].filter(
      (variable) => variable !== model.variables.ending,
    );
    this.taught = false;
    for (const route of routes) {
      const replay = new Replay(model, rehearse(), start);
      const legs = route.filter(({ state }) => !state[0]);
      const audited = spread(legs.toReversed(), stops);
      if (legs.length === 0) await this.at(replay, variables, reduction.acts);
      for (const leg of legs) {
        const isOnCourse = await replay.follow([leg], () => undefined);
        if (!replay.state[0] && (audited.includes(leg) || !isOnCourse))
          await this.at(replay, variables, reduction.acts);
        if (!isOnCourse) break;
      }
    }
    return this.taught;
  }

  private async at(replay: Replay, variables: readonly Variable[], acts: Reduction["acts"]): Promise<void> {
    const { model } = this.search;
    const { game, state } = replay;
    const position = state[model.variables.position.index] ?? 0;
    const keyOf = (one: State): string =>
      fateOf(model.variables, one[0])?.kind ??
      variables.map((variable) => labelOf(model.sandbox, variable, variable.values[one[variable.index] ?? 0])).join();
    const steps = model.stepsAt(position, "all").filter((step) => step.idle || !model.doesNothing(state, step));
    const results = new Set([state, ...steps.flatMap((step) => model.successors(state, step))].map(keyOf));
    const typed = new Set([keyOf(state)]);
    for (const move of this.movesThatDiffer(game)) {
      const { line } = lineFor(game, move);
      const seen = await this.resultOf(replay, line, variables);
      if (seen) typed.add(seen.key);
      if (!seen || (results.has(seen.key) && !seen.surprises)) continue;
      if (
        move.kind === "command" &&
        move.choice !== undefined &&
        this.inTwoTurns(state, move).map(keyOf).includes(seen.key)
      )
        continue;
      // Learning the move may give the search values that it lacked, so the result is read again.
      const learnt = model.successors(state, model.stepOf(move, position, false)).map(keyOf);
      const { key, surprises } = (await this.resultOf(replay, line, variables)) ?? seen;
      if (move.kind === "command" && learnt.includes(key) && !surprises) {
        model.admit(move);
        this.taught = true;
      } else {
        const before = replay.lines.length > 0 ? `After ${replay.lines.slice(-8).join(". ")}, the line` : "The line";
        this.search.auditDoubt ??= `${before} "${line}" does something that the search does not follow.`;
      }
      results.add(key);
    }
    // The other way about: all that the model counts on must be there for a player to type.
    for (const step of steps.filter((one) => acts.has(one))) {
      const keys = model.successors(state, step).map(keyOf);
      if (keys.every((key) => typed.has(key))) continue;
      await replay.sample(step);
      for (const key of keys) typed.add(key);
    }
  }

  /** Where it leads to start a talk in one turn, and make its choice in the next. */
  private inTwoTurns(state: State, { choice = "", ...talk }: CommandMove): State[] {
    const { model } = this.search;
    const [first, second] = [
      model.stepOf(talk, undefined, false),
      model.stepOf({ kind: "choice", target: choice }, undefined, false),
    ];
    return model.successors(state, first).flatMap((one) => (one[0] ? [] : model.successors(one, second)));
  }

  /** One move for each different thing that the whole story would do. */
  private *movesThatDiffer(game: Engine): Generator<Move> {
    const { model, shortcuts } = this.search;
    const { store } = game;
    const tried = new Set<string>();
    const order = store.tables.capabilities.get("order");
    for (const asked of this.commands.in(game)) {
      const isOrder = order && asked.actor !== store.player;
      const command = isOrder ? { capability: order, actor: store.player, target: asked.actor, order: asked } : asked;
      const trial = dryRun(game, () => trialOf(game, command));
      model.budget.spend(20);
      if (!trial || (trial.isShortcut && shortcuts.status !== "listed")) continue;
      const isNew = tried.size < tried.add(trial.changes).size;
      if (!isNew && trial.choices.length === 0) continue;
      const move = model.moves.moveFor(commandIn(model.sandbox.store, asked));
      if (isNew) yield move;
      for (const choice of shortcuts.status === "listed" ? trial.choices : []) yield { ...move, choice };
    }
    const talk = store.story.ink && readTalk(store, store.story.ink);
    for (const { target } of talk?.offers ?? []) yield { kind: "choice", target };
  }

  /** Types a line and takes it back. Undefined if the session did not take it for a command. */
  private async resultOf(
    { game: { store }, rehearsal }: Replay,
    line: string,
    variables: readonly Variable[],
  ): Promise<{ key: string; surprises: boolean } | undefined> {
    const { sandbox, budget } = this.search.model;
    const mark = store.mark();
    const { error, question } = await rehearsal.type(line);
    const ended = store.get(store.global, ENDED);
    const key = ended ? String(ended) : observed(sandbox, store, variables).join();
    const surprises = !ended && store.writtenSince(mark).some((cell) => isSurprise(sandbox, cell));
    store.rollBack(mark);
    budget.spend(1000);
    return error || question ? undefined : { key, surprises };
  }
}

/** At most so many of some items, evenly spaced from the first. */
function spread<T>(items: readonly T[], most: number): T[] {
  const gap = Math.max(1, items.length / most);
  return items.filter((_, at) => Math.floor(at / gap) !== Math.floor((at - 1) / gap));
}
