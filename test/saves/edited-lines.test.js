// Timers, awards and ink, whose lines may be inserted, reworded and removed between a save and its restoring.
import { describe, expect, test } from "vitest";
import { carriedOver, withoutNotes } from "./editions.js";

const indented = (text, depth) => text.replace(/^/gm, " ".repeat(depth));
const FORMATS = [
  ["this format", undefined],
  ["version 1", withoutNotes],
];

describe("a timer", () => {
  const candle = (...lines) =>
    `Thing: candle\n  location = in Lab\n  Machine: wick\n    State: cold\n      push -> alight\n    State: alight\n${indented(lines.join("\n"), 6)}\n    State: out`;
  const says = (turns, word, guard = "") => `after ${turns} turns${guard}:\n  say ${word}.`;
  const LIT = ["wait", "push candle", "wait"];

  /** The words heard, each with how many turns after the restoring. */
  async function heard({ type }) {
    const words = [];
    for (let turn = 1; turn <= 8; turn++)
      for (const [word] of (await type("wait")).matchAll(/Drip|Hiss|Pop/g)) words.push(`${word} ${turn}`);
    return words.join();
  }

  describe.each(FORMATS)("in %s", (_, alter) => {
    test.each([
      ["a line is put above it", [says(4, "Drip")], [says(7, "Hiss"), says(4, "Drip")], "Drip 3,Hiss 7"],
      ["lines change places", [says(4, "Drip"), says(6, "Hiss")], [says(6, "Hiss"), says(4, "Drip")], "Drip 3,Hiss 5"],
      ["the line above it goes", [says(4, "Drip"), says(6, "Hiss")], [says(6, "Hiss")], "Hiss 5"],
      ["its delay changes", [says(4, "Drip")], [says(7, "Drip")], "Drip 3"],
      ["it has gone off", [says(1, "Pop")], [says(5, "Hiss"), says(1, "Pop")], "Hiss 5"],
    ])("stays with its line when %s", async (_, old, updated, words) => {
      expect(await heard(await carriedOver(candle(...old), LIT, candle(...updated), alter))).toBe(words);
    });
  });

  test.each([
    ["has its delay", [says(4, "Hiss"), says(4, "Drip")], "Drip 3,Hiss 4"],
    ["takes its delay as it gets another", [says(4, "Hiss"), says(6, "Drip")], "Drip 3,Hiss 4"],
    ["differs only by a guard", [says(4, "Drip", " when it is out"), says(4, "Drip")], "Drip 3"],
  ])("stays with its line when a new one above %s", async (_, updated, words) => {
    expect(await heard(await carriedOver(candle(says(4, "Drip")), LIT, candle(...updated)))).toBe(words);
  });

  test("is named when its line has gone, and no other line takes it", async () => {
    const game = await carriedOver(candle("after 3 turns -> out"), LIT, candle(says(6, "Hiss")));
    expect(game.told).toMatch(/about to happen to the candle/);
    expect(await heard(game)).toBe("Hiss 6");
  });
});

describe("an award", () => {
  const gong = (...rules) => `Tag: hot\n\nThing: gong\n  location = in Lab\n${indented(rules.join("\n"), 2)}`;
  const on = (verbs, points = 2) => `on ${verbs}:\n  score ${points}`;
  const scoreAfter = async ({ session }, line) => (await session.send(line)).score;

  describe.each(FORMATS)("in %s", (_, alter) => {
    test.each([
      ["its heading gains a verb", [on("kiss"), on("pull, push")]],
      ["its heading gains a condition", [on("kiss"), on("push when it is not hot")]],
      ["its rule moves below a new one", [on("pull", 0), on("kiss"), on("push")]],
    ])("stays with its line when %s", async (_, updated) => {
      const game = await carriedOver(gong(on("push"), on("kiss")), ["push gong"], gong(...updated), alter);
      expect([game.score, await scoreAfter(game, "push gong"), await scoreAfter(game, "kiss gong")]).toEqual([2, 2, 4]);
    });

    test("whose line has gone is taken back, and does not pass to another", async () => {
      const game = await carriedOver(gong(on("push"), on("kiss")), ["push gong"], gong(on("kiss")), alter);
      expect(game.told).toMatch(/score is lower by 2/);
      expect(await game.type("kiss gong", "score")).toMatch(/gone up by two.*2 out of 2/s);
    });

    test("that is now worth less does not pass the maximum", async () => {
      const game = await carriedOver(gong(on("push", 9)), ["push gong"], gong(on("push", 4)), alter);
      expect(await game.type("push gong", "score")).toMatch(/4 out of 4/);
    });
  });

  test("stays under its own condition when another is put above it", async () => {
    const cold = "  if it is not hot:\n    score 2";
    const updated = gong(`on push:\n  if it is hot:\n    score 2\n${cold}`, "on rub:\n  make it hot");
    const game = await carriedOver(gong(`on push:\n${cold}`), ["push gong"], updated);
    expect([await scoreAfter(game, "push gong"), await scoreAfter(game, "rub gong. push gong")]).toEqual([2, 4]);
  });

  test("follows its neighbours to another verb", async () => {
    const rule = (verb) => `on ${verb}:\n  say It booms.\n  score 2`;
    const game = await carriedOver(gong(rule("push")), ["push gong"], gong(on("rub"), rule("kiss")));
    expect([await scoreAfter(game, "kiss gong"), await scoreAfter(game, "rub gong")]).toEqual([2, 4]);
  });

  const stating = (most, ...rules) =>
    `Story: T\n  start = Lab\n  maximum score = ${most}\n\nRoom: Lab\n\n${gong(...rules)}`;

  test.each([
    ["a stated maximum that still has room for it", stating(9, on("push", 6)), stating(9, on("kiss", 3)), 6],
    ["a maximum that the story always let it pass", stating(4, on("push", 6)), stating(4, on("push", 6)), 6],
    ["a maximum that has been lowered", stating(9, on("push", 6)), stating(4, on("push", 6)), 4],
  ])("under %s", async (_, old, updated, score) => {
    expect((await carriedOver(old, ["push gong"], updated)).score).toBe(score);
  });

  test("in ink stays with its choice when another is put above it", async () => {
    const choice = (words) => `+ [${words}]\n  ~ perform("score 2")\n  -> nun\n`;
    const ink = (...choices) => [NUN, `=== nun ===\nYes?\n${choices.map(choice).join("")}`];
    const game = await carriedOver(ink("Pray"), ["talk to nun", "1"], ink("Sing", "Pray"));
    await game.type("1");
    expect([await scoreAfter(game, "2"), await scoreAfter(game, "1")]).toEqual([2, 4]);
  });
});

const NUN = "Thing: nun\n  is a person\n  location = in Lab\n  conversation = nun";

describe("ink", () => {
  const INK = `VAR alms = 0
LIST vows = poverty, silence
=== nun ===
{blessing: Again?} {vows}
~ alms++
~ vows += (poverty, silence)
-> blessing
=== blessing ===
Bless you.
-> END`;
  const edited = (from, to) => carriedOver([NUN, INK], ["talk to nun"], [NUN, INK.replaceAll(from, to)]);

  test.each([
    ["variable", "alms", "gifts", /"alms" could not be carried over/],
    ["knot", "blessing", "grace", /conversation "blessing" could not/],
    ["list item", "silence", "quiet", /"vows.silence" could not/],
  ])("names a %s that has gone, and only once", async (_, from, to, told) => {
    const game = await edited(from, to);
    expect(game.told).toMatch(told);
    expect((await game.session.restore(game.session.save())).text).not.toMatch(/has changed/);
    expect(await game.type("talk to nun")).toMatch(/poverty/);
  });

  test("says nothing of reworded prose", async () => {
    expect((await edited("Bless you", "Go well")).told).not.toMatch(/has changed/);
  });

  test("names an open talk when all the ink has gone", async () => {
    const game = await carriedOver(
      [NUN, "=== nun ===\nYes?\n* [No] -> END"],
      ["talk to nun"],
      NUN.replace(/\n.*= nun/, ""),
    );
    expect(game.told).toMatch(/conversation "nun"/);
    expect(await game.type("wait")).toBe("Time passes.");
  });
});
