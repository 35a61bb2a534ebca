/** Looking through compiled logic for nodes of one kind, wherever they stand. */

import type { BareEffect, Condition, Expression } from "../../../story/logic.ts";
import type { Task } from "../../../story/story.ts";

type Node = Expression | Condition | BareEffect | Task;
export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;

/** The key under which a slice keeps lines as they were written. They are no part of its logic. */
export const UNSLICED = "unsliced";

/** The nodes in some logic, by kind. */
export class Inventory {
  readonly nodes: object[] = [];
  private readonly byKind = new Map<unknown, object[]>();

  constructor(logic?: unknown) {
    this.add(logic);
  }

  add(logic: unknown): void {
    if (typeof logic !== "object" || logic === null) return;
    if ("kind" in logic) {
      this.nodes.push(logic);
      const nodes = this.byKind.get(logic.kind);
      if (nodes) nodes.push(logic);
      else this.byKind.set(logic.kind, [logic]);
    }
    if (Array.isArray(logic)) for (const part of logic) this.add(part);
    else for (const [key, part] of Object.entries(logic)) if (key !== UNSLICED) this.add(part);
  }

  all<Kind extends Node["kind"]>(kind: Kind): NodeOf<Kind>[] {
    return (this.byKind.get(kind) ?? []).filter((node): node is NodeOf<Kind> => "kind" in node && node.kind === kind);
  }

  has(kind: Node["kind"]): boolean {
    return this.byKind.has(kind);
  }
}
