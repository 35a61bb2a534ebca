/** The clauses of a line, read and done one after another until one stops the rest. */

import { hasEnded } from "../actions/turn.ts";
import type { Thing } from "../world/thing.ts";
import { afterFollowing, asShout } from "./absent.ts";
import { isAside } from "./asides.ts";
import { type Clause, difficultClause, firstSentence, plainClause, withoutJoins } from "./clauses.ts";
import { thingsSpokenOf } from "./complaints.ts";
import { betterByShape } from "./constructions.ts";
import { setOf } from "./english.ts";
import { withoutInterjections } from "./framing.ts";
import { gameCallIn } from "./game-commands.ts";
import { isPlaceName } from "./knowledge.ts";
import type { Listener, Verdict } from "./listener.ts";
import { forgetPronouns, mention, pack, recall, recallEarlier, recallThing, remember, unpack } from "./memory.ts";
import { addressOf } from "./orders.ts";
import type { Understood } from "./outcome.ts";
import { type Around, perform } from "./performing.ts";
import { retried } from "./retrying.ts";
import { leadingWords, skeletonOf } from "./rewriting.ts";
import { type Scene, sceneOf } from "./scene.ts";
import { asErrand, inOrder, inTwoLegs, likewise, preambleIn, repeated, runOn, withObjectShared } from "./sequences.ts";
import { pin, type Tokens, textOf, tokenFor, wordAt } from "./tokens.ts";
import { readPlainly } from "./understanding.ts";

const AGAIN = (): RegExp =>
  /^(?:(?:do (?:it|that|this) |try (?:it |that )?|same |once )?again|g|repeat(?: that| it)?|once more|one more time) (?=$|[.,?] |then |and |please )/;
const AGAIN_STARTS = setOf("again g do try same once one repeat");
/** A line has at most a thousand clauses, but AGAIN and "twenty times" make more of them. */
const MOST_STEPS = 2000;
/** Only a line's first few clauses are tried as errands or second tries, so that a long chain stays quick. */
const MOST_RESTATINGS = 8;

export function complaint({ narrator }: Listener, message: string, verdict: Verdict): Verdict {
  narrator.say(message);
  return verdict;
}

/** A command about the game is looked for before the line is cut up, since its argument may hold anything. */
function gameClause(scene: Scene, listener: Listener, tokens: Tokens): Clause | null {
  const call = gameCallIn(scene, listener, tokens);
  if (!call) return null;
  const typed = tokens.slice(0, call.length);
  return readPlainly(scene, listener, typed).kind === "game"
    ? { sense: call, tokens: typed, typed, length: call.length }
    : null;
}

/** The line in other words, if its start needs that before a clause can be read from it. */
function restated(scene: Scene, listener: Listener, tokens: Tokens, sentence: Tokens, inChain: boolean): Tokens | null {
  if (withoutInterjections(sentence).length === 0) return tokens.slice(Math.max(1, sentence.length));
  const commands =
    inOrder(scene, listener, sentence) ?? repeated(sentence) ?? inTwoLegs(sentence) ?? runOn(scene, sentence);
  const echo = likewise(scene, sentence, unpack(scene.game, recall(scene.game, "again")), inChain);
  if (echo) return [...echo, ...tokens.slice(sentence.length)];
  if (commands) return [...commands, ...tokens.slice(sentence.length)];
  const place = withoutInterjections(sentence).filter(
    ({ word }, at) => at > 0 || !/^(?:try|check|explore)$/.test(word),
  );
  if (isPlaceName(scene, place)) return [...["go", "to"].map(tokenFor), ...place, ...tokens.slice(sentence.length)];
  const preamble = preambleIn(scene, listener, tokens);
  if (preamble === 0) return null;
  const things = thingsSpokenOf(scene, tokens.slice(0, preamble));
  // A remark about something that is not here must not leave IT pointing at something that is.
  if (!/^(?:i|im|it|its|thats|since|as|because)$/.test(wordAt(tokens, 0))) forgetPronouns(scene.game);
  mention(scene.game, things);
  return tokens.slice(preamble);
}

/** The rest of a chain waits for GO ON if a journey has only paused. Otherwise the player is told that it was not done. */
function leaveUndone({ game, narrator }: Listener, { frame }: Understood, rest: Tokens): void {
  const { id } = frame.capability;
  const isPaused = (id === "go to" || id === "go back") && recall(game, "bound for") !== null;
  if (isPaused) remember(game, "left undone", pack(rest));
  else if (rest.length > 0 && !rest.some(({ pinned }) => pinned))
    narrator.say("rest not done", { typed: textOf(rest).replace(/[.!]$/, "") }, "aside");
}

/** How a clause went, and what is left of the line to do after it. */
function performInChain(
  scene: Scene,
  listener: Listener,
  clause: Clause,
  around: Around,
  isLater: boolean,
): [Verdict, Tokens] {
  const { game } = listener;
  const { sense } = clause;
  const { after } = around;
  const earlier = isLater && after.length > 0 ? recallThing(game, "it") : null;
  const resumes = sense.kind === "understood" && sense.frame.capability.id === "go onward" && recall(game, "bound for");
  const verdict = perform(scene, listener, clause, around);
  if (verdict === "stopped" && sense.kind === "understood" && !hasEnded(game))
    leaveUndone(listener, sense, withoutJoins(after));
  if (verdict !== "done") return [verdict, after];
  if (earlier) recallEarlier(game, earlier, /^(?:\S+ ){1,4}it (?:again|back) /.test(skeletonOf(after)));
  return [verdict, resumes ? [...unpack(game, recall(game, "left undone")), tokenFor("."), ...after] : after];
}

export async function runClauses(listener: Listener, line: Tokens): Promise<Verdict> {
  const { game } = listener;
  let verdict: Verdict = "empty";
  let addressee: Thing | null = null;
  let tokens = withoutJoins(line);
  let hasChased = false;
  let follows = wordAt(line, 0) === "and";
  for (let steps = 0; tokens.length > 0 && steps < MOST_STEPS; steps++, tokens = withoutJoins(tokens)) {
    const again = AGAIN_STARTS.has(wordAt(tokens, 0)) ? leadingWords(tokens, AGAIN) : 0;
    if (again > 0) {
      const last = unpack(game, recall(game, "again"));
      if (last.length === 0) return complaint(listener, "nothing to repeat", "nothing-to-repeat");
      [tokens, addressee] = [[...last, tokenFor("."), ...tokens.slice(again)], null];
      continue;
    }
    let scene = sceneOf(game);
    const shout = steps === 0 && asShout(scene, listener, tokens);
    if (shout) tokens = shout;
    const address = addressOf(scene, tokens);
    if (address) [tokens, addressee] = [withoutJoins(address.tokens), address.person];
    if (addressee) scene = { ...scene, actor: addressee };
    const sentence = firstSentence(scene, tokens);
    const shared =
      (verdict === "empty" && steps < MOST_RESTATINGS ? retried(scene, sentence) : null) ??
      (steps < MOST_RESTATINGS ? asErrand(scene, sentence) : null) ??
      withObjectShared(scene, sentence);
    if (shared) {
      tokens = [...shared, ...tokens.slice(sentence.length)];
      continue;
    }
    const plain = gameClause(scene, listener, tokens) ?? plainClause(scene, listener, sentence);
    const other =
      plain && plain.sense.kind !== "bare noun" ? null : restated(scene, listener, tokens, sentence, follows);
    const chase: Tokens | null =
      other || plain?.sense.kind === "understood" || hasChased ? null : afterFollowing(scene, tokens);
    if (other || chase) {
      hasChased ||= chase !== null;
      tokens = other ?? chase ?? tokens;
      continue;
    }
    const found = plain ?? (await difficultClause(scene, listener, sentence));
    const better = betterByShape(scene, found);
    const clause = better ? { ...found, ...better } : found;
    const { sense } = clause;
    tokens = tokens.slice(clause.length);
    follows = sense.kind === "understood" && tokens.slice(0, 3).some(({ word }) => word === "then");
    // "Good point. Take the poker. It might be useful."
    if (!addressee && isAside(scene, listener, clause, tokens, verdict === "done")) {
      if (verdict !== "done") mention(game, thingsSpokenOf(scene, clause.typed).slice(0, 1));
      continue;
    }
    if (sense.kind !== "game" && hasEnded(game))
      return verdict === "done" ? verdict : complaint(listener, "story is over", "ended");
    const before = addressee ? [pin([addressee]), tokenFor(",")] : [];
    [verdict, tokens] = performInChain(scene, listener, clause, { before, after: tokens }, steps > 0);
    if (verdict !== "done" || (sense.kind !== "game" && hasEnded(game))) return verdict;
    if (sense.kind === "game" && !(await listener.runGameCommand(sense.word, sense.argument))) return "stopped";
  }
  return verdict === "empty" ? complaint(listener, "nothing typed", "empty") : verdict;
}
