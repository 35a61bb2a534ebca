import fc from "fast-check";
import { expect, it } from "vitest";
import { clip, lineWidth, wrap } from "../../game/narration/text/measure.ts";

const lines = (text, width) => wrap([{ text }], width).map((line) => line.map((span) => span.text).join(""));

it("breaks at spaces and after hyphens, and in mid-word only when it must", () => {
  expect(lines("a well-worn path", 8)).toEqual(["a well-", "worn", "path"]);
  expect(lines("abcdefghij", 4)).toEqual(["abcd", "efgh", "ij"]);
  expect(lines("one\n\n  two", 9)).toEqual(["one", "", "  two"]);
});

it("gives wide characters and emoji two cells, and keeps closing marks off the start of a line", () => {
  expect(lines("雨が降る。風", 8)).toEqual(["雨が降", "る。風"]);
  expect(lines("👩‍👩‍👧 ab", 5)).toEqual(["👩‍👩‍👧 ab"]);
  expect(clip("茶室茶室", 6)).toBe("茶室…");
});

it("keeps a span's style and command on each of its lines", () => {
  const choice = { style: "choice", command: "1" };
  expect(wrap([{ text: "Ask why", ...choice }], 4)).toEqual([
    [{ text: "Ask", ...choice }],
    [{ text: "why", ...choice }],
  ]);
});

it("never overflows and never loses a letter", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", " ", "-", ".", "é", "茶", "🙂", "\n"), maxLength: 80 });
  const law = fc.property(text, fc.integer({ min: 2, max: 20 }), (written, width) => {
    for (const line of wrap([{ text: written }], width)) expect(lineWidth(line)).toBeLessThanOrEqual(width);
    expect(lines(written, width).join("").replace(/\s/g, "")).toBe(written.replace(/\s/g, ""));
  });
  fc.assert(law, { seed: 1, numRuns: 300 });
});
