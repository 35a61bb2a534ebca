/** The plainest search there is: every line in every state, typed into a real session of the whole story, with every fall of luck. */

import { visibleTo } from "../../game/rules/scope/sight.ts";
import { openPlay } from "../../game/session/open.ts";
import { ENDED, MEMORY, SCORE } from "../../game/world/facets.ts";
import { stateKey } from "../state-key.js";
import { LAST_TURN_READ } from "./random-stories.js";

const ALONE = ["wait", "look", "jump", "exit", "ascend", "east", "west", "take all", "drop all"];
const ON_ONE = ["examine", "take", "drop", "push", "pull", "rub", "throw"];

function linesIn(game, commands) {
  const { store, ink } = game;
  const near = visibleTo(game, store.player).filter((thing) => thing !== store.player);
  const names = near.map(({ declaration }) => declaration.name ?? declaration.heading);
  const fill = (line) => (line.includes("*") ? names.flatMap((name) => fill(line.replace("*", name))) : [line]);
  const choices = ink?.choices(game).map((_, at) => String(at + 1)) ?? [];
  const several = ["take * and *", "drop * and *"];
  const patterns = [...ALONE, ...ON_ONE.map((verb) => `${verb} *`), ...several, ...commands, ...choices];
  // The parser is slow to give up on a thing that is not there, and only SUMMON can name one.
  const absent = store.things.filter((thing) => !near.includes(thing)).map(({ id }) => id);
  const isPossible = (line) => line.startsWith("summon") || !line.split(/\W+/).some((word) => absent.includes(word));
  return new Set(patterns.flatMap(fill).filter(isPossible));
}

/** Calls `run` once for each way in which the draws that it makes can fall. */
async function withEveryLuck(game, run) {
  const { random } = game;
  const waiting = [[]];
  for (const falls of waiting) {
    const drawn = [];
    game.random = (outOf) => {
      const given = falls[drawn.length];
      for (let other = 1; given === undefined && other < outOf; other++) waiting.push([...drawn, other]);
      drawn.push(given ?? 0);
      return given ?? 0;
    };
    await run();
  }
  game.random = random;
}

/** Undefined if there are more than `most` states, or the opening ends the game. `commands` are more lines to try, with "*" for any thing in sight. */
export async function bruteForce(story, { text, commands }, most) {
  const play = await openPlay(story, { seed: 1 });
  const { game } = play;
  const { store } = game;
  const [readsTurn, readsSeen] = [/\bturn [<>]/.test(text), text.includes("anywhere")];
  const keyOf = (one) =>
    [
      stateKey(one),
      readsTurn && Math.min(one.turn, LAST_TURN_READ),
      readsSeen && one.things.filter((thing) => !thing.isRoom).map((thing) => one.get(thing, MEMORY, "seen") !== null),
    ].join();
  const states = new Map();
  function note() {
    const key = keyOf(store);
    if (!states.has(key)) {
      const cells = new Map(store.cells.map((cell) => [cell, cell.value]));
      const [ended, score] = [store.get(store.global, ENDED), store.get(store.global, SCORE)];
      states.set(key, { cells, ended, score, sources: new Set() });
    }
    return states.get(key);
  }
  if (note().ended) return undefined;
  for (const state of states.values()) {
    if (states.size > most) return undefined;
    if (state.ended) continue;
    for (const cell of store.cells) store.write(cell, state.cells.has(cell) ? state.cells.get(cell) : cell.initial);
    play.history.clear();
    for (const line of linesIn(game, commands)) {
      await withEveryLuck(game, async () => {
        const mark = store.mark();
        play.catchUpPlayer();
        const { error, question } = await play.answer(line);
        if (!error && !question) note().sources.add(state);
        store.rollBack(mark);
      });
    }
  }
  const all = [...states.values()];
  const wins = all.filter(({ ended }) => ended === "won");
  const hopeful = new Set(wins);
  for (const { sources } of hopeful) for (const source of sources) hopeful.add(source);
  const isDead = (state) => !state.ended && !hopeful.has(state);
  return {
    winnable: wins.length > 0,
    stuck: all.some(isDead),
    losable: all.some(({ ended }) => ended === "lost"),
    bestScore: wins.length > 0 ? Math.max(...wins.map(({ score }) => score)) : null,
    /** Where some lines lead in a new game: "won", "lost", "dead" or "alive". Undefined for a state that it never met. */
    async outcomeOf(lines) {
      const other = await openPlay(story, { seed: 1 });
      for (const line of lines) await other.answer(line);
      const state = states.get(keyOf(other.game.store));
      return other.game.store.get(other.game.store.global, ENDED) ?? (state && (isDead(state) ? "dead" : "alive"));
    },
  };
}
