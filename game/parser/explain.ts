/** The best readings of a line with their costs, for an author who wants to see why. */

import type { Analysis } from "../english/analysis.ts";
import { type Tokens, textOf } from "../english/tokens.ts";
import { commandInWords } from "../narration/text/commands.ts";
import { displayName } from "../narration/text/names.ts";
import type { Command, Game } from "../rules/context.ts";
import { decide } from "./decide.ts";
import { readingsOf } from "./parse.ts";
import type { Reading } from "./reading.ts";
import type { Scene } from "./view/scene.ts";

const MOST_SHOWN = 6;

function commandsInWords(game: Game, commands: readonly Command[]): string {
  const order = ({ actor }: Command): string => (actor === game.store.player ? "" : `${displayName(actor)}, `);
  return commands
    .slice(0, 3)
    .map((command) => order(command) + commandInWords(game, command))
    .join("; ");
}

function inWords({ game }: Scene, tokens: Tokens, { meaning }: Reading): string {
  switch (meaning.kind) {
    case "understood":
      return `${commandsInWords(game, meaning.commands)} [${meaning.command.capability.heading}]`;
    case "which":
      return `${meaning.command.capability.heading}, with one of: ${meaning.choices.map(displayName).join(", ")}`;
    case "missing":
      return `${meaning.command.capability.heading}, lacking its ${meaning.hole.gap}`;
    case "failure": {
      const { trouble, scenery } = meaning;
      const words =
        trouble.kind === "unseen"
          ? `"${textOf(tokens.slice(trouble.from, trouble.to))}" ${scenery ? "is only in the prose" : "names nothing"}`
          : trouble.kind;
      return `${meaning.command.capability.heading}, but ${words}`;
    }
    case "game":
      return `${meaning.word} ${meaning.argument}`.trim().toUpperCase();
    case "speech":
    case "absent":
      return `words for ${displayName(meaning.person)}`;
    case "restated":
      return `the same as "${textOf(meaning.tokens)}"`;
    case "declined":
      return `no command: ${meaning.cause}`;
    default:
      return meaning.kind;
  }
}

export function explain(scene: Scene, tokens: Tokens, analysis: Analysis): string[] {
  const rows = new Map<string, string>();
  for (const reading of readingsOf(scene, tokens, {}, analysis) ?? []) {
    const text = inWords(scene, tokens, reading);
    const changes = reading.changes
      .map(({ from, to, words }) => ` (${textOf(tokens.slice(from, to))} -> ${words})`)
      .join("");
    if (!rows.has(text))
      rows.set(
        text,
        `${reading.cost.toFixed(2).padStart(5)}  ${reading.doubt.toFixed(2).padStart(5)}  ${text}${changes}`,
      );
  }
  const { step, reading } = decide(scene, tokens, { analysis }) ?? {};
  const rest = textOf(tokens.slice(reading?.rest ?? tokens.length));
  const decision = `Decision: ${step?.kind === "understood" ? "act" : step?.kind}.${rest ? ` Then it reads "${rest}".` : ""}`;
  return [" cost  doubt  reading", ...[...rows.values()].slice(0, MOST_SHOWN), decision];
}
