/** World files to a story, or to diagnostics. One run reports every mistake. */

import { readCondition } from "../rules/conditions/conditions.ts";
import { type Cursor, idOf } from "../rules/cursor.ts";
import { readValue } from "../rules/values/values.ts";
import type { Condition, Effect, Expression, Site } from "../story/logic.ts";
import { PLAYER, STORY, type Story } from "../story/story.ts";
import { byId, placesIn } from "../story/tables.ts";
import { readEffect } from "./blocks.ts";
import { checkMachineShapes, warnOfMachines, warnOfStrays, withMemory } from "./checks/machines.ts";
import { checkCategories, checkThings } from "./checks/things.ts";
import { readCapabilityTree } from "./declarations/capability-tree.ts";
import {
  hasFlag,
  readMessages,
  readNamedCondition,
  readNamedEffect,
  readProjection,
  readTag,
} from "./declarations/definitions.ts";
import { readEnglish } from "./declarations/english.ts";
import { Geography, readDirection, type Things } from "./declarations/geography.ts";
import { readMachine } from "./declarations/machines.ts";
import { readRoutine } from "./declarations/routines.ts";
import { type Heading, storyLines } from "./declarations/story-stanza.ts";
import { readNested, readTraits } from "./declarations/traits.ts";
import { declare } from "./declare.ts";
import { CODES, type Diagnostic } from "./diagnostics/diagnostics.ts";
import { Report } from "./diagnostics/report.ts";
import { warnOfMisreadStanzas } from "./misread-stanzas.ts";
import { NameTable } from "./names.ts";
import { declaredBy, Reader, scopeOf } from "./reader.ts";
import { type ReadFiles, readFiles, type Sources } from "./source/files.ts";
import type { Line } from "./source/lines.ts";
import type { Parts } from "./source/stanzas.ts";
import { warnOfQuotedSayings } from "./text/misread-prose.ts";

export type { Source, Sources } from "./source/files.ts";

type Problem = { readonly problem: string };
type Mention = { readonly name: string; readonly site: Site };

export interface Compilation {
  /** Null if there are errors. */
  readonly story: Story | null;
  /** As much as could be read, errors or not. It is for editors, and not fit to play. */
  readonly draft: Story;
  readonly names: NameTable;
  /** The story has a `maximum score` line. */
  readonly statesMaximumScore: boolean;
  readonly diagnostics: Diagnostic[];
  readonly inks: ReadFiles["inks"];
  readonly knots: readonly Mention[];
  readonly inkVariables: readonly Mention[];
  /** For world language quoted in another kind of file. `key` names a score line there. */
  readCondition(text: string): Condition | Problem;
  readValue(text: string): Expression | Problem;
  readEffect(text: string, key: string): Effect | Problem;
  diagnose(site: Site, code: string, message: string, suggestion?: string): Diagnostic;
}

function placePlayer(reader: Reader, things: Things, heading: Heading, storySite: Site | undefined): string {
  const player = things.get(PLAYER);
  let around = player;
  for (let depth = 0; around?.location && depth < things.all.length; depth++)
    around = things.get(around.location.holder);
  if (around?.exits) return around.id;
  if (player?.location) reader.report.add(player.site, CODES.wrongValue, "The player's location is in no room.");
  else if (player && heading.start) player.location = { relation: "in", holder: heading.start };
  else if (storySite !== undefined && heading.start === undefined) {
    reader.report.add(
      storySite,
      CODES.missing,
      "The story does not say where it starts.",
      'Add a line such as "start = Kitchen".',
    );
  }
  return heading.start ?? "";
}

function readStory(reader: Reader, { stanzas, scripts, lastDefaultSite }: ReadFiles, heading: Heading): Story {
  const families = reader.group(stanzas.filter(({ kind }) => kind !== "variable" && kind !== "scale"));
  const all = (family: string): Parts[] => [...(families.get(family)?.values() ?? [])];
  const capabilities = readCapabilityTree(reader, all("capability"));
  const effects = all("effect").map((parts) => readNamedEffect(reader, parts));
  for (const parts of all("machine"))
    reader.attachable.machine.set(parts[0].id, readMachine(reader, parts, scopeOf(parts[0])));
  for (const parts of all("routine"))
    reader.attachable.routine.set(parts[0].id, readRoutine(reader, parts, scopeOf(parts[0])));
  for (const parts of all("prose")) hasFlag(reader, parts);

  const directions = all("direction").map((parts) => readDirection(reader, parts));
  const isRoom = (parts: Parts): boolean => parts[0].kind === "room";
  const declared = all("thing");
  const rooms = new Set(declared.filter(isRoom).map((parts) => parts[0].id));
  const geography = new Geography(reader, directions, rooms);
  const categories = byId(
    all("category").map((parts) => readTraits(reader, parts, { keys: () => [], read: () => false })),
  );
  const drafts = declared.map((parts) =>
    readTraits(reader, parts, isRoom(parts) ? geography.roomLines : geography.thingLines),
  );
  const places = placesIn(drafts);
  const things: Things = { all: drafts, get: (id) => drafts[places.get(id) ?? -1] };
  const tags = all("tag").map((parts) =>
    readTag(
      reader,
      parts,
      ["thing", "room"].flatMap((id) => categories.get(id) ?? []),
    ),
  );
  checkCategories(reader, categories);
  geography.complete(things, categories);

  const [title] = all("story");
  if (!title && !reader.report.diagnostics.some(({ code }) => code === CODES.include)) {
    reader.report.add(
      lastDefaultSite + 1,
      CODES.missing,
      'There is no "Story:" stanza.',
      'Start with "Story: My Title", and under it "id = my-title" and "start = " with a room.',
    );
  }
  const global = title
    ? readTraits(reader, title, storyLines(heading, rooms), STORY)
    : { id: STORY, heading: "", site: 0 };
  readNested(
    reader,
    global,
    stanzas.filter(({ kind }) => kind === "variable" || kind === "scale"),
    { kind: "story", id: "" },
  );
  drafts.push(global);
  const conditions = all("condition").flatMap((parts) => readNamedCondition(reader, parts));
  const projections = all("projection").flatMap((parts) => readProjection(reader, parts));
  readMessages(reader, all("messages"));

  return {
    ...{ id: idOf(global.heading), title: global.heading, maximumScore: reader.points, realTime: false, ...heading },
    start: placePlayer(reader, things, heading, title?.[0].line.site),
    awards: reader.awards,
    files: reader.report.files,
    lastDefaultSite,
    capabilities,
    categories: [...categories.values()],
    things: drafts,
    machines: reader.machines.map((machine) => withMemory(reader, machine)),
    routines: reader.routines,
    directions,
    tags,
    relations: all("relation").map((parts) => ({
      ...declaredBy(parts),
      bothWays: hasFlag(reader, parts, "both ways"),
    })),
    conditions,
    effects,
    messages: [...reader.messages].map(([id, { text }]) => ({ id, text })),
    english: readEnglish(reader, all("english")),
    projections,
    scripts,
  };
}

function checkScripts(reader: Reader, { scripts }: Story): void {
  for (const { kind, name, site } of reader.names.uses) {
    if (kind !== "script" || scripts.some(({ source }) => source.includes(name))) continue;
    reader.report.add(
      site,
      CODES.unknownName,
      `No included script has a function called "${name}".`,
      'A script is included like any file: "INCLUDE tricks.js".',
    );
  }
}

/** Reads text that is not in a world file, giving its first mistake instead of reporting it. */
function quoting<T>(names: NameTable, text: string, read: (reader: Reader, line: Line) => T | undefined): T | Problem {
  const reader = new Reader(new Report(), names, "");
  const result = read(reader, {
    text: text.trim(),
    site: names.lastDefaultSite + 1,
    column: 0,
    indent: 0,
    spaced: false,
    children: undefined,
  });
  const mistake = reader.report.diagnostics.find(({ severity }) => severity === "error");
  if (result !== undefined && !mistake) return result;
  return { problem: [mistake?.message, mistake?.suggestion?.replace(/ \(:0\)/, "")].filter(Boolean).join(" ") };
}

export function compile(sources: Sources): Compilation {
  const report = new Report();
  const collected = readFiles(sources, report);
  const names = new NameTable(collected.lastDefaultSite);
  for (const stanza of collected.stanzas) declare(names, stanza);
  const foreign = [
    ...collected.inks.map(({ source }) => source.text),
    ...collected.scripts.map(({ source }) => source),
  ];
  const reader = new Reader(report, names, foreign.join("\n"));
  const heading: Heading = {};
  const story = readStory(reader, collected, heading);
  checkScripts(reader, story);
  const linesFailed = report.failed;
  checkMachineShapes(reader, story);
  // After a mistake in a line, these would mostly report its echoes.
  if (!linesFailed) checkThings(reader, story);
  if (!report.failed) {
    warnOfMisreadStanzas(reader, collected.stanzas);
    warnOfQuotedSayings(reader, story);
    warnOfMachines(reader, story);
    warnOfStrays(reader, story, collected.stanzas);
  }

  // A file that could not be included may declare any name, so nothing is said of those that are missing, here or in ink.
  const isWhole = report.diagnostics.every(({ code }) => code !== CODES.include);
  const diagnostics = report.diagnostics.filter(({ code }) => isWhole || code !== CODES.unknownName);
  const uses = isWhole ? names.uses : [];
  const order = new Map(report.files.map(({ path }, at) => [path, at]));
  const whole = <T>(text: string, read: (cursor: Cursor) => T): T | Problem =>
    quoting(names, text, (inner, line) => inner.parse(line, 0, line.text.length, [], read));
  return {
    story: report.failed ? null : story,
    draft: story,
    statesMaximumScore: heading.maximumScore !== undefined,
    names,
    diagnostics: diagnostics.sort(
      (a, b) => (order.get(a.file) ?? 0) - (order.get(b.file) ?? 0) || a.line - b.line || a.column - b.column,
    ),
    inks: isWhole ? collected.inks : [],
    knots: uses.filter(({ kind }) => kind === "knot"),
    inkVariables: uses.filter(({ kind }) => kind === "ink variable"),
    readCondition: (text) => whole(text, readCondition),
    readValue: (text) => whole(text, readValue),
    readEffect: (text, key) =>
      quoting(names, text, (inner, line) => readEffect(inner, line, { owner: "ink:", heading: key, bound: [] }, 0)),
    diagnose: (site, code, message, suggestion) => report.diagnose(site, code, message, suggestion),
  };
}
