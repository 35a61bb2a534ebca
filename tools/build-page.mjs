/** Bundles the scripts and style that `verbtree publish` puts into every page. */

import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export default async function buildPage() {
  await build({
    absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
    entryPoints: ["game/web/unpack.ts", "game/web/page.ts", "game/web/page.css"],
    outdir: "dist",
    bundle: true,
    minify: true,
    format: "iife",
    platform: "browser",
    target: "es2023",
    charset: "utf8",
    logLevel: "warning",
  });
}
