// Makes a checkout ready to run: installs the packages if they are missing, and builds if a source is newer than the build.
// With --guide it also makes the guide that HINT uses; with --guide-later it starts on that, and does not wait.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const changed = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const newest = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => changed(join(folder, name))));

/** Its output goes to standard error, so that a game's own output stays clean. */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (changed("node_modules/.package-lock.json") < changed("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts");
}
if (changed("dist/verbtree.js") < Math.max(...["game", "content", "tools"].map(newest))) run("node tools/build.mjs");
if (!existsSync("dist/guides")) {
  if (process.argv.includes("--guide")) run("node tools/build-guide.mjs");
  if (process.argv.includes("--guide-later"))
    spawn(process.execPath, ["tools/build-guide.mjs"], { detached: true, stdio: "ignore" }).unref();
}
