/** Compiled ink as a graph: what may run next after each instruction, and what each one's value is made from. */

import { containersIn, InkCommand, isCommand } from "../containers.ts";
import { ChoicePoint, Container, Divert, type InkObject, PushPopType } from "../inkjs.ts";

/** Where ink comes to rest: at its end, or to wait for a choice. */
export const STOP = "stop";
export type FlowNode = InkObject | typeof STOP;

export function targetOf(divert: Divert): InkObject | null {
  if (divert.isExternal || divert.hasVariableTarget) return null;
  const { container, index } = divert.targetPointer;
  return index <= 0 ? container : (container?.content[index] ?? container);
}

/** The function that an instruction calls, an EXTERNAL's fallback included. */
export function calleeOf(object: InkObject, root: Container): Container | undefined {
  if (!(object instanceof Divert)) return undefined;
  const target = object.isExternal ? root.namedContent.get(object.targetPathString ?? "") : targetOf(object);
  if (!(target instanceof Container)) return undefined;
  const isFunction = object.isExternal || (object.pushesToStack && object.stackPushType === PushPopType.Function);
  return isFunction || isChoiceWords(target) ? target : undefined;
}

/** A choice's opening words are called like a function, and return through the variable `$r`. */
function isChoiceWords({ content }: Container): boolean {
  const last = content.at(-1);
  return last instanceof Divert && last.variableDivertName === "$r";
}

export function everythingUnder(container: Container): InkObject[] {
  return containersIn(container).flatMap((inner) => [
    inner,
    ...inner.content.filter((one) => !(one instanceof Container)),
  ]);
}

/** What may follow each object if no choice is made. Calls are stepped over, and a return leads nowhere. */
export function flowOf(root: Container): Map<InkObject, FlowNode[]> {
  const following = new Map<InkObject, FlowNode>();
  const flow = new Map<InkObject, FlowNode[]>();
  for (const container of containersIn(root)) {
    const { content } = container;
    const beyond = following.get(container) ?? STOP;
    flow.set(container, [content[0] ?? beyond]);
    content.forEach((object, at) => {
      const next = content[at + 1] ?? beyond;
      following.set(object, next);
      if (object instanceof Container) return;
      if (object instanceof Divert && !object.isExternal && !calleeOf(object, root)) {
        const target = targetOf(object);
        const returns =
          object.isConditional || object.pushesToStack || isCommand(content[at - 1], InkCommand.StartThread);
        flow.set(object, [...(target ? [target] : []), ...(returns ? [next] : [])]);
      } else if (isCommand(object, InkCommand.Done, InkCommand.End)) flow.set(object, [STOP]);
      else flow.set(object, isCommand(object, InkCommand.PopFunction, InkCommand.PopTunnel) ? [] : [next]);
    });
  }
  return flow;
}

/** The expression that an instruction is in, or the last one before it. */
export function expressionOf(object: InkObject): InkObject[] {
  const { parent } = object;
  if (!(parent instanceof Container) || (object instanceof ChoicePoint && !object.hasCondition)) return [];
  const { content } = parent;
  const at = content.indexOf(object);
  let [start, end, depth] = [-1, content.length, 0];
  for (const [index, one] of content.entries()) {
    if (isCommand(one, InkCommand.EvalStart) && depth++ === 0) {
      if (index > at) break;
      [start, end] = [index, content.length];
    } else if (isCommand(one, InkCommand.EvalEnd) && --depth === 0) end = index;
  }
  const own =
    start < 0
      ? []
      : content.slice(start, end).flatMap((one) => (one instanceof Container ? everythingUnder(one) : one));
  // A branch of a conditional tests what was worked out just before its container, and a sequence tests its own count.
  if (isCommand(content[1], InkCommand.VisitIndex)) return [...own, ...content.slice(1, 2)];
  const testsOuter = start < 0 || isCommand(content[0], InkCommand.Duplicate);
  return testsOuter && !parent.hasValidName ? [...own, ...expressionOf(parent)] : own;
}
