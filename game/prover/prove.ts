/** Whether a story can be won, and whether a player can get stuck in it. docs/proving.md says what that promises. */

import type { Engine } from "../actions/engine.ts";
import { StoryFault } from "../story/fault.ts";
import { cite } from "../story/source-locations.ts";
import type { Story } from "../story/story.ts";
import { ENDED } from "../world/facets.ts";
import { Budget, Exhausted } from "./model/budget.ts";
import { TooManyCases } from "./model/model.ts";
import { START } from "./model/variables.ts";
import { Findings } from "./proofs/findings.ts";
import { type Puzzle, puzzlesIn } from "./proofs/puzzles.ts";
import { type Method, Strategy } from "./proofs/strategy.ts";
import { Mismatch, type Rehearse, Replay } from "./search/replay.ts";
import type { Goal } from "./search/route.ts";
import { Search } from "./search/search.ts";

export interface ProveOptions {
  /** How long it may take. The default is 60. */
  readonly seconds?: number | undefined;
  readonly allowScripts?: boolean | undefined;
  /** A save's text. The proof then asks only whether that player's game can still be won, and its walkthrough goes on from there. */
  readonly from?: string | undefined;
  /** Called about once a second, with what it is doing. */
  readonly onProgress?: ((progress: { readonly seconds: number; readonly activity: string }) => void) | undefined;
}

export interface DeadEnd {
  /** The last of them does the harm. */
  readonly commands: readonly string[];
  readonly reason: string;
}

export interface Ending {
  readonly result: "won" | "lost";
  /** The file and line of its `win` or `lose`. */
  readonly source: string;
  /** Null if no way there was found that plays with seed 1. */
  readonly commands: readonly string[] | null;
}

/** Every list of commands plays as typed from a new game with seed 1. */
export interface Proof {
  /** Null while undecided. */
  winnable: boolean | null;
  walkthrough: readonly string[] | null;
  deadEnds: DeadEnd[];
  /** No other kind of dead end, and no other ending, can exist. */
  complete: boolean;
  endings: Ending[];
  /** The highest score of a game that is won. Null if there is none, or if it was not worked out. */
  bestScore: number | null;
  /** Why it is undecided or not complete. */
  doubts: string[];
}

export interface Tuning {
  /** With this, even a small story is first proved as a large one would be. */
  readonly method?: Method | undefined;
  /** See `BudgetOptions`. */
  readonly patient?: boolean;
  /** What is in doubt before the search begins. */
  readonly doubts?: readonly string[];
  /** Asked many times a second. Once it gives true, the proof ends with what it has found. */
  readonly isStopped?: () => boolean;
}

export function undecided(...doubts: string[]): Proof {
  return { winnable: null, walkthrough: null, deadEnds: [], complete: false, endings: [], bestScore: null, doubts };
}

/** It never changes the game. `rehearse` opens copies of it. */
export async function prove(
  { store, scripts }: Engine,
  rehearse: Rehearse,
  { seconds = 60, onProgress, from }: ProveOptions,
  { method, patient = false, doubts = [], isStopped }: Tuning,
): Promise<Proof> {
  const { story } = store;
  const proof = undecided(...doubts);
  const began = performance.now();
  let strategy: Strategy | undefined;
  let told = 0;
  const pulse = (): void => {
    if (isStopped?.()) throw new Exhausted("patience");
    const elapsed = Math.floor((performance.now() - began) / 1000);
    if (elapsed > told && strategy) onProgress?.({ seconds: elapsed, activity: strategy.activity });
    told = elapsed;
  };
  const budget = new Budget(seconds, { pulse, patient });
  try {
    const ended = store.get(store.global, ENDED);
    if (ended)
      return {
        ...proof,
        winnable: ended === "won",
        walkthrough: ended === "won" ? [] : null,
        complete: proof.doubts.length === 0,
      };
    const search = await Search.open(story, store, budget, true, scripts);
    strategy = new Strategy(new Findings(search, store, rehearse, proof));
    await (from === undefined ? strategy.run(method) : strategy.askOnlyForAWin());
  } catch (error) {
    proof.doubts.push(doubtFor(story, error, seconds));
  }
  proof.doubts = [...new Set(proof.doubts)];
  proof.complete &&= proof.doubts.length === 0;
  return proof;
}

/** The puzzles on one way to win, or a sentence that says why there is none to show. */
export async function puzzles({ store }: Engine, rehearse: Rehearse, seconds = 120): Promise<Puzzle[] | string> {
  try {
    const search = await Search.open(store.story, store, new Budget(seconds, { patient: true }), false);
    const victory = (): Goal => search.victory();
    const glimpse = store.ended ? undefined : search.glance(START, victory, 0.5);
    const route = glimpse === null && search.listShortcuts() ? search.glance(START, victory, 0.5) : glimpse;
    const replay = new Replay(search.model, rehearse(), START);
    if (!route || !(await replay.follow(route, (from) => search.glance(from, victory, 0.1))))
      return "No way to win was found.";
    const [doubt] = search.problem("all").survey.unlisted.length > 0 ? search.doubts() : [];
    return doubt ?? puzzlesIn(search, replay);
  } catch (error) {
    return doubtFor(store.story, error, seconds);
  }
}

function doubtFor(story: Story, error: unknown, seconds: number): string {
  if (error instanceof Mismatch || error instanceof TooManyCases) return error.message;
  if (error instanceof Exhausted) {
    return {
      time: `The search needs more than ${seconds} seconds.`,
      memory: "The search needs more memory than it may use.",
      patience: "The search was stopped.",
    }[error.of];
  }
  if (!(error instanceof StoryFault)) throw error;
  return `The story has a fault${error.site === undefined ? "" : ` at ${cite(story.files, error.site)}`}: ${error.message}`;
}
