import { expect, test } from "vitest";
import { openSession } from "../../game/session/open.ts";
import { storyOf } from "../harness.js";

/** Unlike the harness's own, this records no replies, which here are vast. */
async function play(world, lines, { files }) {
  return (await openSession(await storyOf(world, files))).sendAll(lines);
}

const WORLD = "INCLUDE a.ink\nThing: gong\n  location = in Lab\n  on push:\n    play k";
/** Leaves `s` with 2 to the power `times` characters. */
const grown = (times) => `VAR s = "a"\nVAR t = ""\n== k\n- (grow)\n~ s = s + s\n{grow < ${times}: -> grow}\n`;
const ITEMS = Array.from({ length: 400 }, (_, at) => `item${at}`).join(", ");

test.each([
  ["a text that doubles", grown(99), /grown past 1,000,000/],
  ["a text that doubles in braces", 'VAR s = "a"\n== k\n~ s = "{s}{s}"\n-> k', /grown past 1,000,000/],
  ["an argument that doubles", '== k\n-> j("a")\n== j(x)\n-> j(x + x)', /grown past 1,000,000/],
  [
    "a function's text that doubles",
    "== k\n{f(40)}\n== function f(n)\n{n: {f(n - 1)}{f(n - 1)}|a}",
    /pieces|too much work/,
  ],
  ["a long line said for ever", `${grown(16)}- (l) {s}\n-> l`, /said more than 1,000,000/],
  ["a line glued for ever", `${grown(12)}- (l) {s}<>\n-> l`, /too much work/],
  ["a tag that grows for ever", `${grown(16)}- (l) a # {s}\n-> l`, /too much work/],
  ["a long text searched for ever", `${grown(19)}- (l)\n~ t = s ? "ab"\n-> l`, /too much work/],
  ["a long list turned over for ever", `LIST all = ${ITEMS}\n== k\n~ all = LIST_INVERT(all)\n-> k`, /too much work/],
  ["choices without end", "== k\n<- j\n-> k\n== j\n+ [On] -> END", /more than 1,000 choices/],
  ["long choices", `${grown(17)}- (l)\n<- j\n-> l\n== j\n+ [{s}] -> END`, /said more than|too much work/],
  [
    "choices that each keep a long text",
    `${grown(19)}- (l)\n<- j(s)\n{l < 900: -> l}\n-> DONE\n== j(x)\n+ [On] -> END`,
    /too much work/,
  ],
  ["threads within threads", "== k\n<- k", /more than 1000 deep/],
  ["lines from deep in tunnels", "== k\n-> j(900)\n== j(n)\n{n: -> j(n - 1) ->}\n- (l) a\n-> l", /too much work/],
  ["a knot that plays itself", `${grown(1).replace("~ s = s + s", "")}~ perform("play k")`, /steps|events/],
])("%s is a fault at a line of the ink, and the game goes on", async (_, ink, cause) => {
  const [fault, next] = await play(WORLD, ["push gong", "look"], { files: { "a.ink": ink } });
  expect([fault.error, fault.turn, next.error]).toEqual(["story-fault", 0, null]);
  expect(fault.text).toMatch(cause);
  expect(fault.text).toMatch(/a\.ink:\d/);
});

test("a text may be built a letter at a time, and a long one may be said", async () => {
  const ink = 'VAR s = ""\n== k\n- (l)\n~ s = s + "abcdefghij"\n{l < 5000: -> l}\n{s}\n-> END';
  const [reply] = await play(WORLD, ["push gong"], { files: { "a.ink": ink } });
  expect(reply.text).toBe("abcdefghij".repeat(5000));
});

test("ink that a rule plays over and over is bounded as a whole", async () => {
  const loops = "for each thing:\n      for each thing:\n        for each thing:\n          play j";
  const world = `${WORLD}\n    ${loops}\nThing: a\nThing: b\nThing: c`;
  const [fault] = await play(world, ["push gong"], { files: { "a.ink": `${grown(19)}-> DONE\n== j\n{s}\n-> DONE` } });
  expect(fault.text).toMatch(/more than 5,000,000 steps/);
});

test("rules that say a long text over and over are bounded as a whole", async () => {
  const loops = `for each thing:\n      for each thing:\n        for each thing:\n          say ${"a".repeat(100_000)}`;
  const world = `Thing: gong\n  location = in Lab\n  on push:\n    ${loops}\nThing: a\nThing: b\nThing: c`;
  const [fault, next] = await play(world, ["push gong", "look"], {});
  expect([fault.error, next.error]).toEqual(["story-fault", null]);
});
