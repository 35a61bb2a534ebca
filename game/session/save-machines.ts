/** Carries machines over from a save: their states, what they remember, their timers, and what rules have changed in them. */

import { type Chart, configurationWith, idsIn, isBelow, isPseudo, keyOf, type Node } from "../story/chart.ts";
import type { Fitting } from "../story/profile.ts";
import * as facets from "../world/facets.ts";
import { type Facet, JOIN } from "../world/facets.ts";
import type { Value } from "../world/thing.ts";
import type { Carrier } from "./save-carrying.ts";
import type { Names } from "./save-names.ts";

/** A cell's machine, and the state that its key goes on to name, if it names one. */
interface Subject {
  readonly names: Names;
  readonly fitting: Fitting;
  readonly state: Node | undefined;
}

/** The value to write, if any, and the name of what did not fit, if something did not. */
type Fit = (subject: Subject, value: Value) => { readonly value?: Value; readonly misfit?: string | undefined };

function statesCalled(names: Names, chart: Chart, key: string): { found: Node[]; misfit: string | undefined } {
  const nodes = idsIn(key).map((name) => ({ name, node: names.state(chart, name) }));
  const real = (node: Node | undefined): Node | [] => (node && !isPseudo(node) ? node : []);
  return {
    found: nodes.flatMap(({ node }) => real(node)),
    misfit: nodes.find(({ node }) => real(node) !== node)?.name,
  };
}

/** As many of the saved states as can still be active together, and the machine's start for the rest. */
const configuration: Fit = ({ names, fitting }, value) => {
  if (typeof value !== "string") return { misfit: fitting.id };
  if (value === "") return { value };
  const { found, misfit } = statesCalled(names, fitting.chart, value);
  if (found.length === 0) return { value: fitting.start.key, misfit };
  const wanted = [...found, ...fitting.start.atoms].map(({ id }) => id);
  const reached = configurationWith(fitting.chart, wanted);
  return { value: reached.key, misfit: misfit ?? found.find(({ id }) => !reached.ids.has(id))?.id };
};

const remembrance: Fit = ({ names, fitting, state }, value) => {
  const parent = state?.state.kind === "history" && state.parent;
  if (!parent || typeof value !== "string") return {};
  const { found, misfit } = statesCalled(names, fitting.chart, value);
  const within = found.filter((node) => isBelow(node, parent));
  return within.length > 0 ? { value: keyOf(within), misfit } : { misfit };
};

const target: Fit = ({ names, fitting }, value) => {
  if (typeof value !== "string") return { misfit: fitting.id };
  const node = names.state(fitting.chart, value);
  return node?.parent ? { value: node.id } : { misfit: value };
};

const edge: Fit = (subject, value) => (value === false ? { value } : target(subject, value));
const number: Fit = ({ fitting }, value) => (typeof value === "number" ? { value } : { misfit: fitting.id });
/** A timer that has gone off holds false. */
const due: Fit = (subject, value) => (value === false ? { value } : number(subject, value));
const text: Fit = (_, value) => (typeof value === "string" ? { value } : {});
const anything: Fit = (_, value) => ({ value });

function carrier(facet: Facet, fit: Fit): [Facet, Carrier] {
  const carry: Carrier = ({ store, names }, thing, key, saved) => {
    const [machineName = "", stateName, last] = key.split(JOIN);
    const fitting = names.machine(thing, machineName);
    if (!fitting) return machineName;
    const state = stateName === undefined ? undefined : names.state(fitting.chart, stateName);
    if (stateName !== undefined && !state) return stateName;
    const { value, misfit } = fit({ names, fitting, state }, saved);
    const event = facet === facets.EDGE ? names.capability(last ?? "")?.id : undefined;
    const parts = [fitting.id, state?.id, event ?? last].filter((part) => part !== undefined);
    if (value !== undefined) store.set(thing, facet, parts.join(JOIN), value);
    return misfit;
  };
  return [facet, carry];
}

export const MACHINE_CARRIERS = [
  carrier(facets.STATE, configuration),
  carrier(facets.HISTORY, remembrance),
  carrier(facets.PREVIOUS, configuration),
  carrier(facets.PREVIOUS_DATA, anything),
  carrier(facets.STATE_DATA, anything),
  carrier(facets.TIMER, due),
  carrier(facets.ALARM, due),
  carrier(facets.EDGE, edge),
  carrier(facets.TIMEOUT, number),
  carrier(facets.NEXT_STATE, target),
  carrier(facets.DIVERSION, target),
  carrier(facets.STARTED, anything),
  carrier(facets.LOG, text),
];
