/** The things that a run of words names: "brass key", "open door", "butler's hat", "red one". */

import { isFunctionWord, PROP_WORDS } from "../../english/closed-classes.ts";
import { isRoom, type Thing } from "../../world/thing.ts";
import { FREE, NOUN, type Price } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { type Edge, joined, type Path, pathTo, priced } from "../lattice/path.ts";
import { everythingSeen } from "../view/memory.ts";
import type { Scene } from "../view/scene.ts";
import { describing } from "./descriptions.ts";
import { type Candidate, FIT, fitOf, lexemeOf } from "./vocabulary.ts";

export interface Name extends Path {
  readonly candidates: readonly Candidate[];
  /** "One" or "things", if it ends in such a word in place of a noun. */
  readonly prop?: string | undefined;
}

/** The words read so far. Those that are no part of a name wait until the noun has said which things to ask them of. */
interface Run extends Path {
  readonly things: readonly Thing[];
  readonly words: readonly string[];
  readonly describers: readonly string[];
}

const [LONGEST_NAME, MOST_DESCRIBERS, DEAREST_NAME] = [10, 2, 4.5];

function mayBePartOfName(thing: Thing, word: string): boolean {
  return lexemeOf(thing).fits.has(word) || fitOf(thing, [word]) !== FIT.none;
}

/** The things of which every describing word is true, at the least price. */
function described(scene: Scene, run: Run): { things: readonly Thing[]; price: Price } {
  let { things } = run;
  let price = FREE;
  for (const word of run.describers) {
    const prices = things.map((thing) => describing(scene, thing, word));
    const cost = Math.min(...prices.map((one) => one?.cost ?? Infinity));
    price = {
      cost: price.cost + cost,
      doubt: Math.max(price.doubt, prices.find((one) => one?.cost === cost)?.doubt ?? 0),
    };
    things = things.filter((_, at) => prices[at]?.cost === cost);
  }
  return { things, price };
}

/** With the butter left in the pantry, BUTTER does not mean the butter knife. */
function priceOfModifier({ game }: Scene, { words }: Run): Price {
  const isElsewhere = everythingSeen(game).some((thing) => !isRoom(thing) && fitOf(thing, words.slice(-1)) >= FIT.head);
  return isElsewhere ? { cost: NOUN.unseen.cost + 1, doubt: 2 } : NOUN.modifierAlone;
}

function nameOf(lattice: Lattice, run: Run, prop?: string): Name | undefined {
  const { things, price } = described(lattice.scene, run);
  const fit = (thing: Thing): number => (run.words.length === 0 ? FIT.modifier : fitOf(thing, run.words));
  const candidates = things.map((thing) => ({ thing, fit: fit(thing) })).filter((one) => one.fit !== FIT.none);
  if (candidates.length === 0) return undefined;
  const { to, cost, doubt, changes } = priced(run, price);
  const name = { to, cost, doubt, changes, candidates, prop };
  if (prop || candidates.some((one) => Math.abs(one.fit) > FIT.modifier)) return name;
  return lattice.isExact ? undefined : priced(name, priceOfModifier(lattice.scene, run));
}

function mayDescribe({ isExact }: Lattice, run: Run, edge: Edge): boolean {
  const isContent = /^\p{L}/u.test(edge.word) && !isFunctionWord(edge.word) && !PROP_WORDS.has(edge.word);
  return !isExact && isContent && edge.cost < 1.1 && run.describers.length < MOST_DESCRIBERS && run.words.length < 2;
}

/** Every name that starts at a place. Each word narrows the things that the words before it left. */
export function namesFrom(lattice: Lattice, pool: readonly Thing[], at: number): Name[] {
  const names: (Name | undefined)[] = [];
  const runs: Run[] = [{ ...pathTo(at, FREE), things: pool, words: [], describers: [] }];
  for (const run of runs) {
    for (const edge of lattice.steps(run.to)) {
      const path = joined(run, edge);
      if (path.cost > DEAREST_NAME || edge.form === "gerund" || runs.length > 200) continue;
      const things = run.things.filter((thing) => mayBePartOfName(thing, edge.word));
      if (things.length > 0 && run.words.length < LONGEST_NAME) {
        const longer = { ...run, ...path, things, words: [...run.words, edge.word] };
        runs.push(longer);
        names.push(nameOf(lattice, longer));
      }
      if (PROP_WORDS.has(edge.word) && run !== runs[0])
        names.push(nameOf(lattice, priced({ ...run, ...path }, NOUN.pronoun), edge.word));
      else if (mayDescribe(lattice, run, edge))
        runs.push({ ...run, ...path, describers: [...run.describers, edge.word] });
    }
  }
  return names.filter((name) => name !== undefined);
}
