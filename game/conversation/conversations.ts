/** Plays knots and choices. Each run starts from the store and ends in it, so undo, saves and the prover need no more. */

import { holds } from "../rules/conditions/conditions.ts";
import { type Context, contextFor, type Game, spend } from "../rules/context.ts";
import { dryRun } from "../rules/dry-run.ts";
import { run } from "../rules/effects/effects.ts";
import { isNear } from "../rules/scope/sight.ts";
import { isHeard } from "../rules/telling.ts";
import { evaluate } from "../rules/values/values.ts";
import { blame, StoryFault } from "../story/fault.ts";
import { type CompiledInk, type InkCall, type InkVariable, type Knot, variableKey } from "../story/ink.ts";
import { memoize } from "../story/memoize.ts";
import type { Story } from "../story/story.ts";
import { byId } from "../story/tables.ts";
import { INK, MEMORY } from "../world/facets.ts";
import { roomOf } from "../world/places.ts";
import { isThing, type Thing, type Value } from "../world/thing.ts";
import { Budget } from "./budget.ts";
import { hasOwnSeed, loadState, saveState, saveVariables } from "./ink-state.ts";
import { Path } from "./inkjs.ts";
import { type Host, Interpreter } from "./interpreter.ts";
import { type OpenChoice, type OpenTalk, readTalk, stopAt, writeTalk } from "./open-talk.ts";
import type { InkRunner } from "./runner.ts";
import { cellValue, worldValue } from "./values.ts";

/** A stretch of ink to play: a knot from its start, or a choice in a talk that began with that knot. */
interface Cue {
  readonly speaker: Thing;
  readonly knot: string;
  readonly offer?: OpenChoice | undefined;
  readonly heard: boolean;
  readonly topic: string | undefined;
}

/** Ink allows a choice with no words, and to `choices` no words mean that the ink has been edited. */
const WORDLESS = "...";

/** Whether the ink could read the topic, by itself or through a condition or an effect that it names. */
const readsTopic = memoize(({ ink, conditions, effects }: Story): boolean => {
  const calls = ink?.knots.flatMap((knot) => knot.calls) ?? [];
  return calls.length > 0 && JSON.stringify([calls, conditions, effects]).includes('"role":"topic"');
});

/** How long after a parting the player may still be answering the old choices. */
const TURNS_IN_MIND = 3;

export class Conversations implements InkRunner {
  rest: InkRunner["rest"] = (store, rest) => stopAt(store, this.compiled, rest);
  private readonly compiled: CompiledInk;
  private readonly knots: ReadonlyMap<string, Knot>;
  private readonly variables: ReadonlyMap<string, InkVariable>;
  private idle: Interpreter | undefined;
  private running: Interpreter | undefined;
  /** While ink is playing, what is playing and the knots that its effects have asked for. */
  private cues: Cue[] = [];

  constructor(compiled: CompiledInk) {
    this.compiled = compiled;
    this.knots = byId(compiled.knots);
    this.variables = byId(compiled.variables);
  }

  play(knot: string, context: Context): void {
    const { game, it, action } = context;
    const topic = readsTopic(game.store.story) ? action?.topic : undefined;
    this.cue(game, { speaker: it, knot: knot.toLowerCase(), heard: isHeard(context), topic });
  }

  variable({ store }: Game, name: string): Value {
    const variable = this.variables.get(name.toLowerCase());
    if (!variable) throw new StoryFault(`The ink has no variable called "${name}".`);
    const stored = store.get(store.global, INK, variableKey(variable.name)) ?? variable.start;
    const live = this.running?.variablesState.GetVariableWithName(variable.name, 0);
    return worldValue(live ? cellValue(live, this.compiled.counts) : stored);
  }

  choices(game: Game): string[] {
    const talk = readTalk(game.store, this.compiled);
    if (!talk) return [];
    return talk.offers ? this.stillOpen(game, talk).map(({ text }) => text.trim() || WORDLESS) : [""];
  }

  points(game: Game): string[] {
    const talk = readTalk(game.store, this.compiled);
    if (!talk) return [];
    return talk.offers ? this.stillOpen(game, talk).map(({ point }) => point) : [""];
  }

  choose(game: Game, index: number): void {
    const talk = readTalk(game.store, this.compiled);
    const offer = talk && this.stillOpen(game, talk)[index];
    if (!talk || (talk.offers && !offer)) throw new RangeError(`there is no choice ${index + 1} to make`);
    writeTalk(game.store, this.compiled, undefined);
    this.cue(game, { speaker: talk.speaker, knot: talk.knot, offer, heard: true, topic: offer?.topic });
  }

  endOfTurn(game: Game): void {
    const { store } = game;
    if (!store.get(store.global, INK, "local")) return;
    const speaker = store.get(store.global, INK, "speaker");
    if (isThing(speaker) && isNear(game, store.player, speaker)) return;
    if (game.audience) {
      store.set(store.global, MEMORY, "parted from", speaker);
      store.set(store.global, MEMORY, "parted at", store.turn);
      store.set(store.global, MEMORY, "parted choices", this.choices(game).join("\n"));
    }
    writeTalk(store, this.compiled, undefined);
  }

  speaker({ store }: Game): Thing | null {
    const speaker = store.get(store.global, INK, "speaker");
    return isThing(speaker) ? speaker : null;
  }

  cutShort(game: Game): ReturnType<InkRunner["cutShort"]> {
    const { store } = game;
    const speaker = store.get(store.global, MEMORY, "parted from");
    const isRecent = store.turn - store.count(store.global, MEMORY, "parted at") < TURNS_IN_MIND;
    if (!isThing(speaker) || !isRecent || isNear(game, store.player, speaker)) return null;
    return { speaker, choices: String(store.get(store.global, MEMORY, "parted choices")).split("\n") };
  }

  private cue(game: Game, first: Cue): void {
    if (this.cues.push(first) > 1) return;
    try {
      const budget = new Budget();
      for (const cue of this.cues) this.perform(game, cue, budget);
      spend(game, budget.work);
    } finally {
      this.cues = [];
    }
  }

  private perform(game: Game, cue: Cue, budget: Budget): void {
    const { speaker, knot, offer, heard, topic } = cue;
    const { store } = game;
    const path = offer?.target ?? this.knots.get(knot)?.path;
    if (!path) throw new StoryFault(`The ink has no knot called "${knot}".`);
    this.interpret(game, cue, budget, (ink) => {
      // Ink counts a turn for a choice or a jump to a knot, but not for starting at the top of a file.
      ink.ChoosePath(new Path(path), offer !== undefined || !knot.endsWith(".ink"));
      while (ink.canContinue) {
        const line = ink.Continue()?.trim();
        budget.tell(line?.length ?? 0);
        if (line && heard) game.audience?.hear({ kind: "spoken", line });
      }
      saveState(ink, this.compiled, store);
      const offers = heard ? ink.offers().map((one) => (topic ? { ...one, topic } : one)) : [];
      const isLocal = speaker !== store.global && isNear(game, store.player, speaker);
      this.rest(
        store,
        offers.length > 0 ? { speaker, knot, isLocal, offers } : { finished: ink.ended ? speaker : null },
      );
    });
  }

  /** Other commands go on in mid-talk, so a choice's condition may no longer hold. */
  private stillOpen(game: Game, { speaker, knot, offers }: OpenTalk): OpenChoice[] {
    const budget = new Budget();
    return dryRun(game, () => {
      game.random = () => 0;
      return (offers ?? []).filter((offer) => {
        const { doubtful, condition = 0, topic } = offer;
        const cue = { speaker, knot, offer, heard: false, topic };
        return !doubtful || this.interpret(game, cue, budget, (ink) => ink.wouldOffer(condition));
      });
    });
  }

  private interpret<T>(game: Game, cue: Cue, budget: Budget, act: (ink: Interpreter) => T): T {
    const ink = this.idle ?? new Interpreter(this.compiled);
    const host = hostFor(ink, this.compiled, talkContext(game, cue), budget);
    // One that is stopped by a fault is left in mid-step, and is not used again.
    this.idle = undefined;
    this.running = ink;
    try {
      loadState(ink, this.compiled, game.store, cue.offer);
      ink.begin(host);
      const result = act(ink);
      this.idle = ink;
      return result;
    } catch (error) {
      const isOurs = error instanceof StoryFault || !(error instanceof Error);
      const fault = isOurs ? error : new StoryFault(`Ink could not go on: ${error.message}`);
      const site = ink.site();
      throw site === undefined ? fault : blame(fault, site, game.store.story);
    } finally {
      this.running = undefined;
    }
  }
}

/** However a knot came to be played, its conditions and effects see the player talking to the speaker. */
function talkContext(game: Game, { speaker, heard, topic }: Cue): Context {
  const { store } = game;
  const capability = store.tables.capabilities.get("talk");
  const places = { origin: roomOf(store, store.player), destination: null, doorway: null };
  const action = capability && {
    capability,
    actor: store.player,
    target: speaker,
    topic,
    ...places,
    implicit: false,
    unbidden: false,
    cause: null,
    restates: false,
  };
  return { ...contextFor(game, speaker, action), voice: heard ? "heard" : "owner" };
}

function hostFor(ink: Interpreter, compiled: CompiledInk, context: Context, budget: Budget): Host {
  const { game } = context;
  const { store } = game;
  function ask(call: InkCall): Value {
    const { random } = game;
    game.random = (outOf) => {
      host.draws++;
      return random(outOf);
    };
    try {
      if (call.kind === "holds") return holds(call.condition, context);
      if (call.kind === "value_of") return evaluate(call.value, context);
      host.draws++;
      saveVariables(ink, compiled, store);
      return run([call.effect], context) !== "refused";
    } finally {
      game.random = random;
    }
  }
  const host: Host = {
    budget,
    questions: 0,
    draws: 0,
    answer(call) {
      host.questions++;
      const value = ask(call);
      return isThing(value) ? (value.declaration.name ?? value.declaration.heading) : (value ?? "");
    },
    random(outOf) {
      host.draws++;
      return hasOwnSeed(ink, store) ? undefined : game.random(outOf);
    },
  };
  return host;
}
