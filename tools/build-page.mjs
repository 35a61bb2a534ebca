/** Bundles the scripts, style and licence notices that `verbtree publish` puts into every page. */

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { wordNetNotice } from "./build-wordnet.mjs";
import { noticesFor } from "./notices.mjs";

export default async function buildPage() {
  const page = await build({
    absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
    entryPoints: ["game/web/unpack.ts", "game/web/page.ts", "game/web/page.css"],
    outdir: "dist",
    bundle: true,
    minify: true,
    format: "iife",
    platform: "browser",
    target: "es2023",
    charset: "utf8",
    metafile: true,
    logLevel: "warning",
  });
  writeFileSync(
    "dist/page-notices.txt",
    noticesFor([page], [`verbtree\n\n${readFileSync("LICENSE", "utf8")}`, wordNetNotice()]),
  );
}
