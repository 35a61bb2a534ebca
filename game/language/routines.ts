/** `Routine:` stanzas. */

import { readAttempt, readEvent } from "../rules/attempts.ts";
import { readCondition } from "../rules/conditions.ts";
import { idOf, type Phrase } from "../rules/phrase.ts";
import { readThing } from "../rules/values.ts";
import type { Step, Task } from "../story/story.ts";
import { bodyOf, headingEnd, readBranching, readEffect } from "./blocks.ts";
import type { Line } from "./lines.ts";
import { declaredBy, isFormerly, type Reader, type Scope } from "./reader.ts";
import type { Parts } from "./stanzas.ts";

function readCount(phrase: Phrase, ...units: readonly string[]): number {
  const count = phrase.needNumber();
  if (count < 1) phrase.complain(phrase.at - 1, "This needs a number of at least 1.");
  phrase.need(...units);
  return count;
}

/** By the word that starts the line. `steps` reads the block under it. */
const TASKS: Readonly<Record<string, (phrase: Phrase, steps: () => readonly Step[]) => Task>> = {
  sequence: (_, steps) => ({ kind: "sequence", steps: steps() }),
  choice: (_, steps) => ({ kind: "choice", steps: steps() }),
  repeat(phrase, steps) {
    const limit = phrase.ended
      ? {}
      : phrase.take("until")
        ? { until: readCondition(phrase) }
        : { times: readCount(phrase, "times", "time") };
    return { kind: "repeat", ...limit, steps: steps() };
  },
  try: (phrase) => ({ kind: "act", attempt: readAttempt(phrase) }),
  walk: (phrase) => ({ kind: "walk", to: phrase.need("to") && readThing(phrase) }),
  wait(phrase) {
    if (phrase.take("until")) return { kind: "await", until: readCondition(phrase) };
    return { kind: "pause", turns: phrase.ended ? 1 : readCount(phrase, "turns", "turn") };
  },
  check: (phrase) => ({ kind: "check", holds: readCondition(phrase) }),
  require: (phrase) => ({ kind: "require", event: readEvent(phrase), of: phrase.need("of") && readThing(phrase) }),
};

/** Adds the routine to the story's list, and gives its place there. A later layer's steps replace an earlier one's. */
export function readRoutine(reader: Reader, parts: Parts, owner: Scope): number {
  const declared = declaredBy(parts);
  const scope = { ...owner, heading: declared.id };
  const counts = new Map<string, number>();
  function placeOf(line: Line): Pick<Step, "key" | "site"> {
    const words = idOf(line.text.slice(0, headingEnd(line)).trim());
    counts.set(words, (counts.get(words) ?? 0) + 1);
    return { key: `${words} #${counts.get(words)}`, site: line.site };
  }

  function readTask(line: Line, depth: number): Task | undefined {
    const word = /^\p{L}+/u.exec(line.text)?.[0].toLowerCase() ?? "";
    const read = Object.hasOwn(TASKS, word) ? TASKS[word] : undefined;
    if (!read) {
      const effect = readEffect(reader, line, scope, depth);
      return effect && { kind: "effect", effect };
    }
    const task = reader.phrase(line, word.length, headingEnd(line), [], (phrase) =>
      read(phrase, () => readSteps(bodyOf(reader, line, depth), depth + 1)),
    );
    if (task && !("steps" in task)) reader.noBlock(line);
    return task;
  }

  function readSteps(lines: readonly Line[], depth: number): Step[] {
    return readBranching<Step>(reader, lines, [], {
      one(line) {
        const [place, task] = [placeOf(line), readTask(line, depth)];
        return task && { ...task, ...place };
      },
      body: (line) => readSteps(bodyOf(reader, line, depth), depth + 1),
      join: (line, branches) => ({ kind: "if", branches, ...placeOf(line) }),
    });
  }

  const isByHand = ({ text }: Line): boolean => idOf(text) === "starts by hand";
  const { lines } = parts[0];
  const steps = readSteps(
    lines.filter((line) => !isByHand(line) && !isFormerly(line)),
    0,
  );
  return reader.routines.push({ ...declared, byHand: lines.some(isByHand), steps }) - 1;
}
