/** Telling the player why a clause was not done, and what would work. */

import { DETERMINERS, isFunctionWord, PREPOSITIONS } from "../english/closed-classes.ts";
import { type Tokens, textOf, wordAt } from "../english/tokens.ts";
import { rank } from "../parser/nouns/mention.ts";
import { thingsSpokenOf } from "../parser/nouns/pronouns.ts";
import { FIT, fitOf, isStoryNoun, thingsNamedBy } from "../parser/nouns/vocabulary.ts";
import type { Failure, Meaning, Reading } from "../parser/reading.ts";
import { antecedentsOf, everythingSeen, hasSeen } from "../parser/view/memory.ts";
import type { Scene } from "../parser/view/scene.ts";
import { lazyPattern } from "../story/memoize.ts";
import { isRoom, type Thing } from "../world/thing.ts";
import type { Listener, Verdict } from "./listener.ts";
import { keep } from "./memory.ts";
import { answerByLooking, tellWhere } from "./services/enquiries.ts";
import { offersFor, tellUses } from "./services/offers.ts";

const NAME = lazyPattern(String.raw`^(?:\p{Lu}\p{Ll}|(?:mrs?|ms|miss|dr)\b)`, "u");

export function complaint({ narrator }: Listener, message: string, verdict: Verdict): Verdict {
  narrator.say(message);
  return verdict;
}

function markForOops({ game }: Scene, tokens: Tokens, at: number): void {
  keep(game, "oops", { wants: "word", before: tokens.slice(0, at), after: tokens.slice(at + 1) });
}

function onlyThingIn(scene: Scene, tokens: Tokens): Thing | undefined {
  const named = thingsSpokenOf(scene, tokens);
  const things =
    named.length === 0 && tokens.some(({ word }) => word === "it")
      ? antecedentsOf(scene.game, "it").slice(0, 1)
      : named;
  return things.length === 1 ? things.find((thing) => scene.visible.includes(thing)) : undefined;
}

function understoodOnlySoFar({ narrator }: Listener, clause: Tokens, at: number): Verdict {
  narrator.say("understood only so far", { typed: textOf(clause.slice(0, at)), rest: textOf(clause.slice(at)) });
  return "not-understood";
}

function complainOfNoun(
  scene: Scene,
  listener: Listener,
  tokens: Tokens,
  start: number,
  [first, to]: readonly [number, number],
): Verdict {
  const { narrator, game } = listener;
  let from = first;
  while (from < to - 1 && DETERMINERS.has(wordAt(tokens, from))) from++;
  const words = tokens.slice(from, to).map(({ word }) => word);
  const strange = words.findIndex(
    (word) => !isFunctionWord(word) && !scene.visible.some((thing) => fitOf(thing, [word]) !== FIT.none),
  );
  markForOops(scene, tokens, strange < 0 ? to - 1 : from + strange);
  if (from > start && words.length > 1 && PREPOSITIONS.has(words[0] ?? ""))
    return understoodOnlySoFar(listener, tokens.slice(start, to), from - start);
  const elsewhere = rank(
    thingsNamedBy(
      everythingSeen(game).filter((thing) => !isRoom(thing) && !scene.visible.includes(thing)),
      words,
    ),
  );
  const [thing] = elsewhere && elsewhere.fit > FIT.modifier && elsewhere.best === 1 ? elsewhere.things : [];
  if (thing) return complainOfAbsence(scene, listener, thing, []);
  const sound = words.findLastIndex(
    (_, at) => at > 0 && (rank(thingsNamedBy(scene.visible, words.slice(0, at)))?.fit ?? 0) >= FIT.alias,
  );
  if (
    sound > 0 &&
    (isFunctionWord(words[sound] ?? "") || words.length > sound + 1 || /ing$|ly$/.test(words[sound] ?? ""))
  ) {
    return understoodOnlySoFar(listener, tokens.slice(start, to), from + sound - start);
  }
  const typed = textOf(tokens.slice(from, to));
  narrator.say(NAME().test(typed) ? "no such name in sight" : "no such thing in sight", { typed });
  return "not-seen";
}

/** `tokens` hold the name that was used, for someone whom the player has not met. */
export function complainOfAbsence(scene: Scene, listener: Listener, item: Thing, tokens: Tokens): Verdict {
  if (hasSeen(scene.game, item)) {
    listener.narrator.say("not here now", { item });
    tellWhere(scene, listener, item);
  } else {
    const name = tokens.filter(({ word }) => !isFunctionWord(word) && fitOf(item, [word]) !== FIT.none);
    listener.narrator.say("no such name in sight", { typed: textOf(name) });
  }
  return "not-seen";
}

export function complain(
  scene: Scene,
  listener: Listener,
  { trouble, frame }: Failure,
  tokens: Tokens,
  reading: Reading,
): Verdict {
  const { narrator } = listener;
  switch (trouble.kind) {
    case "unseen": {
      if (frame.capability.needs.target !== "anywhere")
        return complainOfNoun(scene, listener, tokens, reading.from, [trouble.from, trouble.to]);
      markForOops(scene, tokens, trouble.to - 1);
      const from = wordAt(tokens, trouble.from) === "any" ? trouble.from + 1 : trouble.from;
      narrator.say("not come across", { typed: textOf(tokens.slice(from, trouble.to)) });
      return "not-seen";
    }
    case "no antecedent":
      narrator.say("no antecedent", { typed: trouble.word });
      return "no-antecedent";
    case "out of sight":
      narrator.say("not here now", { item: trouble.thing });
      return "not-seen";
    case "too few":
      narrator.say("too few", { items: trouble.things });
      return "too-few";
    case "one at a time":
      return complaint(listener, "one at a time", "one-at-a-time");
    case "nothing suitable":
      narrator.say("nothing suitable", { deed: frame.capability.id.replace(/ from$/, "") });
      return "stopped";
  }
}

/** A question about one thing is answered as well as it can be. */
function declineQuestion(scene: Scene, listener: Listener, clause: Tokens): Verdict {
  const only = onlyThingIn(scene, clause);
  if (!only) return complaint(listener, "question not understood", "not-a-command");
  if (clause.some(({ word }) => /^(?:i|we|you)$/.test(word))) return tellUses(scene, listener, only);
  answerByLooking(scene, listener, only);
  return "stopped";
}

function complainOfShape(scene: Scene, listener: Listener, tokens: Tokens, end: number): Verdict {
  const { narrator } = listener;
  const isLead = (word: string): boolean => word === "," || scene.english.has("fillers", word);
  const start = Math.max(
    0,
    tokens.slice(0, end).findIndex(({ word }) => !isLead(word)),
  );
  const clause = tokens.slice(start, end);
  const [first, verb] = [wordAt(clause, 0), textOf(clause.slice(0, 1))];
  const only = onlyThingIn(scene, clause.slice(1));
  const isKnown = scene.grammar.byFirstWord.has(first) || isFunctionWord(first);
  const isCalled = (clause.length === 1 || wordAt(clause, 1) === ",") && isStoryNoun(scene.game.store.story, first);
  if (isCalled && NAME().test(verb)) return complainOfNoun(scene, listener, tokens, start, [start, start + 1]);
  if (/^\d+$/.test(textOf(clause))) {
    narrator.say("no question open", { typed: verb });
    return "not-understood";
  }
  if (isKnown && clause.length > 1) understoodOnlySoFar(listener, clause, 1);
  else {
    markForOops(scene, tokens, start);
    narrator.say("unknown verb", { typed: verb });
  }
  if (only) narrator.say("commands to try", { choices: offersFor(scene, only) });
  return isKnown && clause.length > 1 ? "not-understood" : "unknown-verb";
}

/** A denial, a what-if, a question or a remark gets an answer that shows it was not taken for a command. */
export function decline(
  scene: Scene,
  listener: Listener,
  { cause, words = [] }: Meaning & { kind: "declined" },
  tokens: Tokens,
  { to }: Reading,
): Verdict {
  if (cause === "no frame") return complainOfShape(scene, listener, tokens, to);
  if (cause === "question") return declineQuestion(scene, listener, tokens.slice(0, to));
  if (cause !== "condition unmet")
    return complaint(
      listener,
      cause === "remark" ? "remark" : cause === "supposition" ? "what if" : "nothing done",
      "not-a-command",
    );
  listener.narrator.say("condition unmet", { typed: textOf(words) });
  return "stopped";
}
