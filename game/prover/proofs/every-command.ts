/** Commands that a player could type in a game as it stands, chosen with no thought for what they would do. */

import type { Engine } from "../../actions/engine.ts";
import { isService } from "../../player/services/services.ts";
import type { Command } from "../../rules/context.ts";
import { visibleTo } from "../../rules/scope/sight.ts";
import { memoize } from "../../story/memoize.ts";
import { isDefault } from "../../story/source-locations.ts";
import type { Capability, Story } from "../../story/story.ts";
import { MEMORY } from "../../world/facets.ts";
import { scramble } from "../../world/hash.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import { shapesOf } from "../model/commands/forms.ts";
import type { Part } from "../model/commands/static-analysis.ts";
import { Inventory } from "../model/slicing/inventory.ts";

/** How many commands of one shape are tried at a time: more if some line of the story or a stock action is for its verb. */
const [MANY, FEW] = [16, 1];

/** A prime, so that stepping by it meets every way to fill a shape before any comes round again. */
const STRIDE = 7919;

interface Shape {
  readonly capability: Capability;
  readonly parts: readonly Part[];
  readonly quota: number;
}

function vocabularyOf(story: Story): { shapes: Shape[]; topics: string[]; numbers: number[] } {
  const traits = [...story.categories, ...story.things];
  const rules = traits.flatMap(({ rules = [] }) => rules);
  const own = [rules.filter(({ site }) => !isDefault(story, site)), story.machines, story.conditions, story.effects];
  const logic = new Inventory(own);
  const constants = logic.all("constant").map(({ value }) => value);
  const phrases = [
    ...logic.all("match").flatMap(({ options }) => options),
    ...traits.flatMap(({ talks = [] }) => talks.flatMap(({ topics }) => topics)),
  ];
  const named = JSON.stringify([
    rules.map(({ events }) => events),
    logic.nodes.map((node) => "events" in node && node.events),
    traits.map(({ variables }) => variables),
  ]);
  const shapes = story.capabilities.flatMap((capability) => {
    const quota = capability.action || capability.countsAs || named.includes(`"${capability.id}"`) ? MANY : FEW;
    const written = [...shapesOf(capability).values()];
    const withTool = written.filter((parts) => parts.includes("target") && !parts.includes("instrument"));
    return [...written, ...withTool.map((parts): Part[] => [...parts, "instrument"])].map((parts) => ({
      capability,
      parts,
      quota,
    }));
  });
  return {
    shapes,
    topics: [...new Set([...phrases, "rhubarb", ...phrases.slice(1).map((phrase, at) => `${phrase} ${phrases[at]}`)])],
    numbers: [
      ...new Set([
        0,
        1,
        2,
        7,
        1000,
        ...constants.flatMap((value) => (typeof value === "number" ? [value, value + 1] : [])),
      ]),
    ],
  };
}

export class EveryCommand {
  private readonly vocabulary = memoize(vocabularyOf);
  private rounds = 0;

  /** Where a shape can be filled in too many ways, each call gives others. Some are orders, with their own actor. */
  *in(game: Engine): Generator<Command> {
    const { store } = game;
    const { shapes, topics, numbers } = this.vocabulary(store.story);
    const near = visibleTo(game, store.player);
    const seen = store.things.filter((thing) => store.get(thing, MEMORY, "seen") !== null && !isRoom(thing));
    const hearers = near.filter((thing) => thing !== store.player && isA(thing, "person"));
    const directions = store.story.directions.map(({ id }) => id);
    const round = this.rounds++;
    for (const [nth, { capability, parts, quota }] of shapes.entries()) {
      const thingsFor = (part: keyof Capability["needs"]): readonly Thing[] =>
        capability.needs[part] === "anywhere" ? seen : near;
      const lists = {
        target: thingsFor("target"),
        recipient: thingsFor("recipient"),
        instrument: thingsFor("instrument"),
        direction: directions,
        topic: topics,
        number: numbers,
      };
      const ways = parts.reduce((product, part) => product * lists[part].length, 1);
      const nthWay = (actor: Thing, way: number): Command => {
        let left = way;
        const pick = <T>(part: Part, list: readonly T[]): T | undefined => {
          if (!parts.includes(part)) return undefined;
          const picked = list[left % list.length];
          left = Math.floor(left / list.length);
          return picked;
        };
        return {
          capability,
          actor,
          target: pick("target", lists.target),
          recipient: pick("recipient", lists.recipient),
          instrument: pick("instrument", lists.instrument),
          direction: pick("direction", directions),
          topic: pick("topic", topics),
          number: pick("number", numbers),
        };
      };
      if (ways === 0 || (isService({ capability, actor: store.player }) && quota === FEW)) continue;
      const start = round * quota + (scramble(nth) >>> 1);
      for (let at = 0; at < Math.min(ways, quota); at++) yield nthWay(store.player, ((start + at) * STRIDE) % ways);
      for (const hearer of quota === MANY ? hearers : []) yield nthWay(hearer, (start * STRIDE) % ways);
    }
  }
}
