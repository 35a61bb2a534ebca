/** What ink may do from one cause. A step's cost grows with the texts, lists and stacks that it handles, so those count too. */

import { StoryFault } from "../story/fault.ts";
import { LIMITS } from "../story/limits.ts";
import { type Choice, type InkObject, type InkStory, ListValue, NativeFunctionCall, StringValue } from "./inkjs.ts";

type State = InkStory["state"];

const MOST_CALLS = 1000;
const MOST_PIECES = 2000;
const MOST_CHOICES = 1000;
/** Effort is counted in characters handled. Copying a call or a list's item takes about as long as this many. */
const ITEM_EFFORT = 20;
/** Comparing texts is this much quicker than building a line. */
const COMPARED_PER_EFFORT = 5;
const MOST_EFFORT = 20_000_000;

const shown = (count: number): string => count.toLocaleString("en");

function lengthOf(object: InkObject | null | undefined): number {
  return object instanceof StringValue ? (object.value?.length ?? 0) : 0;
}

function itemsOf(object: InkObject | undefined): number {
  if (!(object instanceof ListValue)) return 0;
  return object.value?.Count ?? 0;
}

function checkLength(length: number): void {
  if (length > LIMITS.textLength) {
    throw new StoryFault(`A text in the ink has grown past ${shown(LIMITS.textLength)} characters. Does it loop?`);
  }
}

export class Budget {
  private steps = 0;
  private effort = 0;
  private told = 0;
  /** The last piece of the line, when it was last measured. */
  private measured: InkObject | undefined;

  /** The same in the units of the rules' own work, which bounds all the ink of a turn together. */
  get work(): number {
    return this.steps + Math.floor((this.effort / MOST_EFFORT) * LIMITS.inkSteps) + this.told;
  }

  /** Before each step. */
  step(state: State, object: InkObject): void {
    if (++this.steps > LIMITS.inkSteps) {
      throw new StoryFault(`The ink took more than ${shown(LIMITS.inkSteps)} steps in one turn. Does it loop?`);
    }
    const { callStack, outputStream, evaluationStack } = state;
    if (callStack.depth > MOST_CALLS || callStack._threads.length > MOST_CALLS) {
      throw new StoryFault(`The ink's calls went more than ${MOST_CALLS} deep.`);
    }
    if (outputStream.length > MOST_PIECES) {
      throw new StoryFault(`A line of ink grew past ${MOST_PIECES} pieces. Does it loop?`);
    }
    const top = evaluationStack.at(-1);
    checkLength(lengthOf(top));
    this.spend(itemsOf(top) * ITEM_EFFORT);
    if (object instanceof NativeFunctionCall && object.name !== NativeFunctionCall.Add) {
      this.spend((lengthOf(top) + lengthOf(evaluationStack.at(-2))) / COMPARED_PER_EFFORT);
    }
    if (outputStream.at(-1) !== this.measured) this.measureLine(state);
  }

  /** Each choice keeps its own copy of the temporary variables, and they go into the save with it. */
  offer(state: State, choice: Choice): void {
    if (state.generatedChoices.length >= MOST_CHOICES) {
      throw new StoryFault(`The ink offered more than ${shown(MOST_CHOICES)} choices at once. Does it loop?`);
    }
    this.tell(choice.text.length);
    for (const { temporaryVariables } of choice.threadAtGeneration?.callstack ?? []) {
      this.spend(ITEM_EFFORT * 10);
      for (const value of temporaryVariables.values()) this.spend(ITEM_EFFORT * (1 + itemsOf(value)) + lengthOf(value));
    }
  }

  /** For each line and choice that it makes. */
  tell(length: number): void {
    this.told += length;
    if (this.told > LIMITS.textLength) {
      throw new StoryFault(`The ink said more than ${shown(LIMITS.textLength)} characters in one turn. Does it loop?`);
    }
  }

  /** Ink builds its line afresh whenever it gains a piece, and copies all its stacks at the end of one. */
  private measureLine({ outputStream, callStack, evaluationStack, generatedChoices }: State): void {
    this.measured = outputStream.at(-1);
    const length = outputStream.reduce((sum, piece) => sum + lengthOf(piece), 0);
    checkLength(length);
    this.spend(length);
    if (!(this.measured instanceof StringValue && this.measured.isNewline)) return;
    const calls = callStack._threads.reduce((sum, thread) => sum + thread.callstack.length, 0);
    this.spend(calls * ITEM_EFFORT + evaluationStack.length + generatedChoices.length);
  }

  private spend(effort: number): void {
    this.effort += effort;
    if (this.effort > MOST_EFFORT) {
      throw new StoryFault(
        "The ink did too much work on long texts, long lists or deep calls in one turn. Does it loop?",
      );
    }
  }
}
