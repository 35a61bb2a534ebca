/** Reading and running effects, and those that tell, branch and act. */

import { blame, StoryFault } from "../../story/fault.ts";
import type { BareEffect, Effect, Site } from "../../story/logic.ts";
import { ENDED, PAID, SCORE } from "../../world/facets.ts";
import { type Access, SCORE_ACCESS, theWorld } from "../access.ts";
import { holds } from "../conditions/conditions.ts";
import { bind, type Context, type Flow, nested, spend } from "../context.ts";
import type { Cursor } from "../cursor.ts";
import { tell } from "../telling.ts";
import { find, readQuery } from "../values/queries.ts";
import { evaluate, evaluateAll, readCall, readThing, readValue, someThing } from "../values/values.ts";
import { commandFor, readAttempt } from "./attempts.ts";
import type { EffectForm, EffectForms, EffectLine, EffectOf } from "./effect-form.ts";
import { MACHINE_EFFECTS } from "./machine-effects.ts";
import { WORLD_EFFECTS } from "./world-effects.ts";

const FORMS: EffectForms<BareEffect["kind"]> = {
  say: {
    writes: null,
    read: {
      say: (_, { prose }) => ({ kind: "say", text: prose() }),
      announce: (_, { prose }) => ({ kind: "say", text: prose(), everywhere: true }),
    },
    run: ({ text, everywhere }, context) => tell("said", text, everywhere ? { ...context, voice: "heard" } : context),
  },
  refuse: {
    writes: null,
    read: { refuse: (_, { prose }) => ({ kind: "refuse", text: prose() }) },
    run({ text }, context) {
      tell("refused", text, context);
      return "refused";
    },
  },
  continue: {
    writes: null,
    read: { continue: () => ({ kind: "continue" }) },
    run: () => "continue",
  },
  // The compiler joins `if` and `else` lines, since they span several.
  if: {
    writes: null,
    read: {},
    run({ branches }, context) {
      for (const { when, body } of branches) if (!when || holds(when, context)) return run(body, context);
      return undefined;
    },
  },
  each: {
    writes: null,
    read: {
      "for each"(cursor, { body }) {
        const query = readQuery(cursor);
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
    writes: theWorld,
    read: {
      try: (cursor) => ({ kind: "try", attempt: readAttempt(cursor) }),
      first: (cursor) => ({ kind: "try", attempt: readAttempt(cursor), implicit: true }),
      have: (cursor) => ({ kind: "try", actor: readThing(cursor), attempt: readAttempt(cursor) }),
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
    writes: theWorld,
    read: { obey: () => ({ kind: "obey" }) },
    run(_, { game, action }) {
      if (!action?.order || !action.target) throw new StoryFault("There is no order here to obey.");
      return game.perform({ ...action.order, actor: action.target }, false, action) ? undefined : "refused";
    },
  },
  describe: {
    writes: () => ({ of: "tag", name: "visited" }),
    read: { "describe the room": () => ({ kind: "describe" }) },
    run: (_, { game }) => game.look(),
  },
  do: {
    writes: null,
    read: {
      do(cursor) {
        const name = cursor.needName("effect");
        return cursor.take("to") ? { kind: "do", name, subject: readThing(cursor) } : { kind: "do", name };
      },
    },
    run({ name, subject }, context) {
      const body = context.game.store.tables.effects.get(name) ?? [];
      return nested(context.game, () => run(body, subject ? { ...context, it: someThing(subject, context) } : context));
    },
  },
  call: {
    writes: theWorld,
    read: { call: (cursor) => ({ kind: "call", ...readCall(cursor) }) },
    run: ({ name, inputs }, context) => void context.game.callScript(name, evaluateAll(inputs, context), context),
  },
  play: {
    writes: theWorld,
    read: {
      play(cursor) {
        if (cursor.tokens.length > cursor.at + 1) return { kind: "play", knot: readValue(cursor) };
        const name = cursor.spelling(cursor.at, ++cursor.at) || cursor.stop("the name of a knot");
        cursor.note({ kind: "knot", name, site: cursor.site });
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
    writes: () => SCORE_ACCESS,
    read: { score: (cursor, { key }) => ({ kind: "score", points: cursor.needNumber(), key: key() }) },
    run({ points, key }, { game: { store } }) {
      if (store.get(store.global, PAID, key) !== null) return;
      store.set(store.global, PAID, key, points);
      store.set(store.global, SCORE, "", store.count(store.global, SCORE) + points);
    },
  },
  end: {
    writes: theWorld,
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

function runOne<Kind extends BareEffect["kind"]>(
  effect: EffectOf<Kind> & { kind: Kind; site: Site },
  context: Context,
): Flow {
  const form: EffectForm<Kind> = FORMS[effect.kind];
  return form.run(effect, context) ?? undefined;
}

export function run(effects: readonly Effect[], context: Context): Flow {
  for (const effect of effects) {
    try {
      spend(context.game, 1);
      const flow = runOne(effect, context);
      if (flow) return flow;
    } catch (error) {
      throw blame(error, effect.site, context.game.store.story);
    }
  }
  return undefined;
}

const READERS = Object.values(FORMS).flatMap(({ read }) =>
  Object.entries<(cursor: Cursor, around: EffectLine) => BareEffect>(read),
);

/** The words that can start an effect. */
export const EFFECT_WORDS: readonly string[] = [...new Set(READERS.map(([start]) => start))];

export function readBareEffect(cursor: Cursor, around: EffectLine): BareEffect {
  for (const [start, read] of READERS) {
    if (!start.startsWith(cursor.peek())) continue;
    const effect = cursor.attempt(() => (cursor.take(start) ? cursor.whole(() => read(cursor, around)) : undefined));
    if (effect) return effect;
  }
  return cursor.stop("an effect");
}

export function writesOf<Kind extends BareEffect["kind"]>(effect: EffectOf<Kind> & { kind: Kind }): Access | undefined {
  const form: EffectForm<Kind> = FORMS[effect.kind];
  return form.writes?.(effect);
}

/** Whether a node of a compiled story is an effect. A value may share an effect's kind, but has no site. */
export function isAnEffect(node: object): node is Effect {
  return "site" in node && "kind" in node && Object.hasOwn(FORMS, String(node.kind));
}
