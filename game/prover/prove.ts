/** Whether a story can be won, and whether a player can get stuck in it. docs/proving.md says what that promises. */

import { Engine } from "../actions/engine.ts";
import { loadScripts } from "../actions/scripts.ts";
import { loadInk } from "../conversation/runner.ts";
import { notice } from "../player/memory.ts";
import { StoryFault } from "../story/fault.ts";
import { cite } from "../story/source-locations.ts";
import type { Story } from "../story/story.ts";
import { COUNTER, ENDED } from "../world/facets.ts";
import { Budget, Exhausted } from "./budget.ts";
import { Findings } from "./findings.ts";
import { Inquiry, type Method } from "./inquiry.ts";
import { Mismatch } from "./replay.ts";
import { Search } from "./search.ts";

export interface ProveOptions {
  /** How long it may take. The default is 60. */
  readonly seconds?: number | undefined;
  readonly allowScripts?: boolean | undefined;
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

const SEED = 1;

/** With a `method`, even a small story is first proved as a large one would be. See `BudgetOptions` for `patient`. */
export async function prove(
  story: Story,
  { seconds = 60, allowScripts, onProgress }: ProveOptions = {},
  { method, patient = false }: { readonly method?: Method; readonly patient?: boolean } = {},
): Promise<Proof> {
  const proof: Proof = {
    winnable: null,
    walkthrough: null,
    deadEnds: [],
    complete: false,
    endings: [],
    bestScore: null,
    doubts: [],
  };
  if (story.scripts.length > 0 && !allowScripts) {
    return { ...proof, doubts: ["The story has scripts, which run only with --allow-scripts."] };
  }
  const began = performance.now();
  let inquiry: Inquiry | undefined;
  let told = 0;
  const pulse = (): void => {
    const elapsed = Math.floor((performance.now() - began) / 1000);
    if (elapsed > told && inquiry) onProgress?.({ seconds: elapsed, activity: inquiry.activity });
    told = elapsed;
  };
  const budget = new Budget(seconds, { pulse, patient });
  try {
    const players = { ink: await loadInk(story), scripts: allowScripts ? await loadScripts(story) : undefined };
    const game = new Engine(story, players);
    const { store } = game;
    game.begin(SEED);
    game.look();
    notice(game);
    if (store.get(store.global, COUNTER, "draws"))
      proof.doubts.push("The opening depends on chance, and only that of seed 1 was searched.");
    const ended = store.get(store.global, ENDED);
    if (ended)
      return {
        ...proof,
        winnable: ended === "won",
        walkthrough: ended === "won" ? [] : null,
        complete: proof.doubts.length === 0,
      };
    const search = await Search.open(story, store, budget, true, players.scripts);
    inquiry = new Inquiry(new Findings(search, store, players, proof));
    await inquiry.run(method);
  } catch (error) {
    proof.doubts.push(doubtFor(story, error, seconds));
  }
  proof.doubts = [...new Set(proof.doubts)];
  proof.complete &&= proof.doubts.length === 0;
  return proof;
}

function doubtFor(story: Story, error: unknown, seconds: number): string {
  if (error instanceof Mismatch) return error.message;
  if (error instanceof Exhausted) {
    return error.of === "time"
      ? `The search needs more than ${seconds} seconds.`
      : "The search needs more memory than it may use.";
  }
  if (!(error instanceof StoryFault)) throw error;
  return `The story has a fault${error.site === undefined ? "" : ` at ${cite(story.files, error.site)}`}: ${error.message}`;
}
