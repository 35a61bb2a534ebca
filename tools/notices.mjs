/** A bundle holds copies of other people's packages, whose licences ask that their notices go with them. */

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** `bundles` are esbuild's results, with metafiles. `own` is put first. */
export function noticesFor(bundles, own = []) {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().flatMap((folder) => {
    const files = readdirSync(folder).filter((name) => /^(?:licen[cs]e|copyright)/i.test(name));
    return files.map((name) => `${basename(folder)}\n\n${readFileSync(join(folder, name), "utf8")}`);
  });
  return [...own, ...notices].join(`\n${"=".repeat(80)}\n`);
}
