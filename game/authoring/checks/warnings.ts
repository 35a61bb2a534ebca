/** Warnings about a story that compiles, but probably does not say what its author meant. */

import { Engine } from "../../actions/engine.ts";
import type { Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import { displayName } from "../../narration/text/names.ts";
import { cite } from "../../story/source-locations.ts";
import type { Exit, Story } from "../../story/story.ts";
import type { Store } from "../../world/store.ts";
import type { Thing } from "../../world/thing.ts";
import type { CompiledSource } from "../compiled-source.ts";
import { deadRules } from "./dead-rules.ts";
import { confusablePairs } from "./look-alikes.ts";
import { playerRules } from "./player-rules.ts";
import { beyondReach } from "./reachability.ts";

export const WARNINGS = {
  unreachableRoom: "W020",
  neverInPlay: "W021",
  contraryExits: "W022",
  lookAlike: "W023",
  unknownNoun: "W024",
  unheardRule: "W025",
  playerRule: "W030",
} as const;

function unreached({ diagnose, isOwn }: CompiledSource, store: Store): Diagnostic[] {
  const { rooms, things } = beyondReach(store);
  return [...rooms, ...things]
    .filter(({ declaration }) => isOwn(declaration.site))
    .map(({ declaration: { site, heading, exits } }) =>
      exits
        ? diagnose(
            site,
            WARNINGS.unreachableRoom,
            `The player can never reach "${heading}".`,
            `Give a room that they can reach an exit such as "north = ${heading}".`,
          )
        : diagnose(
            site,
            WARNINGS.neverInPlay,
            `"${heading}" never comes into play.`,
            `Give it a line such as "location = in ${store.thing(store.story.start).declaration.heading}", or move it there in a rule.`,
          ),
    );
}

function contraryExits({ diagnose, isOwn, quote }: CompiledSource, store: Store): Diagnostic[] {
  const { directions } = store.tables;
  const heading = (id: string): string => store.thing(id).declaration.heading;
  /** Written in its own room as a passage both ways, and not made by the compiler as a way back. */
  function isWritten({ direction, site }: Exit): boolean {
    const line = quote(site).toLowerCase();
    const key = line.split(/\s*=|\s+is\s/, 1)[0] ?? "";
    return (key === direction || directions.get(direction)?.words.includes(key) === true) && !/one.way$/.test(line);
  }
  function objection(from: Thing, exit: Exit): string | undefined {
    const [here, there, back] = [heading(from.id), heading(exit.to), directions.get(exit.direction)?.opposite];
    const theirs = store.thing(exit.to).declaration.exits ?? [];
    const returns = theirs.filter(({ to }) => to === from.id);
    const opposite = theirs.find(({ direction }) => direction === back);
    if (!opposite || exit.to === from.id) return undefined;
    if (returns.length === 0)
      return `${exit.direction} from "${here}" is "${there}", but ${back} from there is "${heading(opposite.to)}", and no exit leads back.`;
    const same = returns.find(({ direction }) => direction === exit.direction);
    if (same && same.site < exit.site && isWritten(same))
      return `${exit.direction} from "${here}" is "${there}", and ${exit.direction} from there is "${here}".`;
    const [door, other] = [exit.door, opposite.to === from.id && opposite.site < exit.site ? opposite.door : undefined];
    if (door && other && door !== other)
      return `the way to "${there}" is through "${heading(door)}", but the way back is through "${heading(other)}".`;
    return undefined;
  }
  return store.things.flatMap((room) =>
    (room.declaration.exits ?? []).flatMap((exit) => {
      const reason = objection(room, exit);
      if (!reason || !isOwn(exit.site) || !isWritten(exit)) return [];
      const advice = 'If that is meant, end the line with ", one way".';
      return diagnose(exit.site, WARNINGS.contraryExits, `These exits contradict each other: ${reason}`, advice);
    }),
  );
}

function lookAlikes({ diagnose, isOwn }: CompiledSource, game: Engine): Diagnostic[] {
  return confusablePairs(game).flatMap(([thing, { declaration: twin }]) => {
    const { site, heading } = thing.declaration;
    if (!isOwn(site)) return [];
    const other = `"${twin.heading}" (${cite(game.store.story.files, twin.site)})`;
    return diagnose(
      site,
      WARNINGS.lookAlike,
      `A player could not tell "${heading}" from ${other}: they differ, but both are called "${displayName(thing)}".`,
      'Give each a "name" of its own, or "words" that the other lacks.',
    );
  });
}

function deadRuleWarnings({ diagnose, isOwn }: CompiledSource, store: Store): Diagnostic[] {
  return deadRules(store)
    .filter(({ rule }) => isOwn(rule.site))
    .map(({ rule, cause, advice }) =>
      diagnose(rule.site, WARNINGS.unheardRule, `This rule will not run: ${cause}`, advice),
    );
}

function playerRuleWarnings({ diagnose, isOwn }: CompiledSource, store: Store): Diagnostic[] {
  return playerRules(store)
    .filter(({ rule }) => isOwn(rule.site))
    .map(({ rule, does, other }) =>
      diagnose(
        rule.site,
        WARNINGS.playerRule,
        `This rule ${does === "scores" ? "scores" : 'says "you"'}, but it also runs when "${other.declaration.heading}" does this.`,
        `Add "when actor is player" to its heading${does === "scores" ? "" : ', or write "{the actor}" for "you"'}.`,
      ),
    );
}

export function warningsOf(compiled: CompiledSource, story: Story): Diagnostic[] {
  const game = new Engine(story);
  return [
    ...unreached(compiled, game.store),
    ...contraryExits(compiled, game.store),
    ...lookAlikes(compiled, game),
    ...deadRuleWarnings(compiled, game.store),
    ...playerRuleWarnings(compiled, game.store),
  ];
}
