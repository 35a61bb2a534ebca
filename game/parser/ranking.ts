/** Which of several readings of a clause was meant, or came nearest. */

import { predict } from "../actions/prediction.ts";
import { isDefault } from "../story/source-locations.ts";
import { isRoom } from "../world/thing.ts";
import { isPointless, suits } from "./choosing.ts";
import type { Reading } from "./interpreting.ts";
import type { Match } from "./matching.ts";
import type { Failure } from "./outcome.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { type Tokens, wordAt } from "./tokens.ts";
import { FIT } from "./vocabulary.ts";

const NO_FRAME: Failure = { kind: "failure", trouble: { kind: "no frame" } };
const PROSPECTS = { none: 0, refusal: 1, stock: 2, handler: 3 } as const;

function isOwnDirection({ game: { store } }: Scene, id: string | undefined): boolean {
  const direction = id === undefined ? undefined : store.tables.directions.get(id);
  return direction !== undefined && !isDefault(store.story, direction.site);
}

/** Compared from the left. */
function merits(scene: Scene, { match: { frame, fillings, hole }, command, fit }: Reading): number[] {
  const { capability, target, recipient } = command;
  const topic = fillings.find(({ gap }) => gap === "topic");
  const prospect = hole ? 0 : PROSPECTS[predict(scene.game, command)];
  const spelt = -fillings.reduce((words, { from, to }) => words + to - from, 0);
  const pointless = target !== undefined && isPointless(scene, command, target);
  return [
    Number(frame.fromStory || isOwnDirection(scene, command.direction)),
    Number(prospect === PROSPECTS.handler),
    topic ? topic.from - topic.to : 0,
    hole ? spelt : 0,
    hole ? Number(capability.harmless) + Number(frame.named) * 2 + Number(hole.gap !== "topic") * 4 : 0,
    Number(fit > FIT.modifier),
    Number(!recipient || suits(scene, command, "recipient", recipient) || isKindOf(scene, capability, "put")),
    Number(!target || !isRoom(target) || capability.needs.target === "anywhere"),
    // With a cover at hand, "take cover" is no idiom.
    Number(target !== undefined && fit >= FIT.alias && prospect >= PROSPECTS.stock && !pointless),
    // Words that the frame spells out are not part of a noun phrase: "take key from desk".
    spelt,
    pointless ? Math.min(prospect, 0.5) : prospect,
  ];
}

function compare(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((merit, index) => merit !== b[index]);
  return at < 0 ? 0 : (a[at] ?? 0) - (b[at] ?? 0);
}

function breakTie(scene: Scene, a: Match, b: Match, answered: boolean): number {
  const [one, other] = [a.frame.capability, b.frame.capability];
  if (a.frame.literals !== b.frame.literals && !a.hole) return a.frame.literals - b.frame.literals;
  // A refusal is best worded by the capability whose name was typed.
  if (!answered && a.frame.named !== b.frame.named) return a.frame.named ? 1 : -1;
  if (one !== other && isKindOf(scene, one, other.id)) return 1;
  if (one !== other && isKindOf(scene, other, one.id)) return -1;
  return Number(a.frame.named) - Number(b.frame.named);
}

export function best(scene: Scene, readings: readonly Reading[]): Reading | undefined {
  let [top] = readings;
  if (!top || readings.length === 1) return top;
  let topMerits = merits(scene, top);
  for (const reading of readings.slice(1)) {
    const own = merits(scene, reading);
    if (
      (compare(own, topMerits) || breakTie(scene, reading.match, top.match, (own.at(-1) ?? 0) >= PROSPECTS.stock)) > 0
    )
      [top, topMerits] = [reading, own];
  }
  return top;
}

/** The failure of the reading that got furthest. */
export function nearestMiss(readings: readonly Reading[], tokens: Tokens): Failure {
  let [nearest, least] = [NO_FRAME, Number.POSITIVE_INFINITY];
  for (const { outcome, match } of readings) {
    if (outcome.kind !== "failure" || outcome.trouble.kind === "no frame") continue;
    const { trouble } = outcome;
    const abutting = match.fillings.some(({ to }, at) => match.fillings[at + 1]?.from === to);
    const words = trouble.kind === "unseen" ? trouble.to - trouble.from : 0;
    // No name ends in "the", so words that do have been cut in the wrong place.
    if (
      trouble.kind === "unseen" &&
      /^(?:the|an?|my)$/.test(wordAt(tokens, trouble.to - 1)) &&
      trouble.to < tokens.length
    )
      continue;
    const distance =
      words - match.frame.literals + (abutting ? 3 : 0) + (match.hole ? 1.5 + match.hole.lead.length : 0);
    if (distance < least) [nearest, least] = [outcome, distance];
  }
  return nearest;
}
