import { expect, test } from "vitest";
import { blockOf, outline } from "../../game/language/source/lines.ts";
import { diagnosticsOf } from "../harness.js";

const shape = (line) => [line.site, line.text, blockOf(line).map((below) => [below.spaced, shape(below)])];

test("deeper lines belong to the nearest shallower one, and a comment closes no block", () => {
  const { lines, count } = outline("a\n    b\n# note\n  c\n\n\td  \ne", 10);
  expect([count, lines.map((line) => shape(line))]).toEqual([
    7,
    [
      [
        11,
        "a",
        [
          [false, [12, "b", []]],
          [false, [14, "c", [[true, [16, "d", []]]]]],
        ],
      ],
      [17, "e", []],
    ],
  ]);
});

test("a mistake is found at its own line, even in braces that have been met before", async () => {
  const thing = (name) => `Thing: ${name}\n  location = in Nowhere\n  description = By {the gren}.\n`;
  const found = await diagnosticsOf(`Story: S\n  start = Lab\n${thing("a")}${thing("b")}Room: Lab\n`);
  expect(found.map(({ line }) => line)).toEqual([4, 5, 7, 8]);
});
