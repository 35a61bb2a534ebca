/**
 * Names each of ink's visit counts so that it outlasts edits, and works out how much of it play can tell apart.
 * A conversation that goes round and round then comes back to the same state, and the prover can finish.
 */

import type { InkCount } from "../../story/ink.ts";
import { hashText } from "../../world/hash.ts";
import { containersIn, InkCommand, isCommand, knotPathOf, lineageOf, siteOf } from "../containers.ts";
import {
  ChoicePoint,
  Container,
  Divert,
  DivertTargetValue,
  type InkObject,
  InkValue,
  IntValue,
  NativeFunctionCall,
  VariableReference,
} from "../inkjs.ts";
import { type InkFile, lineAt } from "./ink-files.ts";

const ANY = Number.POSITIVE_INFINITY;

/** How many more values an instruction leaves on the stack. Undefined if it needs more than the `above` that are there. */
function stackChange(object: InkObject | undefined, above: number): number | undefined {
  if (object instanceof InkValue || object instanceof VariableReference) return 1;
  const external = object instanceof Divert && object.isExternal ? object.externalArgs : undefined;
  const inputs = object instanceof NativeFunctionCall ? object.numberOfParameters : external;
  return inputs !== undefined && inputs <= above ? 1 - inputs : undefined;
}

/** The highest count that matters to the instruction at `at`, which takes it from under `above` other values. */
function mostForUser(content: readonly InkObject[], at: number, above: number): number {
  const [operand, object, next] = [content[at - 1], content[at], content[at + 1]];
  if (object instanceof NativeFunctionCall) {
    if (["!", "&&", "||"].includes(object.name)) return 1;
    return /^[<>=!]=?$/.test(object.name) && operand instanceof IntValue ? Math.abs(operand.value ?? 0) + 1 : ANY;
  }
  const test = next instanceof Container ? next.content[0] : next;
  const isTested = test instanceof ChoicePoint || (test instanceof Divert && test.isConditional);
  return above === 0 && isCommand(object, InkCommand.EvalEnd) && isTested ? 1 : ANY;
}

/** Follows the stack from a count that is read at `at` to whatever uses it. */
function mostToldApart(content: readonly InkObject[], at: number): number {
  let above = 0;
  let strings = 0;
  for (let next = at + 1; next < content.length; next++) {
    const object = content[next];
    if (isCommand(object, InkCommand.BeginString)) strings++;
    else if (isCommand(object, InkCommand.EndString)) above += --strings === 0 ? 1 : 0;
    else if (strings <= 0) {
      const change = stackChange(object, above);
      if (change === undefined) return mostForUser(content, next, above);
      above += change;
    }
  }
  return ANY;
}

function sequenceUse(sequence: Container): { most: number; period?: number } {
  const [, , length, operator] = sequence.content;
  if (!(length instanceof IntValue && operator instanceof NativeFunctionCall)) return { most: ANY };
  if (operator.name === "%") return { most: ANY, period: length.value ?? 1 };
  const shuffles = sequence.content.some((object) => isCommand(object, InkCommand.SequenceShuffleIndex));
  return { most: (length.value ?? 0) + (shuffles ? 1 : 0) };
}

export function countsOf(root: Container, files: readonly InkFile[]): InkCount[] {
  const containers = containersIn(root);
  const uses = new Map<InkObject, { most: number; period?: number }>();
  const choices = new Map<InkObject, ChoicePoint>();
  const use = (container: InkObject | null, most: number): void => {
    if (container) uses.set(container, { most: Math.max(most, uses.get(container)?.most ?? 0) });
  };
  const readsByDivert = containers.some(({ content }) =>
    content.some((object) => isCommand(object, InkCommand.ReadCount)),
  );
  for (const container of containers) {
    const { content } = container;
    if (isCommand(content[1], InkCommand.VisitIndex)) uses.set(container, sequenceUse(container));
    content.forEach((object, at) => {
      if (object instanceof VariableReference && object.pathForCount) {
        use(object.containerForCount, mostToldApart(content, at));
      } else if (object instanceof ChoicePoint && object.choiceTarget) {
        choices.set(object.choiceTarget, object);
        if (object.onceOnly) use(object.choiceTarget, 1);
      } else if (object instanceof DivertTargetValue && !object.targetPath.toString().includes("$r")) {
        use(root.ContentAtPath(object.targetPath).obj, readsByDivert ? ANY : 0);
      }
    });
  }

  const lineOf = (object: InkObject): string =>
    lineAt(files, siteOf(choices.get(object) ?? object, files) ?? 0)?.text.trim() ?? "";
  function givenName(container: Container): string | undefined {
    const knot = knotPathOf(container);
    if (knot && knot === container.path.toString()) return knot;
    const gather = /^(?:[cg]-\d+|[bs]\d*|\$r\d*)$/.test(container.name ?? "b") ? undefined : container.name;
    const label = choices.has(container) ? /^[*+\s-]*\(\s*([^\s()]+)\s*\)/.exec(lineOf(container))?.[1] : gather;
    return label ? `${knot}.${label}`.replace(/^\./, "") : undefined;
  }
  /** With no name of its own, it goes by its line and those of the choices that it is under. */
  function wordedName(container: Container): string {
    const lines = lineageOf(container).filter((object) => object === container || choices.has(object));
    const words = lines.map(lineOf).join("\n").replace(/\s+/g, " ");
    return `${knotPathOf(container)}#${(hashText(words, choices.has(container) ? 1 : 2) >>> 0).toString(36)}`;
  }

  const named = new Map<string, Container[]>();
  for (const container of containers) {
    if (!container.parent || container.name === "global decl") continue;
    const name = givenName(container) ?? (uses.has(container) ? wordedName(container) : undefined);
    if (name) named.set(name, [...(named.get(name) ?? []), container]);
  }
  return [...named].flatMap(([name, alike]) =>
    alike.map((container, at): InkCount => {
      const { most, period } = uses.get(container) ?? { most: 0 };
      return {
        // If one of several alike is added or removed, there is no telling which, so all start afresh.
        name: alike.length > 1 ? `${name} ${at + 1}/${alike.length}` : name,
        path: container.path.toString(),
        most: most === ANY ? null : most,
        ...(period && { period }),
        ...(container.turnIndexShouldBeCounted && { timed: true }),
      };
    }),
  );
}
