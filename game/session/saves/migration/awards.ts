/** Keeps each payment with the `score` line that made it, and the score within what the story now allows. */

import type { Award, Story } from "../../../story/story.ts";
import { append } from "../../../story/tables.ts";
import { JOIN, PAID, SCORE } from "../../../world/facets.ts";
import type { SavedAward, SaveRecord } from "../format.ts";
import type { Migration } from "./migrate.ts";
import { fingerprintLikeness, overlap, pairUp } from "./pairing.ts";

/** Version 1 tells only the key and the points of a line, and only of one that has paid. */
type OldAward = SavedAward | Pick<Award, "key" | "points">;
type Respell = (key: string) => string;

/** What a key says of its line. */
interface Position {
  readonly owner: string;
  /** The machine and state, or the knot, that it is in. */
  readonly within: string;
  /** The words of its rule's heading that say what sets it off, and all its words. */
  readonly triggers: readonly string[];
  readonly words: readonly string[];
}

function positionOf(key: string): Position {
  const [owner = "", heading = ""] = key.split(JOIN);
  if (owner === "ink:") return { owner, within: heading.split(":", 1).join(), triggers: [owner], words: [owner] };
  const [rule = "", ...within] = heading.split("/").reverse();
  const cause = rule.replace(/^(?:on|before|after) /, "").replace(/ ?->.*| when .*|(?<=^when) .*|\d+ /g, "");
  return { owner, within: within.join(), triggers: cause.split(/, ?| or | and /), words: rule.split(/[ ,]+/) };
}

/** Two lines can be one only if the same sort of event sets them off, or if they stand among the same lines. */
function likeness(old: OldAward, was: Position, now: Award, is: Position): number {
  const isSameRule = was.within === is.within && overlap(was.triggers, is.triggers) > 0;
  const print = "neighbours" in old ? old : undefined;
  if (!isSameRule && overlap(print?.neighbours ?? [], now.neighbours) === 0) return 0;
  const heading = (isSameRule ? 2 : 0) + 4 * overlap(was.words, is.words);
  const surroundings = print ? fingerprintLikeness(print, now) : 0;
  return heading + surroundings + (old.points === now.points ? 3 : 0) + (old.key === now.key ? 0.1 : 0);
}

/** Equal for a line that has not been edited, wherever it now stands in its rule. */
function signature(award: OldAward, isDetailed: boolean): string {
  if (!isDetailed || !("neighbours" in award)) return [award.key, award.points].join(JOIN);
  const { owner, within, words } = positionOf(award.key);
  return [owner, within, words, award.points, award.conditions, award.neighbours].join(JOIN);
}

/** The line that each old one has become, by the old one's key. `respell` is called only if some line has been edited. */
export function matchAwards(olds: readonly OldAward[], news: readonly Award[], respell: Respell): Map<string, Award> {
  const isDetailed = olds.every((old) => "neighbours" in old);
  const unedited = new Map<string, Award[]>();
  for (const award of news.toReversed()) append(unedited, signature(award, isDetailed), award);
  const matches = new Map<string, Award>();
  const edited = new Map<string, { award: OldAward; position: Position }[]>();
  for (const award of olds) {
    const same = unedited.get(signature(award, isDetailed))?.pop();
    const position = same ? undefined : positionOf(respell(award.key));
    if (same) matches.set(award.key, same);
    else if (position) append(edited, position.owner, { award, position });
  }
  if (edited.size === 0) return matches;
  const taken = new Set(matches.values());
  const free = new Map<string, { award: Award; position: Position }[]>();
  for (const award of news.filter((one) => !taken.has(one))) {
    const position = positionOf(respell(award.key));
    append(free, position.owner, { award, position });
  }
  for (const [owner, lines] of edited) {
    const pairs = pairUp(lines, free.get(owner) ?? [], (a, b) => likeness(a.award, a.position, b.award, b.position));
    for (const [old, now] of pairs) matches.set(old.award.key, now.award);
  }
  return matches;
}

/** The highest score that a game may have once these lines have paid, so that the others cannot take it past the maximum. */
function ceiling({ awards, maximumScore }: Story, paid: ReadonlyMap<Award, number>): number {
  let [earned, toCome] = [0, 0];
  for (const award of awards) {
    const payment = paid.get(award);
    if (payment === undefined) toCome += Math.max(0, award.points);
    else earned += award.points < 0 ? Math.max(payment, award.points) : award.points;
  }
  return Math.max(earned, maximumScore - toCome);
}

/** `first` is the record that describes the story as it was. */
export function settleAwards({ store, lines, lose }: Migration, first: SaveRecord | undefined): void {
  const { global, story } = store;
  const payments = store
    .changedCells(global, [PAID])
    .map(({ key }) => ({ key, points: store.count(global, PAID, key) }));
  const olds = payments.length === 0 ? [] : (first?.awards ?? payments);
  const matches = matchAwards(olds, story.awards, (key) => lines().respell(key));
  const paid = new Map<Award, number>();
  for (const { key, points } of payments) {
    store.set(global, PAID, key, null);
    const award = matches.get(key);
    if (award) paid.set(award, points);
  }
  for (const [{ key }, points] of paid) store.set(global, PAID, key, points);

  const score = store.count(global, SCORE);
  // A story may state a maximum that its own lines can pass, so that is a limit only when it has been lowered.
  const isLowered = story.maximumScore > 0 && story.maximumScore < (first?.maximumScore ?? 0);
  const most = Math.min(ceiling(story, paid), isLowered ? story.maximumScore : Infinity);
  if (score <= most) return;
  store.set(global, SCORE, "", most);
  lose({ kind: "score", points: score - most });
}
