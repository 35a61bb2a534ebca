/** `verbtree new`: a small story to start from, with a transcript that passes. */

import { randomBytes } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { printable } from "../../story/prose.ts";
import { bundledPlace } from "../files/story-sources.ts";
import { causeOf, print, printAside } from "../output.ts";

const STARTER = dirname(bundledPlace("starter").real);
const STARTER_TITLE = /^(Story: )?The Potting Shed$/m;

/** "my-first_story" gives "My First Story". */
function titleFor(folder: string): string {
  const words = printable(basename(resolve(folder)).normalize("NFC")).match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}'’]*/gu);
  return words?.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join(" ") ?? "Untitled";
}

function starterFiles(title: string): Map<string, string> {
  // Saves are kept by id, so two stories of one name must not share it.
  const id = `${title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}-${randomBytes(3).toString("hex")}`;
  const names = readdirSync(STARTER, { recursive: true, encoding: "utf8" }).sort();
  const renamed = (text: string): string =>
    text.replace(STARTER_TITLE, (_, heading = "") => heading + title).replace("id = starter", `id = ${id}`);
  return new Map(
    names
      .filter((name) => statSync(join(STARTER, name)).isFile())
      .map((name) => [name, renamed(readFileSync(join(STARTER, name), "utf8"))]),
  );
}

export function create(folder: string): number {
  const files = [...starterFiles(titleFor(folder))].map(([name, text]) => ({ path: join(folder, name), text }));
  try {
    const taken = files.find(({ path }) => lstatSync(path, { throwIfNoEntry: false }));
    if (taken) {
      printAside(`${taken.path} exists already, so I have written nothing. Choose another folder.`);
      return 1;
    }
    for (const { path } of files) mkdirSync(dirname(path), { recursive: true });
    for (const { path, text } of files) writeFileSync(path, text, { flag: "wx" });
  } catch (error) {
    printAside(`I can't make a story in ${folder}: ${causeOf(error)}.`);
    return 1;
  }
  const story = /^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`;
  print(`Made ${files.map(({ path }) => path).join(", ")}.

Open story.world in a text editor. Then:
  verbtree play ${story} --watch   to play it while you edit
  verbtree check ${story}          to find mistakes
  verbtree test ${story}           to run its transcripts`);
  return 0;
}
