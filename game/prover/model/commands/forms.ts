/** The shapes that a command can take, less those of capabilities that no line of the story tells from another. */

import { isService } from "../../../player/services/services.ts";
import { chartOf } from "../../../story/chart.ts";
import type { Capability } from "../../../story/story.ts";
import type { Store } from "../../../world/store.ts";
import type { Inventory } from "../slicing/inventory.ts";
import type { Part } from "./static-analysis.ts";

export interface Form {
  readonly capability: Capability;
  readonly parts: ReadonlySet<Part>;
  /** The parts that another of the capability's forms does without. */
  readonly optional: ReadonlySet<Part>;
}

/** Every capability that some line names. */
function namedCapabilities({ story }: Store, logic: Inventory): Set<string | undefined> {
  const traits = [...story.categories, ...story.things];
  const lines = traits.flatMap(({ abilities = [], affordances = [] }) => [...abilities, ...affordances]);
  const scales = traits.flatMap(({ variables = [] }) => variables.flatMap(({ scale }) => [scale?.up, scale?.down]));
  return new Set([
    ...story.capabilities
      .filter(({ action, needless, countsAs }) => action ?? needless ?? countsAs)
      .map(({ id }) => id),
    ...traits.flatMap(({ rules = [] }) => rules.flatMap(({ events, except = [] }) => [...events, ...except])),
    ...[...lines, ...logic.all("grant")].map(({ capability }) => capability),
    ...scales,
    ...story.machines.flatMap((machine) => [...chartOf(machine).events]),
    ...logic.all("control").map(({ edit }) => ("event" in edit ? edit.event : undefined)),
  ]);
}

function handledCapabilities({ story }: Store): Set<string> {
  const rules = [...story.categories, ...story.things].flatMap(({ rules = [] }) =>
    rules.filter(({ phase }) => phase === "on"),
  );
  return new Set([
    ...story.capabilities.filter(({ action }) => action).map(({ id }) => id),
    ...rules.flatMap(({ events }) => events),
    ...story.machines.flatMap((machine) => [...chartOf(machine).events]),
  ]);
}

export function shapesOf({ grammar }: Capability): Map<string, Part[]> {
  const shapes = grammar.map(({ tokens }) =>
    tokens.flatMap((token): Part[] => {
      if (typeof token !== "string" || token === "verb") return [];
      return [token === "thing" || token === "things" ? "target" : token];
    }),
  );
  return new Map(shapes.map((parts) => [parts.sort().join(), parts]));
}

export function formsOf(store: Store, logic: Inventory): Form[] {
  const { story, tables } = store;
  const named = namedCapabilities(store, logic);
  const handled = handledCapabilities(store);
  const forms = new Map<string, Form>();
  const depth = ({ id }: Capability): number => (id === "go" ? 0 : tables.chainOf(id).length);
  // A capability comes before its descendants, so that it is the one that stands for them.
  for (const capability of story.capabilities.toSorted((a, b) => depth(a) - depth(b))) {
    const { id, needs, needsInstrument, takesTurn } = capability;
    const nearest = tables.chainOf(id).find((link) => named.has(link));
    // The parser answers some capabilities itself, with commands that could be typed, unless the story takes them over.
    const served = isService({ capability, actor: store.player }) && !capability.reply;
    if (served && !tables.chainOf(id).some((link) => handled.has(link))) continue;
    const shapes = shapesOf(capability);
    for (const [shape, parts] of shapes) {
      const key = JSON.stringify([nearest, served, needs, needsInstrument, takesTurn, shape]);
      const optional = parts.filter((part) => shapes.has(parts.filter((other) => other !== part).join()));
      if (!forms.has(key)) forms.set(key, { capability, parts: new Set(parts), optional: new Set(optional) });
    }
  }
  // Of two commands that do the same, the first is the one that is shown.
  const size = ({ capability, parts }: Form): number => (capability.id === "go" ? -1 : parts.size);
  return [...forms.values()].sort((a, b) => size(a) - size(b));
}
