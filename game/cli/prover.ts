/** The thread that a proof runs on. See prover-thread.ts. */

import { parentPort, workerData } from "node:worker_threads";
import { type ProofMessage, runProof } from "./prover-thread.ts";

const post = (message: ProofMessage): void => parentPort?.postMessage(message);
post({ proof: await runProof(workerData, (progress) => post({ progress })) });
