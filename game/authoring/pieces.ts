/** Finds the pieces of a compiled story wherever they lie, so that a new place for one needs no change here. */

import type { Effect, Expression, Text } from "../story/logic.ts";
import type { Rule, Transition } from "../story/story.ts";

/** Every object in a tree of plain data, each before those that it holds. */
export function piecesOf(root: unknown): object[] {
  const pieces: object[] = [];
  const waiting = [root];
  while (waiting.length > 0) {
    const next = waiting.pop();
    if (typeof next !== "object" || next === null) continue;
    if (!Array.isArray(next)) pieces.push(next);
    for (const inner of Object.values(next)) if (typeof inner === "object") waiting.push(inner);
  }
  return pieces;
}

export function isText(piece: object): piece is Text {
  return "parts" in piece && "site" in piece;
}

export function isRule(piece: object): piece is Rule {
  return "phase" in piece;
}

export function isTransition(piece: object): piece is Transition {
  return "trigger" in piece;
}

export function isEffect<Kind extends Effect["kind"]>(piece: object, kind: Kind): piece is Effect & { kind: Kind } {
  return "kind" in piece && piece.kind === kind && "site" in piece;
}

/** An expression that names one thing. */
export function isMention(piece: object): piece is Expression & { kind: "thing" } {
  return "kind" in piece && piece.kind === "thing" && "id" in piece;
}

/** A variable's starting value, where that is a thing. */
export function isThingConstant(piece: object): piece is { readonly thing: string } {
  return "thing" in piece && typeof piece.thing === "string";
}
