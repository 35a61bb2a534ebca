/** What the game says of itself: its opening, its score, its ending, and a fault in its story. */

import { contextFor } from "../rules/context.ts";
import type { StoryFault } from "../story/fault.ts";
import { cite } from "../story/sites.ts";
import type { Story } from "../story/story.ts";
import { ENDED, SCORE } from "../world/facets.ts";
import type { GameCommand, Sitting } from "./sitting.ts";

export function tellOpening({ game, narrator }: Sitting): void {
  const { title, author, intro } = game.store.story;
  const [byline = []] = author ? narrator.phrase("byline", { author }, "aside") : [];
  narrator.add([{ text: title, style: "title" }, ...(author ? [{ text: "\n" }, ...byline] : [])]);
  if (intro) narrator.hear({ kind: "said", text: intro, context: contextFor(game, game.store.global) });
}

function tellScore({ game: { store }, narrator }: Sitting): void {
  const [points, most] = [store.count(store.global, SCORE), store.story.maximumScore];
  narrator.say(points === 0 && most === 0 ? "no score" : "score", { points, most });
}

export function tellScoreChange({ narrator }: Sitting, points: number): void {
  narrator.say(points > 0 ? "score up" : "score down", { points: Math.abs(points) }, "aside");
}

export function tellEnding(sitting: Sitting): void {
  const { game, narrator } = sitting;
  narrator.say(game.store.get(game.store.global, ENDED) === "won" ? "game won" : "game lost", {}, "title");
  if (game.store.story.maximumScore > 0) tellScore(sitting);
  narrator.say("after the end", {}, "aside");
}

export function describeFault(story: Story, { site, message }: StoryFault): string {
  return `The story has a fault${site === undefined ? "" : ` at ${cite(story.files, site)}`}. ${message}`;
}

function command(words: readonly string[], run: (sitting: Sitting) => void): GameCommand {
  return {
    words,
    run(sitting) {
      run(sitting);
      return words[0] !== "quit";
    },
  };
}

export const BASIC_COMMANDS: readonly GameCommand[] = [
  command(["score", "points", "full score"], tellScore),
  command(["restart", "start over", "start again", "new game"], (sitting) => sitting.restart()),
  command(["about", "credits", "version"], ({ game, narrator }) => {
    const { title, author = "", version = "" } = game.store.story;
    narrator.say("about the story", { title, author, version });
  }),
  command(["quit", "q", "quit game", "exit game"], (sitting) => {
    sitting.narrator.say("farewell");
    sitting.quit();
  }),
];
