/** Runs the built command as people will, and keeps beside each pack the code that V8 compiled for it on the way. */

import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A pack's code is kept from the first run that loads it. All of it is read at every load, so the first run is short. */
const RUNS = [
  { words: ["play"], lines: ["look", "inventory", "north"] },
  {
    words: ["play", "content/tidemill"],
    lines: ["I would like to try taking twenty-one lamps, please", "xamine me", "map"],
  },
];

const KEEP = `process.on("exit", () => {
  const { existsSync, writeFileSync } = require("node:fs");
  for (const [name, { script }] of require("./dist/verbtree.js")) {
    const path = "dist/command/" + name + ".js.cache";
    if (!existsSync(path)) writeFileSync(path, script.createCachedData());
  }
});`;

export default function cacheCode() {
  const folder = mkdtempSync(join(tmpdir(), "verbtree-build-"));
  const env = { ...process.env, XDG_CACHE_HOME: folder };
  for (const { words, lines } of RUNS) {
    const argv = JSON.stringify([process.execPath, "verbtree", ...words, "--plain", "--saves", folder]);
    const start = `process.argv = ${argv}; process.execArgv = []; require("./dist/verbtree.js");`;
    writeFileSync(join(folder, "input"), `${lines.join("\n")}\n`);
    const input = openSync(join(folder, "input"));
    execFileSync(process.execPath, ["--input-type=commonjs", "--eval", start + KEEP], {
      env,
      stdio: [input, "ignore", "inherit"],
    });
    closeSync(input);
  }
  rmSync(folder, { recursive: true });
}
