/** Authors' commands that change the game. None takes a turn, and UNDO takes each back. */

import { deliver } from "../../actions/handlers.ts";
import { withoutTurn } from "../../actions/turn.ts";
import { didYouMean } from "../../language/diagnostics/report.ts";
import { stimulusOf } from "../../machines/instance.ts";
import { notice } from "../../player/memory.ts";
import { contextFor } from "../../rules/context.ts";
import { setTag } from "../../rules/scope/tags.ts";
import { assign, objectionTo, showValue } from "../../rules/values/variables.ts";
import type { Variable } from "../../story/story.ts";
import { VALUE } from "../../world/facets.ts";
import { isWithin, move, roomOf } from "../../world/places.ts";
import { activeStates, machineWithState } from "../../world/states.ts";
import type { Store } from "../../world/store.ts";
import { isRoom, type Thing, type Value } from "../../world/thing.ts";
import type { SessionContext } from "../context.ts";
import { type AuthorCommand, asId, complain, noSuchThing, show, splitsAt, thingNamed } from "./replies.ts";

function change({ game, history }: SessionContext, act: () => unknown): true {
  withoutTurn(game, act);
  notice(game);
  history.close(true);
  return true;
}

function statesOf(store: Store, thing: Thing): string {
  return activeStates(store, thing).join(", ") || "no state";
}

function goTo(session: SessionContext, name: string): boolean {
  const { game } = session;
  const thing = thingNamed(game.store, name);
  if (!thing) return noSuchThing(session, name);
  const room = roomOf(game.store, thing);
  if (!room) return complain(session, `"${thing.declaration.heading}" is in no room. Try /fetch.`);
  return change(session, () => {
    move(game.store, game.store.player, room);
    game.look();
  });
}

function fetch(session: SessionContext, name: string): boolean {
  const { store } = session.game;
  const thing = thingNamed(store, name);
  if (!thing) return noSuchThing(session, name);
  const { heading } = thing.declaration;
  if (isRoom(thing)) return complain(session, `"${heading}" is a room. Try /goto.`);
  if (thing === store.player || thing === store.global || isWithin(store, store.player, thing))
    return complain(session, `The player cannot hold "${heading}".`);
  show(session, [`${heading}: carried by player`]);
  return change(session, () => {
    move(store, thing, store.player, "carried");
    setTag(session.game, thing, "hidden", false);
  });
}

function send(session: SessionContext, argument: string): boolean {
  const { game } = session;
  const ways = splitsAt(argument, "to");
  const [words, name] = ways.find(([, after]) => thingNamed(game.store, after)) ?? ways[0] ?? [];
  if (words === undefined || name === undefined) return complain(session, "This is written /send EVENT to THING.");
  const [event, thing] = [asId(words), thingNamed(game.store, name)];
  if (!thing) return noSuchThing(session, name);
  let taken = false;
  change(session, () =>
    game.machines.soon(thing, () => {
      taken = deliver(game, thing, event, stimulusOf(event));
    }),
  );
  const verdict = taken ? "took" : "did not take";
  return show(session, [`${thing.declaration.heading} ${verdict} "${event}": ${statesOf(game.store, thing)}`]);
}

function variableNamed(store: Store, name: string): { owner: Thing; variable: Variable } | undefined {
  for (const [own, ownerName] of [[name, ""] as const, ...splitsAt(name, "of")]) {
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

function setVariable(session: SessionContext, owner: Thing, variable: Variable, words: string): boolean {
  const { game } = session;
  const value = valueFor(game.store, variable, words);
  const objection = objectionTo(variable, value);
  if (objection) return complain(session, `${objection}.`);
  change(session, () => assign(owner, variable, value, contextFor(game, owner)));
  return show(session, [`${variable.heading} = ${showValue(game.store.get(owner, VALUE, variable.id))}`]);
}

function setState(session: SessionContext, thing: Thing, state: string): boolean {
  const { game } = session;
  const { store } = game;
  const { heading } = thing.declaration;
  const tag = state.replace(/^not /, "");
  if (machineWithState(thing, state)) {
    change(session, () => game.enterState(thing, state, true, null, contextFor(game, thing)));
    return show(session, [`${heading}: ${statesOf(store, thing)}`]);
  }
  if (store.tables.tags.has(tag)) {
    change(session, () => setTag(game, thing, tag, tag === state));
    return show(session, [`${heading}: ${state}`]);
  }
  const states = thing.profile.machines.flatMap(({ chart }) => [...chart.nodes.keys()].filter(Boolean));
  const advice = didYouMean(state, [...states, ...store.tables.tags]);
  const known = states.length > 0 ? `Its states are: ${states.join(", ")}.` : "";
  return complain(session, `"${heading}" has no state or tag called "${state}". ${advice ?? known}`.trim());
}

function set(session: SessionContext, argument: string): boolean {
  const { store } = session.game;
  // The longest name is tried first, since part of a name will often do for the whole.
  for (const [name, value] of splitsAt(argument, "to").toReversed()) {
    const found = variableNamed(store, name);
    if (found) return setVariable(session, found.owner, found.variable, value);
    const thing = thingNamed(store, name);
    if (thing) return setState(session, thing, asId(value));
  }
  const [name] = splitsAt(argument, "to")[0] ?? [];
  const forms = "This is written /set THING to STATE, /set VARIABLE to VALUE, or /set VARIABLE of THING to VALUE.";
  return complain(session, name ? `There is no thing or variable called "${name}". ${forms}` : forms);
}

function elapse(session: SessionContext, seconds: string): boolean {
  if (!/^\d{1,9}(?:\.\d{1,3})?$/.test(seconds)) return complain(session, "This is written /elapse SECONDS.");
  return change(session, () => session.game.machines.passTime(Math.round(1000 * Number(seconds))));
}

const COMMANDS: readonly AuthorCommand[] = [
  { usage: "/goto PLACE", purpose: "go to a room, or to the room that a thing is in", run: goTo },
  { usage: "/fetch THING", purpose: "put it in the player's hands", run: fetch },
  { usage: "/set NAME to VALUE", purpose: "set a variable, or a thing's state or tag", run: set },
  { usage: "/send EVENT to THING", purpose: "run that event on its rules and machines", run: send },
  { usage: "/elapse SECONDS", purpose: "let time pass, in a real-time story", run: elapse },
];

export const CHANGE_COMMANDS = COMMANDS.map((command): AuthorCommand => ({ ...command, changes: true }));
