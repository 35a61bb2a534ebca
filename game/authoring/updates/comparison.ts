/** Two versions of a story, side by side, as a restored save would find them. */

import type { Engine } from "../../actions/engine.ts";
import type { NameResolver } from "../../session/saves/migration/name-resolver.ts";
import type { UnnamedParts } from "../../session/saves/migration/unnamed.ts";
import type { Site } from "../../story/logic.ts";
import type { Declared } from "../../story/story.ts";

export interface Comparison {
  readonly old: Engine;
  readonly now: Engine;
  /** These two find the old story's names and lines in the new one. */
  readonly names: NameResolver;
  readonly lines: UnnamedParts;
  /** `site` is a line of the old story. */
  report(site: Site, message: string): void;
}

/** `of` says whose it was, as in ` of "lamp"`. */
export function gone(sort: string, { heading }: Declared, of = ""): string {
  return `The ${sort} "${heading}"${of} is gone. If you renamed it, add "formerly = ${heading}" under its new name.`;
}
