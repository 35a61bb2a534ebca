/** Authors' commands that show how things stand. */

import type { Game } from "../../rules/context.ts";
import { canReach, canSee, isLit } from "../../rules/scope/sight.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import { showValue } from "../../rules/values/variables.ts";
import { cite, isDefault } from "../../story/source-locations.ts";
import { ALLOWS, CAN, EXISTS, TAG, VALUE } from "../../world/facets.ts";
import { everythingIn, holdersOf, outermost } from "../../world/places.ts";
import { activeStates } from "../../world/states.ts";
import type { Store } from "../../world/store.ts";
import { isRoom, isThing, type Thing } from "../../world/thing.ts";
import type { SessionContext } from "../context.ts";
import type { ThingState } from "../types.ts";
import { provenanceOf } from "./provenance.ts";
import { type AuthorCommand, noSuchThing, show, thingNamed } from "./replies.ts";

function stateOf(game: Game, thing: Thing): ThingState {
  const { store } = game;
  const variables = [...thing.profile.variables.values()].filter(
    ({ site, tag }) => !isDefault(store.story, site) && (tag === undefined || hasTag(game, thing, tag)),
  );
  const values = variables.map(({ id, heading }) => {
    const value = store.get(thing, VALUE, id);
    return [heading, isThing(value) ? value.declaration.heading : value] as const;
  });
  const parent = thing.holder?.declaration.heading ?? null;
  return { parent, relation: thing.relation, states: activeStates(store, thing), values: Object.fromEntries(values) };
}

function reportState(session: SessionContext, name: string): boolean {
  const { store } = session.game;
  const one = thingNamed(store, name);
  if (name && !one) return noSuchThing(session, name);
  const all = store.things.filter(
    (thing) => !isRoom(thing) && thing !== store.global && (!store.isSpawned(thing) || store.get(thing, EXISTS)),
  );
  const states = (one ? [one] : all).map((thing) => ({
    heading: thing === store.player ? "player" : thing.declaration.heading,
    place: placeOf(thing),
    state: stateOf(session.game, thing),
  }));
  session.report(Object.fromEntries(states.map(({ heading, state }) => [heading, state])));
  const lines = states.map(({ heading, place, state }) => {
    const values = Object.entries(state.values).map(([key, value]) => `${key} = ${value ?? "nothing"}`);
    return `${heading}: ${[place, ...state.states, ...values].join(", ")}`;
  });
  return show(session, lines);
}

function placeOf(thing: Thing): string {
  const { holder, relation, widespread, declaration } = thing;
  if (!holder)
    return isRoom(thing) ? "a room" : widespread ? `in ${declaration.presentIn?.join(" and ")}` : "out of play";
  const joint = relation === "part" ? " of" : relation === "carried" || relation === "worn" ? " by" : "";
  return `${relation}${joint} ${holder.declaration.heading}`;
}

function changesInPlay(store: Store, thing: Thing): string[] {
  return store.changedCells(thing, [VALUE, TAG, CAN, ALLOWS]).map(({ facet, key, value }) => {
    if (facet === VALUE) return `${key} = ${showValue(value)}`;
    if (facet === TAG) return `${value ? "" : "not "}${key}`;
    return `${facet === CAN ? (value ? "can" : "cannot") : value ? "allows" : "refuses"} ${key}`;
  });
}

function showThing(session: SessionContext, name: string): boolean {
  const { game } = session;
  const { store } = game;
  const thing = thingNamed(store, name);
  if (!thing) return noSuchThing(session, name);
  const { heading, site } = thing.declaration;
  const tags = [...store.tables.tags].filter((tag) => hasTag(game, thing, tag));
  const changed = changesInPlay(store, thing);
  const origins = provenanceOf(store.story, thing.declaration, tags).flatMap(({ source, facts }) => [
    `From ${source.heading}:`,
    ...facts.map((fact) => `  ${fact.text} (${cite(store.story.files, fact.site)})`),
  ]);
  return show(session, [
    `${heading} (${cite(store.story.files, site)})`,
    `Now: ${[placeOf(thing), ...activeStates(store, thing), ...tags].join(", ")}`,
    ...(changed.length > 0 ? [`Changed in play: ${changed.join(", ")}`] : []),
    ...origins,
  ]);
}

function scope(session: SessionContext): boolean {
  const { game } = session;
  const { store } = game;
  const room = outermost(store, store.player);
  const lines = everythingIn(store, room).map((thing) => {
    const depth = holdersOf(store, thing).filter((holder) => holder !== room).length + 1;
    const [seen, reached] = [canSee(game, store.player, thing), canReach(game, store.player, thing)];
    const verdict = seen ? (reached ? "in reach" : "in sight, out of reach") : "out of sight";
    return `${"  ".repeat(depth)}${thing.declaration.heading}: ${verdict}`;
  });
  return show(session, [`${room.declaration.heading}${isLit(game, store.player) ? "" : " (dark)"}`, ...lines]);
}

export const VIEW_COMMANDS: readonly AuthorCommand[] = [
  { usage: "/state [THING]", purpose: "where things are, with their states and values", run: reportState },
  { usage: "/show THING", purpose: "all that it can do, allows and has, and where each came from", run: showThing },
  { usage: "/scope", purpose: "what is here, and whether the player can see and reach it", run: scope },
];
