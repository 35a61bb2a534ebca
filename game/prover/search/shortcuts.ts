/**
 * Commands that do in one turn what others do in several, such as TAKE ALL. They add nothing unless the end of a turn
 * does something that matters. Then each is made a move of its own if they are few. If they are many, a verdict stands
 * only if it would also hold were the steps that they are made of to take no time at all.
 */

import { memoize } from "../../story/memoize.ts";
import type { Capability } from "../../story/story.ts";
import { append } from "../../story/tables.ts";
import type { CommandMove } from "../model/commands/moves.ts";
import type { Model, Step } from "../model/model.ts";
import type { Reduction } from "../model/relevance.ts";

const MOST_LISTED = 150;
/** Up to this many things are tried in every order. */
const MOST_TO_REORDER = 3;

function takesSeveral({ grammar }: Capability): boolean {
  return grammar.some(({ tokens }) => tokens.includes("things"));
}

function selections<T>(items: readonly T[], inAnyOrder: boolean): T[][] {
  return items.flatMap((item, at) => {
    const rest = items.filter((_, other) => (inAnyOrder ? other !== at : other > at));
    return [[item], ...selections(rest, inAnyOrder).map((others) => [item, ...others])];
  });
}

export class Shortcuts {
  /** Whether they can add nothing, are among the model's moves, or are too many for that. */
  status: "needless" | "listed" | "unlisted" = "needless";
  private readonly model: Model;
  private readonly listed = new Set<string>();

  constructor(model: Model) {
    this.model = model;
  }

  /** Whether a step can share its turn with others in some shortcut that is not among the model's moves. */
  readonly mayBeFree = ({ move, takesTurn }: Step): boolean =>
    this.status === "unlisted" && takesTurn && move.kind === "command" && this.sharesTurns(move.command.capability);

  /** Adds the commands on several things that the reduction calls for. True if any were new. */
  list({ acts, phases }: Reduction): boolean {
    if (phases.length === 0 || this.status === "unlisted") return false;
    const groups = new Map<string, CommandMove[]>();
    for (const [{ move, position, idle }] of acts) {
      if (idle || move.kind !== "command" || move.also || move.choice) continue;
      const { capability, target, recipient, instrument } = move.command;
      if (target && takesSeveral(capability))
        append(groups, [position, capability.id, recipient?.id, instrument?.id].join(), move);
    }
    const count = [...groups.values()].reduce((sum, { length }) => sum + 2 ** length - length - 1, 0);
    this.status = count > MOST_LISTED ? "unlisted" : "listed";
    const { size } = this.listed;
    for (const group of this.status === "listed" ? groups.values() : [])
      for (const moves of selections(group, group.length <= MOST_TO_REORDER)) this.add(moves);
    return this.listed.size > size;
  }

  private add([first, ...rest]: readonly CommandMove[]): void {
    if (!first || rest.length === 0) return;
    const { capability, recipient, instrument } = first.command;
    const all = [first, ...rest];
    const key = [capability.id, recipient?.id, instrument?.id, ...all.map(({ command }) => command.target?.id)].join();
    if (this.listed.has(key)) return;
    this.listed.add(key);
    const [seen, known] = [all.flatMap((move) => move.seen), all.flatMap((move) => move.known)];
    this.model.admit({ ...first, also: rest.map(({ command }) => command), seen: [...new Set(seen)], known });
  }

  private readonly sharesTurns = memoize((capability: Capability): boolean => {
    const tried = this.model.sandbox.slice.logic.all("try").filter(({ implicit }) => implicit);
    return takesSeveral(capability) || tried.some(({ attempt }) => attempt.capability === capability.id);
  });
}
