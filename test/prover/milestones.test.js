import { describe, expect, it } from "vitest";
import { Engine } from "../../game/actions/engine.ts";
import { Budget } from "../../game/prover/model/budget.ts";
import { Milestones } from "../../game/prover/proofs/milestones/milestones.ts";
import { Search } from "../../game/prover/search/search.ts";
import { prove } from "../../game/session/proving.ts";
import { storyOf } from "../harness.js";
import { plotWorld } from "./plot-worlds.js";

/** Whether milestones alone, with no other method to fall back on, show that nobody gets stuck. */
async function isMerciful(story) {
  const game = new Engine(story);
  game.begin(1);
  game.look();
  const search = await Search.open(story, game.store, new Budget(Number.POSITIVE_INFINITY), false);
  const route = search.glance([], () => search.victory(), 1);
  const milestones = new Milestones(search, search.problem("all").reduction, route);
  while (milestones.tryRound());
  return milestones.whole;
}

describe("milestones, on small random plots", () => {
  const verdicts = [];

  // The seeds that are left out give plots that cannot be won.
  it.each([1, 2, 3, 5, 6, 7, 8, 9, 11, 12, 13, 14, 15, 16, 18, 19, 22, 23, 24, 26])(
    "judge plot %i as the set of all its states does",
    async (seed) => {
      const story = await storyOf(plotWorld(seed));
      const { complete, winnable, deadEnds } = await prove(story, { seconds: 1000 });
      expect({ complete, winnable }).toEqual({ complete: true, winnable: true });
      expect(await isMerciful(story), plotWorld(seed)).toBe(deadEnds.length === 0);
      verdicts.push(deadEnds.length === 0);
    },
  );

  it("have met both sound and flawed plots", () => {
    expect(new Set(verdicts).size).toBe(2);
  });
});

/** A row of sheds, each with a tool that mends the pump in the next, and a watchman who never stops walking. */
function sheds(count, lastPump = "") {
  const shed = (at) => `
Room: Shed ${at}
  ${at + 1 < count ? `east = Shed ${at + 1}` : ""}

Thing: tool ${at}
  location = in Shed ${at}

Thing: pump ${at}
  is a fixture
  location = in Shed ${(at + 1) % count}
  on push when player has tool ${at} and ${at > 0 ? `pump ${at - 1} is mended` : "watchman is visible to player"}:
    make it mended
    ${at === 1 ? lastPump : ""}
    ${at + 1 === count ? "win Water." : ""}
`;
  return `Story: Sheds
  id = sheds
  start = Shed 0

Tag: mended

Thing: watchman
  is a person
  location = in Shed 0
  Routine: round
    repeat:
      walk to Shed 2
      walk to Shed 0
${Array.from({ length: count }, (_, at) => shed(at)).join("")}`;
}

describe("a story with a routine that never rests", () => {
  it("is proved, wherever its tools are left", async () => {
    expect(await isMerciful(await storyOf(sheds(10)))).toBe(true);
  });

  it("gives up the dead end that needs a tool to be left in one place", async () => {
    const story = await storyOf(
      sheds(10, "if tool 6 is in Shed 4 and player does not have tool 6:\n      remove tool 6"),
    );
    expect(await isMerciful(story)).toBe(false);
    const { deadEnds } = await prove(story, { seconds: 1000 }, { method: "milestones" });
    expect(deadEnds[0].reason).toBe("after PUSH PUMP 1 the pump 6 can never be mended");
    expect(deadEnds[0].commands).toContain("drop tool 6");
  });
});
