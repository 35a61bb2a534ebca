/** What the engine asks of a story's ink. The interpreter is loaded only for a story that has some. */

import type { Context, Game } from "../rules/context.ts";
import type { Story } from "../story/story.ts";
import type { Store } from "../world/store.ts";
import type { Thing, Value } from "../world/thing.ts";
import type { StopPoint } from "./open-talk.ts";

export interface InkRunner {
  /** Writes down where ink has stopped. The prover puts its own in its place. */
  rest(store: Store, rest: StopPoint): void;
  /** Plays a knot up to its end or its first choices. The context's `it` is the speaker. */
  play(knot: string, context: Context): void;
  variable(game: Game, name: string): Value;
  /**
   * The choices that are open now. It changes nothing. If the ink has been edited under them, there is one, with no
   * words, that starts the talk again.
   */
  choices(game: Game): string[];
  /** The same choices by the paths of their choice points, which stay the same however they are numbered. */
  points(game: Game): string[];
  /** Whose choices are open. */
  speaker(game: Game): Thing | null;
  /** The talk that a parting has ended in the last few turns, if its speaker is still away. */
  cutShort(game: Game): { readonly speaker: Thing; readonly choices: readonly string[] } | null;
  /** Makes a choice, by its place among `choices`, counting from 0. */
  choose(game: Game, index: number): void;
  /** Ends the talk if the player and the speaker have parted. */
  endOfTurn(game: Game): void;
}

export async function loadInk({ ink }: Story): Promise<InkRunner | undefined> {
  if (!ink) return undefined;
  const { Conversations } = await import("./conversations.ts");
  return new Conversations(ink);
}
