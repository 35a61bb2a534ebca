// Builds dist/: the command, the library, the browser page and the compiled stories. With --types, the declarations too.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import buildCommand from "./build-command.mjs";
import buildPage from "./build-page.mjs";
import cacheCode from "./cache-code.mjs";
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
const forNode = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  external: ["blessed"],
  define: { BUNDLED_ID: JSON.stringify(engineId()), BUNDLED_VERSION: JSON.stringify(version) },
  metafile: true,
  logLevel: "warning",
};

async function buildLibrary() {
  const library = await build({
    ...forNode,
    entryPoints: { index: "game/index.ts", precompile: "game/cli/precompile.ts" },
    outdir: "dist/library",
    splitting: true,
    format: "esm",
    // Bundled CommonJS packages need a `require` for Node's own modules.
    banner: { js: "const require = (name) => process.getBuiltinModule(name);" },
  });
  writeFileSync("dist/library/package.json", '{ "type": "module" }\n');
  return library;
}

rmSync("dist", { recursive: true, force: true });
const [command, library] = await Promise.all([buildCommand(forNode), buildLibrary(), buildPage()]);
writeFileSync("dist/NOTICES.txt", noticesFor([command, library]));
const { precompileBundled } = await import(pathToFileURL(resolve("dist/library/precompile.js")));
const errors = await precompileBundled();
for (const { file, line, message } of errors) console.error(`${file}:${line}: ${message}`);
if (errors.length === 0) cacheCode();

if (process.argv.includes("--types")) {
  const tsc = require.resolve("typescript/bin/tsc");
  const flags = ["--noCheck", "--declaration", "--emitDeclarationOnly", "--outDir", "dist/library/types"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
}
