/** V8's settings, for a process that has much work ahead of it. Once they change, V8 refuses the build's compiled code. */

/** Turns and compilations run a great many small functions. Inlining them into one another costs more time than it wins back. */
const ALWAYS = "--max-inlined-bytecode-size=60";

/**
 * Node 20 has no middle tier between its plain code and its best, so the best is made more cheaply, and for turns sooner.
 * What a turn allocates dies at once, and is quickest in a nursery that stays small. Other releases lack some of these.
 */
const IN_NODE_20 = {
  compiling: "--no-turbo-loop-peeling --no-parallel-scavenge",
  playing: [
    "--no-turbo-loop-peeling --no-turbo-inline-array-builtins --interrupt-budget=15000",
    "--no-parallel-scavenge --semi-space-growth-factor=1",
  ].join(" "),
};

export async function suitLongRuns(work: keyof typeof IN_NODE_20): Promise<void> {
  const flags = process.versions.v8.startsWith("11.3.") ? `${ALWAYS} ${IN_NODE_20[work]}` : ALWAYS;
  (await import("node:v8")).setFlagsFromString(flags);
}
