/** The plainest search there is: every line in every state, through the parser and whole turns of the whole story. */

import { Engine } from "../../game/actions/engine.ts";
import { Narrator } from "../../game/narration/narrator.ts";
import { obey } from "../../game/player/obey.ts";
import { visibleTo } from "../../game/rules/scope/sight.ts";
import { ENDED, VALUE } from "../../game/world/facets.ts";
import { stateKey } from "../state-key.js";

const ALONE = ["wait", "look", "listen", "inventory", "take all", "drop all"];
const VERBS =
  `examine, search, take, drop, open, close, lock, unlock, eat, switch on, switch off, push, pull, rub, throw,
  enter, look under`.split(/,\s+/);

function linesIn(game) {
  const { player, story } = game.store;
  const things = visibleTo(game, player).filter((thing) => thing !== player);
  const held = things.filter(({ holder }) => holder === player);
  return [
    ...ALONE,
    ...new Set(story.things.flatMap(({ exits = [] }) => exits.map(({ direction }) => direction))),
    ...things.flatMap(({ id }) => VERBS.map((verb) => `${verb} ${id}`)),
    ...held.flatMap(({ id }) =>
      things.flatMap(({ id: other }) =>
        id === other
          ? []
          : [`put ${id} in ${other}`, `put ${id} on ${other}`, `give ${id} to ${other}`, `unlock ${other} with ${id}`],
      ),
    ),
  ];
}

/** A new game, and a way to type a line into it. */
export function typing(story) {
  const game = new Engine(story);
  game.begin(1);
  game.look();
  const listener = { game, narrator: new Narrator(game), gameCommands: [] };
  return { game, type: (line) => obey(line, listener).finally(() => listener.narrator.take()) };
}

/** Undefined if there are more than `most` states. Otherwise the verdicts, and a test for a store being in a dead end. */
export async function exhaust(story, most) {
  const { game, type } = typing(story);
  const { store } = game;
  const snapshot = () => new Map(store.cells.map((cell) => [cell, cell.value]));
  const states = new Map([[stateKey(store), { cells: snapshot(), sources: [], ended: null }]]);
  for (const state of states.values()) {
    if (states.size > most) return undefined;
    if (state.ended) continue;
    for (const cell of store.cells) store.write(cell, state.cells.has(cell) ? state.cells.get(cell) : cell.initial);
    for (const line of linesIn(game)) {
      const mark = store.mark();
      await type(line);
      // No world tells more rings than this apart, and the gong could be rung for ever.
      if (store.count(store.global, VALUE, "rings") > 4) store.set(store.global, VALUE, "rings", 4);
      const key = stateKey(store);
      if (!states.has(key)) states.set(key, { cells: snapshot(), sources: [], ended: store.get(store.global, ENDED) });
      states.get(key).sources.push(state);
      store.rollBack(mark);
    }
  }
  const hopeful = new Set([...states.values()].filter(({ ended }) => ended === "won"));
  for (const { sources } of hopeful) for (const source of sources) hopeful.add(source);
  const isDead = (state) => !state.ended && !hopeful.has(state);
  return {
    winnable: hopeful.size > 0,
    stuck: [...states.values()].some(isDead),
    losable: [...states.values()].some(({ ended }) => ended === "lost"),
    isDeadEnd: (played) => isDead(states.get(stateKey(played))),
  };
}
