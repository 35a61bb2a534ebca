import { describe, expect, it } from "vitest";
import { tryLaw } from "./law.js";
import { FEATURE_NAMES } from "./random-stories.js";

const MOST_STATES = 25;

describe("on random stories", () => {
  const verdicts = new Set();

  it.each(FEATURE_NAMES.map((name, at) => [name, at]))("the prover agrees with brute force about %s", async (_, at) => {
    let trial;
    for (let seed = at + FEATURE_NAMES.length; !trial; seed += FEATURE_NAMES.length)
      trial = await tryLaw(seed, MOST_STATES);
    verdicts.add(trial.verdict);
    expect(trial.breaches, trial.text).toEqual([]);
    expect(trial.proof.doubts, trial.text).toEqual([]);
  });

  it("there have been sound, flawed and hopeless ones", () => {
    expect([...verdicts].sort()).toEqual(["flawed", "hopeless", "sound"]);
  });
});
