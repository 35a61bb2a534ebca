/** Making a choice in a conversation. */

import { passTurn } from "../actions/turn.ts";
import { series } from "../english/lists.ts";
import { wordsIn } from "../english/tokens.ts";
import { type ChoiceDecision, choiceIn, startTalk } from "../parser/speech/choices.ts";
import { recall } from "../parser/view/memory.ts";
import { type Scene, sceneOf } from "../parser/view/scene.ts";
import { plainText } from "../story/prose.ts";
import type { Listener } from "./listener.ts";
import { mention, notice, remember } from "./memory.ts";

/** None while the parser is waiting for an answer of its own, which may also be a number or a name. */
export function openChoices({ game, narrator }: Pick<Listener, "game" | "narrator">): string[] {
  if (!game.ink || game.store.ended) return [];
  const choices = game.ink.choices(game);
  if (choices.length === 0 || recall(game, "question") !== null) return [];
  return choices.map((choice) => choice || plainText(narrator.phrase("talk afresh")));
}

function choose(listener: Listener, index: number): true {
  const { game, narrator } = listener;
  const told = narrator.mark();
  game.ink?.choose(game, index);
  if (narrator.mark() === told && openChoices(listener).length === 0 && !game.store.ended) narrator.say("talk over");
  return true;
}

/** Gives the reply's error code, if it has one. */
function carryOut(scene: Scene, listener: Listener, decision: ChoiceDecision): string | null {
  const { game, narrator } = listener;
  switch (decision.kind) {
    case "choose":
      passTurn(game, () => choose(listener, decision.index));
      return null;
    case "open with":
      remember(game, "spoken to", decision.person);
      mention(game, [decision.person]);
      passTurn(game, () => {
        const index = startTalk(scene, decision.person).indexOf(decision.choice);
        return index < 0 || choose(listener, index);
      });
      return null;
    case "speaker gone":
      narrator.say("speaker gone", { someone: decision.person });
      return "not-seen";
    default: {
      const numbers = decision.places.map((at) => String(at + 1));
      narrator.say(decision.kind, { options: series(numbers, "or") });
      return decision.kind === "which choice" ? "ambiguous-choice" : "no-such-choice";
    }
  }
}

/** Makes the choice that a line names, as a turn. Undefined if the line is to be read as a command. */
export function answerChoice(listener: Listener, line: string): { readonly error: string | null } | undefined {
  const { game } = listener;
  if (!game.ink || game.store.ended || recall(game, "question") !== null) return undefined;
  if (wordsIn(line).length === 0 || line.trimStart().startsWith("/")) return undefined;
  const scene = sceneOf(game, listener);
  const decision = choiceIn(scene, line, openChoices(listener));
  if (!decision) return undefined;
  const error = carryOut(scene, listener, decision);
  remember(game, "choices listed", null);
  notice(game);
  return { error };
}
