import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, UnreadableText } from "../../game/cli/files/decode.ts";
import { openSession } from "../../game/session/open.ts";
import { compiled } from "../harness.js";
import { BUSY, FERRY } from "../saves/playing.js";

const CLOAK = readFileSync(new URL("../../content/cloak/story.world", import.meta.url), "utf8");
const RUNS = Number(process.env.FUZZ_RUNS ?? 60);
const LINES = `${FERRY}${CLOAK}`.split("\n");
const ODD = [
  "{",
  "}",
  "(",
  ")",
  '"',
  ":",
  "=",
  "->",
  ",",
  "|",
  "*",
  "\t",
  "\n",
  "-1",
  "1e99",
  "__proto__",
  "constructor",
  "player",
  "\x1b",
];
const word = fc.constantFrom(...new Set(LINES.join(" ").split(/\s+/)), ...ODD, ...ODD, ...ODD);

/** Each is a slip of the hand, as a function of a file's lines. */
const slip = fc.tuple(fc.nat(6), fc.nat(), fc.nat(), word).map(([kind, first, second, put]) => (lines) => {
  const at = first % lines.length;
  const [line, words] = [lines[at], lines[at].split(" ")];
  const replacements = [
    [],
    [line, line],
    [line, LINES[second % LINES.length]],
    [" ".repeat(second % 9) + line.trim()],
    [line.slice(0, second % (line.length + 1))],
    [words.with(second % words.length, put).join(" ")],
    [words.toSpliced(second % (words.length + 1), 0, put).join(" ")],
  ];
  return lines.toSpliced(at, 1, ...replacements[kind]);
});

test("a mangled world gives diagnostics that point into it, or a story that plays", async () => {
  const worlds = fc
    .tuple(fc.constantFrom(FERRY, FERRY, CLOAK), fc.array(slip, { minLength: 1, maxLength: 4 }))
    .map(([world, slips]) => slips.reduce((lines, make) => make(lines), world.split("\n")).join("\n"));
  const reading = fc.asyncProperty(fc.noBias(worlds), async (text) => {
    const { story, diagnostics } = await compiled(text);
    expect(story === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
    for (const { file, line, column, message } of diagnostics) {
      expect(Math.min(line, column)).toBeGreaterThan(0);
      if (file === "story.world") expect(line).toBeLessThanOrEqual(text.split("\n").length);
      expect(message).not.toMatch(/undefined|\[object|NaN/);
    }
    if (!story) return;
    const session = await openSession(story, { seed: 1 });
    for (const reply of await session.sendAll([...BUSY, "west", "drop all", "east", "south", "undo"])) {
      expect(reply.text).not.toMatch(/undefined|\[object|NaN/);
    }
  });
  await fc.assert(reading, { seed: 21, numRuns: RUNS, endOnFailure: true });
});

test("any bytes give text, or a reason why not", () => {
  const marks = fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]);
  const decoding = fc.property(marks, fc.uint8Array(), (mark, rest) => {
    let outcome;
    try {
      outcome = decodeText(Uint8Array.from([...mark, ...rest]));
    } catch (error) {
      outcome = error;
    }
    if (typeof outcome === "string") expect(outcome).not.toMatch(/[\0\r\ufeff]/);
    else expect(outcome).toBeInstanceOf(UnreadableText);
  });
  fc.assert(decoding, { seed: 22, numRuns: 2000 });
});
