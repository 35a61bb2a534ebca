/** The answers that HINT gives for one step, in order: where to look, what matters, and what to type. */

import type { NextStep } from "../../prover/hints/next-step.ts";
import { contextFor, type Game } from "../../rules/context.ts";
import { hasTag, proseOf } from "../../rules/scope/tags.ts";
import { tell } from "../../rules/telling.ts";
import { roomOf } from "../../world/places.ts";
import { isRelated } from "../../world/relations.ts";
import { isA, type Thing } from "../../world/thing.ts";
import type { SessionContext } from "../context.ts";
import { hasSeen } from "./subjects.ts";

export type Answer = () => void;

const FURTHER_HINTS = ["second hint", "third hint", "fourth hint", "fifth hint"];

/** The author's words, from the first of these things that has any just now. */
function authored({ game }: SessionContext, things: readonly Thing[], attribute: string): Answer | undefined {
  for (const thing of things) {
    const text = proseOf(game, thing, attribute);
    if (text) return () => tell("said", text, { ...contextFor(game, thing), voice: "heard" });
  }
  return undefined;
}

function where(session: SessionContext, { room, lines, blocked }: NextStep): Answer {
  const { game, narrator } = session;
  const isHere = room === roomOf(game.store, game.store.player);
  return () => {
    if (blocked && !isHere) narrator.say("hint must wait", { item: blocked });
    const own = authored(session, [room], "hint");
    if (own) own();
    else if (isHere) narrator.say("hint here");
    else narrator.say("hint elsewhere", { place: room, way: lines[0]?.toUpperCase() ?? "" });
  };
}

function what(session: SessionContext, { things, purpose, room }: NextStep): Answer[] {
  const { game, narrator } = session;
  const [item] = things;
  // To name what the player has not yet come to would give it away.
  const place = purpose && roomOf(game.store, purpose);
  const aim = place && hasTag(game, place, "visited") ? purpose : undefined;
  const think = (): void => {
    if (item && aim) narrator.say("hint thing for", { item, aim });
    else narrator.say(item ? "hint thing" : "hint no thing", item && { item });
  };
  const owners = item ? things : [room];
  const further = FURTHER_HINTS.flatMap((attribute) => authored(session, owners, attribute) ?? []);
  const first = authored(session, aim ? [...things, aim] : things, "hint");
  return first || further.length === 0 ? [first ?? think, ...further] : further;
}

function hasMet(game: Game, clue: Thing): boolean {
  return isA(clue, "clue") ? hasTag(game, clue, "heeded") : hasSeen(game, clue);
}

function how(session: SessionContext, { things, room, lines, choice }: NextStep): Answer {
  const { game, narrator } = session;
  const { store } = game;
  const owners = things.length > 0 ? things : [room];
  const clue = store.things.find(
    (one) => owners.some((owner) => isRelated(store, owner, "explained by", one)) && !hasMet(game, one),
  );
  if (clue)
    return (
      authored(session, [clue], "hint") ??
      (() => narrator.say(hasSeen(game, clue) ? "hint clue unheeded" : "hint clue unseen", { item: clue }))
    );
  const commands = lines.map((line) => line.toUpperCase()).join(", then ");
  const message = choice === undefined ? "hint command" : "hint choice";
  return authored(session, owners, "last hint") ?? (() => narrator.say(message, { commands, words: choice ?? "" }));
}

export function answersFor(session: SessionContext, next: NextStep): Answer[] {
  return [where(session, next), ...what(session, next), how(session, next)];
}
