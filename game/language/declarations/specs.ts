/** The pipe formats that hold a whole machine (GSM) or scale (LSM) on one line. Each reader gives a problem as text. */

import type { Attribute, Reader } from "../reader.ts";

export interface MachineSpec {
  readonly start: string;
  readonly states: readonly string[];
  readonly transitions: readonly { readonly from: string; readonly to: string; readonly verb: string }[];
}

export interface ScaleSpec {
  readonly start: number;
  readonly minimum: number;
  readonly maximum: number;
  readonly up: string;
  readonly down: string;
}

function fieldsOf(spec: string, format: string): string[] | string {
  const [header = "", _name, ...fields] = spec.split("|").map((field) => field.trim());
  const [kind, major] = header.split(",").map((part) => part.trim().toUpperCase());
  return kind === format && major === "1" ? fields : `This spec must start with "${format},1,0|".`;
}

export function readScaleSpec(spec: string): ScaleSpec | string {
  const fields = fieldsOf(spec, "LSM");
  if (typeof fields === "string") return fields;
  const [start = NaN, maximum = NaN, minimum = NaN] = fields
    .slice(0, 3)
    .map((field) => (/^-?\d{1,15}$/.test(field) ? Number(field) : NaN));
  const [up, down, ...extra] = fields.slice(3);
  if (Number.isNaN(start + maximum + minimum) || up === undefined || down === undefined || extra.some(Boolean)) {
    return 'A scale\'s spec is "LSM,1,0|name|start|maximum|minimum|up verb|down verb", with whole numbers.';
  }
  if (minimum > maximum)
    return `The maximum comes before the minimum in a spec, and ${maximum} is less than ${minimum}.`;
  return { start: Math.min(Math.max(start, minimum), maximum), minimum, maximum, up, down };
}

/** Each state may be followed by its transitions, or all the states may come first. */
export function readMachineSpec(spec: string): MachineSpec | string {
  const fields = fieldsOf(spec, "GSM");
  if (typeof fields === "string") return fields;
  const [start = "", total = "", ...rest] = fields.at(-1) === "" ? fields.slice(0, -1) : fields;
  if (!/^\d+$/.test(total)) return 'A machine\'s spec goes "GSM,1,0|name|start|number of states|...".';
  const layouts = [false, true].map((statesFirst) => readStates(rest, Number(total), statesFirst));
  const layout = layouts.find((one) => typeof one !== "string") ?? layouts[/^\d+$/.test(rest[1] ?? "") ? 0 : 1] ?? "";
  return typeof layout === "string" ? layout : { start, ...layout };
}

function readStates(
  fields: readonly string[],
  total: number,
  statesFirst: boolean,
): Omit<MachineSpec, "start"> | string {
  const rest = [...fields];
  const states = statesFirst ? rest.splice(0, total) : [];
  if (statesFirst && rest.length === 0 && states.some((name) => /^\d+$/.test(name))) return "The spec ends too soon.";
  const transitions: { from: string; to: string; verb: string }[] = [];
  for (let at = 0; at < rest.length; ) {
    if (!statesFirst) states.push(rest[at++] ?? "");
    const count = rest[at++] ?? "";
    if (!/^\d+$/.test(count)) return `The spec has "${count}" where it needs a number of transitions.`;
    for (let left = Number(count); left > 0; left--) {
      const field = rest[at++] ?? "";
      const [from, to, verb, extra] = field.split("=").map((part) => part.trim());
      if (!from || !to || !verb || extra !== undefined)
        return `The spec has "${field}" where it needs a transition, "from=to=verb".`;
      transitions.push({ from, to, verb });
    }
  }
  if (states.length !== total || states.includes(""))
    return `The spec promises ${total} states, but names ${states.filter(Boolean).length}.`;
  return { states, transitions };
}

export function eventInSpec(reader: Reader, { line, from }: Attribute, verb: string): string | undefined {
  const at = Math.max(from, line.text.lastIndexOf(verb));
  return reader.parse(line, at, at + verb.length, [], (cursor) => cursor.needName("event", "capability", "verb"));
}
