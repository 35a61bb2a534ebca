/** Lines meant for someone who is not here: they are followed if they have only just left, or else called for. */

import { isA, type Thing } from "../world/thing.ts";
import { isFunctionWord } from "./english.ts";
import { withoutLeadIn } from "./framing.ts";
import { isHeardOf } from "./hearsay.ts";
import type { Listener } from "./listener.ts";
import { antecedentsOf, everythingSeen, hasSeen } from "./memory.ts";
import { isKindOf, peopleIn, type Scene } from "./scene.ts";
import { isMark, pin, quoted, type Tokens, tokenFor, wordAt, wordsIn } from "./tokens.ts";
import { trailOf } from "./travel.ts";
import { FIT, fitOf } from "./vocabulary.ts";

function isNamedIn({ game }: Scene, person: Thing, words: Tokens): boolean {
  return words.some(({ word }) =>
    word === "him" || word === "her"
      ? antecedentsOf(game, word).includes(person)
      : !isFunctionWord(word) && fitOf(person, [word]) >= FIT.alias,
  );
}

/** The line with a move before it, if it speaks to someone who has just gone next door. */
export function afterFollowing(scene: Scene, line: Tokens): Tokens | null {
  const { tokens, doubt } = withoutLeadIn({ tokens: line.slice(0, 30) });
  const frames = scene.grammar.byFirstWord.get(wordAt(tokens, 0)) ?? [];
  const speaks = frames.some(({ capability }) =>
    ["talk", "ask", "tell", "show", "give"].some((id) => isKindOf(scene, capability, id)),
  );
  const comma = tokens.slice(0, 4).findIndex(({ word }) => word === ",");
  const naming = speaks ? tokens.slice(1, 7) : frames.length === 0 && comma > 0 ? tokens.slice(0, comma) : [];
  const about = naming.findIndex(({ word }) => word === "about");
  const words = about < 0 ? naming : naming.slice(0, about);
  if (doubt || words.length === 0 || peopleIn(scene).some((person) => isNamedIn(scene, person, words))) return null;
  const person = everythingSeen(scene.game).find((one) => trailOf(scene, one) && isNamedIn(scene, one, words));
  return person ? [...["go", "to"].map(tokenFor), pin([person]), tokenFor("then"), ...line] : null;
}

function personCalled({ game: { store } }: Scene, words: readonly string[]): Thing | undefined {
  const named = store.story.things.filter(({ name, heading, words: aliases = [] }) =>
    [name ?? heading, ...aliases].some((phrase) => wordsIn(phrase).at(-1) === words.at(-1)),
  );
  return named.map(({ id }) => store.thing(id)).find((one) => isA(one, "person") && fitOf(one, words) >= FIT.alias);
}

/** "Mrs Gray!" and "Dad, are you there?" are shouts. An order to someone who was left elsewhere is only a mistake. */
export function asShout(scene: Scene, { told = [] }: Listener, line: Tokens): Tokens | null {
  const end = line.findIndex(({ word }) => isMark(word));
  if (end < 1 || end > 3) return null;
  const words = line.slice(0, end).map(({ word }) => word);
  if (words.some(isFunctionWord) || (wordAt(line, end) === "." && !line[end]?.text.includes("!"))) return null;
  const person = personCalled(scene, words);
  if (!person || scene.visible.includes(person) || peopleIn(scene).some((one) => fitOf(one, words) >= FIT.alias))
    return null;
  const isOrder = scene.grammar.byFirstWord.has(wordAt(line, end + 1)) && !isFunctionWord(wordAt(line, end + 1));
  const fits = hasSeen(scene.game, person) ? !isOrder : isHeardOf(scene, words, told);
  return fits ? [tokenFor("shout"), quoted(line)] : null;
}
