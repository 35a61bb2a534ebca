/**
 * Tells the ink that can affect play from the ink that changes only wording, so that the prover can pass over small talk.
 * Everything starts as irrelevant. Effects matter, and so does whatever decides if they are reached, until nothing changes.
 */

import { InkCommand, isCommand, lineageOf } from "../containers.ts";
import {
  ChoicePoint,
  Container,
  Divert,
  type InkObject,
  VariableAssignment,
  VariablePointerValue,
  VariableReference,
} from "../inkjs.ts";
import { calleeOf, everythingUnder, expressionOf, type FlowNode, flowOf, STOP, targetOf } from "./control-flow.ts";

export interface Relevance {
  /** Calls, choice points, and the containers whose counts matter. */
  readonly objects: ReadonlySet<InkObject>;
  readonly variables: ReadonlySet<string>;
}

/** Past this many steps of search, nothing is called irrelevant. */
const MOST_WORK = 3_000_000;
const UNTRACEABLE = [InkCommand.Turns, InkCommand.TurnsSince, InkCommand.ReadCount, InkCommand.ChoiceCount];

function alwaysMatters(object: InkObject): boolean {
  if (!(object instanceof Divert)) {
    const isJump = isCommand(object, InkCommand.StartThread, InkCommand.PopTunnel, InkCommand.SeedRandom);
    return isJump || object instanceof VariablePointerValue;
  }
  return object.isExternal ? object.targetPathString === "perform" : (object.variableDivertName ?? "$r") !== "$r";
}

function isSame(a: ReadonlySet<FlowNode>, b: ReadonlySet<FlowNode>): boolean {
  return a.size === b.size && [...a].every((place) => b.has(place));
}

/** How the world uses its ink. */
export interface InkUses {
  /** The knots that it plays. */
  readonly entries: readonly InkObject[];
  /** Those of them that TALK TO plays, whatever has happened. */
  readonly openings: readonly InkObject[];
  /** The variables that it reads. */
  readonly watched: readonly string[];
  /** The calls of `perform` that change only wording. */
  readonly idle: ReadonlySet<InkObject | null>;
}

/** Null if it cannot be told. */
export function relevanceOf(root: Container, { entries, openings, watched, idle }: InkUses): Relevance | null {
  const flow = flowOf(root);
  const objects = [...flow.keys()].filter(
    (object) => lineageOf(object).at(-1) !== root.namedContent.get("global decl"),
  );
  const points = objects.filter((object) => object instanceof ChoicePoint);
  /** What the course of play is judged by: two ways are alike if they come to the same one of these. */
  const marks = new Set<InkObject>();
  /** What a mark's value is made from. */
  const inputs = new Set<InkObject>();
  const variables = new Set(watched);
  let work = 0;

  function reach(from: readonly FlowNode[], next: (object: InkObject) => readonly FlowNode[]): Set<FlowNode> {
    const reached = new Set(from);
    for (const place of reached) if (place !== STOP) for (const after of next(place)) reached.add(after);
    work += reached.size;
    return reached;
  }
  const onward = (object: InkObject): FlowNode[] => flow.get(object) ?? [];
  const chosen = (point: ChoicePoint): FlowNode[] => (point.choiceTarget ? [point.choiceTarget] : []);
  function firstMarks(from: readonly FlowNode[]): Set<FlowNode> {
    const reached = reach(from, (object) => (marks.has(object) ? [] : onward(object)));
    return new Set([...reached].filter((place) => place === STOP || marks.has(place)));
  }

  const [unasked, reopened] = [reach(entries, onward), reach(openings, onward)];
  /** Before any choice is made, END closes a talk that was open, and to stop in any other way does not. */
  function stopsFrom(from: FlowNode): string {
    const isEnd = (place: FlowNode): boolean => place !== STOP && isCommand(place, InkCommand.End);
    const reached = [...reach([from], (object) => (marks.has(object) || isEnd(object) ? [] : onward(object)))];
    return [reached.some(isEnd) && "end", reached.includes(STOP) && "done"].filter(Boolean).join();
  }

  function mark(object: InkObject): void {
    if (marks.has(object)) return;
    marks.add(object);
    if (object instanceof ChoicePoint && object.onceOnly && object.choiceTarget) mark(object.choiceTarget);
    if (object instanceof Divert && object.variableDivertName) variables.add(object.variableDivertName);
    if (!(object instanceof Container)) for (const input of expressionOf(object)) use(input);
  }
  function use(input: InkObject): void {
    if (inputs.has(input)) return;
    inputs.add(input);
    const name =
      input instanceof VariablePointerValue ? input.variableName : input instanceof VariableReference && input.name;
    const counted = input instanceof VariableReference && input.pathForCount ? input.containerForCount : null;
    const callee = calleeOf(input, root);
    if (counted) mark(counted);
    else if (name) variables.add(name);
    else if (callee) for (const inner of everythingUnder(callee)) use(inner);
    else if (isCommand(input, InkCommand.VisitIndex) && input.parent) mark(input.parent);
    else if (isCommand(input, ...UNTRACEABLE)) work = Number.POSITIVE_INFINITY;
  }

  function matters(object: InkObject): boolean {
    if (idle.has(object)) return false;
    if (object instanceof VariableAssignment) return variables.has(object.variableName ?? "");
    if (!(object instanceof Divert)) return alwaysMatters(object);
    const callee = calleeOf(object, root);
    if (alwaysMatters(object)) return true;
    if (callee) return everythingUnder(callee).some((inner) => marks.has(inner));
    const target = targetOf(object);
    if (!target) return false;
    const own = lineageOf(object);
    const entersCounted = lineageOf(target).some(
      (outer) => outer !== target && marks.has(outer) && !own.includes(outer),
    );
    const parameters = target instanceof Container ? target.content : [];
    const last = parameters.findIndex((one) => !(one instanceof VariableAssignment));
    if (object.pushesToStack || entersCounted || parameters.slice(0, last).some((one) => marks.has(one))) return true;
    if (!object.isConditional) return false;
    const [taken = new Set<FlowNode>(), skipped = new Set<FlowNode>()] = onward(object).map((place) =>
      firstMarks([place]),
    );
    const stops = new Set(unasked.has(object) ? onward(object).map(stopsFrom) : []);
    return taken.size > 1 || !isSame(taken, skipped) || stops.size > 1 || stops.has("end,done");
  }

  /** The choices that do more than come back to the menu that offered them, or leave one that can always be left. */
  function choicesThatMatter(): ChoicePoint[] {
    const isOffer = (place: FlowNode): boolean =>
      place !== STOP && marks.has(place) && (place instanceof ChoicePoint || isCommand(place, InkCommand.StartThread));
    const later = new Map([...marks].filter(isOffer).map((offer) => [offer, reach(onward(offer), onward)]));
    const earlier = (place: FlowNode): InkObject[] =>
      [...later].flatMap(([offer, after]) => (after.has(place) ? offer : []));
    const outcomesOf = (point: ChoicePoint): Set<FlowNode> => firstMarks(chosen(point));
    const farewells = points.filter((point) => {
      if (point.hasCondition || point.onceOnly || point.isInvisibleDefault) return false;
      return isSame(outcomesOf(point), new Set([STOP]));
    });
    /** Whether a later choice of its menu is always there to end the talk. */
    const canLeave = (point: ChoicePoint): boolean =>
      farewells.some(
        (exit) => exit !== point && !reach([point], (object) => (object === exit ? [] : onward(object))).has(STOP),
      );
    return points.filter((point) => {
      if (marks.has(point)) return false;
      const rest = reach(onward(point), onward);
      const before = earlier(point);
      const fallbacks = [...rest, ...before].filter((one) => one instanceof ChoicePoint && one.isInvisibleDefault);
      if (fallbacks.some(isOffer)) return true;
      const outcomes = outcomesOf(point);
      const menu = new Set(
        before.length > 0 ? before.filter((one) => earlier(one).length === 0) : firstMarks(onward(point)),
      );
      menu.delete(STOP);
      if (menu.size === 0 || point.isInvisibleDefault) return [...outcomes].some((place) => place !== STOP);
      if (menu.size > 1 || ![...menu].every(isOffer)) return true;
      // Coming back offers the choices that have become possible. That is nothing new if the talk can be begun again.
      const isConditional = (offer: FlowNode): boolean =>
        isOffer(offer) && offer instanceof ChoicePoint && offer.hasCondition;
      if (!reopened.has(point) && [...before, ...rest].some(isConditional) && [...outcomes].some(isOffer)) return true;
      const leaves = outcomes.has(STOP) && [...outcomes].every((place) => place === STOP || menu.has(place));
      return !isSame(outcomes, menu) && !(leaves && canLeave(point));
    });
  }

  for (let known = -1; known < marks.size + variables.size && work <= MOST_WORK; ) {
    known = marks.size + variables.size;
    work += objects.length;
    for (const object of objects.filter((one) => !marks.has(one) && matters(one))) mark(object);
    // Choices are judged last, once all that lies between them is settled.
    if (known === marks.size + variables.size) for (const point of choicesThatMatter()) mark(point);
  }
  return work > MOST_WORK ? null : { objects: new Set([...marks, ...inputs]), variables };
}
