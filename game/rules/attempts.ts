/** Actions as rules and routines word them: "put key in chest", "go north", "cut rope with knife". */

import type { Attempt, Expression } from "../story/logic.ts";
import type { Thing } from "../world/thing.ts";
import type { Command, Context } from "./context.ts";
import type { Phrase } from "./phrase.ts";
import { evaluate, readThing, readValue, someThing, sortOf, thingOf } from "./values.ts";

const TO_RECIPIENT = ["into", "onto", "in", "on", "to", "at", "from", "under", "behind"];

/** The name of an event that is being sent. */
export function readEvent(phrase: Phrase): string {
  const name = phrase.needName("event", "capability");
  phrase.note({ kind: "event", name, site: phrase.site });
  return name;
}

export function readAttempt(phrase: Phrase): Attempt {
  let attempt: Attempt = { capability: phrase.needName("capability") };
  const first = phrase.longest(
    () => readValue(phrase),
    () => phrase.takeAny(TO_RECIPIENT) && readValue(phrase),
  );
  if (first)
    attempt = {
      ...attempt,
      ...(sortOf(first, phrase) !== "text"
        ? { target: first }
        : isDirection(phrase, first)
          ? { direction: first }
          : { topic: first }),
    };
  for (;;) {
    if (phrase.take("with")) attempt = { ...attempt, instrument: readThing(phrase) };
    else if (phrase.take("about")) attempt = { ...attempt, topic: readValue(phrase) };
    else if (phrase.takeAny(TO_RECIPIENT)) attempt = { ...attempt, recipient: readThing(phrase) };
    else return attempt;
  }
}

function isDirection(phrase: Phrase, node: Expression): boolean {
  if (node.kind === "constant") return phrase.vocabulary.find("direction", String(node.value)) !== undefined;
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
  };
}
