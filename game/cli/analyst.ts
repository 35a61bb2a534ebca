/** The thread that loads the English analysis and answers for it. See analyst-thread.ts. */

import { type MessagePort, workerData } from "node:worker_threads";
import { type Analyst, loadAnalyst } from "../english/analysis.ts";

export type AnalystRequest = readonly [method: keyof Analyst, text: string];

/** The signal is raised once an answer is waiting at the port. */
export interface Channel {
  readonly port: MessagePort;
  readonly signal: Int32Array;
}

function serve(analyst: Analyst, { port, signal }: Channel): void {
  // It builds much of what it needs on first use.
  analyst.tag(analyst.withDigits("I would like to give the twenty old coins to her, please"));
  analyst.rootsOf("giving");
  port.on("message", ([method, text]: AnalystRequest) => {
    try {
      port.postMessage({ answer: analyst[method](text) });
    } catch (error) {
      port.postMessage({ error });
    }
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  });
  port.postMessage("ready");
}

loadAnalyst().then((analyst) => serve(analyst, workerData));
