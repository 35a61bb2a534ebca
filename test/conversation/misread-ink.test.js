import { expect, test } from "vitest";
import { compileMill, mill, sit } from "./stage.js";

const warningsIn = async (ink) => (await compileMill(ink)).diagnostics.map(({ code, line }) => `${code}:${line}`);
const knot = (line) => `== miller\n${line}\n-> END`;

test.each([
  ["Room #9 is yours.", "Room \\#9 is yours.", "Room #9 is yours."],
  ["It is in C# minor.", "It is in C\\# minor.", "It is in C# minor."],
  ["See http://mill.example now.", "See http:/\\/mill.example now.", "See http://mill.example now."],
  ["*Sigh*, he says.", "\\*Sigh*, he says.", "*Sigh*, he says."],
])("%s draws a warning whose mend works", async (line, mended, shown) => {
  expect(await warningsIn(knot(line))).toEqual(["W083:2"]);
  expect(await warningsIn(knot(mended))).toEqual([]);
  expect((await (await sit(mill(knot(mended))))("talk to miller")).text).toBe(shown);
});

test("a comment that is never closed draws a warning", async () => {
  expect(await warningsIn(`${knot("Hello. // not /* this")}\n/* old\n== other`)).toEqual(["W083:4"]);
});

test.each([
  "Hello. # mood: glad",
  "Hello. #a #2",
  "Hello. // see http://x",
  "*Ask him",
  "* Two *stars*",
  "Exit → left",
])("%s draws none", async (line) => expect(await warningsIn(knot(line))).toEqual([]));

test("an arrow that a word processor made is a divert only if it points to something", async () => {
  const ink = "== miller\nExit → left\n→ more\n== more\nBye. → END";
  expect((await (await sit(mill(ink)))("talk to miller")).text).toBe("Exit → left\n\nBye.");
  expect(await warningsIn(ink)).toEqual(["W082:2"]);
  expect(await warningsIn(ink.replace("left", "\\left"))).toEqual([]);
  expect(await warningsIn(ink.replace("Exit → left", "→ mroe"))).toContain("E080:2");
});

test.each(["→", "–>"])("%s also makes tunnels and stored diverts", async (arrow) => {
  const ink =
    "VAR to = -> last\n== miller\n-> aside ->\nTwo.\n{true: -> to}\n== aside\nOne.\n->->\n== last\nThree.\n-> END";
  const say = await sit(mill(ink.replaceAll("->", arrow)));
  expect((await say("talk to miller")).text).toBe("One.\n\nTwo.\n\nThree.");
});

test("among plain arrows, another that looks like a divert draws a warning", async () => {
  expect(await warningsIn(`${knot("→ more")}\n== more\n-> END`)).toEqual(["W082:2"]);
});

test("ink reads the topic that it answers, also in its choices and after them", async () => {
  const ink = `== miller\nOf {value_of("topic")}?\n* {value_of("topic") ? "tide"} [Yes]\nSo, {value_of("topic")}.\n-> END`;
  const say = await sit(mill(ink, "  topic tide = miller"));
  expect((await say("ask miller about tide")).text).toBe("Of tide?\n\n1. Yes");
  expect((await say("drop key", "1")).text).toBe("So, tide.");
});

test("a choice with no words is made by its number, and by no other line", async () => {
  const say = await sit(mill("== miller\n* [ ]\n  Done.\n* [Other]\n- -> END"));
  expect((await say("talk to miller")).text).toContain("1. ...\n2. Other");
  for (const line of ["look", "please", "say hello", "xyzzy"]) expect((await say(line)).text).not.toContain("Done.");
  expect((await say("1")).text).toBe("Done.");
});
