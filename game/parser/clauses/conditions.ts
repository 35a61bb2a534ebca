/** Whether the condition on a command holds. Only what the player can see for themselves is judged. */

import { isWithin } from "../../world/places.ts";
import type { Thing } from "../../world/thing.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { byCost, joined, type Path } from "../lattice/path.ts";
import { Items } from "../nouns/items.ts";
import { qualifiersFrom } from "../nouns/qualifiers.ts";

/** One way to read a condition, and where it ends. */
export interface Judgement extends Path {
  readonly holds: boolean;
}

function following(lattice: Lattice, path: Path, words: RegExp): Path[] {
  return lattice.edges(path.to).flatMap((edge) => (edge.cost < 0.3 && words.test(edge.word) ? joined(path, edge) : []));
}

/** "I have the key", "there is a bun on the table", "you can see the lamp". */
function ofPresence(lattice: Lattice, items: Items, start: Path): Judgement[] {
  const { game, actor } = lattice.scene;
  const speaker = following(lattice, start, /^(?:i|we|you)$/).flatMap((path) => [
    path,
    ...following(lattice, path, /^(?:am|are|have|can|still)$/),
  ]);
  const having = speaker.flatMap((path) => following(lattice, path, /^(?:have|got|holding|carrying|wearing)$/));
  const seeing = [
    ...speaker.flatMap((path) => following(lattice, path, /^(?:see|find)$/)),
    ...following(lattice, start, /^there$/).flatMap((path) => following(lattice, path, /^(?:is|are)$/)),
  ];
  const judged = (paths: Path[], test: (thing: Thing) => boolean): Judgement[] =>
    paths.flatMap((path) =>
      items.thingsFrom(path.to).map((named) => ({ ...joined(path, named), holds: named.things.some(test) })),
    );
  return [...judged(having, (thing) => isWithin(game.store, thing, actor)), ...judged(seeing, () => true)];
}

/** The ways to read a condition from a place, the likeliest first. "It" means `it`, where the command has named something. */
export function judgementsFrom(lattice: Lattice, from: number, it: Thing | undefined): Judgement[] {
  const items = new Items(lattice, lattice.scene.visible);
  const start: Path = { to: from, cost: 0, doubt: 0, changes: [] };
  const own = it ? following(lattice, start, /^(?:it|they|that)$/).map((path) => ({ ...path, things: [it] })) : [];
  const subjects = own.length > 0 ? own : items.thingsFrom(from);
  const predicates = subjects.flatMap((subject) =>
    qualifiersFrom(items, subject.to, true)
      .filter(() => following(lattice, subject, /^(?:is|are|isnt|arent)$/).length > 0)
      .map((predicate) => ({ ...joined(subject, predicate), holds: predicate.narrow(subject.things).length > 0 })),
  );
  const here = subjects.flatMap((subject) =>
    following(lattice, subject, /^(?:is|are)$/).flatMap((path) =>
      lattice.stepsTo(path.to, ["here", "there"]).map((end) => ({ ...joined(path, end), holds: true })),
    ),
  );
  const holding = subjects.flatMap((subject) =>
    following(lattice, subject, /^(?:has|holds|wears|contains)$/)
      .flatMap((path) => [path, ...following(lattice, path, /^got$/)])
      .flatMap((path) =>
        items.thingsFrom(path.to).map((held) => ({
          ...joined(path, held),
          holds: held.things.some((thing) =>
            subject.things.some((one) => isWithin(lattice.scene.game.store, thing, one)),
          ),
        })),
      ),
  );
  return [...predicates, ...here, ...holding, ...ofPresence(lattice, items, start)]
    .filter(({ doubt }) => doubt <= 1)
    .sort(byCost);
}
