/** Whom a sentence is said to: "Tom, take the apple", "tell Tom to take the apple", "take the apple, Tom". */

import { AUXILIARIES, DETERMINERS, isFunctionWord } from "../../english/closed-classes.ts";
import { isMark, type Tokens, wordsIn } from "../../english/tokens.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import { talksOf } from "../../rules/scope/topics.ts";
import { memoizeWeakly } from "../../story/memoize.ts";
import type { Store } from "../../world/store.ts";
import { isA, type Thing } from "../../world/thing.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { byCost, joined, type Path } from "../lattice/path.ts";
import { Items } from "../nouns/items.ts";
import { thingsSpokenOf } from "../nouns/pronouns.ts";
import { FIT } from "../nouns/vocabulary.ts";
import { isHeardOf } from "../view/hearsay.ts";
import { hasSeen } from "../view/memory.ts";
import type { Scene } from "../view/scene.ts";
import { hasVerbAt, leadsFrom, wordsBetween } from "./lead-ins.ts";

export interface Address extends Path {
  readonly person: Thing;
  /** The words that are said to them, and where the sentence's own words end. */
  readonly from: number;
  readonly end: number;
  /** It came as TELL TOM TO, which is an order whatever follows. */
  readonly isTold?: boolean;
  /** The name is last, and may only be the end of a list or of the command. */
  readonly isUnsure?: boolean;
}

const peopleOf = memoizeWeakly((store: Store) =>
  store.things.filter((thing) => isA(thing, "person") && thing !== store.player),
);

/** A voice behind a door is no person, but has things to say. Someone elsewhere can be named if they have been seen or spoken of. */
function hearers(scene: Scene, lattice: Lattice): Thing[] {
  const { game, visible } = scene;
  const near = visible.filter(
    (thing) => thing !== game.store.player && (isA(thing, "person") || talksOf(game, thing).length > 0),
  );
  const words = lattice.tokens.slice(lattice.start, lattice.end).map(({ word }) => word);
  const isNamed = ({ declaration }: Thing): boolean =>
    [declaration.name ?? declaration.heading, ...(declaration.words ?? [])].some((name) =>
      words.includes(wordsIn(name).at(-1) ?? ""),
    );
  return [...near, ...peopleOf(game.store).filter((person) => !near.includes(person) && isNamed(person))];
}

function namesFrom(items: Items, at: number): (Path & { person: Thing })[] {
  const { scene } = items.lattice;
  return items.from(at).flatMap(({ meaning, ...path }) => {
    if (
      "kind" in meaning ||
      meaning.fit < FIT.kind ||
      (typeof meaning.count !== "number" && meaning.best > 1) ||
      path.doubt > 1
    )
      return [];
    const best = meaning.things.slice(0, meaning.best);
    const near = best.filter((one) => scene.visible.includes(one));
    const [person, ...others] = near.length > 0 ? near : meaning.fit >= FIT.alias ? best : [];
    return person && others.length === 0 && meaning.count !== "everything" ? { ...path, person } : [];
  });
}

/** TELL TOM TO, and HAVE TOM. What follows must be a verb, since GET TOM TO THE DOOR is no order. */
function told(lattice: Lattice, items: Items): Address[] {
  const starts = leadsFrom(lattice, lattice.start).filter(
    ({ cost, isLight, isEnquiry }) => cost < 1 && !isLight && !isEnquiry,
  );
  return starts.flatMap((lead) =>
    lattice.listed("orders", lead.to).flatMap((verb) =>
      namesFrom(items, verb.to).flatMap((name) => {
        const links = [
          ...lattice.stepsTo(name.to, ["to"]).filter(({ cost, isSynonym }) => cost < 0.7 && !isSynonym),
          ...(/^(?:if|whether) (?:he|she|they) (?:would|could|will|can|might)$/.test(
            wordsBetween(lattice, name.to, name.to + 3).join(" "),
          ) && hasTag(lattice.scene.game, name.person, "obedient")
            ? [{ ...name, to: name.to + 3, cost: 0.1, changes: [] }]
            : []),
          ...(/^(?:have|make|send)$/.test(lattice.typed(lead.to)) ? [{ ...name, cost: 0.1, changes: [] }] : []),
        ];
        const orders = links.filter(({ to }) => to < lattice.end && !DETERMINERS.has(lattice.typed(to)));
        return orders.map((link) => ({
          ...joined(joined(joined(lead, verb), name), link),
          person: name.person,
          from: link.to,
          end: lattice.end,
          isTold: true,
        }));
      }),
    ),
  );
}

function calledFirst(lattice: Lattice, items: Items): Address[] {
  return lattice.skips(lattice.start).flatMap((skip) =>
    namesFrom(items, skip.to).flatMap((name) => {
      const next = lattice.typed(name.to);
      const rest = lattice.within(name.to, lattice.end);
      // With no comma, THE COOK EATS and TOM IS HERE are about them, and are not said to them.
      const isSaid =
        /^(?:i|im|its|it|you|please|dont|what|where|who|why|how|whats|wheres)$/.test(next) ||
        (AUXILIARIES.has(next) && /^(?:you|u|i)$/.test(lattice.typed(name.to + 1)));
      const isPlain =
        lattice.typed(skip.to) !== "the" && (isSaid || (!isFunctionWord(next) && hasVerbAt(rest, name.to, 0.15)));
      if (
        skip.cost > 0.4 ||
        // Nobody is hailed as "him".
        isFunctionWord(lattice.typed(name.to - 1)) ||
        !Number.isInteger(name.to) ||
        name.to + 1 >= lattice.end + Number(next !== ",") ||
        (next !== "," && !isPlain)
      )
        return [];
      return {
        ...joined(skip, name),
        person: name.person,
        from: next === "," ? name.to + 1 : name.to,
        end: lattice.end,
      };
    }),
  );
}

function calledLast(lattice: Lattice, items: Items): Address[] {
  const found: Address[] = [];
  for (let at = Math.max(lattice.start + 1, lattice.end - 6); at < lattice.end; at++) {
    const isSetOff = lattice.typed(at - 1) === ",";
    if (isFunctionWord(lattice.typed(at)) || isMark(lattice.typed(at)) || (!isSetOff && at < lattice.start + 2))
      continue;
    for (const name of namesFrom(items, at)) {
      const isLast = lattice.skips(name.to).some(({ to, cost }) => to >= lattice.end && cost < 0.3);
      const isGoverned =
        !isSetOff &&
        isFunctionWord(lattice.typed(at - 1)) &&
        !/^(?:me|it|you|on|off|up|down|please)$/.test(lattice.typed(at - 1));
      if (isLast && name.doubt === 0 && !isGoverned)
        found.push({ ...name, from: lattice.start, end: isSetOff ? at - 1 : at, isUnsure: !isSetOff });
    }
  }
  return found;
}

function bySureness(one: Address, other: Address): number {
  return Number(one.isUnsure) - Number(other.isUnsure) || one.cost - other.cost;
}

export function addressIn(lattice: Lattice): Address | undefined {
  const people = hearers(lattice.scene, lattice);
  if (people.length === 0) return undefined;
  const items = new Items(lattice, people);
  return (
    [...told(lattice, items), ...calledFirst(lattice, items)].sort(byCost)[0] ??
    calledLast(lattice, items).sort(bySureness)[0]
  );
}

/** "Mrs Gray!" is a shout for her, if she is not here. */
export function personCalledFor(lattice: Lattice): Thing | undefined {
  const { scene, tokens, start, end } = lattice;
  if (!tokens[end]?.text.includes("!") && tokens[end]?.word !== "?") return undefined;
  const name = namesFrom(new Items(lattice, hearers(scene, lattice)), start).find(({ to }) => to === end);
  return name && !scene.visible.includes(name.person) ? name.person : undefined;
}

export function isKnownOf(scene: Scene, person: Thing): boolean {
  const { name, heading } = person.declaration;
  return hasSeen(scene.game, person) || isHeardOf(scene, wordsIn(name ?? heading), scene.told());
}

/** The words for the thing in "may I have your trowel?", if the person who is asked holds it. */
export function thingAskedFor(lattice: Lattice): Tokens | undefined {
  const { scene, tokens, end } = lattice;
  const at = lattice.start + Number(lattice.typed(lattice.start) === "please");
  if (!/^(?:may|can|could|might) i (?:have|borrow|get|take|use)$/.test(wordsBetween(lattice, at, at + 3).join(" ")))
    return undefined;
  const words = tokens.slice(at + 3, end).filter(({ word }) => word !== "your" && word !== "please" && !isMark(word));
  return thingsSpokenOf(scene, words).some(({ holder }) => holder === scene.actor) ? words : undefined;
}
