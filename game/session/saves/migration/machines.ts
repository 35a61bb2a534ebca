/** Carries machines over from a save: their states, what they remember, and what rules have changed in them. */

import { type Chart, configurationWith, idsIn, isBelow, isPseudo, keyOf, type Node } from "../../../story/chart.ts";
import type { AttachedMachine } from "../../../story/profile.ts";
import * as facets from "../../../world/facets.ts";
import { type Facet, JOIN } from "../../../world/facets.ts";
import type { Value } from "../../../world/thing.ts";
import type { CellMigrator } from "./migrate.ts";
import type { NameResolver } from "./name-resolver.ts";

/** A cell's machine, and the state that its key goes on to name, if it names one. */
interface Subject {
  readonly names: NameResolver;
  readonly attached: AttachedMachine;
  readonly state: Node | undefined;
}

/** The value to write, if any, and the name of what did not fit, if something did not. */
type Fit = (subject: Subject, value: Value) => { readonly value?: Value; readonly unfit?: string | undefined };

function statesCalled(names: NameResolver, chart: Chart, key: string): { found: Node[]; unfit: string | undefined } {
  const nodes = idsIn(key).map((name) => ({ name, node: names.state(chart, name) }));
  const real = (node: Node | undefined): Node | [] => (node && !isPseudo(node) ? node : []);
  return {
    found: nodes.flatMap(({ node }) => real(node)),
    unfit: nodes.find(({ node }) => real(node) !== node)?.name,
  };
}

/** As many of the saved states as can still be active together, and the machine's start for the rest. */
const configuration: Fit = ({ names, attached }, value) => {
  if (typeof value !== "string") return { unfit: attached.id };
  if (value === "") return { value };
  const { found, unfit } = statesCalled(names, attached.chart, value);
  if (found.length === 0) return { value: attached.start.key, unfit };
  const wanted = [...found, ...attached.start.atoms].map(({ id }) => id);
  const reached = configurationWith(attached.chart, wanted);
  return { value: reached.key, unfit: unfit ?? found.find(({ id }) => !reached.ids.has(id))?.id };
};

const history: Fit = ({ names, attached, state }, value) => {
  const parent = state?.state.kind === "history" && state.parent;
  if (!parent || typeof value !== "string") return {};
  const { found, unfit } = statesCalled(names, attached.chart, value);
  const within = found.filter((node) => isBelow(node, parent));
  return within.length > 0 ? { value: keyOf(within), unfit } : { unfit };
};

const target: Fit = ({ names, attached }, value) => {
  if (typeof value !== "string") return { unfit: attached.id };
  const node = names.state(attached.chart, value);
  return node?.parent ? { value: node.id } : { unfit: value };
};

const edge: Fit = (subject, value) => (value === false ? { value } : target(subject, value));
const number: Fit = ({ attached }, value) => (typeof value === "number" ? { value } : { unfit: attached.id });
const text: Fit = (_, value) => (typeof value === "string" ? { value } : {});
const anything: Fit = (_, value) => ({ value });

function migrator(facet: Facet, fit: Fit): [Facet, CellMigrator] {
  const migrateCell: CellMigrator = ({ store, names, switched }, thing, key, saved) => {
    const [machineName = "", stateName, last] = key.split(JOIN);
    const attached = names.machine(thing, machineName);
    if (!attached) return machineName;
    const state = stateName === undefined ? undefined : names.state(attached.chart, stateName);
    if (stateName !== undefined && !state) return stateName;
    const { value, unfit } = fit({ names, attached, state }, saved);
    const event = facet === facets.EDGE ? names.capability(last ?? "")?.id : undefined;
    const parts = [attached.id, state?.id, event ?? last].filter((part) => part !== undefined);
    if (value !== undefined) store.set(thing, facet, parts.join(JOIN), value);
    if (facet === facets.STATE) switched.add(thing.id + JOIN + attached.id);
    return unfit;
  };
  return [facet, migrateCell];
}

export const MACHINE_MIGRATORS = [
  migrator(facets.STATE, configuration),
  migrator(facets.HISTORY, history),
  migrator(facets.PREVIOUS, configuration),
  migrator(facets.PREVIOUS_DATA, anything),
  migrator(facets.STATE_DATA, anything),
  migrator(facets.EDGE, edge),
  migrator(facets.TIMEOUT, number),
  migrator(facets.NEXT_STATE, target),
  migrator(facets.DIVERSION, target),
  migrator(facets.STARTED, anything),
  migrator(facets.LOG, text),
];
