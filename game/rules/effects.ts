/** Reading and running effects, and those that tell, branch and act. */

import { blame, StoryFault } from "../story/fault.ts";
import type { Deed, Effect, Site } from "../story/logic.ts";
import { ENDED, PAID, SCORE } from "../world/facets.ts";
import { commandFor, readAttempt } from "./attempts.ts";
import { holds } from "./conditions.ts";
import { bind, type Context, type Flow, nested, spend } from "./context.ts";
import type { DeedOf, EffectForm, EffectForms, Surroundings } from "./effect-form.ts";
import { MACHINE_EFFECTS } from "./machine-effects.ts";
import type { Phrase } from "./phrase.ts";
import { find, readQuery } from "./queries.ts";
import { tell } from "./telling.ts";
import { evaluate, evaluateAll, readCall, readThing, readValue, someThing } from "./values.ts";
import { WORLD_EFFECTS } from "./world-effects.ts";

const FORMS: EffectForms<Deed["kind"]> = {
  say: {
    read: {
      say: (_, { prose }) => ({ kind: "say", text: prose() }),
      announce: (_, { prose }) => ({ kind: "say", text: prose(), everywhere: true }),
    },
    run: ({ text, everywhere }, context) => tell("said", text, everywhere ? { ...context, voice: "heard" } : context),
  },
  refuse: {
    read: { refuse: (_, { prose }) => ({ kind: "refuse", text: prose() }) },
    run({ text }, context) {
      tell("refused", text, context);
      return "refused";
    },
  },
  continue: { read: { continue: () => ({ kind: "continue" }) }, run: () => "continue" },
  // The compiler joins `if` and `else` lines, since they span several.
  if: {
    read: {},
    run({ branches }, context) {
      for (const { when, body } of branches) if (!when || holds(when, context)) return run(body, context);
      return undefined;
    },
  },
  each: {
    read: {
      "for each"(phrase, { body }) {
        const query = readQuery(phrase);
        return { kind: "each", query, body: body(`that ${query.category}`) };
      },
    },
    run({ query, body }, context) {
      for (const thing of find(query, context)) {
        const flow = run(body, bind(context, `that ${query.category}`, thing));
        if (flow) return flow;
      }
      return undefined;
    },
  },
  try: {
    read: {
      try: (phrase) => ({ kind: "try", attempt: readAttempt(phrase) }),
      first: (phrase) => ({ kind: "try", attempt: readAttempt(phrase), implicit: true }),
      have: (phrase) => ({ kind: "try", actor: readThing(phrase), attempt: readAttempt(phrase) }),
    },
    run({ attempt, actor, implicit }, context) {
      const who = actor ? someThing(actor, context) : (context.action?.actor ?? context.it);
      const done = context.game.perform(
        commandFor(attempt, who, context),
        implicit ?? false,
        actor ? null : context.action,
      );
      return (done && !context.game.store.ended) || actor ? undefined : "refused";
    },
  },
  obey: {
    read: { obey: () => ({ kind: "obey" }) },
    run(_, { game, action }) {
      if (!action?.order || !action.target) throw new StoryFault("There is no order here to obey.");
      return game.perform({ ...action.order, actor: action.target }, false, action) ? undefined : "refused";
    },
  },
  describe: { read: { "describe the room": () => ({ kind: "describe" }) }, run: (_, { game }) => game.look() },
  do: {
    read: {
      do(phrase) {
        const name = phrase.needName("effect");
        return phrase.take("to") ? { kind: "do", name, subject: readThing(phrase) } : { kind: "do", name };
      },
    },
    run({ name, subject }, context) {
      const body = context.game.store.tables.effects.get(name) ?? [];
      return nested(context.game, () => run(body, subject ? { ...context, it: someThing(subject, context) } : context));
    },
  },
  call: {
    read: { call: (phrase) => ({ kind: "call", ...readCall(phrase) }) },
    run: ({ name, inputs }, context) => void context.game.callScript(name, evaluateAll(inputs, context), context),
  },
  play: {
    read: {
      play(phrase) {
        if (phrase.tokens.length > phrase.at + 1) return { kind: "play", knot: readValue(phrase) };
        const name = phrase.spelling(phrase.at, ++phrase.at) || phrase.stop("the name of a knot");
        phrase.note({ kind: "knot", name, site: phrase.site });
        return { kind: "play", knot: { kind: "constant", value: name } };
      },
    },
    run({ knot }, context) {
      const name = evaluate(knot, context);
      if (typeof name !== "string") throw new StoryFault("There is no knot here to play.");
      context.game.playKnot(name, context);
    },
  },
  score: {
    read: { score: (phrase, { key }) => ({ kind: "score", points: phrase.needNumber(), key: key() }) },
    run({ points, key }, { game: { store } }) {
      if (store.get(store.global, PAID, key) !== null) return;
      store.set(store.global, PAID, key, points);
      store.set(store.global, SCORE, "", store.count(store.global, SCORE) + points);
    },
  },
  end: {
    read: {
      win: (_, { prose }) => ({ kind: "end", result: "won", text: prose() }),
      lose: (_, { prose }) => ({ kind: "end", result: "lost", text: prose() }),
    },
    run({ result, text }, context) {
      const { store } = context.game;
      if (store.ended) return;
      tell("said", text, { ...context, voice: "heard" });
      store.set(store.global, ENDED, "", result);
    },
  },
  ...WORLD_EFFECTS,
  ...MACHINE_EFFECTS,
};

function runOne<Kind extends Deed["kind"]>(deed: DeedOf<Kind> & { kind: Kind; site: Site }, context: Context): unknown {
  const form: EffectForm<Kind> = FORMS[deed.kind];
  return form.run(deed, context);
}

export function run(effects: readonly Effect[], context: Context): Flow {
  for (const effect of effects) {
    try {
      spend(context.game, 1);
      const flow = runOne(effect, context);
      if (flow === "refused" || flow === "continue") return flow;
    } catch (error) {
      throw blame(error, effect.site);
    }
  }
  return undefined;
}

const READERS = Object.values(FORMS).flatMap(({ read }) =>
  Object.entries<(phrase: Phrase, around: Surroundings) => Deed>(read),
);

/** The words that can start an effect. */
export const EFFECT_WORDS: readonly string[] = [...new Set(READERS.map(([start]) => start))];

export function readDeed(phrase: Phrase, around: Surroundings): Deed {
  for (const [start, read] of READERS) {
    if (!start.startsWith(phrase.peek())) continue;
    const deed = phrase.attempt(() => (phrase.take(start) ? phrase.whole(() => read(phrase, around)) : undefined));
    if (deed) return deed;
  }
  return phrase.stop("an effect");
}
