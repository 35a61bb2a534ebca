import fc from "fast-check";
import { expect, test } from "vitest";
import { Journal } from "../../game/world/journal.ts";

test("a journal of many pages gives back just what a plain list would", () => {
  const steps = fc.array(fc.integer({ min: -30_000, max: 50_000 }), { maxLength: 8 });
  const law = fc.property(steps, (counts) => {
    const [journal, list, cell] = [new Journal(), [], {}];
    let next = 0;
    for (const count of counts) {
      for (let left = count; left > 0; left--) journal.add(cell, list[list.push(next++) - 1]);
      const mark = Math.max(0, list.length + Math.min(count, 0));
      const undone = [];
      journal.unwind(mark, (_, old) => undone.push(old));
      expect(undone.join()).toBe(list.splice(mark).reverse().join());
    }
    const [half, kept] = [list.length >> 1, []];
    journal.forgetBefore(half);
    journal.replay(half, (_, old) => kept.push(old));
    expect(kept.join()).toBe(list.slice(half).join());
  });
  fc.assert(law, { seed: 1, numRuns: 25 });
});
