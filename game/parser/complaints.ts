/** Telling the player why a clause was not understood. */

import { lazyPattern } from "../story/memoize.ts";
import { isRoom, type Thing } from "../world/thing.ts";
import {
  AUXILIARIES,
  CONDITIONS,
  COPULAS,
  DETERMINERS,
  isFunctionWord,
  NEGATIONS,
  PREPOSITIONS,
  QUESTION_WORDS,
} from "./english.ts";
import { answerByLooking, tellWhere } from "./enquiries.ts";
import { withoutLeadIn } from "./framing.ts";
import type { Listener, Verdict } from "./listener.ts";
import { antecedentsOf, everythingSeen } from "./memory.ts";
import { thingsNamedBy } from "./naming.ts";
import { offersFor, tellUses } from "./offers.ts";
import type { Failure } from "./outcome.ts";
import { keep, type Question } from "./questions.ts";
import type { Scene } from "./scene.ts";
import { type Tokens, textOf, wordAt } from "./tokens.ts";
import { FIT, fitOf, isStoryNoun, lexemeOf } from "./vocabulary.ts";

type Around = Pick<Question, "before" | "after">;

const NAME = lazyPattern(String.raw`^(?:\p{Lu}\p{Ll}|(?:mrs?|ms|miss|dr)\b)`, "u");
const NOT_NOW = /^(?:later|tomorrow|soon|sometime|someday|alone)$/;

export function thingsSpokenOf({ visible, game }: Scene, tokens: Tokens): Thing[] {
  const named = (thing: Thing): boolean =>
    tokens.some(({ word }) => !isFunctionWord(word) && fitOf(thing, [word]) >= FIT.alias);
  const things = visible.filter((thing) => thing !== game.store.player && named(thing));
  if (things.length === 0 && tokens.some(({ word }) => word === "it"))
    return antecedentsOf(game, "it")
      .slice(0, 1)
      .filter((thing) => visible.includes(thing));
  const byName = things.filter((thing) => tokens.some(({ word }) => fitOf(thing, [word]) >= FIT.head));
  const inFull = byName.filter((thing) =>
    lexemeOf(thing).name.every((part) => tokens.some(({ word }) => word === part)),
  );
  return [inFull, byName].find(({ length }) => length > 0) ?? things;
}

/** A negation, a what-if, a question or a remark gets an answer that shows it was not taken for a command. */
function declineSentence(scene: Scene, listener: Listener, typed: Tokens): Verdict | null {
  const { narrator } = listener;
  const { tokens, spoken } = withoutLeadIn({ tokens: typed });
  const words = tokens.map(({ word }) => word);
  const [first = ""] = words;
  const isCommand = scene.grammar.byFirstWord.has(first) && !isFunctionWord(first);
  const [only, ...others] = thingsSpokenOf(scene, typed);
  const asks =
    QUESTION_WORDS.has(first) ||
    (AUXILIARIES.has(first) && (!/^(?:do|have)$/.test(first) || /^(?:i|you|we)$/.test(words[1] ?? "")));
  if (NEGATIONS.has(first) || (first === "do" && words[1] === "not")) narrator.say("nothing done");
  else if (words.some((word) => CONDITIONS.has(word)) || /^(?:is|would) it /.test(words.join(" ")))
    narrator.say("what if");
  else if (asks && only && others.length === 0) {
    if (first === "where") return tellWhere(scene, listener, only);
    const wantsDeed = words.some((word) => /^(?:i|we|you)$/.test(word));
    if (wantsDeed) return tellUses(scene, listener, only);
    answerByLooking(scene, listener, only);
    return "stopped";
  } else if (asks) narrator.say("question not understood");
  else if (isCommand && words.some((word) => NEGATIONS.has(word) || NOT_NOW.test(word))) narrator.say("nothing done");
  else if (isCommand) return null;
  else if (
    spoken &&
    !typed.slice(0, -words.length).some(({ word }) => /^(?:to|can|could|will|ill|let|lets)$/.test(word))
  )
    narrator.say("remark");
  else if (words.some((word) => COPULAS.has(word)) || /^(?:i|we|you|he|she|they|it|this|that|the|there)$/.test(first))
    narrator.say("remark");
  else return null;
  return "not-a-command";
}

function markForOops({ game }: Scene, tokens: Tokens, at: number, around: Around): void {
  keep(game, "oops", {
    wants: "word",
    before: [...around.before, ...tokens.slice(0, at)],
    after: [...tokens.slice(at + 1), ...around.after],
  });
}

function complainOfNoun(
  scene: Scene,
  listener: Listener,
  tokens: Tokens,
  from: number,
  to: number,
  around: Around,
): Verdict {
  const { narrator, game } = listener;
  while (from < to - 1 && DETERMINERS.has(wordAt(tokens, from))) from++;
  const words = tokens.slice(from, to).map(({ word }) => word);
  const strange = words.findIndex(
    (word) => !isFunctionWord(word) && !scene.visible.some((thing) => fitOf(thing, [word]) !== FIT.none),
  );
  markForOops(scene, tokens, strange < 0 ? to - 1 : from + strange, around);
  const elsewhere = thingsNamedBy(
    scene,
    everythingSeen(game).filter((thing) => !isRoom(thing) && !scene.visible.includes(thing)),
    words,
  );
  const [thing] = elsewhere && elsewhere.fit > FIT.modifier && elsewhere.best === 1 ? elsewhere.things : [];
  const sound = words.findLastIndex(
    (_, at) => at > 0 && (thingsNamedBy(scene, scene.visible, words.slice(0, at))?.fit ?? 0) >= FIT.alias,
  );
  if (from > 0 && words.length > 1 && PREPOSITIONS.has(words[0] ?? "")) {
    narrator.say("understood only so far", { typed: textOf(tokens.slice(0, from)), rest: textOf(tokens.slice(from)) });
    return "not-understood";
  }
  if (thing) {
    narrator.say("not here now", { item: thing });
    tellWhere(scene, listener, thing);
  } else if (
    sound > 0 &&
    (isFunctionWord(words[sound] ?? "") || words.length > sound + 1 || /ing$|ly$/.test(words[sound] ?? ""))
  ) {
    narrator.say("understood only so far", {
      typed: textOf(tokens.slice(0, from + sound)),
      rest: textOf(tokens.slice(from + sound)),
    });
    return "not-understood";
  } else {
    const typed = textOf(tokens.slice(from, to));
    narrator.say(NAME().test(typed) ? "no such name in sight" : "no such thing in sight", { typed });
  }
  return "not-seen";
}

function complainOfShape(scene: Scene, listener: Listener, tokens: Tokens, around: Around): Verdict {
  const { narrator } = listener;
  const verb = textOf(tokens.slice(0, 1));
  if (scene.grammar.byFirstWord.has(wordAt(tokens, 0)) && tokens.length > 1) {
    narrator.say("understood only so far", { typed: verb, rest: textOf(tokens.slice(1)) });
    return "not-understood";
  }
  const isCalled =
    (tokens.length === 1 || wordAt(tokens, 1) === ",") && isStoryNoun(scene.game.store.story, wordAt(tokens, 0));
  if (isCalled && NAME().test(verb)) return complainOfNoun(scene, listener, tokens, 0, 1, around);
  if (/^\d+$/.test(textOf(tokens))) {
    narrator.say("no question open", { typed: verb });
    return "not-understood";
  }
  markForOops(scene, tokens, 0, around);
  const [only, ...others] = thingsSpokenOf(scene, tokens.slice(1));
  narrator.say("unknown verb", { typed: verb });
  if (only && others.length === 0) narrator.say("commands to try", { choices: offersFor(scene, only) });
  return "unknown-verb";
}

/** `tokens` is the wording that came nearest, and `typed` the player's own. */
export function complain(
  scene: Scene,
  listener: Listener,
  { trouble, frame }: Failure,
  tokens: Tokens,
  typed: Tokens,
  around: Around,
): Verdict {
  const { narrator } = listener;
  switch (trouble.kind) {
    case "no frame":
      return declineSentence(scene, listener, typed) ?? complainOfShape(scene, listener, tokens, around);
    case "unseen": {
      const wordy =
        tokens
          .slice(trouble.from, trouble.to)
          .some(({ word }, at) => at > 0 && (isFunctionWord(word) || NOT_NOW.test(word))) ||
        /^(?:i|we|you|there)$/.test(wordAt(tokens, trouble.from)) ||
        (frame?.capability.id === "wonder what" && trouble.to < tokens.length);
      const declined = wordy ? declineSentence(scene, listener, typed) : null;
      if (declined || frame?.capability.needs.target !== "anywhere")
        return declined ?? complainOfNoun(scene, listener, tokens, trouble.from, trouble.to, around);
      markForOops(scene, tokens, trouble.to - 1, around);
      const from = wordAt(tokens, trouble.from) === "any" ? trouble.from + 1 : trouble.from;
      narrator.say("not come across", { typed: textOf(tokens.slice(from, trouble.to)) });
      return "not-seen";
    }
    case "no antecedent":
      if (
        trouble.word === "it" &&
        declineSentence(scene, listener, AUXILIARIES.has(wordAt(typed, 0)) && tokens.length > 3 ? typed : [])
      )
        return "not-a-command";
      narrator.say("no antecedent", { typed: trouble.word });
      return "no-antecedent";
    case "out of sight":
      narrator.say("not here now", { item: trouble.thing });
      return "not-seen";
    case "too few":
      narrator.say("too few", { items: trouble.things });
      return "too-few";
    case "one at a time":
      narrator.say("one at a time");
      return "one-at-a-time";
    case "nothing suitable":
      narrator.say("nothing suitable", { deed: frame?.capability.id.replace(/ from$/, "") ?? "" });
      return "stopped";
  }
}
