/** Which rooms and things could ever come before the player. Where it cannot tell, it takes it that they could. */

import type { Expression } from "../../story/logic.ts";
import { memoize } from "../../story/memoize.ts";
import { isEffect, isThingConstant, isThingReference, nodesOf } from "../../story/nodes.ts";
import { isDefault } from "../../story/source-locations.ts";
import { PLAYER, type Story, type Traits } from "../../story/story.ts";
import type { Store } from "../../world/store.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";

/** The expressions among some pieces of a story that name what is brought somewhere, and where it is brought. */
function movements(story: Story, nodes: readonly object[]): { moved: Expression[]; to: Expression[] } {
  const [moved, to]: [Expression[], Expression[]] = [[], []];
  for (const node of nodes) {
    if (isEffect(node, "move") && node.to && !isDefault(story, node.site)) {
      moved.push(node.thing);
      to.push(node.to.holder);
    } else if (isEffect(node, "clone")) moved.push(node.thing);
    else if (isEffect(node, "do") && node.subject && !isDefault(story, node.site)) moved.push(node.subject);
  }
  return { moved, to };
}

/** The things that the story's effects may move, or move something to. */
function handled(store: Store): Set<Thing> {
  const { story, things } = store;
  const nodes = nodesOf(story);
  const kept = [
    ...nodes.filter(isThingConstant).map(({ thing }) => thing),
    ...nodes.flatMap((node) => (isEffect(node, "set") && isThingReference(node.to) ? node.to.id : [])),
  ].flatMap((id) => store.find(id) ?? []);
  const members = memoize((category: string) => things.filter((thing) => isA(thing, category)));
  function meant(expression: Expression): readonly Thing[] {
    if (expression.kind === "thing") return [store.thing(expression.id)];
    if (expression.kind === "pick") return members(expression.query.category);
    if (expression.kind === "bound") return members(expression.name.replace(/^that /, ""));
    if (expression.kind === "room" || expression.kind === "holder") return meant(expression.of);
    if (expression.kind === "script") return things;
    return expression.kind === "variable" ? kept : [];
  }
  const handlesIt = memoize((traits: Traits) => {
    const machines = traits.machines?.map((index) => story.machines[index]);
    const routines = traits.routines?.map((index) => story.routines[index]);
    const { moved, to } = movements(story, nodesOf([traits, machines, routines]));
    return [...moved, ...to].some(({ kind }) => kind === "it");
  });
  const { moved, to } = movements(story, nodes);
  // A room that only things are sent to is a store room, and the player is not meant to reach it.
  const named = [...new Set([...moved, ...to].map(meant))].flat();
  return new Set([...named, ...things.filter(({ profile }) => profile.lineage.some(handlesIt))]);
}

export interface Reach {
  readonly rooms: readonly Thing[];
  readonly things: readonly Thing[];
}

/** The rooms that no exit or effect leads to, and the things that start out of play and that no effect brings in. */
export function beyondReach(store: Store): Reach {
  const reached = handled(store).add(store.thing(store.story.start));
  for (const { declaration } of reached) {
    for (const { to } of declaration.exits ?? []) reached.add(store.thing(to));
  }
  const left = store.things.filter((thing) => !reached.has(thing) && thing !== store.global && thing.id !== PLAYER);
  // A thing out of play may be there only to keep time or to hold a count.
  const works = ({ declaration }: Thing): boolean =>
    Boolean(declaration.machines ?? declaration.variables ?? declaration.routines);
  return {
    rooms: left.filter(isRoom),
    things: left.filter((thing) => !isRoom(thing) && !thing.holder && !thing.widespread && !works(thing)),
  };
}
