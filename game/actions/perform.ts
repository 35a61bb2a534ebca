/** How one command runs: preconditions, `before` rules, the walk up the capability tree, `after` rules. */

import type { Occasion } from "../machines/instance.ts";
import { affordanceOf, type Ruling } from "../rules/abilities.ts";
import { type Action, type Command, contextFor } from "../rules/context.ts";
import { run } from "../rules/effects.ts";
import { applies } from "../rules/tags.ts";
import { tell } from "../rules/telling.ts";
import { isDefault } from "../story/sites.ts";
import { roomOf } from "../world/places.ts";
import type { Thing } from "../world/thing.ts";
import { actionFor, patientsOf, tellOf, witnessesOf } from "./action.ts";
import type { Engine } from "./engine.ts";
import { type Answer, askMachines, askRules, isExcepted, runRule } from "./handlers.ts";
import { meetPreconditions } from "./preconditions.ts";
import { tellDone, tellNothingDone } from "./replies.ts";

/** Returns false if a rule refused. */
function runRules(game: Engine, phase: "before" | "after", action: Action, chain: readonly string[]): boolean {
  for (const thing of witnessesOf(game, action)) {
    for (const rule of thing.profile.rules[phase]) {
      if (!rule.events.some((id) => chain.includes(id)) || isExcepted(rule, chain)) continue;
      const context = contextFor(game, thing, action);
      if (!applies(rule, context)) continue;
      game.note(phase, action.capability.id, thing, rule.site);
      if (runRule(rule, context) === "refused") return false;
    }
  }
  return true;
}

/** Tells the first refusal from the default world, or else the first from anywhere but there. Returns whether there was one. */
function refuses(
  game: Engine,
  action: Action,
  rulings: readonly [Thing, Ruling | undefined][],
  stock: boolean,
): boolean {
  for (const [thing, ruling] of rulings) {
    if (ruling?.yes !== false || (ruling.site !== undefined && isDefault(game.store.story, ruling.site)) !== stock)
      continue;
    game.note("refusal", action.capability.id, thing, ruling.site);
    if (ruling.refusal) tell("refused", ruling.refusal, contextFor(game, thing, action));
    else tellOf(game, action, "refused", "not allowed");
    return true;
  }
  return false;
}

/** The walk up the tree. Returns whether the action was done. */
function walk(game: Engine, action: Action, chain: readonly string[]): boolean {
  const { store, audience } = game;
  const { capability, actor, target } = action;
  const patients = patientsOf(action);
  const room = roomOf(store, actor);
  const asked = room && !patients.includes(room) ? [...patients, room, store.global] : [...patients, store.global];
  const occasion: Occasion = { cause: capability.id, action, voice: "actor", data: null };
  const rulings = patients.map((thing): [Thing, Ruling | undefined] => [
    thing,
    affordanceOf(game, thing, capability.id, action),
  ]);
  const told = audience?.mark();

  function handle(id: string, stock: boolean): Answer | undefined {
    for (const thing of asked) {
      const answer =
        askRules(game, thing, id, chain, occasion, stock) ??
        (stock || !patients.includes(thing) ? undefined : askMachines(game, thing, id, occasion));
      if (!answer) continue;
      game.note("handler", id, thing, answer.site);
      if (answer.flow !== "refused" && audience && audience.mark() === told) tellDone(game, action, answer.site);
      return answer;
    }
    return undefined;
  }

  if (refuses(game, action, rulings, false)) return false;
  for (const id of chain) {
    game.note("asked", id);
    const answer = handle(id, false);
    if (answer) return answer.flow !== "refused";
  }
  // A handler that said `continue` may have changed what the things allow.
  for (const entry of rulings)
    if (entry[0].profile.rules.on.length > 0) entry[1] = affordanceOf(game, entry[0], capability.id, action);
  if (refuses(game, action, rulings, true)) return false;
  const allowed = !target || rulings[0]?.[1]?.yes;
  for (const id of chain) {
    const answer = handle(id, true);
    if (answer) return answer.flow !== "refused";
    const stock = allowed ? store.tables.capabilities.get(id) : undefined;
    if (!stock?.action) continue;
    game.note("stock", id, target, stock.action[0]?.site ?? stock.site);
    const flow = run(stock.action, contextFor(game, target ?? actor, action));
    if (flow === "continue") continue;
    if (!flow && audience && audience.mark() === told && !isDefault(store.story, stock.action[0]?.site ?? stock.site))
      tellDone(game, action);
    return !flow;
  }
  game.note("nothing", capability.id, target);
  tellNothingDone(game, action, chain);
  return false;
}

function carryOut(game: Engine, typed: Action): boolean {
  game.note("action", typed.capability.id, typed.target);
  const action = meetPreconditions(game, typed);
  if (!action) return false;
  const chain = game.store.tables.chainOf(action.capability.id);
  if (!runRules(game, "before", action, chain) || !walk(game, action, chain)) return false;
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
