/** The list of a conversation's choices, and TOPICS. */

import { hasEnded } from "../actions/turn.ts";
import { series } from "../english/lists.ts";
import { talkersIn } from "../parser/speech/choices.ts";
import { recall, recallThing } from "../parser/view/memory.ts";
import { sceneOf } from "../parser/view/scene.ts";
import { remember } from "../player/memory.ts";
import { openChoices } from "../player/talk.ts";
import { visibleTo } from "../rules/scope/sight.ts";
import { talksOf } from "../rules/scope/topics.ts";
import type { Span } from "../story/prose.ts";
import { isA } from "../world/thing.ts";
import type { GameCommand, SessionContext } from "./context.ts";

/** The key of the cell that holds the choices last listed. */
const LISTED = "choices listed";

/** Lists the choices that are open. They are not listed again while the player turns to other things. */
export function offerChoices(session: SessionContext): void {
  const { narrator, game } = session;
  const { store } = game;
  const choices = openChoices(session);
  const { last, isRestored } = session.menu;
  session.menu.last = { linesSpoken: narrator.linesSpoken, turn: store.turn };
  session.menu.isRestored = false;
  const menu = choices.length > 0 ? choices.join("\n") : null;
  const isNews = recall(game, LISTED) !== menu || narrator.linesSpoken !== last?.linesSpoken || store.turn < last.turn;
  const speaker = game.ink?.speaker(game) ?? null;
  // A list that a choice has closed is forgotten by now, so this is one that closed of its own accord.
  const dropped = menu === null && recall(game, LISTED) !== null && !isRestored && recall(game, "question") === null;
  const lapsed = dropped && speaker === null && !hasEnded(game) ? recallThing(game, "last speaker") : null;
  if (lapsed && talkersIn(sceneOf(game)).includes(lapsed)) narrator.say("talk lapsed", { someone: lapsed }, "aside");
  if (!isRestored) {
    if (menu !== null) {
      remember(game, "last choices", menu);
      remember(game, "last speaker", speaker);
    }
    remember(game, LISTED, menu);
  }
  if (menu === null) return;
  const spans = choices.flatMap((choice, at): Span[] => [
    { text: "\n" },
    { text: `${at + 1}. ${choice}`, style: "choice", command: String(at + 1) },
  ]);
  // A talk may be left hanging, but a cutscene waits until its choice is made.
  const isCutscene = game.ink?.speaker(game) === store.global;
  if (isNews || isRestored) narrator.add(spans.slice(1));
  else if (isCutscene) narrator.say("choices still open", {}, "aside");
}

function suggestTopics(session: SessionContext): boolean {
  const { game, narrator } = session;
  remember(game, LISTED, null);
  let any = openChoices(session).length > 0;
  for (const someone of visibleTo(game, game.store.player)) {
    const talks = talksOf(game, someone);
    const subjects = [...new Set(talks.flatMap(({ topics, wording }) => wording ?? topics.slice(0, 1)))];
    const name = isA(someone, "person") ? "topics suggested" : "entries suggested";
    if (subjects.length > 0) narrator.say(name, { someone, subjects: series(subjects, "or") });
    else if (talks.length > 0) narrator.say("talk suggested", { someone });
    any ||= talks.length > 0;
  }
  if (!any) narrator.say("no topics");
  return true;
}

export const TALK_COMMANDS: readonly GameCommand[] = [{ words: ["topics"], run: suggestTopics }];
