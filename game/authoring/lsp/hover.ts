/** What an editor shows for the name under the pointer, in Markdown. */

import { provenanceOf } from "../../session/debug/provenance.ts";
import type { Site } from "../../story/logic.ts";
import { locate } from "../../story/source-locations.ts";
import type { Capability, Story, ThingDeclaration } from "../../story/story.ts";
import { tablesOf } from "../../story/tables.ts";
import type { Mention } from "./marks.ts";
import type { FilePosition, Project } from "./project.ts";

/** A story's words must not become links or pictures. */
function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>&#|~!]/g, "\\$&");
}

function cited(path: string, line: number): string {
  return escaped(`${path.replace(/^(?!default\/).*[\\/]/, "")}:${line}`);
}

function aboutTraits(story: Story, own: ThingDeclaration): string[] {
  const where = (site: Site): string => {
    const { path, line } = locate(story.files, site);
    return cited(path, line);
  };
  const { ancestors } = tablesOf(story).profileOf(own);
  const origins = provenanceOf(story, own).map(({ source, facts }) =>
    [
      `From **${escaped(source.heading)}**:`,
      ...facts.map(({ text, site }) => `- ${escaped(text)} (${where(site)})`),
    ].join("\n"),
  );
  const categories = ancestors.filter((one) => one !== own).map(({ heading }) => escaped(heading));
  return [...(categories.length > 0 ? [`Categories: ${categories.join(", ")}`] : []), ...origins];
}

function aboutCapability(story: Story, { id, words, grammar, action, needsInstrument }: Capability): string[] {
  const { chainOf, capabilities } = tablesOf(story);
  const chain = chainOf(id).map((one) => capabilities.get(one)?.heading ?? one);
  const patterns = grammar.map(({ tokens }) =>
    tokens.map((token) => (typeof token === "string" ? token.toUpperCase() : token.join("/"))).join(" "),
  );
  return [
    chain.join(" → "),
    `Words: ${words.map(({ word }) => word).join(", ")}`,
    `Grammar: ${patterns.join("; ")}`,
    `It has ${action ? "a" : "no"} stock action${needsInstrument ? ", and needs an instrument" : ""}.`,
  ].map(escaped);
}

/** The comment lines just above a declaration. */
function commentAbove({ compiled }: Project, { path, row }: FilePosition): string {
  const above = (compiled.sources.get(path)?.text ?? "").split("\n").slice(0, row);
  const comment = above.slice(above.findLastIndex((line) => !/^\s*#/.test(line)) + 1);
  return escaped(comment.map((line) => line.replace(/^\s*#\s*/, "")).join(" "));
}

export function hoverFor(project: Project, mention: FilePosition<Mention>): string | undefined {
  const { draft } = project.compiled;
  const { kind, id, text } = mention;
  const places = project.definitionsOf(mention);
  const [first] = places;
  if (!first || kind === "path") return undefined;
  const traits = (kind === "thing" ? draft.things : kind === "category" ? draft.categories : []).find(
    (one) => one.id === id,
  );
  const capability = kind === "capability" ? tablesOf(draft).capabilities.get(id) : undefined;
  const sort = traits && "exits" in traits ? "room" : kind;
  return [
    `**${escaped(first.text || text)}**: ${sort} (${cited(first.path, first.row + 1)})`,
    places.map((place) => commentAbove(project, place)).find(Boolean),
    ...(traits ? aboutTraits(draft, traits) : []),
    ...(capability ? aboutCapability(draft, capability) : []),
  ]
    .filter(Boolean)
    .join("\n\n");
}
