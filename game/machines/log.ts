/** What a machine tells of itself: its started, stopped and changed events, and its log of states. */

import type { MachineEvent } from "../rules/context.ts";
import { run } from "../rules/effects/effects.ts";
import { type Configuration, configurationOf } from "../story/chart.ts";
import type { AttachedMachine } from "../story/profile.ts";
import { isDefault } from "../story/source-locations.ts";
import { JOIN, LOG } from "../world/facets.ts";
import type { Store } from "../world/store.ts";
import type { Thing } from "../world/thing.ts";
import { contextOf, type Instance, type Stimulus } from "./instance.ts";

const LOG_LENGTH = 20;

export interface LogEntry {
  readonly turn: number;
  readonly states: readonly string[];
  readonly cause: string;
}

export function headingsOf({ atoms }: Configuration): string[] {
  return atoms.map(({ state }) => state.heading);
}

function logText(store: Store, thing: Thing, attached: AttachedMachine): string {
  const log = store.get(thing, LOG, attached.id);
  return typeof log === "string" ? log : `0${JOIN}${attached.initial.key}${JOIN}start`;
}

/** Its latest configurations, oldest first. */
export function logOf(store: Store, thing: Thing, attached: AttachedMachine): LogEntry[] {
  return logText(store, thing, attached)
    .split("\n")
    .map((line) => {
      const [turn, key = "", cause = ""] = line.split(JOIN);
      return { turn: Number(turn) || 0, states: headingsOf(configurationOf(attached.chart, key)), cause };
    });
}

/** Logs the change from `before`, tells the audience, and runs the machine's own effects for each kind of event. */
export function report(
  instance: Instance,
  kinds: readonly MachineEvent["kind"][],
  before: Configuration,
  stimulus: Stimulus,
): void {
  const { game, thing, attached, configuration } = instance;
  const { store, audience } = game;
  const { starting, stopping, changing, heading, site } = attached.chart.machine;
  if (!audience && starting.length + stopping.length + changing.length === 0) return;
  const { cause } = stimulus;
  const log = logText(store, thing, attached);
  const latest = log.includes("\n") ? log.slice(log.lastIndexOf("\n") + 1) : log;
  const duration = store.turn - (Number.parseInt(latest, 10) || 0);
  const entry = store.turn + JOIN + configuration.key + JOIN + cause;
  // Every door and box has a machine, so outside an author's game the default world's keep only their latest entry.
  const brief = cause === "start" || (isDefault(store.story, site) && !game.logging);
  if (cause !== "start" || store.turn > 0) {
    store.set(thing, LOG, attached.id, brief ? entry : [...log.split("\n").slice(1 - LOG_LENGTH), entry].join("\n"));
  }
  const [from, to] = [headingsOf(before), headingsOf(configuration)];
  for (const kind of kinds) {
    audience?.hear({ kind, thing, machine: heading, from, to, cause, duration, site });
    const effects = kind === "started" ? starting : kind === "stopped" ? stopping : changing;
    if (effects.length === 0) continue;
    const event = { machine: attached.id, from: from.join(", "), to: to.join(", "), cause, duration };
    run(effects, { ...contextOf(instance, stimulus), event });
  }
}
