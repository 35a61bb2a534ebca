// The same ink and the same choices, in plain inkjs and in a game. The game reloads ink's state from the store at every choice.
import { Compiler, CompilerOptions } from "inkjs/compiler/Compiler";
import { expect, test } from "vitest";
import "../../game/conversation/inkjs.ts";
import { openSession } from "../../game/session/open.ts";
import { storyOf } from "../harness.js";

const WORLD = "INCLUDE tale.ink\nThing: gong\n  location = in Lab\n  on push:\n    play tale.ink";

function seeded(seed) {
  let state = seed;
  return (outOf) => {
    state = (state * 48271 + 11) % 2147483647;
    return Math.floor(state / 7) % outOf;
  };
}

async function expectSame(ink, seed = 1, rounds = 8) {
  const plain = new Compiler(ink, new CompilerOptions(null, [], true)).Compile();
  plain.onError = (message) => expect(message).toMatch(/ran out of content|WARNING/);
  const session = await openSession(await storyOf(WORLD, { "tale.ink": ink }));
  const pick = seeded(seed);
  for (let round = 0, line = "push gong"; round < rounds; round++) {
    const lines = plain.ContinueMaximally().split("\n");
    const choices = plain.currentChoices.map(({ text }, at) => `${at + 1}. ${text.trim() || "..."}`);
    const wanted = [...lines.map((one) => one.trim()), ...choices].filter(Boolean);
    const { text } = await session.send(line);
    if (wanted.length > 0)
      expect(text.replace("You push the gong.\n\n", "").split(/\n+/), `${ink}\nround ${round}`).toEqual(wanted);
    if (choices.length === 0) return;
    const index = pick(choices.length);
    plain.ChooseChoiceIndex(index);
    line = String(index + 1);
  }
}

const KIT = "LIST kit = (rope), lamp, key\nLIST mood = calm, cross\n";
const PAUSE = "+ [On]\n-\n";

test.each(
  Object.entries({
    "an emptied list": `${KIT}~ kit = ()\n{LIST_INVERT(kit)}.\n${PAUSE}{LIST_ALL(kit)}.`,
    "a list emptied after a choice": `${KIT}VAR bag = (lamp, cross)\n${PAUSE}~ bag = ()\n${PAUSE}{LIST_ALL(bag)}.`,
    "a list emptied by subtraction": `${KIT}VAR bag = (lamp)\n~ bag -= lamp\n${PAUSE}{LIST_INVERT(bag)}.`,
    "a list emptied by reference": `${KIT}~ clear(kit)\n${PAUSE}{LIST_ALL(kit)}.\n== function clear(ref x)\n~ x = ()`,
    "an empty temporary list": `${KIT}~ temp t = kit\n~ t = ()\n${PAUSE}{LIST_ALL(t)}.`,
    "a list that starts empty": `${KIT}{LIST_ALL(mood)}.\n~ mood = cross\n${PAUSE}~ mood = ()\n{LIST_ALL(mood)}.`,
    "items added out of order": `${KIT}VAR bag = ()\n~ bag += rope\n~ bag += calm\n${PAUSE}{bag} {LIST_MIN(bag)} {LIST_MAX(bag)}.`,
    "a whole float": `VAR x = 1\n~ x = 3.0\n${PAUSE}{x / 2}.`,
    "a negative whole float in a temporary": `~ temp x = 0 - 3.0\n${PAUSE}{x / 2}.`,
    "a float past any number": `VAR x = 1.0\n~ x = POW(10.0, 400)\n${PAUSE}{x > 5}.`,
    "a vast float": `VAR x = 1.0\n~ x = POW(10.0, 25)\n${PAUSE}{x}.`,
    "texts that look like other values": `VAR a = ""\nVAR b = ""\n~ a = "2.0f"\n~ b = "(x"\n~ temp c = "3.0f"\n${PAUSE}{a} {b} {c}.`,
    "a stored divert to a label": `VAR to = -> a\n~ to = -> a.mid\n${PAUSE}-> to\n== a\nFirst.\n- (mid) Second.\n-> END`,
    "a variable with the name of one of JavaScript's": `VAR constructor = 1\nVAR length = 2\n~ constructor++\n~ length++\n${PAUSE}{constructor} {length}.`,
    "choices in a tunnel": "-> t(2) ->\nBack.\n-> END\n== t(n)\n* One {n}\n* Two\n- Out {n}.\n->->",
    "choices in threads": "-> hub\n== hub\n<- a(1)\n<- a(2)\n+ [Stay] -> hub\n== a(n)\n+ [Pick {n}] Got {n}. -> hub",
    "a reference held over a choice": "VAR x = 1\n-> t(x) ->\n{x}.\n-> END\n== t(ref n)\n+ [Up]\n~ n++\n->->",
    "a fallback choice": "- (top)\n* A -> top\n* B -> top\n* -> \n Done. -> END",
    "counts of turns and choices":
      "- (top)\n{TURNS()} {TURNS_SINCE(-> b)} {top}.\n+ A\n+ (b) B {CHOICE_COUNT()}\n- -> top",
    "a choice that counts the choices":
      "- (top)\n* A\n* B\n+ {CHOICE_COUNT() < 2} C\n+ {CHOICE_COUNT() == 0} D\n- -> top",
    "a knot's count from within it": "-> k\n== k\n{k} {k.s}.\n+ [In] -> s\n= s\n{k} {s}.\n+ [Again] -> s\n+ [Top] -> k",
    "a count read through a variable": "VAR to = -> k\n-> k\n== k\n{READ_COUNT(to)} {TURNS_SINCE(to)}.\n+ [Again] -> k",
    sequences: "- (top)\n{a|b|c} {&d|e} {!f|g}.\n+ [{&x|y|z}] -> top",
    "seeded luck": `${KIT}~ SEED_RANDOM(7)\n-> top\n== top\n{RANDOM(1, 100)} {~a|b|c|d} {LIST_RANDOM(LIST_ALL(kit))}.\n+ [On] -> top`,
    "glue and tags": "One <>\ntwo. # aside\n* Three[.] <> # more\n- four.",
    "a condition that changes something":
      "VAR n = 0\n- (top)\n{n}.\n+ {bump()} [On] -> top\n== function bump\n~ n++\n~ return true",
    "a choice with no words": "Wait.\n* [ ]\n  Done.\n- -> END",
    "two choices with the same words": "* [Go] Left.\n* [Go] Right.\n- End.",
    "choices that are numbers": "- (top)\n+ [3] Three.\n+ [1] One.\n+ [2] Two.\n- -> top",
    "arrows in prose": "Exit → left\nThis way →\nA ⇒ B\n← back\n– Hello, he said.\n* Next →\n  Done.",
    "curly quotes in prose": "Two and two = “four”, and f(“x”) too.",
    "a no-break space in prose": "It is 10\u00a0km.",
    comments: "One /* two\nthree */ four // five\nSix \\/\\/ seven.",
    "a knot named as a world function is": "-> performance\n== performance\nThe act holds (for now).\n-> END",
    "a function of its own named holds": "{holds(2)}.\n== function holds(x)\n~ return x + 1",
    "a function whose name starts as a world function's": "{perform_all()}.\n== function perform_all\n~ return 3",
    "a variable named holds": "VAR holds = 2\nIt holds (at most) {holds}.",
    "a list named perform": "LIST perform = sing, dance\n{perform(2)}.",
    "knots that differ in case": "-> Hall\n== Hall\nBig.\n+ [On] -> hall\n== hall\nSmall {Hall} {hall}.\n-> END",
    "names with accents": "VAR café = 1\n~ café++\n-> été\n== été\n+ [On] {café} {été}. -> été",
    "a long loop that says nothing": "VAR n = 0\nCount: <>\n- (top)\n~ n++\n{n < 2500: -> top}\n{n}.",
    "spaces in and round functions":
      'a {f()} {f()}b{g()} {g()}c "{g()}"\n~ temp t = "{g()} {g()}x"\n{t == "  x"}\n== function f\n{true: } {true: }\n== function g\n~ return " "',
    "a long line of pieces": `VAR n = 0\n- (top)\n~ n++\n{n < 300: {n}, <> -> top}\nend.`,
  }),
)("%s", (_, ink) => expectSame(ink));

const STATEMENTS = [
  "~ n = n + 1",
  "~ f = f * -2",
  "~ f = f / 4",
  "~ t = t + n",
  '~ s = s + "{n}"',
  "~ bag += lamp",
  "~ bag += cross",
  "~ bag -= rope",
  "~ bag = ()",
  "~ bag = LIST_INVERT(bag)",
  "~ kit++",
  "~ kit = bag ^ kit",
  "~ to = -> k2",
  "-> aside ->",
  "{n} {f / 2} {s} {t}.",
  "{bag}/{LIST_ALL(bag)}/{LIST_INVERT(kit)}.",
  "{k0} {k1 > 1} {TURNS_SINCE(-> k2)} {aside}.",
  "{&a|b|c} {d|e} {!f}.",
  "{n % 2: odd|even} <>",
];
const CHOICES = ["*", "+", "* {n > 1}", "+ {not k2}", "+ {bag ? lamp}", "* {k1 < 3}"];

function randomInk(pick) {
  const one = (options) => options[pick(options.length)];
  const some = () => Array.from({ length: 1 + pick(4) }, () => one(STATEMENTS)).join("\n");
  const choice = (at) => `${one(CHOICES)} [Pick ${at}]\n${some()}\nOn.\n-> ${one(["k0", "k1", "k2", "to"])}`;
  const knot = (name) =>
    `== ${name}\n~ temp t = n\n${some()}\nHere.\n${[1, 2, 3].map(choice).join("\n")}\n+ [Stay] -> ${name}`;
  const variables = 'VAR n = 0\nVAR f = 1.5\nVAR s = ""\nVAR bag = (rope)\nVAR to = -> k1';
  return `${KIT}${variables}\n-> k0\n${["k0", "k1", "k2"].map(knot).join("\n")}\n== aside\n* [Once]\n+ [Ever]\n- ->->`;
}

test("random stories play alike", async () => {
  for (let seed = 1; seed <= 10; seed++) await expectSame(randomInk(seeded(seed * 7919)), seed, 25);
});
