/** Finds the nouns in descriptions that a player could type, and that name no thing there. */

import type { Diagnostic } from "../language/diagnostics.ts";
import { nounsIn } from "../parser/analysis.ts";
import { PROP_WORDS, setOf, singularsOf } from "../parser/english.ts";
import { BODY, SURROUNDINGS } from "../parser/scenery.ts";
import { wordsOf } from "../parser/vocabulary.ts";
import type { Text } from "../story/logic.ts";
import { remembered } from "../story/remembered.ts";
import type { Story } from "../story/story.ts";
import { everythingIn, outermost } from "../world/places.ts";
import { Store } from "../world/store.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import type { Manuscript } from "./manuscript.ts";
import { WARNINGS } from "./warnings.ts";

const DESCRIPTIONS = ["description", "first description", "appearance"];
/** Nouns of place, measure and time, which nobody tries to examine. */
const ABSTRACT = setOf(
  "side end edge top bottom middle centre front back left right way kind sort piece pair row rest half part length size inch yard mile time day night hour minute week month year nobody somebody someone something nothing anything everything anyone people light smell noise sound",
);
/** Initials, and the endings of most nouns for qualities. */
const INTANGIBLE = /^.$|.{3}(?:ness|itude|ism|ility)$/;

/** The words of every branch. What the story fills in is named already, so a comma stands for it. */
function wordingOf(parts: Text["parts"]): string {
  if (typeof parts === "string") return parts;
  const stretches = parts.map((part) => {
    if (typeof part === "string") return part;
    if (part.kind === "style") return wordingOf(part.parts);
    if (part.kind === "if") return ` ${part.branches.map(({ body }) => wordingOf(body)).join(", ")} `;
    return part.kind === "vary" ? ` ${part.options.map(wordingOf).join(", ")} ` : ", ";
  });
  return stretches.join("");
}

export async function unknownNouns({ diagnose, isOwn }: Manuscript, story: Story): Promise<Diagnostic[]> {
  const store = new Store(story);
  const outOfPlay = (thing: Thing): boolean => !isRoom(outermost(store, thing)) && !thing.widespread;
  const roaming = store.things.filter((thing) => isRoom(thing) || isA(thing, "person") || outOfPlay(thing));
  const anywhere = new Set([
    ...[...SURROUNDINGS, ...BODY, ...ABSTRACT, ...PROP_WORDS],
    ...story.directions.map(({ id }) => id),
    ...[...roaming, ...everythingIn(store, store.player)].flatMap(wordsOf),
  ]);
  const standing = store.things.filter(({ widespread }) => widespread);
  const wordsIn = remembered((room: Thing) => {
    const places = [room, ...standing.filter(({ declaration }) => declaration.presentIn?.includes(room.id))];
    return new Set(places.flatMap((place) => [place, ...everythingIn(store, place)]).flatMap(wordsOf));
  });

  const found: Diagnostic[] = [];
  for (const thing of store.things) {
    const { prose = [], presentIn } = thing.declaration;
    const rooms = presentIn?.map((id) => store.thing(id)) ?? [outermost(store, thing)];
    const isKnown = (word: string): boolean =>
      INTANGIBLE.test(word) || anywhere.has(word) || rooms.some((room) => wordsIn(room).has(word));
    for (const { attribute, parts, site } of prose) {
      if (!DESCRIPTIONS.includes(attribute) || !isOwn(site)) continue;
      const nouns = (await nounsIn(wordingOf(parts))).filter((noun) => ![noun, ...singularsOf(noun)].some(isKnown));
      if (nouns.length === 0) continue;
      const message = `Nothing here answers to ${nouns.map((noun) => `"${noun}"`).join(", ")}.`;
      found.push(diagnose(site, WARNINGS.unknownNoun, message));
    }
  }
  return found;
}
