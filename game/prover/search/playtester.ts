/**
 * Finds a win in a story that cannot be learnt, by playing the real game with its real luck. It goes on only from a
 * turn that brings the player to a room with some achievement that has not yet been brought there, so it may miss one.
 */

import type { Engine } from "../../actions/engine.ts";
import { passTurn, withoutTurn } from "../../actions/turn.ts";
import { readTalk } from "../../conversation/open-talk.ts";
import { isLit, visibleTo } from "../../rules/scope/sight.ts";
import { StoryFault } from "../../story/fault.ts";
import { isThingReference } from "../../story/nodes.ts";
import { heldBy } from "../../world/contents.ts";
import { ENDED, PLACE, STATE, STEP, TIMER, VALUE } from "../../world/facets.ts";
import { roomOf } from "../../world/places.ts";
import type { Store } from "../../world/store.ts";
import { type Cell, isRoom, isThing, type Thing, type Value } from "../../world/thing.ts";
import type { Move } from "../model/commands/moves.ts";
import { commandIn, counterpart } from "../model/copies.ts";
import { isWalking, MOST_SPAWNED, type Model } from "../model/model.ts";
import { choiceIndex } from "../model/slicing/ink.ts";
import { Agenda } from "./agenda.ts";
import { lineFor } from "./lines.ts";
import type { Rehearsal } from "./replay.ts";

/** How many turns it is worth to hold a thing or change its state, to do so to one that a winning rule names, and to have light. */
const [ACHIEVEMENT, PRIZE, DARKNESS] = [8, 100, 30];
/** A count that goes further than this from 0 is nothing new. */
const FARTHEST_COUNT = 12;
/** Thrown out of a turn whose command has done nothing new, to save running the end of it. */
const NOTHING_NEW = new Error("the command did nothing new");

interface Position {
  /** Every cell that differs from the start. */
  readonly cells: ReadonlyMap<Cell, Value>;
  /** What the player's own acts have changed. */
  readonly achieved: ReadonlySet<Cell>;
  readonly moves: readonly Move[];
}

function factOf({ thing, facet, key, value }: Cell): string {
  return `${thing.order} ${facet.index} ${key} ${isThing(value) ? value.order : value}`;
}

function changedSince(store: Store, mark: number): Cell[] {
  return [...store.valuesAt(mark)].flatMap(([cell, old]) => (cell.value === old || cell.facet.bookkeeping ? [] : cell));
}

/** The same for two games that will go on alike, luck and all. */
export function situationOf(store: Store): string {
  const cells = store.cells.filter(
    ({ facet, key, value, initial }) => value !== initial && (!facet.bookkeeping || key === "draws"),
  );
  return cells.map(factOf).sort().join();
}

export interface TypedTurn {
  readonly move: Move;
  readonly line: string;
  readonly choice?: string | undefined;
  /** The game as it stood before it, and the id of the player's room. */
  readonly situation: string;
  readonly room: string | undefined;
}

/** Undefined unless the moves win when they are typed. */
export async function typedOut(rehearsal: Rehearsal, moves: readonly Move[]): Promise<TypedTurn[] | undefined> {
  const { store } = rehearsal.game;
  const turns: TypedTurn[] = [];
  for (const move of moves) {
    const typed = lineFor(rehearsal.game, move);
    turns.push({ ...typed, move, situation: situationOf(store), room: roomOf(store, store.player)?.id });
    await rehearsal.type(typed.line);
  }
  return store.get(store.global, ENDED) === "won" ? turns : undefined;
}

export class Playtester {
  private readonly model: Model;
  private readonly game: Engine;
  private readonly start: number;
  private readonly agenda = new Agenda<Position>();
  private readonly met = new Set<string>();
  /** The ids of the things that winning rules belong to or name. */
  private readonly prizes: ReadonlySet<string>;

  /** The model only suggests commands. */
  constructor(model: Model, { game }: Rehearsal) {
    const { facts, slice } = model.sandbox;
    this.model = model;
    this.game = game;
    game.audience = null;
    this.start = game.store.mark();
    const named = slice.story.things.flatMap(({ id, rules = [] }) =>
      rules.flatMap((rule) => {
        const logic = facts.within(rule);
        return logic.all("end").some(({ result }) => result === "won")
          ? [id, ...logic.nodes.filter(isThingReference).map((node) => node.id)]
          : [];
      }),
    );
    this.prizes = new Set(named);
    this.agenda.add(0, { cells: new Map(), achieved: new Set(), moves: [] });
  }

  /** If its budget runs out, it can be called again. Undefined once it has nothing left to try. */
  findWin(): Move[] | undefined {
    const { store } = this.game;
    for (;;) {
      const from = this.agenda.take();
      if (!from) return undefined;
      store.rollBack(this.start);
      for (const [cell, value] of from.cells) store.write(cell, value);
      const [mark, tried] = [store.mark(), new Set<string>()];
      let work = 0;
      for (const move of this.movesHere().filter((one) => !this.leadsNowhereNew(from, one))) {
        const changed = this.play(move, tried);
        if (changed && store.get(store.global, ENDED) === "won") return [...from.moves, move];
        if (changed && !store.ended) this.note(from, move, changed, mark);
        work += changed ? 200 : 15;
        store.rollBack(mark);
      }
      this.model.budget.spend(work);
    }
  }

  private movesHere(): Move[] {
    const { game, model } = this;
    const { store } = game;
    const own = model.sandbox.store;
    const near = new Set(visibleTo(game, store.player).map((thing) => counterpart(own, thing)));
    const room = counterpart(own, roomOf(store, store.player) ?? store.player);
    const commands = [null, ...near].flatMap((target) =>
      model.moves.on({ target, room, actor: own.player, inHand: true, putsDown: true }),
    );
    // Of two commands that do the same, the plainer is the one to show.
    commands.sort((a, b) => a.seen.length - b.seen.length);
    const offers = (store.story.ink && readTalk(store, store.story.ink)?.offers) ?? [];
    return [
      ...[model.moves.idleIn(room) ?? [], ...commands]
        .flat()
        .filter(({ seen, known }) => [...seen, ...known].every((thing) => near.has(thing))),
      ...offers.map(({ target }): Move => ({ kind: "choice", target })),
    ];
  }

  private levelOf(achieved: ReadonlySet<Cell>): number {
    return new Set([...achieved].map(({ thing }) => thing.id).filter((id) => this.prizes.has(id))).size;
  }

  /** What it is to be in a place with some achievements. */
  private factsAt(place: Thing | null, isDark: boolean, achieved: ReadonlySet<Cell>): string[] {
    const where = `${this.levelOf(achieved)} ${place?.order} ${isDark}`;
    return [heldBy(this.game.store.player).length, ...[...achieved].map(factOf)].map((fact) => `${where} ${fact}`);
  }

  /** Most walks go back to a room where all this has been before, and they are the dearest turns to play. */
  private leadsNowhereNew({ achieved }: Position, move: Move): boolean {
    const { store } = this.game;
    const direction = move.kind === "command" && isWalking({ move }) ? move.command.direction : undefined;
    const exit = direction && store.player.holder?.declaration.exits?.find((one) => one.direction === direction);
    if (!exit || this.prizes.has(exit.to)) return false;
    return [false, true].some(
      (isDark) =>
        (!isDark || !isLit(this.game, store.player)) &&
        this.factsAt(store.thing(exit.to), isDark, achieved).every((fact) => this.met.has(fact)),
    );
  }

  /** Plays a turn, and gives the cells that its command changed. Undefined if one that has been `tried` did the same. */
  private play(move: Move, tried: Set<string>): Cell[] | undefined {
    const { game } = this;
    const { store } = game;
    const mark = store.mark();
    const takesTurn = move.kind === "choice" || move.command.capability.takesTurn;
    const index = move.kind === "choice" ? choiceIndex(game, move.target) : 0;
    let changed: Cell[] | undefined;
    const act = (): boolean => {
      if (move.kind === "choice") game.ink?.choose(game, index);
      else game.perform(commandIn(store, move.command), false, null);
      changed = changedSince(store, mark);
      if (tried.size === tried.add([takesTurn, ...changed.map(factOf)].join()).size) throw NOTHING_NEW;
      return true;
    };
    try {
      if (index >= 0) (takesTurn ? passTurn : withoutTurn)(game, act);
      return changed;
    } catch (error) {
      if (error === NOTHING_NEW || error instanceof StoryFault) return undefined;
      throw error;
    }
  }

  private matters({ thing, facet, key, value }: Cell): boolean {
    const { relevance, slice, store } = this.model.sandbox;
    if (
      (typeof value === "number" && Math.abs(value) > FARTHEST_COUNT) ||
      thing.order > store.story.things.length + MOST_SPAWNED
    )
      return false;
    if (facet === PLACE) return !thing.holder || !isRoom(thing.holder);
    return (
      facet !== TIMER &&
      relevance.varies(counterpart(store, thing), facet, key) &&
      (facet !== VALUE || slice.reads.variables.has(key))
    );
  }

  private note(from: Position, move: Move, changed: readonly Cell[], mark: number): void {
    const { store } = this.game;
    const all = changedSince(store, mark);
    const own = isWalking({ move }) ? [] : changed;
    const gains = [...from.achieved, ...own, ...all.filter(({ facet }) => facet === STATE)];
    const achieved = new Set(gains.filter((cell) => cell.value !== cell.initial && this.matters(cell)));
    const isDark = !isLit(this.game, store.player);
    const feats = [...achieved].filter(
      ({ facet, thing }) => facet === STATE || (facet === PLACE && thing.holder === store.player),
    ).length;
    const { size } = this.met;
    for (const fact of this.factsAt(store.player.holder, isDark, achieved)) this.met.add(fact);
    // To put something down may be the only way to pick up a prize.
    const room = store.player.holder;
    if (room && heldBy(room).some(({ id }) => this.prizes.has(id)))
      for (const cell of own) this.met.add(`${room.order} ${factOf(cell)}`);
    // Waiting is worth it for as long as timers and routines come to something new.
    for (const cell of changed.length === 0 ? store.cells : [])
      if (cell.facet === STEP || (cell.facet === TIMER && cell.value))
        this.met.add(factOf({ ...cell, value: typeof cell.value === "number" ? cell.value - store.turn : cell.value }));
    if (this.met.size === size) return;
    const cells = new Map([...store.valuesAt(this.start).keys()].map((cell) => [cell, cell.value]));
    this.agenda.add(
      from.moves.length - ACHIEVEMENT * feats - PRIZE * this.levelOf(achieved) + DARKNESS * Number(isDark),
      { cells, achieved, moves: [...from.moves, move] },
    );
  }
}
