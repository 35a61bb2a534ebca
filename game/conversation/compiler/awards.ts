/** The `score` effects that ink performs, as a save knows them. */

import { fingerprintOf, NEIGHBOURHOOD } from "../../language/fingerprint.ts";
import type { Site } from "../../story/logic.ts";
import type { Award } from "../../story/story.ts";
import { type InkFile, lineAt } from "./ink-files.ts";

export interface InkScore {
  readonly key: string;
  readonly points: number;
  readonly site: Site;
}

const CHOICE = /^\s*[*+]/;
const KNOT = /^\s*=/;
/** Lines that stand beside many a score, and so tell none from another. */
const COMMON = /^\s*(?:->|\/\/|$)|"score /;

/** Its condition is the choice that it comes under, and its neighbours are the lines between the two. */
export function inkAward(files: readonly InkFile[], { key, points, site }: InkScore): Award {
  const place = lineAt(files, site);
  const above = place?.file.lines.slice(0, place.line) ?? [];
  const start = above.findLastIndex((line) => CHOICE.test(line) || KNOT.test(line));
  const passage = above.slice(Math.max(0, start)).filter((line) => !KNOT.test(line) && !COMMON.test(line));
  const choice = above[start] ?? "";
  return { key, points, site, ...fingerprintOf(CHOICE.test(choice) ? [choice] : [], passage.slice(-NEIGHBOURHOOD)) };
}
