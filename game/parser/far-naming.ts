/** Naming what need not be in sight: somewhere to go, or something to find. */

import { isA, isRoom, type Thing } from "../world/thing.ts";
import { isView } from "./choosing.ts";
import { DETERMINERS, singularsOf } from "./english.ts";
import { roomsHeardOf } from "./hearsay.ts";
import { everythingKnown } from "./knowledge.ts";
import { type Reference, referenceAt } from "./nouns.ts";
import type { Trouble } from "./outcome.ts";
import type { Scene } from "./scene.ts";
import { type Tokens, wordsIn } from "./tokens.ts";
import { FIT, lexemeOf } from "./vocabulary.ts";

/** What is out of sight must be named by a noun: "top" is not the gate that has a top bar. */
export function referAfar(
  scene: Scene,
  tokens: Tokens,
  from: number,
  to: number,
  isGoing: boolean,
): Reference | Trouble {
  const known = everythingKnown(scene);
  const far = referenceAt(scene, known, tokens, from, to);
  const isSolid = (thing: Thing): boolean => !isView(scene, thing);
  if (far.kind === "reference" && far.mentions.every(({ fit, things }) => fit >= FIT.head && things.every(isSolid)))
    return far;
  const heard = referenceAt(scene, [...new Set([...known.filter(isRoom), ...roomsHeardOf(scene)])], tokens, from, to);
  const [room] = heard.kind === "reference" ? heard.mentions : [];
  const [first] = far.kind === "reference" ? far.mentions : [];
  const words = tokens
    .slice(from, to)
    .map(({ word }) => word)
    .filter((word) => !DETERMINERS.has(word));
  const isCalled = ({ declaration: { heading, words: aliases = [] } }: Thing): boolean =>
    [heading, ...aliases].some((name) => wordsIn(name).join() === words.join());
  // The mill as it is seen from afar is no place to go, if a room is called that.
  const isOnlyView = first && !first.things.slice(0, first.best).some(isSolid);
  const called = isOnlyView ? room?.things.filter((one) => one !== scene.room && isCalled(one)) : [];
  if (room && called?.length === 1)
    return { kind: "reference", mentions: [{ ...room, things: called, best: 1 }], except: [] };
  // "the stones" are likelier the Stone Floor than anything far away that has stones in it.
  const isSlight =
    !first ||
    (first.fit < FIT.head &&
      first.things.every((one) => !isRoom(one) && !isA(one, "person") && !scene.visible.includes(one)));
  const [noun = ""] = words;
  const floors =
    isSlight && words.length === 1
      ? room?.things.filter((one) => [noun, ...singularsOf(noun)].includes(lexemeOf(one).name[0] ?? ""))
      : [];
  if (room && floors?.length === 1 && isGoing)
    return { kind: "reference", mentions: [{ ...room, things: floors, best: 1, count: 1 }], except: [] };
  const rival = isOnlyView && first.fit >= FIT.head ? FIT.exact : (first?.fit ?? 0);
  if (room?.count === 1 && room.fit >= Math.max(FIT.alias, rival)) return heard;
  if (!first) return far.kind === "too few" ? { kind: "unseen", from, to } : far;
  // Any room answers to "room", so "go to my room" picks out none of them.
  const isVague =
    first.fit === FIT.modifier || (first.fit === FIT.kind && first.best > 1 && first.things.every(isRoom));
  return isVague ? { kind: "unseen", from, to } : far;
}
