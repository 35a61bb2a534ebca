// Bundles the command and the library into dist/, compiles the bundled stories, and with --types writes the declarations.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import buildPage from "./build-page.mjs";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const hash = createHash("sha256").update(readFileSync("package.json"));
for (const name of readdirSync("game", { recursive: true }).sort()) {
  if (name.endsWith(".ts")) hash.update(name).update(readFileSync(join("game", name)));
}

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { verbtree: "game/cli/main.ts", index: "game/index.ts", precompile: "game/cli/precompile.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: ["blessed"],
  define: { BUNDLED: JSON.stringify({ id: hash.digest("hex").slice(0, 16), version }) },
  // Bundled CommonJS packages need a `require` for Node's own modules.
  banner: { js: "const require = (name) => process.getBuiltinModule(name);" },
  logLevel: "warning",
});
await buildPage();

const { precompileBundled } = await import(pathToFileURL(resolve("dist/precompile.js")));
for (const { file, line, message } of await precompileBundled()) console.error(`${file}:${line}: ${message}`);

if (process.argv.includes("--types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--noCheck", "--declaration", "--emitDeclarationOnly", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
}
