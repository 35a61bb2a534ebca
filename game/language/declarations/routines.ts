/** `Routine:` stanzas. */

import { readCondition } from "../../rules/conditions/conditions.ts";
import { type Cursor, idOf } from "../../rules/cursor.ts";
import { readAttempt, readEvent } from "../../rules/effects/attempts.ts";
import { readThing } from "../../rules/values/values.ts";
import type { Step, Task } from "../../story/story.ts";
import { bodyOf, headingEnd, readBranching, readEffect } from "../blocks.ts";
import { declaredBy, isFormerly, type LineScope, type Reader } from "../reader.ts";
import type { Line } from "../source/lines.ts";
import type { Parts } from "../source/stanzas.ts";

function readCount(cursor: Cursor, ...units: readonly string[]): number {
  const count = cursor.needNumber();
  if (count < 1) cursor.complain(cursor.at - 1, "This needs a number of at least 1.");
  cursor.need(...units);
  return count;
}

/** By the word that starts the line. `steps` reads the block under it. */
const TASKS: Readonly<Record<string, (cursor: Cursor, steps: () => readonly Step[]) => Task>> = {
  sequence: (_, steps) => ({ kind: "sequence", steps: steps() }),
  choice: (_, steps) => ({ kind: "choice", steps: steps() }),
  repeat(cursor, steps) {
    const limit = cursor.ended
      ? {}
      : cursor.take("until")
        ? { until: readCondition(cursor) }
        : { times: readCount(cursor, "times", "time") };
    return { kind: "repeat", ...limit, steps: steps() };
  },
  try: (cursor) => ({ kind: "act", attempt: readAttempt(cursor) }),
  walk: (cursor) => ({ kind: "walk", to: cursor.need("to") && readThing(cursor) }),
  wait(cursor) {
    if (cursor.take("until")) return { kind: "await", until: readCondition(cursor) };
    return { kind: "pause", turns: cursor.ended ? 1 : readCount(cursor, "turns", "turn") };
  },
  check: (cursor) => ({ kind: "check", holds: readCondition(cursor) }),
  require: (cursor) => ({ kind: "require", event: readEvent(cursor), of: cursor.need("of") && readThing(cursor) }),
};

/** Adds the routine to the story's list, and gives its place there. A later layer's steps replace an earlier one's. */
export function readRoutine(reader: Reader, parts: Parts, owner: LineScope): number {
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
    const task = reader.parse(line, word.length, headingEnd(line), [], (cursor) =>
      read(cursor, () => readSteps(bodyOf(reader, line, depth), depth + 1)),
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
