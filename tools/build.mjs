// Builds dist/: the command, the library, the browser page and the compiled stories. With --types, the declarations too.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import buildPage from "./build-page.mjs";
import { buildWordNet, wordNetNotice } from "./build-wordnet.mjs";
import { noticesFor } from "./notices.mjs";

const require = createRequire(import.meta.url);

function engineId() {
  const hash = createHash("sha256").update(readFileSync("package.json"));
  for (const name of readdirSync("game", { recursive: true }).sort()) {
    if (name.endsWith(".ts")) hash.update(name).update(readFileSync(join("game", name)));
  }
  return hash.digest("hex").slice(0, 16);
}

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** One bundle for Node. Each `import()` marks code that is read only when it is needed. */
function buildForNode() {
  return build({
    entryPoints: {
      verbtree: "game/cli/bin.ts",
      index: "game/index.ts",
      analyst: "game/cli/analyst.ts",
      precompile: "game/cli/precompile.ts",
      prover: "game/cli/prover.ts",
    },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    external: ["blessed"],
    define: { BUNDLED_ID: JSON.stringify(engineId()), BUNDLED_VERSION: JSON.stringify(version) },
    // Bundled CommonJS packages need a `require` for Node's own modules.
    banner: { js: "const require = (name) => process.getBuiltinModule(name);" },
    metafile: true,
    logLevel: "warning",
  });
}

rmSync("dist", { recursive: true, force: true });
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (changed("generated/wordnet.json") < changed("tools/build-wordnet.mjs")) buildWordNet();
const [bundle] = await Promise.all([buildForNode(), buildPage()]);
writeFileSync("dist/NOTICES.txt", noticesFor([bundle], [wordNetNotice()]));
const { precompileBundled } = await import(pathToFileURL(resolve("dist/precompile.js")));
const errors = await precompileBundled();
for (const { file, line, message } of errors) console.error(`${file}:${line}: ${message}`);

if (process.argv.includes("--types")) {
  const tsc = require.resolve("typescript/bin/tsc");
  const flags = ["--noCheck", "--declaration", "--emitDeclarationOnly", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
}
