/** Reads compiled ink for what the engine must know: its knots and variables, and what it asks of the world. */

import type { CompiledInk, InkCall, InkVariable, Knot } from "../../story/ink.ts";
import { hashText } from "../../world/hash.ts";
import { containersIn, InkCommand, isCommand, knotPathOf, siteOf } from "../containers.ts";
import {
  ChoicePoint,
  type Container,
  Divert,
  DivertTargetValue,
  type InkObject,
  InkStory,
  VariableAssignment,
  VariablePointerValue,
  VariableReference,
} from "../inkjs.ts";
import { cellValue, exactJson } from "../values.ts";
import { type InkSources, WORLD_FUNCTIONS } from "./ink-files.ts";
import { markIrrelevant } from "./mark-irrelevant.ts";
import type { InkReporter, Requests } from "./requests.ts";
import { countsOf } from "./visit-counts.ts";

/** The id of all the lines that stand before any knot. */
const TOPS = "";

interface Draft {
  readonly leadsTo: Set<string>;
  readonly calls: InkCall[];
  readonly reads: Set<string>;
  readonly writes: Set<string>;
  offersChoices: boolean;
  ends: boolean;
  divertsByVariable: boolean;
}

/** Ink minds letter case and the world does not, so a name keeps its capitals only where they tell it from another. */
function idsFor(names: readonly string[]): (name: string) => string {
  const all = new Set(names);
  return (name) => (all.has(name.toLowerCase()) ? name : name.toLowerCase());
}

function sitesOf(containers: readonly Container[], { files }: InkSources): string {
  const sites: Record<string, number[]> = {};
  for (const container of containers) {
    const pairs: number[] = [];
    container.content.forEach((object, at) => {
      const site = siteOf(object, files);
      if (site !== undefined && site !== pairs.at(-1)) pairs.push(at, site);
    });
    if (pairs.length > 0) sites[container.path.toString()] = pairs;
  }
  return JSON.stringify(sites);
}

export function indexInk(
  compiled: InkStory,
  gathered: InkSources,
  requests: Requests,
  report: InkReporter,
): CompiledInk {
  const root = compiled.mainContentContainer;
  const containers = containersIn(root);
  const json = exactJson((writer) => compiled.ToJson(writer));
  const state = new InkStory(JSON.parse(json)).variablesState;
  const names = Object.keys(state);
  const variableId = idsFor(names);
  const drafts = new Map<string, Draft>();
  const addressed = new Set<string>();

  function readCall(call: Divert, draft: Draft): void {
    const name = call.targetPathString ?? "";
    const site = siteOf(call, gathered.files) ?? 0;
    if (WORLD_FUNCTIONS.some((known) => known === name)) {
      const read = requests.read(call, site);
      if (read) draft.calls.push(read);
    } else if (root.namedContent.has(name)) draft.leadsTo.add(name);
    else report(site, "E084", `The EXTERNAL "${name}" needs an ink function of that name to stand in for it.`, name);
  }

  function noteVariable(set: Set<string>, name: string | null): void {
    if (name && names.includes(name)) set.add(variableId(name));
  }

  function readDivert(divert: Divert, draft: Draft): void {
    const target = divert.isExternal || divert.hasVariableTarget ? null : divert.targetPointer.container;
    if (target) draft.leadsTo.add(knotPathOf(target));
    else if (divert.isExternal) readCall(divert, draft);
    else if (divert.variableDivertName !== "$r") draft.divertsByVariable = true;
    noteVariable(draft.reads, divert.variableDivertName);
  }

  function readInstruction(object: InkObject, container: Container, draft: Draft): void {
    if (object instanceof Divert) readDivert(object, draft);
    else if (object instanceof DivertTargetValue && !object.targetPath.toString().includes("$r")) {
      const target = knotPathOf(root.ContentAtPath(object.targetPath).obj ?? container);
      addressed.add(target);
      draft.leadsTo.add(target);
    } else if (object instanceof VariablePointerValue) {
      noteVariable(draft.reads, object.variableName);
      noteVariable(draft.writes, object.variableName);
    } else if (object instanceof VariableReference) noteVariable(draft.reads, object.name);
    else if (object instanceof VariableAssignment) noteVariable(draft.writes, object.variableName);
    else if (object instanceof ChoicePoint) draft.offersChoices = true;
    else if (isCommand(object, InkCommand.End)) draft.ends = true;
  }

  for (const container of containers) {
    const knot = knotPathOf(container);
    const draft = drafts.get(knot) ?? newDraft();
    drafts.set(knot, draft);
    for (const object of container.content) readInstruction(object, container, draft);
  }
  drafts.delete("global decl");

  const knotId = idsFor([...drafts.keys()]);
  const finished = (id: string, path: string, draft: Draft): Knot => ({
    id,
    path,
    leadsTo: [...new Set([...draft.leadsTo, ...(draft.divertsByVariable ? addressed : [])])].map(knotId),
    calls: draft.calls,
    reads: [...draft.reads],
    writes: [...draft.writes],
    offersChoices: draft.offersChoices,
    ends: draft.ends,
  });
  const knots = [...drafts].map(([path, draft]) => finished(knotId(path), path, draft));
  for (const { name, label } of gathered.tops) {
    const path = containers.find((container) => container.name === label)?.path.toString() ?? "";
    knots.push(finished(name.toLowerCase(), path, { ...newDraft(), leadsTo: new Set([TOPS]) }));
  }
  const counts = countsOf(root, gathered.files);
  const variables = names.map(
    (name): InkVariable => ({ id: variableId(name), name, start: cellValue(state.GetVariableWithName(name), counts) }),
  );
  const [topLines, , wholeKnots] = JSON.parse(json).root;
  const editions = Object.entries({ ...wholeKnots, 0: topLines }).map(([name, content]) => [
    name,
    hashText(JSON.stringify(content), 1),
  ]);
  const ink = {
    json,
    sites: sitesOf(containers, gathered),
    knots,
    irrelevantChoices: [],
    counts,
    variables,
    editions: Object.fromEntries(editions),
    countsTurns: containers.some(({ content }) =>
      content.some((one) => isCommand(one, InkCommand.Turns, InkCommand.TurnsSince)),
    ),
  };
  const named = (names: readonly { name: string }[]): string[] => names.map(({ name }) => name);
  return markIrrelevant(ink, root, {
    played: named(requests.knots),
    read: named(requests.variables),
    openings: [],
    idle: [],
  });
}

function newDraft(): Draft {
  const [leadsTo, reads, writes] = [new Set<string>(), new Set<string>(), new Set<string>()];
  return { leadsTo, reads, writes, calls: [], offersChoices: false, ends: false, divertsByVariable: false };
}
