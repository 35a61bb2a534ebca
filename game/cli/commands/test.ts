/** `verbtree test`: plays the transcripts in a story's tests folder. */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { coverageReport, type Reached } from "../../authoring/transcripts/coverage.ts";
import { differences } from "../../authoring/transcripts/differences.ts";
import { readTranscript, writeTranscript } from "../../authoring/transcripts/format.ts";
import { type ExchangeResult, type RunOptions, runTranscript } from "../../authoring/transcripts/run-transcript.ts";
import { LIMITS } from "../../story/limits.ts";
import { isDefault } from "../../story/source-locations.ts";
import type { Story } from "../../story/story.ts";
import { decodeFile, UnreadableText } from "../files/decode.ts";
import { replaceFile } from "../files/replace-file.ts";
import type { StorySources } from "../files/story-sources.ts";
import { type OpenedStory, withSource } from "../files/with-source.ts";
import { counted, print, printAside, printWarnings } from "../output.ts";

export interface TestOptions {
  readonly library?: string[];
  readonly update?: boolean;
  readonly coverage?: boolean;
  readonly allowScripts?: boolean;
}

interface TranscriptFile {
  readonly real: string;
  readonly shown: string;
}

export const TESTS_FOLDER = "tests";
/** After the first difference, most others follow from it. */
const DIFFERENCES_SHOWN = 3;

/** Links are not followed, so that a stranger's story cannot have --update write outside its folder. */
function transcriptsIn({ real, shown }: TranscriptFile, name: string): TranscriptFile[] {
  const entries = readdirSync(real, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    if (entry.name.startsWith(".") || (name && entry.name.toLowerCase() !== name)) return [];
    const inner = { real: join(real, entry.name), shown: join(shown, entry.name) };
    if (entry.isDirectory()) return transcriptsIn(inner, "");
    return entry.isFile() && /\.txt$/i.test(entry.name) ? [inner] : [];
  });
}

/** A reply may cite a line, and must then read the same from whatever folder the tests are run. */
function citingFromItsFolder(story: Story, { files, folder }: StorySources): Story {
  const portable = (path: string): string => relative(folder, files.get(path) ?? path).replaceAll(sep, "/");
  return {
    ...story,
    files: story.files.map(({ path, base }) => ({ base, path: isDefault(story, base + 1) ? path : portable(path) })),
  };
}

function showDifferences(shown: string, differing: readonly ExchangeResult[]): void {
  for (const { line, command, reply, actual } of differing.slice(0, DIFFERENCES_SHOWN)) {
    const where = `${shown}:${line}: ${command === null ? "the opening" : `> ${command}`}`;
    print(`\n${[where, ...differences(reply, actual.text)].join("\n")}`);
  }
  const more = differing.length - DIFFERENCES_SHOWN;
  print(more > 0 ? `\n... and ${counted(more, "more reply", "more replies")}.\n` : "");
}

function outcomeOf(results: readonly ExchangeResult[]): string {
  const last = results.at(-1)?.actual;
  const misread = results.filter(({ actual }) => actual.error !== null);
  const facts = [counted(results.length - 1, "command"), last?.ended, last?.score && `score ${last.score}`];
  if (misread[0]) facts.push(`${misread.length} not understood, first "${misread[0].command}"`);
  return facts.filter(Boolean).join(", ");
}

function read({ real, shown }: TranscriptFile): string {
  if (statSync(real).size > LIMITS.storyBytes)
    throw new UnreadableText(`A transcript may be ${LIMITS.storyBytes / 2 ** 20} MB, and this is more.`);
  const { text, encoding } = decodeFile(readFileSync(real));
  if (encoding) printAside(`${shown} is not UTF-8, so I have read it as ${encoding}. Save it as UTF-8.`);
  return text;
}

/** Returns whether it passes. */
async function run(story: Story, file: TranscriptFile, options: TestOptions & RunOptions): Promise<boolean> {
  const results = await runTranscript(story, readTranscript(read(file)), options);
  const differing = results.filter(({ agrees }) => !agrees);
  const isBlank = results.every(({ reply }) => reply === "");
  const fault = results.find(({ actual }) => actual.error === "story-fault");
  const verdict = (word: string): void => print(`${word.padEnd(8)}${file.shown} (${outcomeOf(results)})`);
  if (fault) {
    verdict("FAIL");
    print(`\n${file.shown}:${fault.line}: > ${fault.command}\n  ${fault.actual.text}\n`);
    return false;
  }
  if (differing.length === 0) {
    verdict("pass");
    return true;
  }
  if (options.update) {
    const accepted = results.map((one) => (one.agrees ? one : { ...one, reply: one.actual.text }));
    replaceFile(file.real, writeTranscript(accepted));
    verdict("updated");
    return true;
  }
  verdict("FAIL");
  if (isBlank) print("  It has no replies yet.");
  else showDifferences(file.shown, differing);
  return false;
}

async function runAll({ story, compiled, sources }: OpenedStory, options: TestOptions): Promise<number> {
  printWarnings(compiled.diagnostics);
  const home = { real: sources.folder, shown: dirname(sources.entry.path) };
  const files = transcriptsIn(home, TESTS_FOLDER);
  if (files.length === 0) {
    const example = join(home.shown, TESTS_FOLDER, "walkthrough.txt");
    print("This story has no transcripts, so nothing was tested.");
    print(`Write some lines such as "> look" in ${example}, and run this again with --update.`);
    return 1;
  }
  const reached: Reached = { told: new Set(), run: new Set() };
  const listeners: RunOptions = options.coverage
    ? { onText: (site) => reached.told.add(site), onRun: (site) => reached.run.add(site) }
    : {};
  const tested = citingFromItsFolder(story, sources);
  let failed = 0;
  for (const file of files) {
    try {
      if (!(await run(tested, file, { ...options, ...listeners }))) failed++;
    } catch (error) {
      if (!(error instanceof UnreadableText)) throw error;
      print(`FAIL    ${file.shown}:${error.line}: ${error.message}`);
      failed++;
    }
  }
  if (options.coverage) print(`\n${coverageReport(compiled, story, reached)}`);
  const advice = options.update ? "" : " Where the story is right (+) and the transcript is not (-), use --update.";
  const all = counted(files.length, "transcript");
  print(failed === 0 ? `\n${all} passed.` : `\n${failed} of ${all} failed.${advice}`);
  return failed === 0 ? 0 : 1;
}

export function test(name: string, options: TestOptions): Promise<number> {
  return withSource(name, options.library, (opened) => runAll(opened, options));
}
