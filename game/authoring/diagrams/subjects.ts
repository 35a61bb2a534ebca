/** Finds the machine, scale, routine or capability that a name stands for. */

import { Engine } from "../../actions/engine.ts";
import { didYouMean } from "../../language/diagnostics/report.ts";
import { idOf } from "../../rules/cursor.ts";
import { chartOf, configurationWith } from "../../story/chart.ts";
import { isDefault } from "../../story/source-locations.ts";
import { type Declared, ROOT_CAPABILITY, type Story } from "../../story/story.ts";
import type { Thing } from "../../world/thing.ts";
import type { CompiledSource } from "../compiled-source.ts";
import { CannotDraw, type Drawings } from "./graph.ts";
import { drawMachine, drawScale, isMoreThanSpec } from "./machines.ts";
import { drawCapabilities, drawRoutine } from "./trees.ts";

export interface DiagramSubject {
  draw(): Drawings;
  /** Its GSM spec leaves something out. */
  readonly exceedsSpec?: boolean;
}

interface Candidate extends DiagramSubject {
  readonly declared: Declared;
  readonly owner?: Thing;
}

const WHOLE_TREE = "capabilities";
const OFFERED = 20;

function candidatesIn({ quote }: CompiledSource, story: Story): Candidate[] {
  const game = new Engine(story);
  const { things, global } = game.store;
  const attached = things.flatMap((owner) => owner.profile.machines.map((attached) => ({ owner, attached })));
  const inUse = new Set(attached.map(({ attached }) => attached.chart.machine));
  const unattached = story.machines
    .filter((machine) => !inUse.has(machine))
    .map((machine) => {
      const chart = chartOf(machine);
      const start = configurationWith(chart, []);
      return { owner: undefined, attached: { id: machine.id, chart, start, initial: start } };
    });
  const machines = [...attached, ...unattached].map(({ owner, attached }) => ({
    declared: attached.chart.machine,
    ...(owner && { owner }),
    draw: () => drawMachine(game, owner ?? global, attached, quote),
    get exceedsSpec() {
      return isMoreThanSpec(attached);
    },
  }));
  const scales = things.flatMap((owner) =>
    owner.profile.scales.map((declared) => ({ declared, owner, draw: () => drawScale(game, owner, declared) })),
  );
  const routines = things.flatMap((owner) =>
    owner.profile.routines.map((declared) => ({ declared, owner, draw: () => drawRoutine(declared, quote) })),
  );
  return [...machines, ...scales, ...routines];
}

function fullName({ declared, owner }: Candidate): string {
  return owner ? `${declared.heading} of ${owner.declaration.heading}` : declared.heading;
}

function listed(candidates: readonly Candidate[]): string {
  const names = [...new Set(candidates.map(fullName))];
  return [...names.slice(0, OFFERED).map((name) => `"${name}"`), ...(names.length > OFFERED ? ["..."] : [])].join(", ");
}

function adviceAmong(own: readonly Candidate[]): string {
  return `Try ${own.length > 0 ? `${listed(own)} or ` : ""}"${WHOLE_TREE}".`;
}

/** Each of the story's own machines, scales and routines once, as text. */
export function drawEverything(compiled: CompiledSource, story: Story, format: string): Drawings {
  const own = candidatesIn(compiled, story).filter(({ declared }) => compiled.isOwn(declared.site));
  if (format !== "text" || own.length === 0) throw new CannotDraw(`Say what to draw. ${adviceAmong(own)}`);
  const each = [...new Map(own.map((one) => [one.declared, one])).values()];
  const text = (): string => each.map(({ draw }) => draw().get("text")?.()).join("\n\n");
  return new Map([["text", text]]);
}

/** The name of a machine, scale or routine, "NAME of THING", a thing that has just one, or a capability. */
export function subjectNamed(compiled: CompiledSource, story: Story, name: string): DiagramSubject {
  const id = idOf(name.normalize("NFC").trim());
  const all = candidatesIn(compiled, story);
  const own = all.filter(({ declared }) => !isDefault(story, declared.site));
  const capability = story.capabilities.find((one) => one.id === (id === WHOLE_TREE ? ROOT_CAPABILITY : id));
  const readings = [
    own.filter(({ declared }) => declared.id === id),
    all.filter((one) => idOf(fullName(one)) === id),
    own.filter(({ owner }) => owner?.id === id),
    all.filter(({ owner }) => owner?.id === id),
  ];
  const found = readings.find((matches) => matches.length > 0) ?? [];
  if (found.some(({ declared }) => declared !== found[0]?.declared))
    throw new CannotDraw(`"${name}" could be ${listed(found)}. Say which.`);
  if (found[0]) return found[0];
  if (capability) return { draw: () => drawCapabilities(story, capability) };
  const known = [WHOLE_TREE, ...all.map(fullName), ...all.map(({ declared }) => declared.heading)];
  const advice = didYouMean(name, known) ?? adviceAmong(own);
  throw new CannotDraw(`There is no machine, scale, routine or capability called "${name}". ${advice}`);
}
