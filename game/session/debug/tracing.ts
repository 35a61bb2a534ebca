/** Authors' commands that tell what has happened, and why. */

import { theAnalysis } from "../../english/analysis.ts";
import { tokenise } from "../../english/tokens.ts";
import { logOf } from "../../machines/log.ts";
import { explain } from "../../parser/explain.ts";
import { sceneOf } from "../../parser/view/scene.ts";
import type { MachineEvent, WalkStep } from "../../rules/context.ts";
import { cite } from "../../story/source-locations.ts";
import type { Thing } from "../../world/thing.ts";
import type { SessionContext } from "../context.ts";
import { type AuthorCommand, complain, noSuchThing, show, thingNamed } from "./replies.ts";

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

function why(session: SessionContext): boolean {
  const { walk, store } = session.game;
  const lines = (walk ?? []).map(({ depth, what, capability, thing, site }) => {
    const words = STEP_WORDS[what](capability, thing?.declaration.heading ?? "");
    return (
      "  ".repeat(Math.max(0, depth - 1)) + words + (site === undefined ? "" : ` (${cite(store.story.files, site)})`)
    );
  });
  return show(session, lines.length > 0 ? lines : ["No command has run yet."]);
}

const traces = new WeakMap<SessionContext, { on: boolean; only: Thing | undefined }>();

function traceLine({ kind, thing, machine, from, to, cause, duration }: MachineEvent): string {
  const change =
    kind === "started"
      ? `started in ${to.join(", ")}`
      : kind === "stopped"
        ? "stopped"
        : `${from.join(", ")} -> ${to.join(", ")}`;
  return `[${thing.declaration.heading}, ${machine}: ${change} (${cause}${kind === "changed" ? `, after ${duration} ${duration === 1 ? "turn" : "turns"}` : ""})]`;
}

function trace(session: SessionContext, name: string): boolean {
  const { game, narrator } = session;
  const switched = ["", "on", "off"].includes(name.toLowerCase());
  const only = switched ? undefined : thingNamed(game.store, name);
  if (!switched && !only) return noSuchThing(session, name);
  const was = traces.get(session);
  const on = name === "" ? !was?.on : name.toLowerCase() !== "off";
  traces.set(session, { on, only });
  if (!was) {
    game.audience = {
      mark: () => narrator.mark(),
      retract: (mark) => narrator.retract(mark),
      hear(event) {
        const now = traces.get(session);
        narrator.hear(event);
        if ("machine" in event && now?.on && (now.only ?? event.thing) === event.thing)
          narrator.add([{ text: traceLine(event), style: "aside" }]);
      },
    };
  }
  return show(session, [
    on ? `Tracing the machines of ${only?.declaration.heading ?? "every thing"}.` : "Tracing is off.",
  ]);
}

const BAR_WIDTH = 30;

function log(session: SessionContext, name: string): boolean {
  const { store } = session.game;
  const thing = thingNamed(store, name);
  if (!thing) return noSuchThing(session, name);
  const lines = thing.profile.machines.flatMap((attached) => {
    const entries = logOf(store, thing, attached);
    const start = entries[0]?.turn ?? 0;
    const column = (turn: number): number =>
      Math.round(((turn - start) * BAR_WIDTH) / Math.max(BAR_WIDTH, store.turn - start));
    const rows = entries.map(({ turn, states, cause }, at) => {
      const until = entries[at + 1]?.turn ?? store.turn;
      const bar = " ".repeat(column(turn)) + "#".repeat(Math.max(1, column(until) - column(turn)));
      return `  ${`turn ${turn} to ${until}`.padEnd(16)} ${bar.padEnd(column(store.turn) + 1)} ${states.join(", ") || "no state"} (${cause})`;
    });
    return [`${attached.chart.machine.heading} (each bar shows when it was in that state)`, ...rows];
  });
  return show(session, lines.length > 0 ? lines : [`${thing.declaration.heading} has no machine.`]);
}

async function parse(session: SessionContext, line: string): Promise<boolean> {
  const tokens = tokenise(line);
  if (tokens.length === 0) return complain(session, "That needs a line to read, as in /parse take the lamp.");
  return show(session, explain(sceneOf(session.game, session), tokens, await theAnalysis()));
}

export const ACCOUNT_COMMANDS: readonly AuthorCommand[] = [
  { usage: "/why", purpose: "the rules that the last command went through", run: why },
  { usage: "/parse LINE", purpose: "the best readings of a line, with their costs", run: parse },
  { usage: "/trace [THING|on|off]", purpose: "report each change of state as it happens", run: trace },
  { usage: "/log THING", purpose: "the states that its machines have been in", run: log },
];
