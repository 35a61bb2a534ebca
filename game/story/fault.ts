/** A mistake in a story that shows only in play. The turn is rolled back and the author's line is named. */

import type { Site } from "./logic.ts";

export class StoryFault extends Error {
  /** Filled in by the nearest effect or rule on the way out, if the thrower does not know it. */
  site: Site | undefined;

  constructor(message: string, site?: Site) {
    super(message);
    this.site = site;
  }
}

/** Gives a fault that has no line yet this one. Returns the error, to be thrown on. */
export function blame(error: unknown, site: Site): unknown {
  if (error instanceof StoryFault) error.site ??= site;
  return error;
}
