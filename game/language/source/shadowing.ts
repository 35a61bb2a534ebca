/**
 * Lets the default world grow without changing a story. If a story declares a name that the default world has gained
 * since the first release, the two stay apart: the story's lines mean its own, and the default world's lines mean theirs.
 */

import { idOf } from "../../rules/cursor.ts";
import { FIRST_RELEASE_NAMES } from "./first-release-names.ts";
import type { Line } from "./lines.ts";
import { contentsOf, familyOf, LAYERS, type Stanza, shadowedId } from "./stanzas.ts";

const EXTENSIBLE = new Set(
  Object.entries(FIRST_RELEASE_NAMES).flatMap(([family, names]) => names.split(/,\s+/).map((id) => `${family}:${id}`)),
);
const OWNERS = ["thing", "category", "story", "tag"];

/** The names of all these can start a line or stand in braces, where one would be taken for another. */
const ATTRIBUTES = ["variable", "prose", "tag", "relation", "direction"];

function keyOf({ kind, id }: Stanza): string {
  return `${familyOf(kind)}:${id}`;
}

/** A stanza, and the variables, machines and routines in it. */
function withMembers(stanza: Stanza): Stanza[] {
  return OWNERS.includes(familyOf(stanza.kind)) ? [stanza, ...contentsOf(stanza).nested] : [stanza];
}

/** The keys of the default stanzas that could be mistaken for one of the story's, or for its machine's events. */
function rivalsOf(stanza: Stanza): string[] {
  const family = familyOf(stanza.kind);
  if (ATTRIBUTES.includes(family)) return ATTRIBUTES.map((other) => `${other}:${stanza.id}`);
  const events = family === "machine" ? eventsIn(stanza.line).map((event) => `capability:${event}`) : [];
  return [keyOf(stanza), ...events];
}

function eventsIn({ text, children = [] }: Line): string[] {
  const listed = /^events\s*(?:=|is\s)(.*)/i.exec(text)?.[1]?.split(",") ?? [];
  return [...listed.map((event) => idOf(event.trim())), ...children.flatMap(eventsIn)];
}

/** Gives the same stanzas, with another id for each default one that the story shadows. */
export function shadowLaterDefaults(stanzas: readonly Stanza[]): Stanza[] {
  const defaults = stanzas.filter(
    ({ layer, kind }) => layer === LAYERS.default && kind !== "messages" && kind !== "english",
  );
  const later = defaults.flatMap(withMembers).filter((stanza) => !EXTENSIBLE.has(keyOf(stanza)));
  const written = stanzas.filter(({ layer }) => layer !== LAYERS.default).flatMap(withMembers);
  const declared = new Set(written.filter(({ continued }) => !continued).flatMap(rivalsOf));
  // A nested stanza is made afresh from its line whenever it is wanted, so the line carries the mark.
  for (const stanza of later) if (declared.has(keyOf(stanza))) stanza.line.shadowed = true;
  return stanzas.map((stanza) => (stanza.line.shadowed ? { ...stanza, id: shadowedId(stanza.id) } : stanza));
}
