/** Ink's interpreter, watched step by step: bounded, drawing on the game's luck, and noting what each choice depends on. */

import { StoryFault } from "../story/fault.ts";
import type { CompiledInk, InkCall } from "../story/ink.ts";
import type { Site } from "../story/logic.ts";
import type { Budget } from "./budget.ts";
import { WORLD_FUNCTIONS } from "./compiler/ink-files.ts";
import { InkCommand, isCommand, lineageOf } from "./containers.ts";
import { openChoiceOf } from "./ink-state.ts";
import {
  type Choice,
  ChoicePoint,
  Container,
  InkList,
  type InkObject,
  InkStory,
  IntValue,
  ListValue,
  PushPopType,
  StringValue,
} from "./inkjs.ts";
import type { OpenChoice } from "./open-talk.ts";

/** The game, as one run of ink sees it. */
export interface Host {
  answer(call: InkCall): number | string | boolean;
  /** A whole number below `outOf`, or undefined to leave it to ink. */
  random(outOf: number): number | undefined;
  readonly budget: Budget;
  /** How often it has been asked about the world, and for luck. */
  questions: number;
  draws: number;
}

export class Interpreter extends InkStory {
  /** It has met `-> END`. */
  ended = false;
  private host: Host | undefined;
  private latest: InkObject | null = null;
  private statement = { index: 0, questions: 0, draws: 0 };
  private readonly conditions = new WeakMap<Choice, Pick<OpenChoice, "condition" | "doubtful">>();
  private readonly sites: string;

  constructor(compiled: CompiledInk) {
    super(JSON.parse(compiled.json));
    this.sites = compiled.sites;
    this.allowExternalFunctionFallbacks = true;
    const calls = new Map(compiled.knots.flatMap((knot) => knot.calls.map((call) => [call.path, call])));
    const answer = (): number | string | boolean | undefined => {
      const call = calls.get(this.state.currentPathString ?? "");
      return call && this.host?.answer(call);
    };
    // Ink runs on past the end of a line to look for glue, and then goes back. It must stop short of an effect.
    for (const name of WORLD_FUNCTIONS) this.BindExternalFunctionGeneral(name, answer, name !== "perform");
  }

  begin(host: Host): void {
    this.host = host;
    this.ended = false;
  }

  /** The line that was being run last. */
  site(): Site | undefined {
    const sites: Record<string, number[]> = JSON.parse(this.sites);
    for (const object of this.latest ? lineageOf(this.latest) : []) {
      if (!(object.parent instanceof Container)) continue;
      const index = object.parent.content.indexOf(object);
      const pairs = sites[object.parent.path.toString()] ?? [];
      const at = pairs.findLastIndex((from, place) => place % 2 === 0 && from <= index);
      if (at >= 0) return pairs[at + 1];
    }
    return undefined;
  }

  offers(): OpenChoice[] {
    return this.currentChoices.map((choice) => ({ ...openChoiceOf(choice), ...this.conditions.get(choice) }));
  }

  /** Whether the choice whose call stack has been loaded would still be offered. Its condition starts at `index`. */
  wouldOffer(index: number): boolean {
    const pointer = this.state.currentPointer;
    pointer.index = index;
    this.state.currentPointer = pointer;
    do this.Step();
    while (!(this.latest instanceof ChoicePoint) && this.canContinue);
    return this.state.generatedChoices.length > 0;
  }

  /** Ink's messages come here. A knot that just stops is no fault: the talk is over. */
  override AddError(message: string, isWarning = false): void {
    if (!isWarning && !message.startsWith("ran out of content"))
      throw new StoryFault(`Ink could not go on: ${message}`);
  }

  override PerformLogicAndFlowControl(object: InkObject | null): boolean {
    // The constructor of ink's own class runs the declarations, before there is a host.
    if (this.host && object) this.watch(object, this.host);
    return super.PerformLogicAndFlowControl(object);
  }

  override ProcessChoice(point: ChoicePoint): Choice | null {
    const choice = super.ProcessChoice(point);
    if (choice) this.host?.budget.offer(this.state, choice);
    const { index, questions, draws } = this.statement;
    if (choice && point.hasCondition && draws === this.host?.draws) {
      this.conditions.set(choice, { condition: index, ...(this.host.questions > questions && { doubtful: true }) });
    }
    return choice;
  }

  private watch(object: InkObject, host: Host): void {
    const { state } = this;
    this.latest = object;
    this.dropSpareSpace();
    host.budget.step(state, object);
    if (isCommand(object, InkCommand.End)) this.ended = true;
    else if (isCommand(object, InkCommand.Random, InkCommand.ListRandom)) this.narrowToOutcome(object, host);
    else if (
      isCommand(object, InkCommand.EvalStart) &&
      !state.inStringEvaluation &&
      !state.callStack.CanPop(PushPopType.Function)
    ) {
      this.statement = { index: state.currentPointer.index, questions: host.questions, draws: host.draws };
    }
  }

  /** A loop such as `{n < 5000: -> top}` adds a space to the line each time round, and ink shows a run of them as one. */
  private dropSpareSpace(): void {
    const { state } = this;
    const isSpace = (back: number): boolean => {
      const piece = state.outputStream.at(-back);
      return piece instanceof StringValue && piece.isInlineWhitespace && piece.value !== "";
    };
    if (isSpace(1) && isSpace(2) && !state.inStringEvaluation) state.PopFromOutputStream(1);
  }

  /** Leaves ink only one value to pick from, so that the game's luck decides and the prover can try each outcome. */
  private narrowToOutcome(command: InkObject, host: Host): void {
    const stack = this.state.evaluationStack;
    const [least, last] = [stack.at(-2), stack.at(-1)];
    if (isCommand(command, InkCommand.ListRandom)) {
      const items = last instanceof ListValue ? (last.value?.orderedItems ?? []) : [];
      const item = items[(items.length > 1 ? host.random(items.length) : undefined) ?? -1];
      if (item) stack.splice(-1, 1, new ListValue(new InkList(item)));
    } else if (least instanceof IntValue && last instanceof IntValue) {
      const [from, to] = [least.value ?? 0, last.value ?? 0];
      const outcome = to > from ? host.random(to - from + 1) : undefined;
      if (outcome !== undefined) stack.splice(-2, 2, new IntValue(from + outcome), new IntValue(from + outcome));
    }
  }
}
