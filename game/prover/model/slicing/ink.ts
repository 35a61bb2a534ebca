/** How a story's ink looks to the search. */

import type { Engine } from "../../../actions/engine.ts";
import { editionOf, type OpenChoice, readTalk } from "../../../conversation/open-talk.ts";
import { knotsReachedFrom, variableKey, visitsKey } from "../../../story/ink.ts";
import type { Effect } from "../../../story/logic.ts";
import type { Story } from "../../../story/story.ts";
import { INK } from "../../../world/facets.ts";
import type { Store } from "../../../world/store.ts";
import { type Cell, isThing, type Value } from "../../../world/thing.ts";
import type { Slice } from "./slice.ts";

const TALK_KEYS = ["offers", "speaker", "local", "edition"];

/** If the cell is one of those that hold the open choices, all of them. */
export function talkCells(store: Store, { facet, key }: Cell): Cell[] | undefined {
  return facet === INK && TALK_KEYS.includes(key)
    ? TALK_KEYS.map((one) => store.cell(store.global, INK, one))
    : undefined;
}

/** Whether a cell holds a number that ink may go on adding to. */
export function isInkNumber({ ink }: Story, { facet, key }: Cell): boolean {
  if (facet !== INK || !ink) return false;
  return (
    key === "turns" ||
    ink.variables.some(({ name, start }) => typeof start === "number" && variableKey(name) === key) ||
    ink.counts.some((count) => count.most === null && !count.period && visitsKey(count) === key)
  );
}

/** What the choices lead to, given the values of the cells that hold them. Those that are irrelevant to play are left out. */
export function offeredTargets({ ink }: Story, [offers]: readonly Value[]): string[] {
  const open: OpenChoice[] = typeof offers === "string" ? JSON.parse(offers) : [];
  return open.filter(({ point }) => !ink?.irrelevantChoices.includes(point)).map(({ target }) => target);
}

/** The same for two talks that differ only in their wording, or in choices that are irrelevant to play. */
export function gistOf({ ink }: Story, [offers, speaker, local, edition]: readonly Value[]): string {
  const open: OpenChoice[] = typeof offers === "string" ? JSON.parse(offers) : [];
  const bearing = open
    .filter(({ point }) => !ink?.irrelevantChoices.includes(point))
    .map((offer) => ({ ...offer, text: "" }));
  const isCurrent = ink && typeof offers === "string" && edition === editionOf(ink, offers);
  return JSON.stringify([bearing, isThing(speaker) ? speaker.id : null, local, isCurrent]);
}

/** The place among the open choices of the one that leads to `target`, or -1. */
export function choiceIndex(game: Engine, target: string): number {
  const { store, ink } = game;
  const offers = (store.story.ink && readTalk(store, store.story.ink)?.offers) ?? [];
  const point = offers.find((offer) => offer.target === target)?.point;
  return point === undefined ? -1 : (ink?.points(game).indexOf(point) ?? -1);
}

/** The keys of the cells that only wording depends on, or that serve only to restart a talk whose ink has been edited. */
export function irrelevantKeys({ story, logic }: Slice): Set<string> {
  const read = new Set(logic.all("ink").map(({ variable }) => variable.toLowerCase()));
  const irrelevant =
    story.ink?.variables.filter(({ id, irrelevant }) => irrelevant && !read.has(id.toLowerCase())) ?? [];
  const counts = story.ink?.counts.filter(({ most }) => most === 0) ?? [];
  return new Set(["opening", ...irrelevant.map(({ name }) => variableKey(name)), ...counts.map(visitsKey)]);
}

/** Whether playing a knot can do more than speak, be it only to close a talk that was open or to start another. */
export function knotMatters({ ink }: Story, knot: string): boolean {
  if (!ink) return false;
  return knotsReachedFrom(ink, knot).some(
    ({ path, calls, writes, ends, offersChoices }) =>
      ends ||
      offersChoices ||
      calls.some(({ kind, irrelevant }) => kind === "perform" && !irrelevant) ||
      ink.variables.some(({ id, irrelevant }) => !irrelevant && writes.includes(id)) ||
      ink.counts.some((count) => count.most !== 0 && `${count.path}.`.startsWith(path && `${path}.`)),
  );
}

/** The story, with more of its ink marked as irrelevant now that the slice shows which effects change only wording. */
export async function withIdleInk(whole: Story, { story, logic }: Slice): Promise<Story> {
  const isIdle = (effect: Effect): boolean =>
    effect.kind === "if" && effect.branches.every(({ body }) => body.length === 0);
  const calls = story.ink?.knots.flatMap((knot) => knot.calls) ?? [];
  const idle = calls.filter((call) => call.kind === "perform" && isIdle(call.effect)).map(({ path }) => path);
  if (!whole.ink) return whole;
  const talks = [...whole.things, ...whole.categories].flatMap((traits) => traits.talks ?? []);
  const openings = talks.filter(({ topics, when }) => topics.length === 0 && !when).map(({ knot }) => knot);
  const { markIrrelevantAgain } = await import("../../../conversation/compiler/mark-irrelevant.ts");
  const named = logic.all("play").flatMap(({ knot }) => (knot.kind === "constant" ? String(knot.value) : []));
  const played = [...talks.map(({ knot }) => knot), ...named];
  const read = logic.all("ink").map(({ variable }) => variable);
  return { ...whole, ink: markIrrelevantAgain(whole.ink, { played, openings, read, idle }) };
}
