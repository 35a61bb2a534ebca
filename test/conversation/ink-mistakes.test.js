import { expect, test } from "vitest";
import { compileMill, mill, sit } from "./stage.js";

async function found(...story) {
  const { diagnostics } = await compileMill(...story);
  return diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);
}

test.each([
  ["ink's own error", "== miller\nHello.\n-> nowhere", "talk.ink:3 E080"],
  ["a faulty condition", '== miller\n\n{holds("player has kye"): Yes}\n-> END', "talk.ink:3 E083"],
  ["a faulty effect", '== miller\n~ perform("frobnicate")\n-> END', "talk.ink:2 E083"],
  ["text made in play", 'VAR x = "a"\n== miller\n~ perform(x)\n-> END', "talk.ink:3 E083"],
  ["an unknown knot in an effect", '== miller\n~ perform("play nope")\n-> END', "talk.ink:2 E081"],
  ["an EXTERNAL with no fallback", "EXTERNAL beep()\n== miller\n~ beep()\n-> END", "talk.ink:3 E084"],
  ["a missing include", "\nINCLUDE gone.ink\n== miller\nHi.\n-> END", "talk.ink:2 E085"],
  ["a loose end", "== miller\nHello.", "talk.ink:2 W080"],
])("%s is reported at its line", async (_, ink, expected) => {
  expect(await found(ink)).toEqual([expected]);
});

test("an error in an included file names that file", async () => {
  expect(await found("INCLUDE more.ink", undefined, { "more.ink": "== miller\n{oops}\n-> END" })).toEqual([
    "more.ink:2 E080",
  ]);
});

test("a misspelt knot or variable gets a suggestion", async () => {
  const world = "  conversation = miler\n  description = Trust is {ink trst}.";
  const { story, diagnostics } = await compileMill("VAR trust = 0\n== miller\nHi.\n-> END", world);
  expect(story).toBeNull();
  expect(diagnostics).toMatchObject([
    { code: "E081", line: 15, column: 18, suggestion: 'Did you mean "miller"?' },
    { code: "E082", line: 16, suggestion: 'Did you mean "trust"?' },
  ]);
});

test.each([
  ["a loop", "- (again) {n > 0: x}\n~ n = 0\n-> again", "200,000 steps"],
  ["a line with no end", "- (again) x <>\n-> again", "pieces"],
  ["endless calls", "{f()}\n-> END\n== function f\n~ return f()", "deep"],
  ["a tunnel's return with no tunnel", "->->", "tunnel"],
  ["a knot that plays itself", '~ perform("play miller")\n-> END', "talk.ink"],
])("%s rolls the turn back and names the ink", async (_, lines, words) => {
  const ink = `VAR n = 0\n== fine\nFine {value_of("coins")}.\n-> END\n== miller\n~ perform("add 1 to coins")\n${lines}`;
  const type = await sit(mill(ink, "  conversation = miller\n  topic x = fine"));
  const reply = await type("talk to miller");
  expect(reply.text).toContain(words);
  expect(reply.text).toMatch(/talk\.ink:([6-9]|10)/);
  expect(reply.turn).toBe(0);
  expect((await type("ask miller about x")).text).toBe("Fine 0.");
});
