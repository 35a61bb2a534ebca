/** One setting of V8's, for a process that has much work ahead of it. */

/** Turns and compilations run a great many small functions. Inlining them into one another costs more time than it wins back. */
export async function suitLongRuns(): Promise<void> {
  (await import("node:v8")).setFlagsFromString("--max-inlined-bytecode-size=60");
}
