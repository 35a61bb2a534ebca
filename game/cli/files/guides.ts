/** What HINT has learnt of stories, kept in the user's cache folder. The package ships the same for its own stories. */

import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import envPaths from "env-paths";
import type { GuideStore } from "../../prover/hints/guide-making.ts";
import { BUILD_ID } from "../build-info.ts";
import { prune } from "./cache.ts";
import { replaceFile } from "./replace-file.ts";
import { PACKAGE_FOLDER } from "./story-sources.ts";

const SHIPPED = join(PACKAGE_FOLDER, "dist", "guides");
const cacheFolder = (): string => join(envPaths("verbtree", { suffix: "" }).cache, "guides");
/** Another engine may do otherwise with the same logic. */
const cachePath = (key: string): string => join(cacheFolder(), `${BUILD_ID}-${key}`);

function textAt(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

export const shippedGuides: GuideStore = {
  read: (key) => textAt(join(SHIPPED, key)),
  write(key, guide) {
    mkdirSync(SHIPPED, { recursive: true });
    replaceFile(join(SHIPPED, key), guide, { flush: false });
  },
};

export const cachedGuides: GuideStore = {
  read: (key) => shippedGuides.read(key) ?? textAt(cachePath(key)),
  write(key, guide) {
    try {
      mkdirSync(cacheFolder(), { recursive: true });
      replaceFile(cachePath(key), guide, { flush: false });
      prune(cacheFolder());
    } catch {
      // The next sitting learns the story again.
    }
  },
};
