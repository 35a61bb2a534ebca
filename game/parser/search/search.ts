/** The search: every way to read the first clause of a stretch of words, the cheapest first. */

import { isRoom, type Thing } from "../../world/thing.ts";
import { endingsFrom } from "../clauses/endings.ts";
import { type Lead, leadsOf } from "../clauses/lead-ins.ts";
import { afterRemarks } from "../clauses/remarks.ts";
import { FRAME } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { byCost, joined, type Path } from "../lattice/path.ts";
import { FIT, fitOf } from "../nouns/vocabulary.ts";
import type { Meaning, Reading } from "../reading.ts";
import { everythingKnown } from "../view/knowledge.ts";
import { type CommandRecord, lastCommand } from "../view/memory.ts";
import { capabilityCalled, isAnyKindOf } from "../view/scene.ts";
import { gameCallsAfter } from "./game-commands.ts";
import { type Frame, framesOf } from "./grammar.ts";
import { interpret } from "./interpreting.ts";
import { ellipsesOf, framesAfterGive, idiomsOf, turnedFrames } from "./loose-frames.ts";
import { type Match, Matcher } from "./matching.ts";

export interface Echo {
  /** The command that a fragment would edit, if it is not the last one that was done. */
  readonly last?: CommandRecord | undefined;
  /** The clause follows another, or corrects it, so a bare thing stands for a command. */
  readonly isEcho?: boolean | undefined;
}

/** What comes of a command can make up no more than this of what its words cost. */
const MOST_MERIT = 1.7;
const INFORMING = ["enquire of the game", "inventory", "exits"];

function framesAfter(lattice: Lattice, lead: Lead, echo: Echo): Set<Frame> {
  const { scene } = lattice;
  const { byFirstWord, open } = scene.grammar;
  const words = lattice.edges(lead.to).map(({ word }) => word);
  const own = words.map((word) => byFirstWord.get(word) ?? []);
  if (lattice.isExact) return new Set([...own.flat(), ...open]);
  const idioms = idiomsOf(scene.game.store.story);
  const given = words.includes("give")
    ? lattice.tokens
        .slice(lattice.start, lattice.end)
        .flatMap(({ word }) => framesAfterGive(byFirstWord.get(word) ?? []))
    : [];
  const whole = [
    ...own.flat(),
    ...own.flatMap(turnedFrames),
    ...given,
    ...open,
    ...words.flatMap((word) => idioms.byFirstWord.get(word) ?? []),
    ...idioms.open,
  ];
  const isEcho = lead.isEcho || echo.isEcho === true || hasEchoAfter(lattice, lead.to);
  const fragments =
    lead.hasSubject || lead.isLight || lead.isEnquiry
      ? []
      : ellipsesOf(scene, echo.last ?? lastCommand(scene.game), isEcho);
  const isAllowed = ({ capability, pieces, literals }: Frame): boolean => {
    if (lead.isEnquiry) return isAnyKindOf(scene, capability, INFORMING) && literals > 0;
    // "I" and "let me" must be followed by a verb, and an echo by none.
    const hasVerb = typeof pieces[0] === "object" || pieces[0] === "any verb";
    return lead.isFragment ? false : hasVerb || !(lead.hasSubject || lead.isLight) || pieces[0] === "any words";
  };
  return new Set([...whole.filter(isAllowed), ...fragments]);
}

/** "Mixer too", and "another". */
function hasEchoAfter(lattice: Lattice, from: number): boolean {
  for (let at = Math.ceil(from); at < lattice.end; at++) {
    const isLast = (path: Path): boolean =>
      lattice.skips(path.to).some(({ to, cost }) => to >= lattice.end && cost < 0.3);
    if (/^(?:another|more)$/.test(lattice.typed(at)) || lattice.listed("echoes", at).some(isLast)) return true;
  }
  return false;
}

function readingsTo(lattice: Lattice, lead: Lead, path: Path, meaning: Meaning, cost: number): Reading[] {
  return endingsFrom(lattice, path.to).map((ending) => {
    const whole = joined(joined(lead, path), ending);
    const { rest, times } = ending;
    return {
      ...whole,
      meaning,
      cost: whole.cost + cost,
      wordCost: whole.cost,
      from: Math.floor(lead.to),
      to: Math.ceil(path.to),
      rest,
      times,
    };
  });
}

/** A thing named alone gets a question, and another room named alone is somewhere to go. */
function bareNouns(lattice: Lattice, lead: Lead, matcher: Matcher): Reading[] {
  const { scene } = lattice;
  if (lattice.isExact || lead.hasSubject || lead.isLight || lead.isEnquiry || lead.doubt > 1) return [];
  const isVerb = scene.grammar.byFirstWord.has(lattice.typed(lead.to));
  const things = matcher.near.from(lead.to).flatMap(({ meaning, ...path }) => {
    const [only, ...more] = meaning.kind === "reference" ? meaning.mentions : [];
    // In THE COOK EATS THE PIE, the thing is a subject.
    if (endingsFrom(lattice, path.to).some(({ isRunOn }) => isRunOn)) return [];
    if (!only || more.length > 0 || only.count === "everything" || only.count === "any" || path.doubt > 1.3) return [];
    return readingsTo(
      lattice,
      lead,
      path,
      { kind: "bare noun", things: only.things.slice(0, only.best) },
      FRAME.bareNoun.cost + (isVerb ? 0.9 : 0),
    );
  });
  const words = lattice.tokens
    .slice(lead.to, lattice.end)
    .map(({ word }) => word)
    .filter((word, at) => at > 0 || word !== "the");
  const isCalled = (room: Thing): boolean =>
    fitOf(room, words) === FIT.exact || room.declaration.words?.includes(words.join(" ")) === true;
  const target =
    words.length < 5
      ? everythingKnown(scene).find((one) => isRoom(one) && one !== scene.room && isCalled(one))
      : undefined;
  const capability = capabilityCalled(scene, "go to");
  const [frame] = framesOf(scene.game.store.story, capability);
  if (!target || !frame) return things;
  const command = { capability, actor: scene.actor, target };
  const meaning: Meaning = { kind: "understood", frame, command, commands: [command], verb: "" };
  return [
    ...things,
    ...readingsTo(
      lattice,
      lead,
      { to: lattice.end, cost: 0, doubt: 0, changes: [] },
      meaning,
      FRAME.bareNoun.cost + 0.05,
    ),
  ];
}

export function search(lattice: Lattice, echo: Echo = {}): Reading[] {
  const matcher = new Matcher(lattice);
  const readings: Reading[] = [];
  const matches: Match[] = [];
  for (const lead of leadsOf(lattice, afterRemarks(lattice), matcher.near)) {
    for (const frame of framesAfter(lattice, lead, echo)) matches.push(...matcher.matches(frame, lead));
    if (lead.isLight) continue;
    readings.push(...(lead.isFragment ? [] : gameCallsAfter(lattice, lead)), ...bareNouns(lattice, lead, matcher));
    for (const path of lattice.listed("repeats", lead.to))
      readings.push(...readingsTo(lattice, lead, path, { kind: "repeat" }, -0.05));
  }
  let least = Math.min(...readings.map(({ cost }) => cost));
  for (const match of matches.sort(byCost)) {
    if (match.cost > least + MOST_MERIT) break;
    const reading = interpret(lattice, match);
    if (!reading) continue;
    readings.push(reading);
    least = Math.min(least, reading.cost);
  }
  return readings.sort(byCost);
}
