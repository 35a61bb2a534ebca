/** Actions as rules and routines word them: "put key in chest", "go north", "cut rope with knife". */

import type { Attempt, Expression } from "../../story/logic.ts";
import type { Thing } from "../../world/thing.ts";
import type { Command, Context } from "../context.ts";
import type { Cursor } from "../cursor.ts";
import { evaluate, readThing, readValue, someThing, sortOf, thingOf } from "../values/values.ts";

const TO_RECIPIENT = ["into", "onto", "in", "on", "to", "at", "from", "under", "behind"];

/** The name of an event that is being sent. */
export function readEvent(cursor: Cursor): string {
  const name = cursor.needName("event", "capability");
  cursor.note({ kind: "event", name, site: cursor.site });
  return name;
}

export function readAttempt(cursor: Cursor): Attempt {
  let attempt: Attempt = { capability: cursor.needName("capability") };
  const first = cursor.longest(
    () => readValue(cursor),
    () => cursor.takeAny(TO_RECIPIENT) && readValue(cursor),
  );
  if (first)
    attempt = {
      ...attempt,
      ...(sortOf(first, cursor) !== "text"
        ? { target: first }
        : isDirection(cursor, first)
          ? { direction: first }
          : { topic: first }),
    };
  for (;;) {
    if (cursor.take("with")) attempt = { ...attempt, instrument: readThing(cursor) };
    else if (cursor.take("about")) attempt = { ...attempt, topic: readValue(cursor) };
    else if (cursor.takeAny(TO_RECIPIENT)) attempt = { ...attempt, recipient: readThing(cursor) };
    else return attempt;
  }
}

function isDirection(cursor: Cursor, node: Expression): boolean {
  if (node.kind === "constant") return cursor.vocabulary.find("direction", String(node.value)) !== undefined;
  return node.kind !== "role" || node.role === "direction";
}

export function commandFor(attempt: Attempt, actor: Thing, context: Context): Command {
  const capability = context.game.store.tables.capabilities.get(attempt.capability);
  if (!capability) throw new Error(`the story has no capability called "${attempt.capability}"`);
  const thing = (node: Expression | undefined): Thing | undefined => (node && thingOf(node, context)) ?? undefined;
  const text = (node: Expression | undefined): string | undefined => {
    const value = node && evaluate(node, context);
    return typeof value === "string" ? value : undefined;
  };
  return {
    capability,
    actor,
    target: attempt.target && someThing(attempt.target, context),
    instrument: thing(attempt.instrument),
    recipient: thing(attempt.recipient),
    direction: text(attempt.direction),
    topic: text(attempt.topic),
    subject: attempt.topic?.kind === "role" ? context.action?.subject : undefined,
  };
}
