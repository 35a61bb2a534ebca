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
import { actionFor, objectsOf, ruleOwnersOf, tellOf } from "./action.ts";
import type { Engine } from "./engine.ts";
import { type Answer, askMachines, askRules, runRule } from "./handlers.ts";
import { meetPreconditions } from "./preconditions.ts";
import { tellDone, tellNothingDone } from "./replies.ts";

/** TAKE FROM is carried out by TAKE, and a rule that covers both is to run once. */
function hasRun(game: Engine, rule: Rule, thing: Thing, { restates }: Action): boolean {
  if (!restates || !ruleOwnersOf(game, restates).includes(thing)) return false;
  return thing.profile.rulesOn(game.store.tables.chainOf(restates.capability.id))[rule.phase].includes(rule);
}

/** Returns false if a rule refused. */
function runRules(game: Engine, phase: "before" | "after", action: Action, chain: readonly string[]): boolean {
  for (const thing of ruleOwnersOf(game, action)) {
    for (const rule of thing.profile.rulesOn(chain)[phase]) {
      if (game.store.ended) return true;
      const context = contextFor(game, thing, action);
      if (hasRun(game, rule, thing, action) || !applies(rule, context)) continue;
      game.note(phase, action.capability.id, thing, rule.site);
      if (runRule(rule, context) === "refused") return false;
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
  action: Action,
  handlers: readonly Thing[],
  id: string,
  stock: boolean,
): Answer | undefined {
  const chain = game.store.tables.chainOf(action.capability.id);
  const stimulus: Stimulus = { cause: action.capability.id, action, voice: "actor", data: null };
  for (const thing of handlers) {
    const moves = !stock && (thing === action.target || thing === action.recipient);
    const answer =
      askRules(game, thing, id, chain, stimulus, stock) ?? (moves ? askMachines(game, thing, id, stimulus) : undefined);
    if (!answer) continue;
    game.note("handler", id, thing, answer.site);
    return answer;
  }
  return undefined;
}

function runStockAction(game: Engine, action: Action, id: string): Answer | undefined {
  const effects = game.store.tables.capabilities.get(id)?.action;
  const site = effects?.[0]?.site;
  if (!effects || site === undefined) return undefined;
  game.note("stock", id, action.target, site);
  const flow = run(effects, contextFor(game, action.target ?? action.actor, action));
  return flow === "continue" ? undefined : { flow, site };
}

/** The walk up the tree. Gives what answered, or null for a refusal or if Act is reached. */
function walk(game: Engine, action: Action, chain: readonly string[]): Answer | null {
  const { capability, target, recipient } = action;
  if (refuses(game, action, target, false) || refuses(game, action, recipient, false)) return null;
  const handlers = handlersOf(game, action, chain);
  for (const id of chain) {
    game.note("asked", id);
    const answer = handlers.length > 0 && handle(game, action, handlers, id, false);
    if (answer) return answer;
  }
  if (refuses(game, action, target, true) || refuses(game, action, recipient, true)) return null;
  const allowed = !target || affordanceOf(game, target, capability.id, action)?.yes;
  for (const id of chain) {
    const answer =
      (handlers.length > 0 && handle(game, action, handlers, id, true)) ||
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
  const action = meetPreconditions(game, typed);
  if (!action) return false;
  const chain = game.store.tables.chainOf(action.capability.id);
  if (!runRules(game, "before", action, chain)) return false;
  if (game.store.ended) return false;
  const [told, written] = [game.audience?.mark(), game.store.mark()];
  const answer = walk(game, action, chain);
  if (!answer || answer.flow === "refused") return false;
  if (action.implicit && !isDefault(game.store.story, answer.site) && !hasChanged(game, action.target, written)) {
    // "It will not budge" has answered OPEN, but has not opened the door for the action that needs it open.
    if (game.audience?.mark() === told) tellNothingDone(game, action, chain);
    return false;
  }
  const silent = game.audience && game.audience.mark() === told;
  if (silent && !isDefault(game.store.story, answer.site)) tellDone(game, action, answer.site);
  runRules(game, "after", action, chain);
  return true;
}

export function perform(game: Engine, command: Command, implicit: boolean, cause: Action | null): boolean {
  const action = actionFor(game, command, implicit, cause);
  if (!implicit || action.actor !== game.store.player || !game.audience) return carryOut(game, action);
  // It is mentioned as late as can be, so that unlocking comes before the opening that needed it.
  const mention = (): void => tellOf(game, action, "aside", "first");
  game.unmentioned.push(mention);
  try {
    return carryOut(game, action);
  } finally {
    if (game.unmentioned.at(-1) === mention) game.unmentioned.pop()?.();
  }
}
