/** The prover's law: whatever it says of a story, a brute-force search through the real session says too. */

import { prove } from "../../game/session/proving.ts";
import { storyOf } from "../harness.js";
import { bruteForce } from "./brute-force.js";
import { randomStory } from "./random-stories.js";

async function breachesIn(proof, truth) {
  const breaches = [];
  const expect = (what, got, wanted) => got !== wanted && breaches.push(`${what}: ${got}, and not ${wanted}`);
  if (proof.winnable !== null) expect("winnable", proof.winnable, truth.winnable);
  if (proof.bestScore !== null) expect("best score", proof.bestScore, truth.bestScore);
  if (proof.complete) {
    expect("has a dead end", proof.deadEnds.length > 0, truth.stuck);
    expect(
      "can be lost",
      proof.endings.some(({ result }) => result === "lost"),
      truth.losable,
    );
  }
  for (const { result, commands } of proof.endings)
    if (commands) expect(commands.join(". "), await truth.outcomeOf(commands), result);
  for (const { commands } of proof.deadEnds) expect(commands.join(". "), await truth.outcomeOf(commands), "dead");
  return breaches;
}

/** Undefined if the story has more than `mostStates`. Large stories' methods take turns with the usual one. */
export async function tryLaw(seed, mostStates) {
  const written = randomStory(seed);
  const story = await storyOf(written.text, written.files);
  const truth = await bruteForce(story, written, mostStates);
  if (!truth) return undefined;
  const method = [undefined, "clearing", undefined, "milestones"][(seed >> 1) % 4];
  const proof = await prove(story, { seconds: 20 }, { method, patient: true });
  const verdict = !truth.winnable ? "hopeless" : truth.stuck ? "flawed" : "sound";
  return { ...written, verdict, proof, breaches: await breachesIn(proof, truth) };
}
