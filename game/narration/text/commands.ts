/** A command in words, as a player might type it: "put the key in the box". */

import type { Command, Game } from "../../rules/context.ts";
import type { GrammarToken, Slot } from "../../story/story.ts";
import type { Thing } from "../../world/thing.ts";
import { nameOf } from "./names.ts";

type Fillers = Readonly<Record<Slot, string | undefined>>;

function slotsIn(tokens: readonly GrammarToken[]): Slot[] {
  return tokens.flatMap((token) => (typeof token === "string" && token !== "verb" ? token : []));
}

/** It uses a pattern that has a place for each of the command's parts and for no other, with the capability's own verb if it can. */
export function commandInWords(game: Game, command: Command): string {
  const { capability, actor, target, recipient, instrument, direction, topic, number } = command;
  const name = (thing: Thing | undefined): string | undefined =>
    thing && (thing === actor && actor === game.store.player ? "yourself" : nameOf(game, thing, "the"));
  const fillers: Fillers = {
    verb: capability.id.trim(),
    thing: name(target),
    things: name(target),
    recipient: name(recipient),
    instrument: instrument === actor ? undefined : name(instrument),
    direction,
    topic,
    number: number?.toString(),
  };
  const given = [target, recipient, direction, topic, number].filter((part) => part !== undefined).length;
  const fitting = capability.grammar.filter(({ tokens }) => {
    const slots = slotsIn(tokens);
    return slots.every((slot) => fillers[slot]) && slots.filter((slot) => slot !== "instrument").length === given;
  });
  const best =
    fitting.find(({ tokens }) => tokens[0] === "verb") ?? fitting.find(({ tokens }) => tokens[0] !== "direction");
  const pattern = best?.tokens ?? ["verb", "thing", "direction"];
  const tokens =
    fillers.instrument && !pattern.includes("instrument") ? [...pattern, ["with"], "instrument" as const] : pattern;
  return tokens.flatMap((token) => (typeof token === "string" ? fillers[token] : token[0]) ?? []).join(" ");
}
