/** Words that make no command, but that mean something to a person who is there to hear them. */

import { predict } from "../actions/prediction.ts";
import { takeTurn } from "../actions/turn.ts";
import type { Command } from "../rules/context.ts";
import { hasTag } from "../rules/scope/tags.ts";
import { knotOf, talksOf } from "../rules/scope/topics.ts";
import type { Thing } from "../world/thing.ts";
import type { Clause } from "./clauses.ts";
import { AUXILIARIES, NEGATIONS, QUESTION_WORDS, SUBJECTS, setOf } from "./english.ts";
import { withoutInterjections, withoutLeadIn } from "./framing.ts";
import type { Verdict } from "./listener.ts";
import { mention, notice, remember } from "./memory.ts";
import { capabilityCalled, isKindOf, partnerIn, peopleIn, type Scene } from "./scene.ts";
import { isMark, type Tokens, textOf, wordAt } from "./tokens.ts";
import { isStoryNoun } from "./vocabulary.ts";

export function isQuestion(typed: Tokens): boolean {
  const words = withoutInterjections(typed);
  const [first, second] = [wordAt(words, 0), wordAt(words, 1)];
  const isVerb = /^(?:do|have)$/.test(first) && !/^(?:you|i|we)$/.test(second);
  return QUESTION_WORDS.has(first) || (AUXILIARIES.has(first) && second !== "not" && !isVerb);
}

/** It has a subject or a verb such as "is", which no command has. */
export function isStatement({ grammar, game }: Scene, typed: Tokens): boolean {
  const words = withoutInterjections(typed);
  const [first, second] = [wordAt(words, 0), wordAt(words, 1)];
  // "don't open the box" tells the game what not to do, where "don't worry" is for a person.
  if (NEGATIONS.has(first)) return !grammar.byFirstWord.has(second) || words.length < 3;
  if (
    words.length === 0 ||
    SUBJECTS.has(first) ||
    /^(?:yes|no|sorry|thanks|hello|hi)$/.test(first) ||
    /^(?:i|im|ive|youre|hes|shes|we)$/.test(second)
  )
    return true;
  if (/^(?:is|was|must|might|has|will|would|should|could)$/.test(second)) return true;
  const contracted = /['’]s\b/.test(words[0]?.text ?? "");
  const isNamed = words.length > 1 && /^\p{Lu}/u.test(words[0]?.text ?? "") && isStoryNoun(game.store.story, first);
  return (
    contracted ||
    (!grammar.byFirstWord.has(first) && isNamed) ||
    (!grammar.byFirstWord.has(first) && words.some(({ word }) => AUXILIARIES.has(word)))
  );
}

/** "can you open it?" is put to the game, as a polite command. */
function hasSecondPerson(typed: Tokens): boolean {
  const words = withoutInterjections(typed);
  const polite = /^(?:can|could|would|will)$/.test(wordAt(words, 0));
  return words.some(({ word }, at) => /^(?:you|your|youre|yours|yourself)$/.test(word) && !(polite && at === 1));
}

/** Whoever is being spoken to, or else the only person here who has anything to say. */
function companionIn(scene: Scene): Thing | undefined {
  const [only, ...others] = peopleIn(scene).filter((person) => talksOf(scene.game, person).length > 0);
  return partnerIn(scene) ?? (others.length === 0 ? only : undefined);
}

/** Whom a clause is said to, if the game can make nothing of it and it sounds like something said. */
export function hearerOfFailure(scene: Scene, { typed, sense }: Clause): Thing | undefined {
  const people = peopleIn(scene);
  const asks = isQuestion(typed);
  const states = isStatement(scene, typed);
  const { tokens, spoken } = withoutLeadIn({ tokens: typed });
  const personal = hasSecondPerson(typed) || tokens.some(({ word }) => word === "me" || word === "us");
  if (!asks && !states && !personal) return undefined;
  const partner = partnerIn(scene);
  const knowing = people.filter((person) => knotOf(scene.game, person, textOf(typed)));
  if (partner && (asks || knowing.includes(partner))) return partner;
  if (knowing.length === 1) return knowing[0];
  if (asks && hasSecondPerson(typed) && people.length === 1) return people[0];
  // "I want to take the sword" is a command about something that is not here.
  const aboutThing = sense.kind === "scenery" || (sense.kind === "failure" && sense.frame !== undefined);
  return aboutThing && (spoken || asks || !states) && !personal ? undefined : companionIn(scene);
}

/** The person with whom a clause really raises a topic, whatever the parser made of it. */
export function personRaisedWith(scene: Scene, { typed, sense }: Clause): Thing | undefined {
  const { game, actor } = scene;
  if (actor === game.store.player) {
    if (wordAt(typed, 0) === "tell" && wordAt(typed, 1) === "me") return partnerIn(scene);
    const [command] = sense.kind === "understood" ? sense.commands : [];
    if (command?.target === actor && command.capability.id === "follow") return companionIn(scene);
    const wonders = sense.kind === "understood" && isKindOf(scene, sense.frame.capability, "enquire of the game");
    // "is that your car?" is no question for the game.
    return wonders && hasSecondPerson(typed) && wordAt(typed, 0) !== "how" ? companionIn(scene) : undefined;
  }
  const hasRule = [...actor.profile.rules.before, ...actor.profile.rules.on].some(({ events }) =>
    events.includes("order"),
  );
  return !hasRule && !hasTag(game, actor, "obedient") && knotOf(game, actor, textOf(typed)) ? actor : undefined;
}

/** Words on none of a person's topics are at least a way to start talking. */
export function sayTo(scene: Scene, target: Thing, topic: string, id: string): Command {
  const { game } = scene;
  const actor = game.store.player;
  const opens = partnerIn(scene) !== target && !knotOf(game, target, topic) && knotOf(game, target, null);
  return opens
    ? { capability: capabilityCalled(scene, "talk"), actor, target }
    : { capability: capabilityCalled(scene, id), actor, target, topic };
}

export function putToPerson(scene: Scene, target: Thing, words: Tokens, id?: string): Verdict {
  const { game } = scene;
  const tells = !isQuestion(words) && isStatement(scene, words);
  const said = words.slice(0, words.findLastIndex(({ word }) => !isMark(word)) + 1);
  const command = sayTo(scene, target, textOf(said), id ?? (tells ? "tell" : "ask"));
  remember(game, "spoken to", target);
  // Whoever speaks freely may have lost sight of the choices.
  remember(game, "choices listed", null);
  mention(game, [target]);
  takeTurn(game, [command]);
  notice(game);
  return "stopped";
}

const UNADDRESSED = setOf("say answer agree disagree");

/** YES and SAY are conversation with whoever is named or is here, unless the story has its own use for them. */
export function withHearer(scene: Scene, command: Command, typed: Tokens): Command {
  if (!UNADDRESSED.has(command.capability.id)) return command;
  const hearer = predict(scene.game, command) === "handler" ? undefined : (command.target ?? companionIn(scene));
  return hearer && talksOf(scene.game, hearer).length > 0
    ? sayTo(scene, hearer, command.topic ?? textOf(typed), "say")
    : command;
}
