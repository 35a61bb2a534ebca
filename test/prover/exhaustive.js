/** The plainest search there is: every command on every thing in every state, by whole turns of the whole story. */

import { Engine } from "../../game/actions/engine.ts";
import { takeTurn } from "../../game/actions/turn.ts";
import { visibleTo } from "../../game/rules/scope/sight.ts";
import { ENDED, VALUE } from "../../game/world/facets.ts";
import { followHash } from "../../game/world/hash.ts";

const VERBS = ["take", "drop", "open", "close", "lock", "unlock", "eat", "switch on", "switch off", "push", "rub"];

function commandsIn(game) {
  const { player: actor, tables, story } = game.store;
  const command = (id, parts) => ({ capability: tables.capabilities.get(id), actor, ...parts });
  const things = visibleTo(game, actor).filter((thing) => thing !== actor);
  return [
    command("wait"),
    ...story.directions.map(({ id }) => command("go", { direction: id })),
    ...things.flatMap((target) => [
      ...VERBS.map((verb) => command(verb, { target })),
      ...things.flatMap((other) => [
        command("put", { target, recipient: other }),
        command("unlock", { target, instrument: other }),
      ]),
    ]),
  ];
}

/** Undefined if there are more than `most` states. Otherwise the verdicts, and a test for a store being in a dead end. */
export function exhaust(story, most) {
  const game = new Engine(story);
  const { store } = game;
  game.begin(1);
  game.look();
  const hash = followHash(store);
  const snapshot = () => new Map(store.cells.map((cell) => [cell, cell.value]));
  const states = new Map([[hash(), { cells: snapshot(), sources: [], ended: null }]]);
  for (const state of states.values()) {
    if (states.size > most) return undefined;
    if (state.ended) continue;
    for (const cell of store.cells) store.write(cell, state.cells.has(cell) ? state.cells.get(cell) : cell.initial);
    for (const command of commandsIn(game)) {
      const mark = store.mark();
      takeTurn(game, [command]);
      // No world tells more rings than this apart, and the gong could be rung for ever.
      if (store.count(store.global, VALUE, "rings") > 4) store.set(store.global, VALUE, "rings", 4);
      const key = hash();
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
    isDeadEnd: (played) => isDead(states.get(followHash(played)())),
  };
}
