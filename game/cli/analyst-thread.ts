/**
 * The English analysis takes about half a second to load, in one piece. On a thread of its own it loads while the player
 * reads and types, and the keyboard never stalls. Each question to it is then brief, and is waited for.
 */

import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type Analyst, loadAnalyst } from "../english/analysis.ts";
import type { AnalystRequest, Channel } from "./analyst.ts";
import { PACKAGE_FOLDER } from "./files/story-sources.ts";

const PATIENCE_MS = 30_000;

function analystAt({ port, signal }: Channel): Analyst {
  function ask<Method extends keyof Analyst>(method: Method, text: string): ReturnType<Analyst[Method]> {
    Atomics.store(signal, 0, 0);
    port.postMessage([method, text] satisfies AnalystRequest);
    Atomics.wait(signal, 0, 0, PATIENCE_MS);
    const reply = receiveMessageOnPort(port)?.message ?? { error: new Error("the English analysis has stopped") };
    if ("error" in reply) throw reply.error;
    return reply.answer;
  }
  return {
    tag: (text) => ask("tag", text),
    rootsOf: (word) => ask("rootsOf", word),
    withDigits: (text) => ask("withDigits", text),
  };
}

/** If no thread can be had, the analysis is loaded on this one. */
export function analystOnThread(): Promise<Analyst> {
  return new Promise<Analyst>((resolve, reject) => {
    const { port1: port, port2: theirs } = new MessageChannel();
    const signal = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const workerData: Channel = { port: theirs, signal };
    const options = { workerData, transferList: [theirs], execArgv: [] };
    new Worker(join(PACKAGE_FOLDER, "dist", "analyst.js"), options).on("error", reject).unref();
    port.once("message", () => resolve(analystAt({ port, signal })));
  }).catch(loadAnalyst);
}
