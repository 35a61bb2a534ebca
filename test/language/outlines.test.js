import fc from "fast-check";
import { expect, test } from "vitest";
import { foldedOutline, unfold } from "../../game/language/folding.ts";
import { blockOf, outline } from "../../game/language/lines.ts";
import { diagnosticsOf } from "../harness.js";

const shape = (line, block = blockOf(line)) => [
  line.site,
  line.text,
  block.map((below) => [below.spaced, shape(below)]),
];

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

test("folding changes no line's text, site or place", () => {
  const heading = fc.constantFrom("Room: Hall", "thing: cup ", "Category: pot", "name = x", "# note", "");
  const below = fc.constantFrom("  name = cup", "\tfixed", "    runs on", "  #3 too", "  on take:", "", "  ");
  const stanzas = fc.array(fc.tuple(heading, fc.array(below, { maxLength: 4 })));
  let folded = 0;
  const law = fc.property(stanzas, (written) => {
    const text = written.flat(2).join("\n");
    const [plain, quick] = [outline(text, 5), foldedOutline(text, 5)];
    folded += quick.lines.filter((line) => line.folded).length;
    expect([quick.count, quick.lines.map((line) => shape(line, line.folded ? unfold(line) : undefined))]).toEqual([
      plain.count,
      plain.lines.map((line) => shape(line)),
    ]);
  });
  fc.assert(law, { seed: 1, numRuns: 1000 });
  expect(folded).toBeGreaterThan(20);
});

test("a mistake is found at its own line, in a folded thing and in braces that have been met before", async () => {
  const thing = (name) => `Thing: ${name}\n  location = in Nowhere\n  description = By {the gren}.\n`;
  const found = await diagnosticsOf(`Story: S\n  start = Lab\n${thing("a")}${thing("b")}Room: Lab\n`);
  expect(found.map(({ line }) => line)).toEqual([4, 5, 7, 8]);
});
