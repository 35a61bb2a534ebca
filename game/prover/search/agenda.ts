/** The states that a search has met, and those that it has yet to look at. */

import { scramble } from "../../world/hash.ts";
import type { Step } from "../model/model.ts";
import type { State, Variable } from "../model/variables.ts";
import type { Leg } from "./route.ts";

export interface Visit {
  readonly state: State;
  readonly came: { readonly from: Visit; readonly step: Step } | undefined;
}

export function fingerprint(state: State, variables: readonly Variable[]): number {
  let [high, low] = [0, 0];
  for (const { index } of variables) {
    const value = state[index];
    if (!value) continue;
    high = (high + scramble(index * 65599 + value)) | 0;
    low ^= scramble(scramble(index + 0x9e3779b9) + value);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** First in, first out among equals. */
export class Agenda<T> {
  private readonly queues = new Map<number, { visits: T[]; next: number }>();

  add(rank: number, visit: T): void {
    if (!this.queues.get(rank)?.visits.push(visit)) this.queues.set(rank, { visits: [visit], next: 0 });
  }

  take(): T | undefined {
    const rank = Math.min(...this.queues.keys());
    const queue = this.queues.get(rank);
    const visit = queue?.visits[queue.next++];
    if (queue && queue.next === queue.visits.length) this.queues.delete(rank);
    return visit;
  }
}

export function legsTo(end: Visit): Leg[] {
  const legs: Leg[] = [];
  for (let visit = end; visit.came; visit = visit.came.from) legs.push({ step: visit.came.step, state: visit.state });
  return legs.reverse();
}
