/** Effects that send events and control machines. */

import { StoryFault } from "../../story/fault.ts";
import type { Expression, MachineEdit, Member } from "../../story/logic.ts";
import { hasMemberIn } from "../../story/profile.ts";
import { isDefault } from "../../story/source-locations.ts";
import { machineWithState } from "../../world/states.ts";
import { theWorld } from "../access.ts";
import type { Cursor } from "../cursor.ts";
import { setTag } from "../scope/tags.ts";
import { message, tell } from "../telling.ts";
import { evaluate, readMember, readNumber, readThing, readValue, someThing } from "../values/values.ts";
import { ownerOf, showValue } from "../values/variables.ts";
import { readEvent } from "./attempts.ts";
import type { EffectForms, EffectOf } from "./effect-form.ts";

function readData(cursor: Cursor): { data?: Expression } {
  return cursor.take("with") ? { data: readValue(cursor) } : {};
}

/** A state that rules can lead to counts as reachable. */
function entered(cursor: Cursor, name: string, thing?: Expression): string {
  cursor.note({
    kind: "entered",
    name,
    thing: thing?.kind === "thing" ? thing.id : undefined,
    site: cursor.site,
  });
  return name;
}

function after(cursor: Cursor, word: string, kind: "state" | "machine"): string {
  cursor.need(word);
  return cursor.needName(kind);
}

function machineAfter(cursor: Cursor, word: string): Member {
  cursor.need(word);
  const machine = readMember(cursor, "machine");
  cursor.note({ kind: "edited", name: machine.name, site: cursor.site });
  return machine;
}

function control(machine: Member, edit: MachineEdit): EffectOf<"control"> {
  return { kind: "control", machine, edit };
}

export const MACHINE_EFFECTS: EffectForms<"make" | "send" | "raise" | "control"> = {
  make: {
    writes: ({ name }) => ({ of: "tag", name }),
    read: {
      make(cursor) {
        const thing = readThing(cursor);
        if (cursor.take("not")) return { kind: "make", thing, name: cursor.needName("tag"), value: false };
        const { kind, id } = cursor.named("state", "tag") ?? cursor.stop();
        return {
          kind: "make",
          thing,
          name: kind === "state" ? entered(cursor, id, thing) : id,
          value: true,
          ...readData(cursor),
        };
      },
      force(cursor) {
        const thing = readThing(cursor);
        const name = entered(cursor, after(cursor, "into", "state"), thing);
        return { kind: "make", thing, name, value: true, forced: true, ...readData(cursor) };
      },
    },
    run({ thing, name, value, forced, data }, context) {
      const { game } = context;
      const owner = someThing(thing, context);
      if (value && machineWithState(owner, name)) {
        game.enterState(owner, name, forced ?? false, data ? evaluate(data, context) : null, context);
      } else if (!forced && game.store.tables.tags.has(name)) {
        setTag(game, owner, name, value);
      } else {
        throw new StoryFault(`${showValue(owner)} has no state called "${name}".`);
      }
    },
  },
  send: {
    writes: theWorld,
    read: {
      send(cursor) {
        const event = readEvent(cursor);
        cursor.need("to");
        return { kind: "send", event, to: readThing(cursor), ...readData(cursor) };
      },
    },
    run({ event, to, data, site }, context) {
      const { game } = context;
      let taken = true;
      game.send(someThing(to, context), event, data ? evaluate(data, context) : null, context, () => {
        taken = false;
      });
      if (taken || !context.action || !isDefault(game.store.story, site)) return undefined;
      // A stock action must not report what a story's own machine has declined to do.
      tell("refused", message(game, "not allowed"), context);
      return "refused";
    },
  },
  raise: {
    writes: theWorld,
    read: { raise: (cursor) => ({ kind: "raise", event: readEvent(cursor) }) },
    run: ({ event }, { game }) => game.raise(event),
  },
  control: {
    writes: theWorld,
    read: {
      start: (cursor) => control(readMember(cursor, "machine", "routine"), { kind: "start" }),
      stop: (cursor) => control(readMember(cursor, "machine", "routine"), { kind: "stop" }),
      reset: (cursor) => control(readMember(cursor, "machine", "routine"), { kind: "reset" }),
      divert: (cursor) =>
        control(readMember(cursor, "machine"), { kind: "divert", to: entered(cursor, after(cursor, "to", "state")) }),
      "add transition"(cursor) {
        const [event, from] = [cursor.needName("event", "capability"), after(cursor, "from", "state")];
        const to = entered(cursor, after(cursor, "to", "state"));
        return control(machineAfter(cursor, "in"), { kind: "transition", event, from, to });
      },
      "remove transition"(cursor) {
        const [event, from] = [cursor.needName("event", "capability"), after(cursor, "from", "state")];
        return control(machineAfter(cursor, "in"), { kind: "transition", event, from });
      },
      "set timeout"(cursor) {
        const [state, machine] = [after(cursor, "of", "state"), machineAfter(cursor, "in")];
        cursor.need("to");
        return control(machine, { kind: "timeout", state, to: readNumber(cursor) });
      },
      "set next state"(cursor) {
        const [state, machine] = [after(cursor, "of", "state"), machineAfter(cursor, "in")];
        return control(machine, { kind: "next", state, to: entered(cursor, after(cursor, "to", "state")) });
      },
    },
    run({ machine, edit }, context) {
      const owner = ownerOf(machine, context);
      if (!owner || !hasMemberIn(owner.profile, machine.name)) {
        throw new StoryFault(`There is no machine or routine "${machine.name}" on ${showValue(owner)}.`);
      }
      context.game.control(owner, machine.name, edit, context);
    },
  },
};
