/** Authors' commands that change the game. None takes a turn, and UNDO takes each back. */

import { deliver } from "../actions/handlers.ts";
import { withoutTurn } from "../actions/turn.ts";
import { didYouMean } from "../language/report.ts";
import { occasionOf } from "../machines/instance.ts";
import { notice } from "../parser/parser.ts";
import { contextFor } from "../rules/context.ts";
import { setTag } from "../rules/tags.ts";
import { assign, objectionTo, showValue } from "../rules/variables.ts";
import type { Variable } from "../story/story.ts";
import { VALUE } from "../world/facets.ts";
import { isWithin, move, roomOf } from "../world/places.ts";
import { activeStates, machineWithState } from "../world/states.ts";
import type { Store } from "../world/store.ts";
import { isRoom, type Thing, type Value } from "../world/thing.ts";
import { type AuthorCommand, asId, complain, noSuchThing, partings, show, thingNamed } from "./debug-replies.ts";
import type { Sitting } from "./sitting.ts";

function change({ game, history }: Sitting, act: () => unknown): true {
  withoutTurn(game, act);
  notice(game);
  history.close(true);
  return true;
}

function statesOf(store: Store, thing: Thing): string {
  return activeStates(store, thing).join(", ") || "no state";
}

function goTo(sitting: Sitting, name: string): boolean {
  const { game } = sitting;
  const thing = thingNamed(game.store, name);
  if (!thing) return noSuchThing(sitting, name);
  const room = roomOf(game.store, thing);
  if (!room) return complain(sitting, `"${thing.declaration.heading}" is in no room. Try /fetch.`);
  return change(sitting, () => {
    move(game.store, game.store.player, room);
    game.look();
  });
}

function fetch(sitting: Sitting, name: string): boolean {
  const { store } = sitting.game;
  const thing = thingNamed(store, name);
  if (!thing) return noSuchThing(sitting, name);
  const { heading } = thing.declaration;
  if (isRoom(thing)) return complain(sitting, `"${heading}" is a room. Try /goto.`);
  if (thing === store.player || thing === store.global || isWithin(store, store.player, thing))
    return complain(sitting, `The player cannot hold "${heading}".`);
  show(sitting, [`${heading}: carried by player`]);
  return change(sitting, () => {
    move(store, thing, store.player, "carried");
    setTag(sitting.game, thing, "hidden", false);
  });
}

function send(sitting: Sitting, argument: string): boolean {
  const { game } = sitting;
  const ways = partings(argument, "to");
  const [words, name] = ways.find(([, after]) => thingNamed(game.store, after)) ?? ways[0] ?? [];
  if (words === undefined || name === undefined) return complain(sitting, "This is written /send EVENT to THING.");
  const [event, thing] = [asId(words), thingNamed(game.store, name)];
  if (!thing) return noSuchThing(sitting, name);
  let taken = false;
  change(sitting, () =>
    game.machinery.soon(thing, () => {
      taken = deliver(game, thing, event, occasionOf(event));
    }),
  );
  const verdict = taken ? "took" : "did not take";
  return show(sitting, [`${thing.declaration.heading} ${verdict} "${event}": ${statesOf(game.store, thing)}`]);
}

function variableNamed(store: Store, name: string): { owner: Thing; variable: Variable } | undefined {
  for (const [own, ownerName] of [[name, ""] as const, ...partings(name, "of")]) {
    const owner = ownerName ? thingNamed(store, ownerName) : store.global;
    const variable = owner?.profile.variables.get(asId(own));
    if (owner && variable) return { owner, variable };
  }
  return undefined;
}

function valueFor(store: Store, { start }: Variable, words: string): Value {
  const word = asId(words);
  if (typeof start === "string") return words.replace(/^["“](.*)["”]$/, "$1");
  if (/^-?\d{1,15}$/.test(word)) return Number(word);
  if (word === "true" || word === "false") return word === "true";
  return word === "nothing" ? null : (thingNamed(store, words) ?? words);
}

function setVariable(sitting: Sitting, owner: Thing, variable: Variable, words: string): boolean {
  const { game } = sitting;
  const value = valueFor(game.store, variable, words);
  const objection = objectionTo(variable, value);
  if (objection) return complain(sitting, `${objection}.`);
  change(sitting, () => assign(owner, variable, value, contextFor(game, owner)));
  return show(sitting, [`${variable.heading} = ${showValue(game.store.get(owner, VALUE, variable.id))}`]);
}

function setState(sitting: Sitting, thing: Thing, state: string): boolean {
  const { game } = sitting;
  const { store } = game;
  const { heading } = thing.declaration;
  const tag = state.replace(/^not /, "");
  if (machineWithState(thing, state)) {
    change(sitting, () => game.enterState(thing, state, true, null, contextFor(game, thing)));
    return show(sitting, [`${heading}: ${statesOf(store, thing)}`]);
  }
  if (store.tables.tags.has(tag)) {
    change(sitting, () => setTag(game, thing, tag, tag === state));
    return show(sitting, [`${heading}: ${state}`]);
  }
  const states = thing.profile.machines.flatMap(({ chart }) => [...chart.nodes.keys()].filter(Boolean));
  const advice = didYouMean(state, [...states, ...store.tables.tags]);
  const known = states.length > 0 ? `Its states are: ${states.join(", ")}.` : "";
  return complain(sitting, `"${heading}" has no state or tag called "${state}". ${advice ?? known}`.trim());
}

function set(sitting: Sitting, argument: string): boolean {
  const { store } = sitting.game;
  // The longest name is tried first, since part of a name will often do for the whole.
  for (const [name, value] of partings(argument, "to").toReversed()) {
    const found = variableNamed(store, name);
    if (found) return setVariable(sitting, found.owner, found.variable, value);
    const thing = thingNamed(store, name);
    if (thing) return setState(sitting, thing, asId(value));
  }
  const [name] = partings(argument, "to")[0] ?? [];
  const forms = "This is written /set THING to STATE, /set VARIABLE to VALUE, or /set VARIABLE of THING to VALUE.";
  return complain(sitting, name ? `There is no thing or variable called "${name}". ${forms}` : forms);
}

function elapse(sitting: Sitting, seconds: string): boolean {
  if (!/^\d{1,9}(?:\.\d{1,3})?$/.test(seconds)) return complain(sitting, "This is written /elapse SECONDS.");
  return change(sitting, () => sitting.game.machinery.passTime(Math.round(1000 * Number(seconds))));
}

const COMMANDS: readonly AuthorCommand[] = [
  { usage: "/goto PLACE", purpose: "go to a room, or to the room that a thing is in", run: goTo },
  { usage: "/fetch THING", purpose: "put it in the player's hands", run: fetch },
  { usage: "/set NAME to VALUE", purpose: "set a variable, or a thing's state or tag", run: set },
  { usage: "/send EVENT to THING", purpose: "run that event on its rules and machines", run: send },
  { usage: "/elapse SECONDS", purpose: "let time pass, in a real-time story", run: elapse },
];

export const CHANGE_COMMANDS = COMMANDS.map((command): AuthorCommand => ({ ...command, changes: true }));
