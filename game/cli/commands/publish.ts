/** `verbtree publish`: a story as one HTML file that plays offline. */

import { existsSync, mkdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { formatDiagnostic } from "../../language/diagnostics/diagnostics.ts";
import { makeGuide } from "../../prover/hints/guide-making.ts";
import { printable } from "../../story/prose.ts";
import { documentFor, ENGINE_MARK } from "../../web/document.ts";
import { cachedGuides } from "../files/guides.ts";
import { loadStory } from "../files/load-story.ts";
import { replaceFile } from "../files/replace-file.ts";
import { PACKAGE_FOLDER } from "../files/story-sources.ts";
import { print } from "../output.ts";

export interface PublishOptions {
  readonly out?: string;
  readonly library?: readonly string[];
  readonly allowScripts?: boolean;
}

function refuse(reason: string, status = 1): number {
  process.stderr.write(`${printable(reason)} Nothing was published.\n`);
  return status;
}

/** Every story in a folder is called story.world, so it goes by the folder's name. */
function stemOf(name: string, folder: string): string {
  const { name: stem, ext } = parse(name.toLowerCase());
  return ext === ".world" && stem !== "story" ? parse(name).name : basename(folder);
}

function isPublished(path: string): boolean {
  return statSync(path).isFile() && readFileSync(path, "utf8").includes(ENGINE_MARK);
}

export async function publish(name: string, { out: given, library, allowScripts }: PublishOptions): Promise<number> {
  const { story, diagnostics, paths, folder } = await loadStory(name, { libraries: library });
  for (const diagnostic of diagnostics) process.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
  if (!story) return refuse("The story has errors.");
  if (story.scripts.length > 0 && !allowScripts) {
    const files = story.scripts.map(({ path }) => path).join(", ");
    return refuse(
      `The story has JavaScript (${files}), which would run in players' browsers: that needs --allow-scripts.`,
    );
  }
  const out = given ?? `${stemOf(name, folder)}.html`;
  if (given === undefined && existsSync(out) && !isPublished(out))
    return refuse(`${out} exists, and is not a published story. Name another file with --out.`, 2);
  const target = existsSync(out) ? realpathSync(out) : resolve(out);
  if (paths.includes(target)) return refuse(`${out} is one of the story's own files.`, 2);
  const built = (file: string): string => readFileSync(join(PACKAGE_FOLDER, "dist", file), "utf8");
  const html = await documentFor(story, {
    unpacker: built("unpack.js"),
    engine: built("page.js"),
    style: built("page.css"),
    guide: (await makeGuide(story, cachedGuides)) ?? "",
    notices: built("page-notices.txt"),
  });
  try {
    mkdirSync(dirname(target), { recursive: true });
    replaceFile(target, html);
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    return refuse(`I can't write ${out}: ${error.message.split(",")[0]}.`);
  }
  const size = Math.ceil(Buffer.byteLength(html) / 1000);
  print(`Published "${story.title}" as ${out} (${size} kB).`);
  return 0;
}
