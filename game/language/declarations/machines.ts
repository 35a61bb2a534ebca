/** `Machine:` stanzas and the states inside them. */

import { readCondition } from "../../rules/conditions/conditions.ts";
import { type Cursor, idOf } from "../../rules/cursor.ts";
import { readValue } from "../../rules/values/values.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Effect } from "../../story/logic.ts";
import type { Machine, State, Transition, Trigger } from "../../story/story.ts";
import { effectsUnder, headingEnd, readEvents, readGuard } from "../blocks.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { didYouMean } from "../diagnostics/report.ts";
import { fingerprintOf, NEIGHBOURHOOD } from "../fingerprint.ts";
import {
  type Attribute,
  attributeOf,
  commaList,
  declaredBy,
  isFormerly,
  type LineScope,
  type Reader,
} from "../reader.ts";
import type { Line } from "../source/lines.ts";
import { blockOf } from "../source/lines.ts";
import { contentsOf, type Parts, STATE_KINDS, type Stanza } from "../source/stanzas.ts";
import { eventInSpec, readMachineSpec } from "./specs.ts";

/** With the forms that word processors put in its place. */
const ARROW = /(?:-{1,2}|[‐‑‒–—−])>|[→⟶➔➝\uf0e0]/;
const HOOKS = { "on entering": "entering", "on leaving": "leaving", "each turn": "eachTurn" } as const;
const MACHINE_HOOKS = { "on starting": "starting", "on stopping": "stopping", "on changing": "changing" } as const;
const KEYS = [
  "start",
  "events",
  "spec",
  "default",
  "deep",
  "only from",
  "skip leaving for",
  "starts by hand",
  "always",
  ...Object.keys(HOOKS),
];

/** A machine while it is being read. */
interface Draft {
  readonly reader: Reader;
  readonly scope: LineScope;
  /** Its states' headings, by id. */
  readonly states: ReadonlyMap<string, string>;
  readonly own: { events: string[]; byHand: boolean } & Record<"starting" | "stopping" | "changing", Effect[]>;
}

/** Every state stanza in a machine, at any depth within the limit. */
export function statesIn(stanza: Stanza, depth = 0): Stanza[] {
  const nested = depth > LIMITS.nesting ? [] : contentsOf(stanza).nested;
  return nested
    .filter(({ kind }) => STATE_KINDS.some((one) => one === kind))
    .flatMap((state) => [state, ...statesIn(state, depth + 1)]);
}

export function specStatesIn({ lines }: Stanza): { name: string; line: Line }[] {
  return lines.map(attributeOf).flatMap(({ key, value, line }) => {
    const spec = key === "spec" ? readMachineSpec(value) : "";
    return typeof spec === "string" ? [] : spec.states.map((name) => ({ name, line }));
  });
}

function unknownState({ reader, states }: Draft, line: Line, name: string): undefined {
  const spot = {
    line,
    from: Math.max(0, line.text.toLowerCase().lastIndexOf(name.toLowerCase())),
    length: name.length,
  };
  return reader.report.add(
    spot,
    CODES.unknownName,
    `This machine has no state called "${name}".`,
    didYouMean(name, states.values()),
  );
}

function stateList(draft: Draft, line: Line, text: string): string[] {
  const ids = commaList(text);
  if (ids.length === 0) draft.reader.report.add(line, CODES.missing, "This needs the name of a state.");
  return ids.filter((id) => draft.states.has(id) || unknownState(draft, line, id));
}

function readTrigger(cursor: Cursor, line: Line): Pick<Transition, "trigger" | "when"> {
  const is = (trigger: Trigger) => ({ trigger, ...readGuard(cursor) });
  const whole = cursor.tokens.map(({ word }) => word).join(" ");
  if (whole === "when done") return cursor.need("when done") && { trigger: { kind: "done" } };
  if (whole === "otherwise") return cursor.need("otherwise") && { trigger: { kind: "always" } };
  if (cursor.peek() === "when") return is({ kind: "always" });
  if (cursor.take("after")) {
    const delay = cursor.needNumber();
    if (delay < 1) cursor.complain(1, "A timer needs at least 1 turn or second.");
    return is({
      kind: "timer",
      delay,
      unit: cursor.need("turns", "turn", "seconds", "second").startsWith("turn") ? "turns" : "seconds",
      fingerprint: fingerprintOf(
        cursor.tokens.slice(cursor.at).map(({ word }) => word),
        blockOf(line)
          .slice(0, 2 * NEIGHBOURHOOD)
          .map(({ text }) => text),
      ),
    });
  }
  return is({ kind: "event", events: readEvents(cursor) });
}

function readTargets(draft: Draft, line: Line, from: number): Pick<Transition, "targets" | "data"> {
  const text = line.text.slice(from, headingEnd(line));
  const known = commaList(text).every((id) => draft.states.has(id));
  const gap = known ? null : /\swith\s/i.exec(text);
  const names = text.slice(0, gap?.index);
  const data = gap && draft.reader.parse(line, from + gap.index + gap[0].length, headingEnd(line), [], readValue);
  const back = idOf(names.trim()) === "previous" && !draft.states.has("previous");
  return { targets: back ? "previous" : stateList(draft, line, names), ...(data && { data }) };
}

/** A transition, or a handler that stays. Undefined if the line is neither, and null if it is but has a mistake. */
function readTransition(draft: Draft, line: Line, scope: LineScope): Transition | null | undefined {
  const arrow = ARROW.exec(line.text);
  const stays = !arrow && /^on\s/i.test(line.text);
  if (!arrow && !stays && !/^after\s+\d/i.test(line.text)) return undefined;
  const cause = draft.reader.parse(line, stays ? 2 : 0, arrow?.index ?? headingEnd(line), [], (cursor) =>
    readTrigger(cursor, line),
  );
  const where = arrow ? readTargets(draft, line, arrow.index + arrow[0].length) : { targets: [] };
  const heading = { ...line, text: line.text.replace(ARROW, "->") };
  const effects = effectsUnder(draft.reader, heading, scope, stays);
  return cause ? { ...cause, ...where, effects, site: line.site } : null;
}

function bareState(kind: State["kind"], declared: Pick<State, "id" | "heading" | "site">): State {
  return {
    ...declared,
    kind,
    children: [],
    start: [],
    transitions: [],
    entering: [],
    leaving: [],
    eachTurn: [],
    invariants: [],
  };
}

function readSpec(draft: Draft, attribute: Attribute): Pick<State, "children" | "start"> | undefined {
  const { line } = attribute;
  const spec = readMachineSpec(draft.reader.words(attribute));
  if (typeof spec === "string") return draft.reader.report.add(attribute, CODES.spec, spec);
  const edges = spec.transitions.flatMap(({ from, to, verb }) => {
    const [[source], targets, event] = [
      stateList(draft, line, from),
      stateList(draft, line, to),
      eventInSpec(draft.reader, attribute, verb),
    ];
    return event === undefined
      ? []
      : {
          source,
          transition: { trigger: { kind: "event", events: [event] } as const, targets, effects: [], site: line.site },
        };
  });
  const children = spec.states.map((heading) => ({
    ...bareState("state", { id: idOf(heading), heading, site: line.site }),
    transitions: edges.filter(({ source }) => source === idOf(heading)).map(({ transition }) => transition),
  }));
  return { children, start: stateList(draft, line, spec.start) };
}

/** What one line adds to a state, or to the machine if the state is its root. */
function readLine(draft: Draft, line: Line, state: State, scope: LineScope): Partial<State> | undefined {
  const { reader, own } = draft;
  const attribute = attributeOf(line);
  const key = attribute.key.replace(/ ?:$/, "");
  const isRoot = state.id === "";
  const hook = Object.entries(HOOKS).find(([words]) => words === key)?.[1];
  if (hook) return { [hook]: [...state[hook], ...effectsUnder(reader, line, scope)] };
  const machineHook = Object.entries(MACHINE_HOOKS).find(([words]) => isRoot && words === key)?.[1];
  if (machineHook) return void own[machineHook].push(...effectsUnder(reader, line, scope));
  if (/^always\s/i.test(line.text) && !ARROW.test(line.text)) {
    const holds = reader.rest({ line, from: "always".length }, readCondition);
    return holds && { invariants: [...state.invariants, { holds, site: line.site }] };
  }
  const transition = readTransition(draft, line, scope);
  if (transition !== undefined) return transition ? { transitions: [...state.transitions, transition] } : undefined;
  const list = (): string[] => stateList(draft, line, reader.words(attribute));
  if (key === (state.kind === "history" ? "default" : "start"))
    return state.start.length > 0 ? undefined : { start: list() };
  if (key === "deep" && state.kind === "history") return { deep: true };
  if (key === "only from") return { onlyFrom: list() };
  if (key === "skip leaving for") return { skipLeavingFor: list() };
  if (key === "events") return void own.events.push(...commaList(reader.words(attribute)));
  if (isRoot && key === "spec") return readSpec(draft, attribute);
  if (!isRoot || key !== "starts by hand") return void reader.unknown(line, isRoot ? "machine" : state.kind, KEYS);
  own.byHand = true;
  return undefined;
}

/** A timer with no arrow and no colon goes where the state's first transition goes. */
function withDefaultExits(reader: Reader, state: State, lines: readonly Line[]): Transition[] {
  const exit = state.transitions.find(({ targets }) => targets.length > 0)?.targets;
  return state.transitions.map((transition) => {
    const line = lines.find(({ site }) => site === transition.site);
    if (transition.trigger.kind !== "timer" || !line || ARROW.test(line.text) || line.text.endsWith(":"))
      return transition;
    if (!exit)
      reader.report.add(
        line,
        CODES.machineShape,
        "This state has no transition for the timer to follow.",
        'Name a state, as in "after 3 turns -> shut".',
      );
    return { ...transition, targets: exit ?? [] };
  });
}

function readState(draft: Draft, parts: Parts, depth: number): State {
  const { reader } = draft;
  const declared = depth === 0 ? { id: "", heading: parts[0].heading, site: parts[0].line.site } : declaredBy(parts);
  let state = bareState(STATE_KINDS.find((kind) => kind === parts[0].kind) ?? "state", declared);
  if (depth > LIMITS.nesting) {
    reader.report.add(declared.site, CODES.tooDeep, `States are nested more than ${LIMITS.nesting} deep.`);
    return state;
  }
  const scope = { ...draft.scope, heading: `${draft.scope.heading}/${state.id}` };
  const contents = parts.map(contentsOf);
  const lines = contents.flatMap(({ own }) => own).filter((line) => !isFormerly(line));
  for (const line of lines) state = { ...state, ...readLine(draft, line, state, scope) };
  const nested = reader.group(contents.toReversed().flatMap((one) => one.nested));
  const children = [...state.children];
  for (const [family, named] of nested) {
    for (const inner of named.values()) {
      if (family === "state") children.push(readState(draft, inner, depth + 1));
      else reader.misplaced(inner[0], parts[0].kind);
    }
  }
  return { ...state, children, transitions: withDefaultExits(reader, state, lines) };
}

/** Adds the machine to the story's list, and gives its place there. */
export function readMachine(reader: Reader, parts: Parts, owner: LineScope): number {
  const declared = declaredBy(parts);
  const headings = parts.flatMap((part) => [
    ...statesIn(part).map(({ heading }) => heading),
    ...specStatesIn(part).map(({ name }) => name),
  ]);
  const own = { events: [], byHand: false, starting: [], stopping: [], changing: [] };
  const draft: Draft = {
    reader,
    scope: { ...owner, heading: declared.id },
    states: new Map(headings.map((name) => [idOf(name), name])),
    own,
  };
  const machine: Machine = { ...declared, root: readState(draft, parts, 0), ...draft.own, remembers: false };
  return reader.machines.push(machine) - 1;
}
