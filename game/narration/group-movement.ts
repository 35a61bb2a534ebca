/** Makes one sentence of several people leaving, or arriving, the same way in one turn. */

import type { Game } from "../rules/context.ts";
import { message } from "../rules/telling.ts";
import type { Paragraph } from "../story/prose.ts";
import { isDefault } from "../story/source-locations.ts";
import type { Passage } from "./merging.ts";
import type { Values } from "./text/writer.ts";

const FOR_SEVERAL = new Map([
  ["leaves", "several leave"],
  ["arrives", "several arrive"],
]);

/** The message that tells this of several people. A story that has reworded the one must reword the other too. */
function messageForSeveral(game: Game, { report }: Passage): string | undefined {
  if (report?.action.direction === undefined) return undefined;
  const { story } = game.store;
  for (const [one, several] of FOR_SEVERAL) {
    const { site } = message(game, one);
    if (site === report.site && (isDefault(story, site) || !isDefault(story, message(game, several).site)))
      return several;
  }
  return undefined;
}

function goTogether({ report: a }: Passage, { report: b }: Passage): boolean {
  if (!a || !b || a.site !== b.site || a.turn !== b.turn) return false;
  return a.action.direction === b.action.direction && a.action.actor !== b.action.actor;
}

export function groupMovements(
  game: Game,
  passages: readonly Passage[],
  phrase: (name: string, values: Values) => Paragraph[],
): Passage[] {
  const groups: [Passage, ...Passage[]][] = [];
  for (const passage of passages) {
    const group = groups.at(-1);
    if (group && goTogether(group[0], passage) && messageForSeveral(game, passage)) group.push(passage);
    else groups.push([passage]);
  }
  return groups.map((group): Passage => {
    const [first] = group;
    const name = group.length > 1 && messageForSeveral(game, first);
    if (!name) return first;
    const way = first.report?.action.direction ?? "";
    const back = game.store.story.directions.find(({ id }) => id === way)?.opposite ?? "";
    const people = group.flatMap(({ report }) => report?.action.actor ?? []);
    return { kind: "plain", paragraphs: phrase(name, { people, way, back }) };
  });
}
