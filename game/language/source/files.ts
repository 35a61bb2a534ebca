/** Reads a story's files, following their includes, into stanzas. */

import { LIMITS } from "../../story/limits.ts";
import type { Site } from "../../story/logic.ts";
import { capitalised } from "../../story/prose.ts";
import type { Attachment } from "../../story/story.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import type { Report } from "../diagnostics/report.ts";
import { blockOf, type Line, normalise, outline } from "./lines.ts";
import { shadowLaterDefaults } from "./shadowing.ts";
import { LAYERS, reportFalseHeading, type Stanza, stanzaAt, TOP_KINDS } from "./stanzas.ts";
import { warnOfTabs } from "./tabs.ts";

export interface Source {
  /** As diagnostics show it. One file always has the same path. */
  readonly path: string;
  readonly text: string;
  readonly layer: keyof typeof LAYERS;
  /** What it was read as, if that is not UTF-8. */
  readonly encoding?: string | undefined;
}

export interface Sources {
  readonly defaults: readonly Source[];
  readonly entry: Source;
  include(from: Source, path: string): Source | { readonly problem: string };
  /** The world files in the story's folder that nothing has included so far, as an INCLUDE in `entry` would name them. */
  notIncluded?(): readonly string[];
}

export interface ReadFiles {
  readonly stanzas: Stanza[];
  readonly inks: { readonly source: Source; readonly site: Site }[];
  readonly scripts: Attachment[];
  lastDefaultSite: Site;
}

const INCLUDE = /^include\s+(?![=\s]|is\s)["“]?(.*?)["”]?$/i;

/** In a stanza whose lines are not indented, its nested stanzas and rules still are, and so seem to hang under a line. */
function blocksBelow(line: Line): Line[] {
  if (line.text.endsWith(":") || /[-–—]>|→/.test(line.text)) return [];
  const isBlock = (below: Line): boolean =>
    stanzaAt(below, 0) !== undefined ||
    (/^(?:before|on|after)\s.*:$/i.test(below.text) && below.children !== undefined);
  const first = line.children?.findIndex(isBlock) ?? -1;
  if (!line.children || first < 0) return [];
  const blocks = blockOf({ ...line, children: line.children.slice(first) });
  line.children = first > 0 ? line.children.slice(0, first) : undefined;
  return [...blocks];
}

/** The last top-level stanza, with its lines once one that is not indented has joined them. */
interface OpenStanza {
  readonly stanza: Stanza;
  lines?: Line[];
}

/**
 * A line at a heading's own depth belongs to the stanza above it. `nested` is the stanza that the line heads, if any.
 * Gives the stanza that is open afterwards: null after a wrong heading, so that its lines draw no more complaints.
 */
function addUnindented(
  open: OpenStanza | null | undefined,
  line: Line,
  nested: Stanza | undefined,
  report: Report,
): OpenStanza | null {
  if (nested && open?.stanza.kind !== "machine") {
    const message = `"${capitalised(nested.kind)}:" belongs inside a "Machine:", indented under it.`;
    report.add(line, CODES.misplacedStanza, message);
    return null;
  }
  if (!nested && reportFalseHeading(line, report)) return null;
  if (open === undefined) {
    const advice = 'A stanza starts with a heading, such as "Room: Kitchen". A comment starts with "#".';
    report.add(line, CODES.unknownLine, "This line is in no stanza.", advice);
  }
  if (!open) return null;
  open.lines ??= [...open.stanza.lines];
  open.lines.push(line, ...blocksBelow(line));
  open.stanza.lines = open.lines;
  return open;
}

/** The warning for a file that is not UTF-8, at its first letter that another encoding would read otherwise. */
export function encodingWarning({ text, encoding }: Source): { line: number; message: string } | undefined {
  if (!encoding) return undefined;
  const doubtful = encoding.startsWith("UTF") ? 0 : Math.max(0, text.search(/\P{ASCII}/u));
  return {
    line: text.slice(0, doubtful).split("\n").length,
    message: `This file is not UTF-8, so I have read it as ${encoding}. Check its accents and quotation marks, and save it as UTF-8.`,
  };
}

function warnOfNotIncluded(sources: Sources, top: Site, report: Report): void {
  for (const path of sources.notIncluded?.() ?? []) {
    const named = path.replace(/\.txt$/i, "");
    const mend = named === path ? "Add" : `Rename it to "${named}", and add`;
    report.add(
      top,
      CODES.notIncluded,
      `Nothing includes "${path}", so it is no part of the story.`,
      `${mend} the line "INCLUDE ${named}". If it is not wanted, move it out of the story's folder.`,
    );
  }
}

export function readFiles(sources: Sources, report: Report): ReadFiles {
  const collected: ReadFiles = { stanzas: [], inks: [], scripts: [], lastDefaultSite: 0 };
  const seen = new Set([sources.entry.path]);
  let sites = 0;

  function include(from: Source, line: Line, path: string, depth: number): undefined {
    const spot = { line, from: line.text.lastIndexOf(path), length: path.length };
    if (depth >= LIMITS.nesting)
      return report.add(spot, CODES.tooDeep, `Includes are nested more than ${LIMITS.nesting} deep.`);
    const source = sources.include(from, path);
    if ("problem" in source) return report.add(spot, CODES.include, source.problem);
    if (seen.has(source.path)) return;
    seen.add(source.path);
    if (/\.ink$/i.test(source.path)) collected.inks.push({ source, site: line.site });
    else if (/\.m?js$/i.test(source.path))
      collected.scripts.push({ path: source.path, source: source.text, site: line.site });
    else read(source, depth + 1);
  }

  function read(source: Source, depth: number): void {
    const text = normalise(source.text);
    const { lines, count } = outline(text, sites);
    report.addFile({ path: source.path, base: sites }, text);
    const warning = encodingWarning(source);
    if (warning) report.add(sites + warning.line, CODES.encoding, warning.message);
    warnOfTabs(text, lines, sites, report);
    sites += count;
    let current: OpenStanza | null | undefined;
    const waiting = lines.reverse();
    for (let line = waiting.pop(); line; line = waiting.pop()) {
      const stanza = stanzaAt(line, LAYERS[source.layer]);
      const path = stanza ? undefined : INCLUDE.exec(line.text)?.[1];
      if (path) {
        include(source, line, path, depth);
        for (const below of blockOf(line).toReversed()) waiting.push(below);
      } else if (stanza && TOP_KINDS.includes(stanza.kind)) {
        collected.stanzas.push(stanza);
        current = { stanza };
      } else current = addUnindented(current, line, stanza, report);
    }
  }

  for (const source of sources.defaults) read(source, 0);
  collected.lastDefaultSite = sites;
  read(sources.entry, 0);
  const isStory = collected.stanzas.some(({ kind }) => kind === "story");
  if (isStory && !report.failed) warnOfNotIncluded(sources, collected.lastDefaultSite + 1, report);
  return { ...collected, stanzas: shadowLaterDefaults(collected.stanzas) };
}
