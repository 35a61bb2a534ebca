/** Warnings about a story that compiles, but probably does not say what its author meant. */

import { Engine } from "../actions/engine.ts";
import type { Diagnostic } from "../language/diagnostics.ts";
import { displayName } from "../narration/names.ts";
import { wordsOf } from "../parser/vocabulary.ts";
import { allows } from "../rules/abilities.ts";
import { StoryFault } from "../story/fault.ts";
import { cite } from "../story/sites.ts";
import type { Exit, Story } from "../story/story.ts";
import { outermost } from "../world/places.ts";
import type { Store } from "../world/store.ts";
import type { Thing } from "../world/thing.ts";
import type { Manuscript } from "./manuscript.ts";
import { isMention, isThingConstant, piecesOf } from "./pieces.ts";
import { beyondReach } from "./reach.ts";

export const WARNINGS = {
  unreachableRoom: "W020",
  neverInPlay: "W021",
  contraryExits: "W022",
  lookAlike: "W023",
  unknownNoun: "W024",
} as const;

function unreached({ diagnose, isOwn }: Manuscript, store: Store): Diagnostic[] {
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

function contraryExits({ diagnose, isOwn, quote }: Manuscript, store: Store): Diagnostic[] {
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

const INCIDENTAL = new Set(["site", "key", "heading", "location", "formerly", "words"]);

function lookAlikes({ diagnose, isOwn }: Manuscript, game: Engine): Diagnostic[] {
  const { store } = game;
  const byName = new Map<string, Thing[]>();
  for (const thing of store.things) {
    if (!thing.holder) continue;
    const name = displayName(thing).toLowerCase();
    const group = byName.get(name);
    if (group) group.push(thing);
    else byName.set(name, [thing]);
  }
  const groups = [...byName.values()].filter((group) => group.length > 1);
  if (groups.length === 0) return [];

  const pieces = piecesOf(store.story);
  const singledOut = new Set([
    ...pieces.filter(isMention).map(({ id }) => id),
    ...pieces.filter(isThingConstant).map(({ thing }) => thing),
  ]);
  /** Things of one nature are interchangeable, as marbles are, and then it does not matter which is taken. */
  function natureOf({ id, declaration }: Thing): string {
    if (singledOut.has(id)) return id;
    return JSON.stringify({ ...declaration, id: "" }, (key, value) => (INCIDENTAL.has(key) ? undefined : value));
  }
  function isPortable(thing: Thing): boolean {
    try {
      return allows(game, thing, "take");
    } catch (error) {
      if (error instanceof StoryFault) return true;
      throw error;
    }
  }
  return groups.flatMap((group) => {
    const facts = group.map((thing) => ({
      thing,
      nature: natureOf(thing),
      words: wordsOf(thing),
      room: isPortable(thing) ? null : outermost(store, thing),
    }));
    if (new Set(facts.map(({ nature }) => nature)).size === 1) return [];
    return facts.flatMap((one, at) => {
      const twin = facts.find((other, place) => {
        if (place >= at || other.nature === one.nature) return false;
        const mayMeet = !one.room || !other.room || one.room === other.room;
        const covers = (a: string[], b: string[]): boolean => b.every((word) => a.includes(word));
        return mayMeet && (covers(one.words, other.words) || covers(other.words, one.words));
      });
      const { site, heading } = one.thing.declaration;
      if (!twin || !isOwn(site)) return [];
      const other = `"${twin.thing.declaration.heading}" (${cite(store.story.files, twin.thing.declaration.site)})`;
      return diagnose(
        site,
        WARNINGS.lookAlike,
        `A player could not tell "${heading}" from ${other}: they differ, but both are called "${displayName(one.thing)}".`,
        'Give each a "name" of its own, or "words" that the other lacks.',
      );
    });
  });
}

export function warningsOf(manuscript: Manuscript, story: Story): Diagnostic[] {
  const game = new Engine(story);
  return [
    ...unreached(manuscript, game.store),
    ...contraryExits(manuscript, game.store),
    ...lookAlikes(manuscript, game),
  ];
}
