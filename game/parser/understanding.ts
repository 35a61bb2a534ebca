/**
 * Making sense of one clause. The story's grammar reads it first, and then other wordings of it are tried.
 * Those that need compromise come last and always wait for it, so no reply depends on whether it was loaded.
 */

import type { Thing } from "../world/thing.ts";
import type { Analyst } from "./analysis.ts";
import type { Wording } from "./framing.ts";
import { type GameCall, gameCallIn } from "./game-commands.ts";
import type { Listener } from "./listener.ts";
import { referenceAt } from "./nouns.ts";
import type { Failure, Outcome } from "./outcome.ts";
import { read } from "./reading.ts";
import { skeletonOf } from "./rewriting.ts";
import type { Scene } from "./scene.ts";
import { type Scenery, sceneryNamed } from "./scenery.ts";
import { rewordingsOf } from "./sentences.ts";
import { type Tokens, wordsIn } from "./tokens.ts";

export type Sense =
  | Outcome
  | GameCall
  | (Scenery & { readonly failure: Failure })
  | { readonly kind: "bare noun"; readonly things: readonly Thing[] };

export interface Understanding extends Wording {
  readonly sense: Sense;
  /** The clause with its typos mended, if it had any. */
  readonly corrected?: Tokens;
}

const MOST_WORDINGS = 48;

/** By the story's grammar alone. A verb of the story's own beats a command about the game that has more words after it. */
export function readPlainly(scene: Scene, listener: Listener, tokens: Tokens): Outcome | GameCall {
  const call = gameCallIn(listener, tokens);
  if (call?.length !== tokens.length) return read(scene, tokens);
  const outcome = call.argument ? read(scene, tokens) : null;
  return outcome &&
    outcome.kind !== "failure" &&
    outcome.kind !== "missing" &&
    (outcome.kind === "which" || outcome.frame.fromStory)
    ? outcome
    : call;
}

/** How many words a failure leaves unexplained. */
function shortfall({ sense, tokens }: Understanding): number {
  if (sense.kind !== "failure") return 0;
  const { trouble } = sense;
  if (trouble.kind === "no frame") return 1000 + tokens.length;
  return trouble.kind === "unseen" ? trouble.to - trouble.from : 0;
}

function bareNoun(scene: Scene, tokens: Tokens): Sense | null {
  const reference = referenceAt(scene, scene.visible, tokens, 0, tokens.length);
  const [only, ...more] = reference.kind === "reference" ? reference.mentions : [];
  if (!only || more.length > 0 || only.count === "everything" || only.count === "any") return null;
  return { kind: "bare noun", things: only.things.slice(0, only.best) };
}

/** Tries the clause and its other wordings, nearest first. Gives the first that reads, or else the nearest miss. */
export function reword(scene: Scene, listener: Listener, tokens: Tokens, analyst: Analyst | null): Understanding {
  const first: Understanding = { tokens, sense: readPlainly(scene, listener, tokens) };
  if (first.sense.kind !== "failure") return first;
  const noun = bareNoun(scene, tokens);
  if (noun) return { tokens, sense: noun };
  const seen = new Set([skeletonOf(tokens)]);
  const queue: Wording[] = [{ tokens }];
  let nearest = first;
  let incomplete: Understanding | undefined;
  for (const wording of queue) {
    for (const other of rewordingsOf(scene, listener, wording, analyst)) {
      const key = skeletonOf(other.tokens);
      if (seen.has(key) || !key || seen.size > MOST_WORDINGS) continue;
      seen.add(key);
      const tried = { ...other, sense: readPlainly(scene, listener, other.tokens) };
      if (tried.sense.kind === "missing") incomplete ??= tried;
      else if (tried.sense.kind !== "failure") return tried;
      else if (shortfall(tried) < shortfall(nearest)) nearest = tried;
      queue.push(other);
    }
  }
  return incomplete ?? nearest;
}

export interface Study {
  readonly scene: Scene;
  readonly listener: Listener;
  readonly analyst: Analyst;
  readonly passages: readonly string[];
}

export function rewordFully({ scene, listener, analyst, passages }: Study, tokens: Tokens): Understanding {
  const found = reword(scene, listener, tokens, analyst);
  const { sense } = found;
  if (sense.kind !== "failure") return found;
  const { trouble } = sense;
  const bare =
    trouble.kind === "no frame" &&
    found.tokens.length < 4 &&
    !scene.grammar.byFirstWord.has(found.tokens[0]?.word ?? "");
  const phrase = trouble.kind === "unseen" ? found.tokens.slice(trouble.from, trouble.to) : [];
  const spoken = bare ? new Set(passages.flatMap(wordsIn)) : null;
  const scenery = sceneryNamed(
    scene,
    spoken && tokens.every(({ word }) => spoken.has(word) || word === "the") ? tokens : phrase,
    passages,
    analyst,
  );
  return scenery ? { ...found, sense: { ...scenery, failure: sense } } : found;
}
