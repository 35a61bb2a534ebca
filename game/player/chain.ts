/** The clauses of a line, decided on and done one after another until one stops the rest. */

import { theAnalysis } from "../english/analysis.ts";
import { isMark, pin, type Tokens, textOf, tokenFor, wordAt } from "../english/tokens.ts";
import { type Circumstances, type Decision, decide } from "../parser/decide.ts";
import { thingsSpokenOf } from "../parser/nouns/pronouns.ts";
import { recall, recallThing, unpack } from "../parser/view/memory.ts";
import { type Scene, sceneOf } from "../parser/view/scene.ts";
import { complaint } from "./complaints.ts";
import type { Listener, Verdict } from "./listener.ts";
import { forgetPronouns, mention, pack, recallEarlier, remember } from "./memory.ts";
import { perform } from "./performing.ts";

/** A line has at most a thousand clauses, but AGAIN and "twenty times" make more of them. */
const MOST_STEPS = 2000;
/** A line is put in other words only so often, so that following someone who keeps walking comes to an end. */
const MOST_RESTATEMENTS = 6;

function withoutJoins(tokens: Tokens): Tokens {
  const start = tokens.findIndex(({ word }) => !isMark(word) && word !== "then");
  return start === 0 ? tokens : start < 0 ? [] : tokens.slice(start);
}

async function decisionOn(scene: Scene, tokens: Tokens, circumstances: Circumstances): Promise<Decision> {
  const decision =
    decide(scene, tokens, circumstances) ?? decide(scene, tokens, { ...circumstances, analysis: await theAnalysis() });
  if (!decision) throw new Error("the parser came to no decision");
  return decision;
}

/** What is left of the line. An order goes on being for the same person, until the player speaks of themselves. */
function restOf(scene: Scene, tokens: Tokens, { step, reading }: Decision): Tokens {
  const { from, to, times = 1 } = reading;
  const again =
    times > 1 ? Array.from({ length: times - 1 }, () => [...tokens.slice(from, to), tokenFor(".")]).flat() : [];
  const rest = withoutJoins([...again, ...tokens.slice(reading.rest)]);
  const actor = step.kind === "understood" ? step.command.actor : scene.actor;
  const isOrder =
    actor !== scene.actor &&
    rest.length > 0 &&
    !/^(?:i|ill|im|let|lets)$/.test(wordAt(rest, 0)) &&
    wordAt(rest, 1) !== ",";
  return isOrder && scene.visible.includes(actor) ? [pin([actor]), tokenFor(","), ...rest] : rest;
}

/** The rest of a chain waits for GO ON if a journey has only paused. Otherwise the player is told that it was not done. */
function leaveUndone({ game, narrator }: Listener, id: string, rest: Tokens): void {
  const words = rest[0]?.pinned && wordAt(rest, 1) === "," ? rest.slice(2) : rest;
  const isPaused = (id === "go to" || id === "go back") && recall(game, "bound for") !== null;
  if (isPaused) remember(game, "left undone", pack(rest));
  else if (words.length > 0 && !words.some(({ pinned }) => pinned))
    narrator.say("rest not done", { typed: textOf(words).replace(/[.!]$/, "") }, "aside");
}

class Chain {
  private readonly listener: Listener;
  private tokens: Tokens;
  private verdict: Verdict = "empty";
  private restatements = 0;
  /** The next clause is joined to the last by "and", "then" or a comma, so a bare thing stands for a command. */
  private isJoined = false;

  constructor(listener: Listener, line: Tokens) {
    this.listener = listener;
    this.tokens = withoutJoins(line);
    this.isJoined = wordAt(line, 0) === "then";
  }

  async run(isConfirmed: boolean): Promise<Verdict> {
    for (let steps = 0; this.tokens.length > 0 && steps < MOST_STEPS; steps++) {
      const scene = sceneOf(this.listener.game, this.listener);
      const circumstances = {
        follows: this.verdict === "done",
        isEcho: this.isJoined,
        isConfirmed: isConfirmed && steps === 0,
      };
      const decision = await decisionOn(scene, this.tokens, circumstances);
      if (!(await this.take(scene, decision))) break;
    }
    return this.verdict === "empty" ? complaint(this.listener, "nothing typed", "empty") : this.verdict;
  }

  /** Returns whether the chain goes on. */
  private async take(scene: Scene, decision: Decision): Promise<boolean> {
    const { listener, tokens } = this;
    const { step, reading } = decision;
    const rest = restOf(scene, tokens, decision);
    this.isJoined = !tokens.slice(reading.to, reading.rest).some(({ word }) => word === "." || word === "?");
    this.tokens = rest;
    if (step.kind === "repeat") return this.repeat(rest);
    if (step.kind === "restated" && this.restatements++ < MOST_RESTATEMENTS) {
      this.tokens = step.tokens;
      return true;
    }
    if (this.passesOver(scene, tokens, decision)) return true;
    if (step.kind !== "game" && listener.game.store.ended) {
      if (this.verdict !== "done") this.verdict = complaint(listener, "story is over", "ended");
      return false;
    }
    this.act(scene, tokens, decision);
    if (this.verdict !== "done") return false;
    if (step.kind !== "game") return !listener.game.store.ended;
    if (await listener.runGameCommand(step.word, step.argument)) return true;
    this.verdict = "stopped";
    return false;
  }

  private repeat(rest: Tokens): boolean {
    const { game } = this.listener;
    const last = unpack(game, recall(game, "again"));
    if (last.length === 0) this.verdict = complaint(this.listener, "nothing to repeat", "nothing-to-repeat");
    this.tokens = withoutJoins([...last, tokenFor("."), ...rest]);
    return last.length > 0;
  }

  /** Thinking aloud before or after a command gets no reply, and nor does "but don't eat it". */
  private passesOver(scene: Scene, tokens: Tokens, { step, reading }: Decision): boolean {
    const isAside =
      step.kind === "declined" &&
      (step.cause === "remark" || step.cause === "denial" || (step.cause === "question" && this.verdict === "done"));
    const isBare = step.kind === "bare noun" && this.tokens.length > 0;
    if (!(isAside || isBare) || (this.verdict !== "done" && this.tokens.length === 0)) return false;
    const words = tokens.slice(0, reading.to);
    // A remark about something that is not here must not leave IT pointing at something that is.
    if (words.some(({ word }) => word === "a" || word === "an") && this.verdict !== "done") forgetPronouns(scene.game);
    if (this.verdict !== "done") mention(scene.game, thingsSpokenOf(scene, words).slice(0, 1));
    this.isJoined = false;
    return true;
  }

  private act(scene: Scene, tokens: Tokens, decision: Decision): void {
    const { listener, tokens: rest } = this;
    const { game } = listener;
    const id = decision.step.kind === "understood" ? decision.step.command.capability.id : undefined;
    const earlier = this.verdict === "done" && rest.length > 0 ? recallThing(game, "it") : null;
    const resumes = id === "go onward" && recall(game, "bound for") !== null;
    this.verdict = perform(scene, listener, tokens, decision);
    if (this.verdict === "stopped" && id !== undefined && !game.store.ended) leaveUndone(listener, id, rest);
    if (this.verdict !== "done") return;
    const it = rest.slice(0, 5).findIndex(({ word }) => word === "it");
    if (earlier) recallEarlier(game, earlier, it > 0 && /^(?:again|back)$/.test(wordAt(rest, it + 1)));
    if (resumes) this.tokens = withoutJoins([...unpack(game, recall(game, "left undone")), tokenFor("."), ...rest]);
  }
}

/** With `isConfirmed`, the player has just said yes to the first clause. */
export function runChain(listener: Listener, line: Tokens, isConfirmed = false): Promise<Verdict> {
  return new Chain(listener, line).run(isConfirmed);
}
