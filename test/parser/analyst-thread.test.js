// It runs the built thread, dist/analyst.js.
import { expect, test, vi } from "vitest";
import { analystOnThread } from "../../game/cli/analyst-thread.ts";
import { loadAnalyst } from "../../game/english/analysis.ts";

const answersOf = ({ tag, rootsOf, withDigits }) => [
  tag("please light the brass lamp"),
  rootsOf("taken"),
  withDigits("dial forty two"),
];

test("the analysis answers from its own thread as it does on this one, and passes its faults back", async () => {
  const [there, here] = await Promise.all([analystOnThread(), loadAnalyst()]);
  const waiting = vi.spyOn(Atomics, "wait");
  expect(answersOf(there)).toEqual(answersOf(here));
  expect(waiting).toHaveBeenCalledTimes(3);
  expect(() => there.tag([[null]])).toThrow(TypeError);
  expect(there.withDigits("twenty")).toBe("20");
}, 60_000);
