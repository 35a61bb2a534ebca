/** Plays a transcript against a story, and finds where the two part. */

import { openPlay, sessionOf } from "../../session/open.ts";
import { memoryStorage } from "../../session/saves/storage.ts";
import type { Reply } from "../../session/types.ts";
import type { Site } from "../../story/logic.ts";
import type { Story } from "../../story/story.ts";
import { type Exchange, seedOf, type Transcript } from "./format.ts";

export interface ExchangeResult extends Exchange {
  readonly actual: Reply;
  readonly agrees: boolean;
}

export interface RunOptions {
  readonly allowScripts?: boolean | undefined;
  readonly onText?: (site: Site) => void;
  readonly onRun?: (site: Site) => void;
}

/** What is left of a reply when all that an editor or a word processor may change is set aside. */
function gist(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\u00ad\u200b\u2060]/g, "")
    .replace(/[‘’‚]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[-‐‑‒–—−]+/g, "-")
    .replace(/[→⟶➔]/g, "->")
    .replace(/\s+/g, " ")
    .trim();
}

/** The clock stands still, so real time passes only by /elapse. Saves last as long as the transcript does. */
export async function runTranscript(
  story: Story,
  transcript: Transcript,
  { allowScripts, onText, onRun }: RunOptions = {},
): Promise<ExchangeResult[]> {
  const seed = seedOf(transcript);
  const play = await openPlay(story, { seed, debug: true, allowScripts, clock: () => 0, storage: memoryStorage() });
  if (onText || onRun) {
    play.narrator.take();
    play.narrator.onText = onText;
    play.game.onRun = onRun ?? null;
    // The opening was told before anything listened.
    play.restart();
  }
  const session = sessionOf(play);
  const results: ExchangeResult[] = [];
  for (const exchange of transcript) {
    const actual = exchange.command === null ? session.opening : await session.send(exchange.command);
    results.push({ ...exchange, actual, agrees: gist(actual.text) === gist(exchange.reply) });
  }
  return results;
}
