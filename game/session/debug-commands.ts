/** Authors' commands: lines that start with "/" under --debug. They take no turn. */

import type { WalkStep } from "../actions/engine.ts";
import { deliver } from "../actions/handlers.ts";
import { withoutTurn } from "../actions/turn.ts";
import { occasionOf } from "../machines/instance.ts";
import { logOf } from "../machines/log.ts";
import type { MachineEvent } from "../rules/context.ts";
import { idOf } from "../rules/phrase.ts";
import { cite, isDefault } from "../story/sites.ts";
import { EXISTS, VALUE } from "../world/facets.ts";
import { activeStates } from "../world/states.ts";
import type { Store } from "../world/store.ts";
import { isRoom, isThing, type Thing } from "../world/thing.ts";
import type { GameCommand, Sitting } from "./sitting.ts";
import type { ThingState } from "./types.ts";

function show({ narrator }: Sitting, lines: readonly string[]): true {
  narrator.add([{ text: lines.join("\n"), style: "preformatted" }]);
  return true;
}

function complain(sitting: Sitting, text: string): false {
  sitting.narrator.add([{ text }]);
  sitting.fail("author-command");
  return false;
}

function thingNamed(store: Store, name: string): Thing | undefined {
  const id = idOf(name.trim().normalize("NFC"));
  return (
    store.find(id) ?? store.find(id.replace(/^the /, "")) ?? (/^(?:the )?story$/.test(id) ? store.global : undefined)
  );
}

function noSuchThing(sitting: Sitting, name: string): false {
  return complain(
    sitting,
    name.trim() ? `There is no thing with the heading "${name.trim()}".` : "That needs the heading of a thing.",
  );
}

function stateOf(store: Store, thing: Thing): ThingState {
  const variables = [...thing.profile.variables.values()].filter(({ site }) => !isDefault(store.story, site));
  const values = variables.map(({ id, heading }) => {
    const value = store.get(thing, VALUE, id);
    return [heading, isThing(value) ? value.declaration.heading : value] as const;
  });
  const parent = thing.holder?.declaration.heading ?? null;
  return { parent, relation: thing.relation, states: activeStates(store, thing), values: Object.fromEntries(values) };
}

function reportState(sitting: Sitting, name: string): boolean {
  const { store } = sitting.game;
  const one = thingNamed(store, name);
  if (name && !one) return noSuchThing(sitting, name);
  const all = store.things.filter(
    (thing) => !isRoom(thing) && thing !== store.global && (!store.isSpawned(thing) || store.get(thing, EXISTS)),
  );
  const states = (one ? [one] : all).map(
    (thing) => [thing === store.player ? "player" : thing.declaration.heading, stateOf(store, thing)] as const,
  );
  sitting.report(Object.fromEntries(states));
  const lines = states.map(([heading, { parent, relation, states: active, values }]) => {
    const facts = [...active, ...Object.entries(values).map(([key, value]) => `${key} = ${value ?? "nothing"}`)];
    return `${heading}: ${[parent === null ? "nowhere" : `${relation} ${parent}`, ...facts].join(", ")}`;
  });
  return show(sitting, lines);
}

function send(sitting: Sitting, argument: string): boolean {
  const { game } = sitting;
  const splits = [...argument.matchAll(/\sto\s/gi)].map(({ index }) => ({
    event: idOf(argument.slice(0, index).trim()),
    name: argument.slice(index + 4),
  }));
  const { event, name } = splits.find((split) => thingNamed(game.store, split.name)) ?? splits[0] ?? {};
  if (event === undefined || name === undefined) return complain(sitting, "This is written /send EVENT to THING.");
  const thing = thingNamed(game.store, name);
  if (!thing) return noSuchThing(sitting, name);
  let taken = false;
  withoutTurn(game, () =>
    game.machinery.soon(thing, () => {
      taken = deliver(game, thing, event, occasionOf(event));
    }),
  );
  sitting.history.close(true);
  const states = activeStates(game.store, thing).join(", ") || "no state";
  return show(sitting, [`${thing.declaration.heading} ${taken ? "took" : "did not take"} "${event}": ${states}`]);
}

const STEP_WORDS: Record<WalkStep["what"], (capability: string, thing: string) => string> = {
  action: (capability, thing) => `${capability.toUpperCase()} ${thing}`.trim(),
  unmet: (reason, thing) => `  a precondition fails: ${reason} ${thing}`.trimEnd(),
  before: (_, thing) => `  a before rule of ${thing} runs`,
  refusal: (_, thing) => `  ${thing} refuses it`,
  asked: (capability) => `  looking for a handler of ${capability}`,
  handler: (capability, thing) => `  ${thing} handles ${capability}`,
  continue: (capability, thing) => `  ${thing} handles ${capability}, and says continue`,
  stock: (capability) => `  the stock action of ${capability} runs`,
  nothing: (_, thing) =>
    `  Act is reached: nothing handles it${thing ? `, and ${thing} allows no stock action for it` : ""}`,
  after: (_, thing) => `  an after rule of ${thing} runs`,
};

function why(sitting: Sitting): boolean {
  const { walk, store } = sitting.game;
  const lines = (walk ?? []).map(({ depth, what, capability, thing, site }) => {
    const words = STEP_WORDS[what](capability, thing?.declaration.heading ?? "");
    return (
      "  ".repeat(Math.max(0, depth - 1)) + words + (site === undefined ? "" : ` (${cite(store.story.files, site)})`)
    );
  });
  return show(sitting, lines.length > 0 ? lines : ["No command has run yet."]);
}

const traces = new WeakMap<Sitting, { on: boolean; only: Thing | undefined }>();

function traceLine({ kind, thing, machine, from, to, cause, duration }: MachineEvent): string {
  const change =
    kind === "started"
      ? `started in ${to.join(", ")}`
      : kind === "stopped"
        ? "stopped"
        : `${from.join(", ")} -> ${to.join(", ")}`;
  return `[${thing.declaration.heading}, ${machine}: ${change} (${cause}${kind === "changed" ? `, after ${duration} ${duration === 1 ? "turn" : "turns"}` : ""})]`;
}

function trace(sitting: Sitting, name: string): boolean {
  const { game, narrator } = sitting;
  const switched = ["", "on", "off"].includes(name.toLowerCase());
  const only = switched ? undefined : thingNamed(game.store, name);
  if (!switched && !only) return noSuchThing(sitting, name);
  const was = traces.get(sitting);
  const on = name === "" ? !was?.on : name.toLowerCase() !== "off";
  traces.set(sitting, { on, only });
  if (!was) {
    game.audience = {
      mark: () => narrator.mark(),
      retract: (mark) => narrator.retract(mark),
      hear(event) {
        const now = traces.get(sitting);
        narrator.hear(event);
        if ("machine" in event && now?.on && (now.only ?? event.thing) === event.thing)
          narrator.add([{ text: traceLine(event), style: "aside" }]);
      },
    };
  }
  return show(sitting, [
    on ? `Tracing the machines of ${only?.declaration.heading ?? "every thing"}.` : "Tracing is off.",
  ]);
}

const BAR_WIDTH = 30;

function log(sitting: Sitting, name: string): boolean {
  const { store } = sitting.game;
  const thing = thingNamed(store, name);
  if (!thing) return noSuchThing(sitting, name);
  const lines = thing.profile.machines.flatMap((fitting) => {
    const entries = logOf(store, thing, fitting);
    const start = entries[0]?.turn ?? 0;
    const column = (turn: number): number =>
      Math.round(((turn - start) * BAR_WIDTH) / Math.max(BAR_WIDTH, store.turn - start));
    const rows = entries.map(({ turn, states, cause }, at) => {
      const until = entries[at + 1]?.turn ?? store.turn;
      const bar = " ".repeat(column(turn)) + "#".repeat(Math.max(1, column(until) - column(turn)));
      return `  ${`turn ${turn} to ${until}`.padEnd(16)} ${bar.padEnd(column(store.turn) + 1)} ${states.join(", ") || "no state"} (${cause})`;
    });
    return [fitting.chart.machine.heading, ...rows];
  });
  return show(sitting, lines.length > 0 ? lines : [`${thing.declaration.heading} has no machine.`]);
}

function elapse(sitting: Sitting, seconds: string): boolean {
  const { game } = sitting;
  if (!/^\d{1,9}(?:\.\d{1,3})?$/.test(seconds)) return complain(sitting, "This is written /elapse SECONDS.");
  withoutTurn(game, () => game.machinery.passTime(Math.round(1000 * Number(seconds))));
  return true;
}

export const DEBUG_COMMANDS: readonly GameCommand[] = [
  {
    words: ["/restart"],
    run(sitting) {
      sitting.restart();
      return true;
    },
  },
  { words: ["/send"], takesArgument: true, run: send },
  { words: ["/state"], takesArgument: true, run: reportState },
  { words: ["/why"], run: why },
  { words: ["/trace"], takesArgument: true, run: trace },
  { words: ["/log"], takesArgument: true, run: log },
  { words: ["/elapse"], takesArgument: true, run: elapse },
];

export async function runAuthorsLine(sitting: Sitting, line: string): Promise<void> {
  const [word = ""] = line.split(/\s/, 1);
  const command = DEBUG_COMMANDS.find(({ words }) => words.includes(word.toLowerCase()));
  if (command) await command.run(sitting, line.slice(word.length).trim());
  else
    complain(
      sitting,
      `There is no author's command "${word}". Try ${DEBUG_COMMANDS.map(({ words }) => words[0]).join(", ")}.`,
    );
}
