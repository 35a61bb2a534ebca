/** The machines with a `when` or an invariant that has read something which has since changed. */

import TinyQueue from "tinyqueue";
import { type Instance, inOrder } from "./instance.ts";

export class StaleMachines {
  private readonly members = new Set<Instance>();
  /** It may still hold machines that have been deleted. They are dropped as they come to the front. */
  private readonly queue = new TinyQueue<Instance>([], inOrder);
  private readonly queued = new Set<Instance>();

  has(instance: Instance): boolean {
    return this.members.size > 0 && this.members.has(instance);
  }

  add(instance: Instance): void {
    this.members.add(instance);
    if (!this.queued.has(instance)) this.queue.push(instance);
    this.queued.add(instance);
  }

  delete(instance: Instance): void {
    this.members.delete(instance);
  }

  earliest(): Instance | undefined {
    for (let front = this.queue.peek(); front; front = this.queue.peek()) {
      if (this.members.has(front)) return front;
      this.queue.pop();
      this.queued.delete(front);
    }
    return undefined;
  }
}
