/** Sentences that hold several commands without listing them one after another. */

import type { Command } from "../rules/context.ts";
import { isA, isRoom } from "../world/thing.ts";
import { isAnswered } from "./choosing.ts";
import { CONDITIONS, cardinalOf, isFunctionWord, NEGATIONS, PREPOSITIONS, QUESTION_WORDS } from "./english.ts";
import { withoutLeadIn } from "./framing.ts";
import { startsCommand } from "./game-commands.ts";
import { isTargetGap } from "./grammar.ts";
import type { Listener } from "./listener.ts";
import { matchesOf } from "./matching.ts";
import { everythingSeen } from "./memory.ts";
import { referenceAt } from "./nouns.ts";
import { GOING } from "./paraphrases.ts";
import { read } from "./reading.ts";
import { groupsOf, shape } from "./rewriting.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { pin, type Tokens, tokenFor, wordAt } from "./tokens.ts";
import { reword } from "./understanding.ts";
import { FIT, isStoryNoun } from "./vocabulary.ts";

const DEED = "(\\S+ing (?:…)?)";
const AFTER_FIRST = shape(`after ${DEED}, (…)`);
const BEFORE_FIRST = shape(`before ${DEED}, (…)`);
const AFTER_LAST = shape(`(…)(?:, )?after ${DEED}`);
const BEFORE_LAST = shape(`(…)(?:, )?before (?:i |you |we |(?=\\S+ing ))(…)`);

/** "go south after taking the lamp" as two commands, in the order that they are to be done. */
export function inOrder(scene: Scene, listener: Listener, sentence: Tokens): Tokens | null {
  if (sentence.length > 30 || !sentence.some(({ word }) => word === "after" || word === "before")) return null;
  for (const form of [AFTER_FIRST, BEFORE_FIRST, AFTER_LAST, BEFORE_LAST]) {
    const [one, other] = groupsOf(sentence, form) ?? [];
    if (!one || !other) continue;
    const [main, deed] = form === AFTER_FIRST || form === BEFORE_FIRST ? [other, one] : [one, other];
    // "I felt ill after eating the pie" has no command in it.
    const { sense, doubt } = reword(scene, listener, main, null);
    const commands =
      sense.kind === "failure"
        ? form === AFTER_FIRST && !withoutLeadIn({ tokens: main }).spoken && startsCommand(scene, listener, main)
        : sense.kind !== "bare noun";
    const [command] = sense.kind === "understood" ? sense.commands : [];
    if (!commands || doubt || command?.topic !== undefined) return null;
    return form === AFTER_FIRST || form === AFTER_LAST
      ? [...deed, tokenFor("then"), ...main]
      : [...main, tokenFor("then"), ...deed];
  }
  return null;
}

const TWO_LEGS = shape(`(${GOING} …)(?:, )?and ((?:out|up|down|back|into|to|through|on to|over to) …)`);

/** "go down to the hall and out of the door" as two moves. */
export function inTwoLegs(sentence: Tokens): Tokens | null {
  const [first, second] = (sentence.length < 20 && groupsOf(sentence, TWO_LEGS)) || [];
  return first && second ? [...first, ...["then", "go"].map(tokenFor), ...second] : null;
}

const SEEKING = shape(
  "(?:(?:go|run) (?:and )?(?:find|see|visit)|find(?= .* and )) ((?:(?!and )\\S+ ){1,3})((?:and …)?)",
);
const CARRYING = shape("(?:take|bring|carry) ((?:\\S+ ){1,4}?)(?:back |over |up |down )?to (~)");

/** "find the cook and tell her" and "take the letter to the cook" are journeys. */
function asDelivery(scene: Scene, sentence: Tokens): Tokens | null {
  const going = ["go", "to"].map(tokenFor);
  const [sought, deed] =
    (sentence.length > 2 && /^(?:find|go|run)$/.test(wordAt(sentence, 0)) && groupsOf(sentence, SEEKING)) || [];
  if (sought && deed && !isFunctionWord(wordAt(sought, sought.length - 1)) && !QUESTION_WORDS.has(wordAt(sought, 0)))
    return [...going, ...sought, ...deed];
  const [load, place] =
    (sentence.length > 3 && sentence.some(({ word }) => word === "to") && groupsOf(sentence, CARRYING)) || [];
  if (!load || !place || read(scene, sentence).kind !== "failure") return null;
  const [held, there] = [
    [tokenFor("drop"), ...load],
    [...going, ...place],
  ].map((line) => {
    const outcome = read(scene, line);
    return outcome.kind === "understood" ? outcome.commands[0]?.target : undefined;
  });
  if (held?.holder !== scene.actor || !there) return null;
  const showing = isA(there, "person")
    ? [tokenFor("then"), tokenFor("show"), pin([held]), tokenFor("to"), pin([there])]
    : [];
  return [...going, ...place, ...showing];
}

const ERRAND = shape("(?:go|run|walk|head) (?:back |up |down |over )*(?:and |to (?!the ))?(\\S+ )(…)");

/** "go and tell the cook" and "go back and get the key": the way to something that was left elsewhere, and then the deed. */
export function asErrand(scene: Scene, sentence: Tokens): Tokens | null {
  const delivery = asDelivery(scene, sentence);
  if (delivery) return delivery;
  const [verb, rest] =
    (sentence.length > 2 &&
      sentence.length < 20 &&
      /^(?:go|run|walk|head)$/.test(wordAt(sentence, 0)) &&
      groupsOf(sentence, ERRAND)) ||
    [];
  const word = wordAt(verb ?? [], 0);
  const { grammar, game, visible } = scene;
  if (!verb || !rest || isFunctionWord(word) || !grammar.byFirstWord.has(word) || grammar.directions.has(word))
    return null;
  if (/^(?:back|find|see|visit)$/.test(word) || isStoryNoun(game.store.story, word)) return null;
  const pool = everythingSeen(game).filter((thing) => !isRoom(thing));
  const from = Number(PREPOSITIONS.has(wordAt(rest, 0)));
  for (let to = Math.min(rest.length, from + 4); to > from; to--) {
    const reference = referenceAt({ ...scene, literal: true }, pool, rest, from, to);
    const [named] = reference.kind === "reference" ? reference.mentions : [];
    const [thing] = named && named.best === 1 && named.fit >= FIT.alias ? named.things : [];
    if (!thing) continue;
    if (isA(thing, "person") ? visible.includes(thing) : named?.things.some((one) => visible.includes(one)))
      return null;
    const deed = rest.length === to && /^(?:tell|ask)$/.test(word) ? ["talk", "to"].map(tokenFor) : verb;
    return [...["go", "to"].map(tokenFor), pin([thing]), tokenFor("then"), ...deed, ...rest];
  }
  return null;
}

const TIMES = shape("(…)(?:(\\S+ )times |(twice |thrice ))");
const TURNS = shape("(wait |z |rest |sleep )(?:for )?(\\S+ )(?:turns?|moves?|minutes?|rounds?) ");
const MOST_TIMES = 20;

/** "knock three times" as three commands. */
export function repeated(sentence: Tokens): Tokens | null {
  const [command, number = [], word = []] =
    sentence.length > 30 ? [] : (groupsOf(sentence, TIMES) ?? groupsOf(sentence, TURNS) ?? []);
  const times = word.length > 0 ? (wordAt(word, 0) === "twice" ? 2 : 3) : (cardinalOf(wordAt(number, 0)) ?? 0);
  if (!command || times < 1 || times > MOST_TIMES || groupsOf(command, TIMES)) return null;
  return Array.from({ length: times }, () => [...command, tokenFor("then")]).flat();
}

const REMARK = shape(
  "((?:good|excellent|perfect|right|lovely|brilliant|done|(?:that|it|the \\S+) (?:worked|works|fits|did it)) |(?:(?:since|as|because|now that) )?(?:i am|im|i feel|it is|its|there is|theres|there are|thats|(?:the|that|this|it|those|these) (?:\\S+ ){0,3}?(?:is|are|looks?|seems?|smells?)) (?:[^,. ]+ ){1,5}?)(?:[,.]|so) (…)",
);

/** How many tokens are a remark that only leads up to a command: "that pie looks good, eat it". */
export function preambleIn(scene: Scene, listener: Listener, tokens: Tokens): number {
  const [remark, rest] = groupsOf(tokens.slice(0, 24), REMARK) ?? [];
  const plain = remark?.every(
    ({ word }) => !NEGATIONS.has(word) && !CONDITIONS.has(word) && !/^(?:to|say\w*|tell\w*)$/.test(word),
  );
  // "I'm so sorry" and "it's me, Dad" lead up to nothing.
  const isSocial = scene.grammar.byFirstWord
    .get(wordAt(rest ?? [], 0))
    ?.every(({ capability }) => isKindOf(scene, capability, "address"));
  return remark && rest && plain && !isSocial && startsCommand(scene, listener, rest) ? remark.length + 1 : 0;
}

const VERB = "(\\S+ (?:(?:up|on|off|at|out|down) )?)";
const TWO_VERBS = shape(`${VERB}and ${VERB}(…)`);

/** "take and eat the apple" as two commands about the apple. */
export function withObjectShared(scene: Scene, sentence: Tokens): Tokens | null {
  if (sentence.length > 20 || !sentence.some(({ word }) => word === "and")) return null;
  const { tokens, doubt } = withoutLeadIn({ tokens: sentence });
  const [first, second, object] = groupsOf(tokens, TWO_VERBS) ?? [];
  if (doubt || !first || !second || !object || !scene.grammar.byFirstWord.has(wordAt(second, 0))) return null;
  const alone = read(scene, first);
  const lacking =
    alone.kind === "missing" ||
    (alone.kind === "understood" && alone.assumed !== undefined && !scene.grammar.directions.has(wordAt(object, 0)));
  const whole = read(scene, [...first, ...object]);
  const { kind } = whole;
  if (whole.kind === "understood" && !whole.commands.some((command) => isAnswered(scene, command))) return null;
  if (!lacking || /^(?:sit|lie|stand)$/.test(wordAt(first, 0)) || (kind !== "understood" && kind !== "which"))
    return null;
  return [...first, ...object, tokenFor("then"), ...second, ...(kind === "which" ? [tokenFor("it")] : object)];
}

/** "take the lamp turn it on". The first half must not be about a person, as in "watch the cook eat the pie". */
export function runOn(scene: Scene, sentence: Tokens): Tokens | null {
  if (sentence.length > 12 || sentence.some(({ word }) => NEGATIONS.has(word) || CONDITIONS.has(word))) return null;
  const commandIn = (tokens: Tokens): Command | undefined => {
    const outcome = read(scene, tokens);
    const [command] =
      outcome.kind === "understood" && !outcome.assumed && outcome.fit > FIT.modifier ? outcome.commands : [];
    return command && command.topic === undefined && isAnswered(scene, command) ? command : undefined;
  };
  for (let at = 2; at < sentence.length - 1; at++) {
    const [left, right] = [sentence.slice(0, at), sentence.slice(at)];
    if (!scene.grammar.byFirstWord.has(wordAt(right, 0)) || isFunctionWord(wordAt(right, 0))) continue;
    const first = commandIn(left);
    if (!first || [first.target, first.recipient].some((thing) => thing && isA(thing, "person"))) continue;
    const { target } = first;
    const meant = right.map((token) => (target && /^(?:it|them)$/.test(token.word) ? pin([target]) : token));
    if (commandIn(meant)) return [...left, tokenFor("then"), ...right];
  }
  return null;
}

const LIKEWISE = shape(
  "(?:(?:and|now|ok) )*(?:(?:do )?(?:the )?same(?: thing)?|do (?:it|that)|likewise|ditto) (?:with|for|to|on) (…)(?:[.?] )?" +
    "|(?:and )?(…)(?:too|as well) (?:[.?] )?|(?:and )?(another (?:one )?)(?:[.?] )?",
);

/** "do the same with the key" and "and another": the last command, about something else. Within a chain, "then the key" is enough. */
export function likewise(scene: Scene, line: Tokens, last: Tokens, inChain: boolean): Tokens | null {
  const object =
    groupsOf(line, LIKEWISE)?.find(({ length }) => length > 0) ?? (inChain && wordAt(line, 0) === "the" ? line : null);
  if (!object || referenceAt(scene, scene.visible, object, 0, object.length).kind !== "reference") return null;
  const matches = matchesOf(scene.grammar, last, false).filter(({ fillings }) =>
    fillings.some(({ gap }) => isTargetGap(gap)),
  );
  const [closest] = matches.sort(
    (a, b) => b.frame.literals - a.frame.literals || b.fillings.length - a.fillings.length,
  );
  const span = closest?.fillings.find(({ gap }) => isTargetGap(gap));
  return span ? last.toSpliced(span.from, span.to - span.from, ...object) : null;
}
