/** A proof never yields, so it runs on a thread of its own, and this one stays free to hear Ctrl-C. */

import { join } from "node:path";
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";
import { Exhausted } from "../prover/model/budget.ts";
import type { Proof, ProveOptions } from "../prover/prove.ts";
import type { Story } from "../story/story.ts";
import { BUILD_ID } from "./build-info.ts";
import { PACKAGE_FOLDER } from "./files/story-sources.ts";

type OnProgress = NonNullable<ProveOptions["onProgress"]>;
export type ProofMessage = { readonly proof: Proof } | { readonly progress: Parameters<OnProgress>[0] };

interface Job {
  readonly story: Story;
  readonly options: Omit<ProveOptions, "onProgress">;
  /** Raised when the proof is to end with what it has. */
  readonly stop: Int32Array;
}

/** How much the program may grow by. It is looked at once a second, so it leaves room below a gigabyte. */
const MOST_BYTES = 680 * 2 ** 20;

/** Node may have been given a small heap, and it stops dead when that is full. */
function isHeapFilling(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > limit * 0.6;
}

export async function runProof({ story, options, stop }: Job, tell: OnProgress): Promise<Proof> {
  const { prove } = await import("../session/proving.ts");
  const before = process.memoryUsage.rss();
  const onProgress: OnProgress = (progress) => {
    if (process.memoryUsage.rss() - before > MOST_BYTES || isHeapFilling()) throw new Exhausted("memory");
    tell(progress);
  };
  return prove(story, { ...options, onProgress }, { isStopped: () => Atomics.load(stop, 0) !== 0 });
}

/** The first Ctrl-C ends the proof with what it has found, and a second ends the program. */
export async function proveOnThread(story: Story, options: Job["options"], tell: OnProgress): Promise<Proof> {
  const job: Job = { story, options, stop: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
  // Only the bundle has the thread's code.
  if (!BUILD_ID) return runProof(job, tell);
  const worker = new Worker(join(PACKAGE_FOLDER, "dist", "prover.js"), {
    workerData: job,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: 1024 },
  });
  const interrupt = (): number => Atomics.store(job.stop, 0, 1);
  process.once("SIGINT", interrupt);
  try {
    return await new Promise<Proof>((resolve, reject) => {
      worker.on("message", (message: ProofMessage) =>
        "proof" in message ? resolve(message.proof) : tell(message.progress),
      );
      worker.on("error", reject);
    });
  } finally {
    process.off("SIGINT", interrupt);
    await worker.terminate();
  }
}
