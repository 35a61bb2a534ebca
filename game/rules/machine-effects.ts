/** Effects that send events and steer machines. */

import { StoryFault } from "../story/fault.ts";
import type { Expression, MachineEdit, Member } from "../story/logic.ts";
import { hasMemberIn } from "../story/profile.ts";
import { isDefault } from "../story/sites.ts";
import { machineWithState } from "../world/states.ts";
import { readEvent } from "./attempts.ts";
import type { DeedOf, EffectForms } from "./effect-form.ts";
import type { Phrase } from "./phrase.ts";
import { setTag } from "./tags.ts";
import { message, tell } from "./telling.ts";
import { evaluate, readMember, readNumber, readThing, readValue, someThing } from "./values.ts";
import { ownerOf, showValue } from "./variables.ts";

function readData(phrase: Phrase): { data?: Expression } {
  return phrase.take("with") ? { data: readValue(phrase) } : {};
}

/** A state that rules can lead to counts as reachable. */
function entered(phrase: Phrase, name: string, thing?: Expression): string {
  phrase.note({
    kind: "entered",
    name,
    thing: thing?.kind === "thing" ? thing.id : undefined,
    site: phrase.site,
  });
  return name;
}

function after(phrase: Phrase, word: string, kind: "state" | "machine"): string {
  phrase.need(word);
  return phrase.needName(kind);
}

function machineAfter(phrase: Phrase, word: string): Member {
  phrase.need(word);
  const machine = readMember(phrase, "machine");
  phrase.note({ kind: "edited", name: machine.name, site: phrase.site });
  return machine;
}

function steer(machine: Member, edit: MachineEdit): DeedOf<"steer"> {
  return { kind: "steer", machine, edit };
}

export const MACHINE_EFFECTS: EffectForms<"make" | "send" | "raise" | "steer"> = {
  make: {
    read: {
      make(phrase) {
        const thing = readThing(phrase);
        if (phrase.take("not")) return { kind: "make", thing, name: phrase.needName("tag"), value: false };
        const { kind, id } = phrase.named("state", "tag") ?? phrase.stop();
        return {
          kind: "make",
          thing,
          name: kind === "state" ? entered(phrase, id, thing) : id,
          value: true,
          ...readData(phrase),
        };
      },
      force(phrase) {
        const thing = readThing(phrase);
        const name = entered(phrase, after(phrase, "into", "state"), thing);
        return { kind: "make", thing, name, value: true, forced: true, ...readData(phrase) };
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
    read: {
      send(phrase) {
        const event = readEvent(phrase);
        phrase.need("to");
        return { kind: "send", event, to: readThing(phrase), ...readData(phrase) };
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
    read: { raise: (phrase) => ({ kind: "raise", event: readEvent(phrase) }) },
    run: ({ event }, { game }) => game.raise(event),
  },
  steer: {
    read: {
      start: (phrase) => steer(readMember(phrase, "machine", "routine"), { kind: "start" }),
      stop: (phrase) => steer(readMember(phrase, "machine", "routine"), { kind: "stop" }),
      reset: (phrase) => steer(readMember(phrase, "machine", "routine"), { kind: "reset" }),
      divert: (phrase) =>
        steer(readMember(phrase, "machine"), { kind: "divert", to: entered(phrase, after(phrase, "to", "state")) }),
      "add transition"(phrase) {
        const [event, from] = [phrase.needName("event", "capability"), after(phrase, "from", "state")];
        const to = entered(phrase, after(phrase, "to", "state"));
        return steer(machineAfter(phrase, "in"), { kind: "transition", event, from, to });
      },
      "remove transition"(phrase) {
        const [event, from] = [phrase.needName("event", "capability"), after(phrase, "from", "state")];
        return steer(machineAfter(phrase, "in"), { kind: "transition", event, from });
      },
      "set timeout"(phrase) {
        const [state, machine] = [after(phrase, "of", "state"), machineAfter(phrase, "in")];
        phrase.need("to");
        return steer(machine, { kind: "timeout", state, to: readNumber(phrase) });
      },
      "set next state"(phrase) {
        const [state, machine] = [after(phrase, "of", "state"), machineAfter(phrase, "in")];
        return steer(machine, { kind: "next", state, to: entered(phrase, after(phrase, "to", "state")) });
      },
    },
    run({ machine, edit }, context) {
      const owner = ownerOf(machine, context);
      if (!owner || !hasMemberIn(owner.profile, machine.name)) {
        throw new StoryFault(`There is no machine or routine "${machine.name}" on ${showValue(owner)}.`);
      }
      context.game.steer(owner, machine.name, edit, context);
    },
  },
};
