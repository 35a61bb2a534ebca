// Tries the prover's law on a range of seeds: node test/bench/law.mjs FIRST LAST [MOST_STATES]. It takes about a second a story.
import { createServer } from "vite";

const [first = 1, last = 100, mostStates = 60] = process.argv.slice(2).map(Number);
// The law is written against the sources, which are TypeScript.
const server = await createServer({
  server: { middlewareMode: true, ws: false, watch: null },
  configFile: false,
  appType: "custom",
});
const { tryLaw } = await server.ssrLoadModule("/test/prover/law.js");
const counts = { agreed: 0, undecided: 0, wrong: 0, "too large": 0 };
for (let seed = first; seed <= last; seed++) {
  const trial = await tryLaw(seed, mostStates);
  const result = !trial
    ? "too large"
    : trial.breaches.length > 0
      ? "wrong"
      : trial.proof.complete
        ? "agreed"
        : "undecided";
  counts[result]++;
  if (result === "wrong" || result === "undecided")
    console.log(`${seed} ${result}:`, ...trial.breaches, ...trial.proof.doubts);
  if (trial && first === last) console.log(trial.text);
}
console.log(counts);
await server.close();
process.exitCode = counts.wrong > 0 ? 1 : 0;
