import type { Site } from "./logic.ts";
import { isDefault } from "./source-locations.ts";
import type { Story } from "./story.ts";

/** A mistake in a story that shows only in play. The turn is rolled back and the author's line is named. */
export class StoryFault extends Error {
  /** Filled in by the effects and rules on the way out, if the thrower does not know it. */
  site: Site | undefined;

  constructor(message: string, site?: Site) {
    super(message);
    this.site = site;
  }
}

/** Lays a fault at this line, unless a nearer one of the author's has it already. Returns the error, to be thrown on. */
export function blame(error: unknown, site: Site, story: Story): unknown {
  if (!(error instanceof StoryFault)) return error;
  if (error.site === undefined || (isDefault(story, error.site) && !isDefault(story, site))) error.site = site;
  return error;
}
