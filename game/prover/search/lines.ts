/** A move as a line to type. */

import type { Engine } from "../../actions/engine.ts";
import { withoutTurn } from "../../actions/turn.ts";
import { phrase } from "../../parser/phrase.ts";
import type { Command } from "../../rules/context.ts";
import { dryRun } from "../../rules/dry-run.ts";
import { isText, nodesOf } from "../../story/nodes.ts";
import type { Capability } from "../../story/story.ts";
import type { Thing } from "../../world/thing.ts";
import type { Move } from "../model/commands/moves.ts";
import { commandIn } from "../model/copies.ts";
import { choiceIndex } from "../model/slicing/ink.ts";

function nameOf({ declaration }: Thing): string {
  return declaration.name ?? declaration.heading;
}

/** "put cup in box" and "put jug in box" make "put cup and jug in box". */
function joined(game: Engine, commands: readonly Command[]): string {
  const lines = commands.map((command) => phrase(game, command).split(" "));
  const nouns = commands.flatMap(({ target }) => (target ? nameOf(target).toLowerCase().split(" ") : []));
  const [first = []] = lines;
  const isShared = (at: number): boolean =>
    !nouns.includes(first.at(at)?.toLowerCase() ?? "") && lines.every((words) => words.at(at) === first.at(at));
  let [head, tail] = [0, 0];
  while (head < first.length && isShared(head)) head++;
  while (head + tail < first.length && isShared(-1 - tail)) tail++;
  const middles = lines.map((words) => words.slice(head, words.length - tail).join(" "));
  return [...first.slice(0, head), middles.join(" and "), ...first.slice(first.length - tail)].join(" ");
}

/** `choice` has the words of a choice that is made by its number. */
export function lineFor(game: Engine, move: Move): { line: string; choice?: string | undefined } {
  if (move.kind === "choice") {
    const index = choiceIndex(game, move.target);
    return { line: String(index + 1), choice: game.ink?.choices(game)[index] };
  }
  const { also = [], choice } = move;
  const command = commandIn(game.store, move.command);
  if (also.length > 0) return { line: joined(game, [command, ...also.map((one) => commandIn(game.store, one))]) };
  if (choice === undefined || !command.target) return { line: phrase(game, command) };
  const words = dryRun(game, () => {
    withoutTurn(game, () => game.perform(command, false, null));
    return game.ink?.choices(game)[choiceIndex(game, choice)] ?? "";
  });
  return { line: `${nameOf(command.target)}, ${words.replace(/["“”]/g, "")}` };
}

/**
 * The same move under the verb that the story's prose uses most for its target, if that is a kind of the move's own
 * verb: a lantern that answers BURN is one that the story speaks of lighting. Whoever types it must check what it does.
 */
export function inStorysWords({ store }: Engine, move: Move): Move | undefined {
  if (move.kind !== "command" || move.also || move.command.order) return undefined;
  const { capability, target } = commandIn(store, move.command);
  if (!target || capability.action) return undefined;
  const texts = nodesOf(target.declaration)
    .filter(isText)
    .flatMap(({ parts }) => parts);
  const words = texts.flatMap((part) => (typeof part === "string" ? part.toLowerCase().split(/\P{L}+/u) : []));
  const uses = ({ id }: Capability): number => words.filter((word) => word === id || word === `${id}ing`).length;
  const kinds = store.story.capabilities.filter(
    ({ id, action }) => !action && store.tables.chainOf(id).includes(capability.id),
  );
  const best = kinds.reduce((most, kind) => (uses(kind) > uses(most) ? kind : most), capability);
  return best === capability ? undefined : { ...move, command: { ...move.command, capability: best } };
}
