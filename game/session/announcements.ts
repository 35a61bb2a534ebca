/** What the game says of itself: its opening, its score, its ending, and a fault in its story. */

import { contextFor } from "../rules/context.ts";
import type { StoryFault } from "../story/fault.ts";
import { cite } from "../story/source-locations.ts";
import type { Story } from "../story/story.ts";
import { ENDED, SCORE } from "../world/facets.ts";
import type { GameCommand, SessionContext } from "./context.ts";

export function tellOpening({ game, narrator }: SessionContext): void {
  const { title, author, intro } = game.store.story;
  const [byline = []] = author ? narrator.phrase("byline", { author }, "aside") : [];
  narrator.add([{ text: title, style: "title" }, ...(author ? [{ text: "\n" }, ...byline] : [])]);
  if (intro) narrator.hear({ kind: "said", text: intro, context: contextFor(game, game.store.global) });
}

function tellScore({ game: { store }, narrator }: SessionContext): void {
  const [points, most] = [store.count(store.global, SCORE), store.story.maximumScore];
  narrator.say(points === 0 && most === 0 ? "no score" : "score", { points, most });
}

export function tellScoreChange({ narrator }: SessionContext, points: number): void {
  narrator.say(points > 0 ? "score up" : "score down", { points: Math.abs(points) }, "aside");
}

export function tellEnding(session: SessionContext): void {
  const { game, narrator } = session;
  narrator.say(game.store.get(game.store.global, ENDED) === "won" ? "game won" : "game lost", {}, "title");
  if (game.store.story.maximumScore > 0) tellScore(session);
  narrator.say("after the end", {}, "aside");
}

export function describeFault(story: Story, { site, message }: StoryFault): string {
  return `The story has a fault${site === undefined ? "" : ` at ${cite(story.files, site)}`}. ${message}`;
}

function command(words: readonly string[], run: (session: SessionContext) => void): GameCommand {
  return {
    words,
    run(session) {
      run(session);
      return words[0] !== "quit";
    },
  };
}

export const BASIC_COMMANDS: readonly GameCommand[] = [
  command(["score", "points", "full score"], tellScore),
  command(["restart", "start over", "start again", "new game"], (session) => session.restart()),
  command(["about", "credits", "version"], ({ game, narrator }) => {
    const { title, author = "", version = "" } = game.store.story;
    narrator.say("about the story", { title, author, version });
  }),
  command(["quit", "q", "quit game", "exit game"], (session) => {
    session.narrator.say("farewell");
    session.quit();
  }),
];
