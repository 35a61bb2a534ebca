/** How one command runs: preconditions, `before` rules, the walk up the capability tree, `after` rules. */

import type { Stimulus } from "../machines/instance.ts";
import { type Action, type Command, contextFor } from "../rules/context.ts";
import { run } from "../rules/effects/effects.ts";
import { affordanceOf } from "../rules/scope/abilities.ts";
import { applies } from "../rules/scope/tags.ts";
import { tell } from "../rules/telling.ts";
import { isDefault } from "../story/source-locations.ts";
import type { Rule } from "../story/story.ts";
import { roomOf } from "../world/places.ts";
import type { Thing } from "../world/thing.ts";
import { actionFor, tellOf } from "./action.ts";
import type { Engine } from "./engine.ts";
import { concerns, equivalentsOf, isNamedBy, isRulingOn } from "./equivalents.ts";
import { type Answer, askMachines, askRules, runRule } from "./handlers.ts";
import { onTheWay, withAftermath } from "./implicit.ts";
import { refuseIfNeedless, refuseIfPlainlyNeedless } from "./needless.ts";
import { hasIdleInstrument, objectsOf, ruleOwnersOf } from "./participants.ts";
import { meetPreconditions } from "./preconditions.ts";
import { tellDone, tellNothingDone } from "./replies.ts";

/** A command's action, and then those that it counts as. */
type Actions = readonly [Action, ...Action[]];

function chainOf({ store }: Engine, { capability }: Action): readonly string[] {
  return store.tables.chainOf(capability.id);
}

function covers(game: Engine, action: Action, owner: Thing, rule: Rule): boolean {
  const rules = owner.profile.rulesOn(chainOf(game, action))[rule.phase];
  const isAsked = rule.phase !== "on" || owner !== action.doorway;
  return isAsked && rules.includes(rule) && ruleOwnersOf(game, action).includes(owner);
}

/** Whether a rule hears of one of the actions. TAKE FROM is carried out by TAKE, and a rule that covers both is to run once. */
function hears(game: Engine, [main]: Actions, action: Action, owner: Thing, rule: Rule): boolean {
  if (action !== main) return concerns(game, action, owner, rule) && !covers(game, main, owner, rule);
  return rule.phase === "on" || !main.restates || !main.cause || !covers(game, main.cause, owner, rule);
}

/** Returns false if a rule refused. */
function runRules(game: Engine, phase: "before" | "after", actions: Actions): boolean {
  for (const action of actions) {
    for (const thing of ruleOwnersOf(game, action)) {
      for (const rule of thing.profile.rulesOn(chainOf(game, action))[phase]) {
        if (game.store.ended) return true;
        const context = contextFor(game, thing, action);
        if (!hears(game, actions, action, thing, rule) || !applies(rule, context)) continue;
        game.note(phase, action.capability.id, thing, rule.site);
        if (runRule(rule, context) === "refused") return false;
      }
    }
  }
  return true;
}

/** Tells a thing's refusal if it has one from the default world, or else from anywhere but there. Returns whether it did. */
function refuses(game: Engine, action: Action, thing: Thing | undefined, stock: boolean): boolean {
  const ruling = thing && affordanceOf(game, thing, action.capability.id, action);
  if (!thing || ruling?.yes !== false) return false;
  if ((ruling.site !== undefined && isDefault(game.store.story, ruling.site)) !== stock) return false;
  game.note("refusal", action.capability.id, thing, ruling.site);
  if (ruling.refusal) tell("refused", ruling.refusal, contextFor(game, thing, action));
  else tellOf(game, action, "refused", "not allowed");
  return true;
}

/** Those who might handle an action, in the order that they are asked. Most actions have none. */
function handlersOf({ store }: Engine, action: Action, chain: readonly string[]): Thing[] {
  const handlers = objectsOf(action).filter(({ profile }) => {
    const moves = profile.machines.some(({ chart }) => !isDefault(store.story, chart.machine.site));
    return moves || profile.scales.length > 0 || profile.rulesOn(chain).on.length > 0;
  });
  for (const place of [roomOf(store, action.actor), store.global]) {
    if (place && place.profile.rulesOn(chain).on.length > 0 && !handlers.includes(place)) handlers.push(place);
  }
  return handlers;
}

/** Asks each in turn to handle one capability of the chain, with the default world's rules or with the story's own. */
function handle(
  game: Engine,
  actions: Actions,
  action: Action,
  handlers: readonly Thing[],
  id: string,
  stock: boolean,
): Answer | undefined {
  const stimulus: Stimulus = { cause: action.capability.id, action, voice: "actor", data: null };
  for (const thing of handlers) {
    const moves = !stock && (thing === action.target || thing === action.recipient);
    const wanted = (rule: Rule): boolean =>
      isDefault(game.store.story, rule.site) === stock && hears(game, actions, action, thing, rule);
    const answer =
      askRules(game, thing, id, chainOf(game, action), stimulus, wanted) ??
      (moves ? askMachines(game, thing, id, stimulus) : undefined);
    if (!answer) continue;
    game.note("handler", id, thing, answer.site);
    return answer;
  }
  return undefined;
}

function runStockAction(game: Engine, action: Action, id: string): Answer | undefined {
  const capability = game.store.tables.capabilities.get(id);
  const site = capability?.action?.[0]?.site;
  if (!capability?.action || site === undefined) return undefined;
  if (refuseIfNeedless(game, action, capability)) return { flow: "refused", site };
  game.note("stock", id, action.target, site);
  const flow = run(capability.action, contextFor(game, action.target ?? action.actor, action));
  return flow === "continue" ? undefined : { flow, site };
}

/** The story's refusals and handlers. Gives what answered, null for a refusal, or undefined if the story has nothing to say. */
function askStory(game: Engine, actions: Actions, action: Action): Answer | null | undefined {
  const [main] = actions;
  for (const thing of objectsOf(action)) {
    if ((action === main || isRulingOn(game, action, thing)) && refuses(game, action, thing, false)) return null;
  }
  const chain = chainOf(game, action);
  const handlers = handlersOf(game, action, chain);
  for (const id of chain) {
    if (action === main) game.note("asked", id);
    else if (!isNamedBy(game, action, id)) break;
    const answer = handlers.length > 0 && handle(game, actions, action, handlers, id, false);
    if (answer) return answer;
  }
  return undefined;
}

/** The walk up the tree. Gives what answered, or null for a refusal or if Act is reached. */
function walk(game: Engine, actions: Actions): Answer | null {
  for (const action of actions) {
    const answer = askStory(game, actions, action);
    if (answer !== undefined) return answer;
  }
  const [action] = actions;
  const { capability, target, recipient } = action;
  if (refuses(game, action, target, true) || refuses(game, action, recipient, true)) return null;
  const chain = chainOf(game, action);
  const handlers = handlersOf(game, action, chain);
  const allowed = !target || affordanceOf(game, target, capability.id, action)?.yes;
  for (const id of chain) {
    const answer =
      (handlers.length > 0 && handle(game, actions, action, handlers, id, true)) ||
      (allowed && runStockAction(game, action, id));
    if (answer) return answer;
  }
  game.note("nothing", capability.id, target);
  tellNothingDone(game, action, chain);
  return null;
}

function hasChanged({ store }: Engine, thing: Thing | undefined, since: number): boolean {
  return !thing || store.writtenSince(since).some((cell) => cell.thing === thing && !cell.facet.bookkeeping);
}

function carryOut(game: Engine, typed: Action): boolean {
  game.note("action", typed.capability.id, typed.target);
  if (refuseIfPlainlyNeedless(game, typed)) return false;
  const action = meetPreconditions(game, hasIdleInstrument(game, typed) ? { ...typed, instrument: undefined } : typed);
  if (!action) return false;
  const actions: Actions = [action, ...equivalentsOf(game, action)];
  if (!runRules(game, "before", actions) || game.store.ended) return false;
  const [told, written] = [game.audience?.mark(), game.store.mark()];
  const answer = walk(game, actions);
  if (!answer || answer.flow === "refused") return false;
  const isOwn = !isDefault(game.store.story, answer.site);
  const silent = game.audience?.mark() === told;
  if (action.implicit && isOwn && !hasChanged(game, action.target, written)) {
    // "It will not budge" has answered OPEN, but has not opened the door for the action that needs it open.
    if (silent) tellNothingDone(game, action, chainOf(game, action));
    return false;
  }
  // A character may wait unremarked, but not when the player has asked for it.
  if (silent && (isOwn || (action.cause?.order && !action.unbidden))) tellDone(game, action, answer.site);
  runRules(game, "after", actions);
  return true;
}

export function perform(game: Engine, command: Command, implicit: boolean, cause: Action | null): boolean {
  const action = actionFor(game, command, implicit, cause);
  const act = (): boolean => carryOut(game, action);
  if (action.actor !== game.store.player || !game.audience) return act();
  if (implicit) return onTheWay(game, action, act);
  return cause ? act() : withAftermath(game, action, act);
}
