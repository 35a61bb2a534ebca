/** Where a clause may end: with its sentence, before another clause, or before a reason that is no part of it. */

import {
  cardinalOf,
  DETERMINERS,
  EVERYTHING,
  isFunctionWord,
  PREPOSITIONS,
  QUESTION_WORDS,
  SUBJECTS,
} from "../../english/closed-classes.ts";
import { memoize, memoizeWeakly } from "../../story/memoize.ts";
import { CLAUSE, FREE, type Price, sure } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { joined, type Path, pathTo, priced } from "../lattice/path.ts";
import { FIT, fitOf } from "../nouns/vocabulary.ts";
import { gameWordsOf } from "../view/game-words.ts";
import { hasVerbAt, leadsFrom } from "./lead-ins.ts";

export interface Ending extends Path {
  /** Where the next clause starts. */
  readonly rest: number;
  readonly times?: number;
  /** Nothing marks it. */
  readonly isRunOn?: boolean;
}

const JOINS = new Set([",", "and", "then", "but", "so"]);
const MOST_TIMES = 20;

/** With `isWhole`, a verb that would be left without its object does not count, as "roll" does not in "rock and roll". */
export function startsCommand(lattice: Lattice, at: number, isWhole = false): boolean {
  const { gameCommands, grammar } = lattice.scene;
  const word = lattice.typed(at);
  const isAlone = at + 1 >= lattice.end || !/\w/.test(lattice.typed(at + 1));
  const isOther = leadsFrom(lattice, at).some(
    ({ to, cost }) =>
      cost < 0.5 && (gameWordsOf(gameCommands).has(lattice.typed(to)) || lattice.listed("repeats", to).length > 0),
  );
  if (isOther) return true;
  const standsAlone =
    grammar.directions.has(word) ||
    grammar.byFirstWord.get(word)?.some(({ pieces }) => pieces.length === 1 && pieces[0] !== "direction");
  return hasVerbAt(lattice, at) && (!isWhole || !isAlone || standsAlone === true);
}

function priceAfterJoin(lattice: Lattice, join: string, at: number): Price {
  const next = lattice.skips(at).findLast(({ cost }) => cost < 0.25)?.to ?? at;
  const word = lattice.typed(next);
  const isClause = startsCommand(lattice, at) || lattice.listed("denials", next).length > 0 || QUESTION_WORDS.has(word);
  if (isClause) return CLAUSE.beforeCommand;
  if (SUBJECTS.has(word) && !DETERMINERS.has(word)) return CLAUSE.beforeReason;
  const isThing = lattice.scene.visible.some((thing) => fitOf(thing, [word]) !== FIT.none);
  return isThing || DETERMINERS.has(word) || PREPOSITIONS.has(word) || join === "then"
    ? CLAUSE.beforeFragment
    : CLAUSE.beforeAnything;
}

function beforeJoins(lattice: Lattice, stop: Path): Ending[] {
  // After ALL, "but" makes an exception. If that cannot be read, nothing must be done.
  const excepts = (): boolean =>
    lattice.tokens.slice(lattice.start, stop.to).some(({ word }) => EVERYTHING.has(word)) &&
    [stop.to, stop.to + 1].some((at) => lattice.listed("exceptions", at).length > 0);
  return lattice.edges(stop.to).flatMap((edge) => {
    if (!JOINS.has(edge.word) || edge.cost > 1.1 || !Number.isInteger(edge.to) || excepts()) return [];
    return { ...priced(joined(stop, edge), priceAfterJoin(lattice, edge.word, edge.to)), rest: edge.to };
  });
}

/** A reason runs on to the end of the sentence, or to a command that is plainly set off from it. */
function endOfReason(lattice: Lattice, from: number): number {
  for (let at = Math.ceil(from); at < lattice.end; at++) {
    if (lattice.typed(at) === "then" || (lattice.typed(at) === "," && startsCommand(lattice, at + 1))) return at;
  }
  return lattice.end;
}

/** "To see the bread". A word that is only perhaps a verb needs an object, or THROW IT TO REX would be for the sake of rexing. */
function purposeAt(lattice: Lattice, at: number): Price | undefined {
  const { scene, analysis } = lattice;
  const word = lattice.typed(at + 1);
  if (
    lattice.typed(at) !== "to" ||
    scene.grammar.directions.has(word) ||
    (isFunctionWord(word) && !/^(?:be|do|have)$/.test(word))
  )
    return undefined;
  const hasObject = at + 2 < lattice.end && !JOINS.has(lattice.typed(at + 2));
  const isThing = scene.visible.some((thing) => fitOf(thing, [word]) !== FIT.none);
  if (isThing && !(hasObject && isFunctionWord(lattice.typed(at + 2)))) return undefined;
  if (scene.grammar.byFirstWord.has(word) || isFunctionWord(word))
    return hasObject ? CLAUSE.beforeReason : CLAUSE.beforeAnything;
  const isVerb =
    analysis !== undefined && analysis.verbs.of(word).length > 0 && (hasObject || analysis.nouns.of(word).length === 0);
  return isVerb ? CLAUSE.beforeFragment : undefined;
}

function beforeReasons(lattice: Lattice, stop: Path): Ending[] {
  const purpose = purposeAt(lattice, stop.to);
  const paths = lattice.listed("reasons", stop.to).map((path) => priced(path, sure(CLAUSE.beforeCommand.cost - 0.05)));
  return [...paths, ...(purpose ? [pathTo(stop.to + 1, purpose)] : [])].map((path) => ({
    ...joined(stop, path),
    rest: endOfReason(lattice, path.to),
  }));
}

/** TAKE THE LAMP TURN IT ON, and TAKE THE LAMP I NEED IT. */
function runningOn(lattice: Lattice, stop: Path): Ending[] {
  const at = stop.to;
  const word = lattice.typed(at);
  if (!Number.isInteger(at) || stop.cost > 0.6 || lattice.typed(at - 1) === ",") return [];
  const isStatement =
    /^(?:i|im|ill|its|it|this|thats|looks|he|hes|she|shes|they|theyre)$/.test(word) && at + 2 < lattice.end;
  const isSpeltRight = !lattice.edges(at).some(({ changes, cost }) => changes[0]?.kind === "typo" && cost < 1);
  const isCommand =
    !isFunctionWord(word) &&
    !lattice.scene.english.has("fillers", word) &&
    isSpeltRight &&
    startsCommand(lattice, at, true);
  const isParticle =
    lattice.scene.english.has("particles", word) || (at + 1 >= lattice.end && !/^(?:north|south|east|west)/.test(word));
  return isStatement || (isCommand && !isParticle) ? [{ ...priced(stop, CLAUSE.runOn), rest: at, isRunOn: true }] : [];
}

/** "Twice", "three times", "for two turns". */
function repeating(lattice: Lattice, stop: Path): Ending[] {
  const at = lattice.typed(stop.to) === "for" ? stop.to + 1 : stop.to;
  const named = ["twice", "thrice"].indexOf(lattice.typed(at)) + 2;
  const counted = /^(?:times|turns?|moves?|minutes?|rounds?)$/.test(lattice.typed(at + 1))
    ? cardinalOf(lattice.typed(at))
    : undefined;
  const [times, to] = named > 1 ? [named, at + 1] : [counted ?? 0, at + 2];
  if (times < 1 || times > MOST_TIMES) return [];
  return endingsFrom(lattice, to).flatMap((ending) =>
    ending.times ? [] : { ...ending, ...joined(stop, ending), times },
  );
}

function workOut(lattice: Lattice, at: number): Ending[] {
  const endings = lattice.skips(at).flatMap((stop): Ending[] => {
    if (stop.to >= lattice.end) return [{ ...stop, rest: lattice.end }];
    return [
      ...beforeJoins(lattice, stop),
      ...beforeReasons(lattice, stop),
      ...runningOn(lattice, stop),
      ...repeating(lattice, stop),
    ];
  });
  const [best] = endings.sort((one, other) => one.cost - other.cost);
  return best ? [best] : [];
}

const endingsOf = memoizeWeakly((lattice: Lattice) => memoize((at: number) => workOut(lattice, at)));

/** The cheapest way to end a clause whose frame stops here, if there is one. */
export function endingsFrom(lattice: Lattice, at: number): readonly Ending[] {
  if (!lattice.isExact) return endingsOf(lattice)(at);
  return at === lattice.end ? [{ ...pathTo(at, FREE), rest: at }] : [];
}
