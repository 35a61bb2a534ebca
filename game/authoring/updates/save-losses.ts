/** What players' saves of an older story could lose in a newer one. It finds names and lines just as RESTORE does. */

import { Engine } from "../../actions/engine.ts";
import { allows } from "../../rules/scope/abilities.ts";
import { matchAwards } from "../../session/saves/migration/awards.ts";
import { inkNamesOf } from "../../session/saves/migration/ink.ts";
import { resolverFor } from "../../session/saves/migration/name-resolver.ts";
import { unnamedPartsOf } from "../../session/saves/migration/unnamed.ts";
import { type CompiledInk, sortOfInkValue, startingSorts, variableKey } from "../../story/ink.ts";
import type { Expression, Site } from "../../story/logic.ts";
import { isEffect, isThingReference, nodesOf } from "../../story/nodes.ts";
import { locate } from "../../story/source-locations.ts";
import type { Story } from "../../story/story.ts";
import { holdersOf } from "../../world/places.ts";
import { idFor, spawnedThing } from "../../world/spawning.ts";
import { isRoom, type Thing } from "../../world/thing.ts";
import { type Comparison, gone } from "./comparison.ts";
import { compareThing } from "./thing-losses.ts";

export interface SaveLoss {
  /** Where the old story has it. */
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

function compareDeclarations(comparison: Comparison): void {
  const { names, report, now } = comparison;
  const { store } = comparison.old;
  const { story } = store;
  for (const thing of store.things.slice()) {
    const [{ declaration }, match] = [thing, names.thing(thing.id)];
    if (match) compareThing(comparison, declaration.heading, thing, match);
    else report(declaration.site, gone(isRoom(thing) ? "room" : "thing", declaration));
  }
  const nodes = nodesOf(story);
  const spawned = new Set(nodes.filter((node) => isEffect(node, "spawn")).map(({ category }) => category));
  for (const category of story.categories.filter(({ id }) => spawned.has(id))) {
    const origin = { kind: "new", model: category.id, serial: 1 } as const;
    const [thing, match] = [spawnedThing(store, origin), names.thing(idFor(origin))];
    if (thing && match) compareThing(comparison, category.heading, thing, match);
    else report(category.site, gone("category", category, ", and all that was spawned from it,"));
  }
  const granted = new Set(nodes.filter((node) => isEffect(node, "grant")).map(({ capability }) => capability));
  for (const verb of story.capabilities)
    if (granted.has(verb.id) && !names.capability(verb.id)) report(verb.site, gone("capability", verb));
  for (const tag of story.tags) if (tag.saved && !names.tag(tag.id)) report(tag.site, gone("tag", tag));
  for (const one of story.relations) if (!names.relation(one.id)) report(one.site, gone("relation", one));
  if (story.id === now.store.story.id) return;
  const ids = `from "${story.id}" to "${now.store.story.id}"`;
  report(store.global.declaration.site, `The id has changed ${ids}, so no old save opens. Write "id = ${story.id}".`);
}

/** What each `remove` and `despawn` in some part of a story is done to. */
function removalsIn(part: unknown): Expression[] {
  return nodesOf(part).flatMap((node) =>
    isEffect(node, "despawn") || (isEffect(node, "move") && !node.to) ? node.thing : [],
  );
}

/** Finds the new things that start in something that a player may already have used up. */
function compareNewThings({ old, now, names, report }: Comparison): void {
  const formerSelves = new Map(old.store.things.map((thing) => [names.thing(thing.id), thing]));
  const removed = new Set(
    removalsIn(old.store.story)
      .filter(isThingReference)
      .map(({ id }) => id),
  );
  const mayGo = (thing: Thing): boolean =>
    removed.has(thing.id) || allows(old, thing, "eat") || !removalsIn(thing.declaration).every(isThingReference);
  for (const thing of now.store.things.filter((one) => !formerSelves.has(one) && one.relation !== "part")) {
    const holders = holdersOf(now.store, thing).flatMap((holder) => formerSelves.get(holder) ?? []);
    const { heading, site } = holders.find((holder) => !isRoom(holder) && mayGo(holder))?.declaration ?? {};
    if (site !== undefined)
      report(
        site,
        `"${heading}" may be gone from a saved game, and then "${thing.declaration.heading}" cannot start there.`,
      );
  }
}

function totalOf({ awards }: Story): number {
  return awards.reduce((sum, { points }) => sum + Math.max(0, points), 0);
}

function compareAwards({ old, now, lines, report }: Comparison): void {
  const [was, is] = [old.store.story, now.store.story];
  const matches = matchAwards(was.awards, is.awards, lines.respell);
  for (const { key, points, site } of was.awards.filter((award) => award.points > 0)) {
    const worth = matches.get(key)?.points;
    if (worth === undefined) report(site, `This "score ${points}" line is gone, so its points may be taken back.`);
    else if (worth < points) report(site, `This "score ${points}" line now gives ${worth}, so a score may be lowered.`);
    else if (worth > points) report(site, `This "score ${points}" line now gives ${worth}, but does not pay again.`);
  }
  const fewer = totalOf(was) - totalOf(is);
  if (is.maximumScore > 0 && was.maximumScore - is.maximumScore > Math.max(0, fewer))
    report(
      old.store.global.declaration.site,
      `The maximum score is now ${is.maximumScore}, so a higher score is lowered.`,
    );
}

/** The line where some ink begins, by its path. */
function inkSites({ sites }: CompiledInk): (path: string) => Site | undefined {
  const byPath: Record<string, number[]> = JSON.parse(sites);
  return (path) => (byPath[path] ?? Object.entries(byPath).find(([inner]) => inner.startsWith(`${path}.`))?.[1])?.[1];
}

function compareInk({ old, now, report }: Comparison): void {
  const { ink, files } = old.store.story;
  if (!ink) return;
  const [was, is] = [inkNamesOf(ink), inkNamesOf(now.store.story.ink)];
  const top = (files.find(({ path }) => /\.ink/i.test(path))?.base ?? 0) + 1;
  const siteOf = inkSites(ink);
  for (const name of was.variables)
    if (!is.variables.has(name)) report(top, `The ink variable "${name}" is gone, and its value with it.`);
  const sorts = now.store.story.ink && startingSorts(now.store.story.ink);
  for (const { name, start } of ink.variables) {
    const sort = sorts?.get(variableKey(name));
    if (sort && sort !== sortOfInkValue(start))
      report(top, `The ink variable "${name}" is now of another sort, so it goes back to its starting value.`);
  }
  for (const name of was.items()) if (!is.items().has(name)) report(top, `The ink list item "${name}" is gone.`);
  for (const { name, path, most } of ink.counts.filter((count) => !is.counts.has(count.name))) {
    const [knot = "", hash] = name.split("#");
    const site = siteOf(path) ?? top;
    if (hash === undefined) report(site, `The knot or label "${name}" is gone, and its visits with it.`);
    else if (most !== 0 && (knot === "" || is.counts.has(knot)))
      report(site, "This choice or sequence is gone or reworded, so it counts as not yet used.");
  }
}

/** In the order of the old story's lines. */
export function saveLosses(old: Story, story: Story): SaveLoss[] {
  const found = new Map<string, { site: Site; message: string }>();
  const now = new Engine(story);
  const comparison: Comparison = {
    old: new Engine(old),
    now,
    names: resolverFor(now.store),
    lines: unnamedPartsOf(story),
    report: (site, message) => void found.set(`${site} ${message}`, { site, message }),
  };
  compareDeclarations(comparison);
  compareNewThings(comparison);
  compareAwards(comparison);
  compareInk(comparison);
  return [...found.values()]
    .sort((a, b) => a.site - b.site)
    .map(({ site, message }) => {
      const { path, line } = locate(old.files, site);
      return { file: path, line, message };
    });
}
