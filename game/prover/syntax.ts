/** Looking through compiled logic for nodes of one kind, wherever they stand. */

import type { BareEffect, Condition, Expression } from "../story/logic.ts";
import type { Task } from "../story/story.ts";

type Node = Expression | Condition | BareEffect | Task;
export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;

/** The nodes in some logic, by kind. */
export class Inventory {
  private readonly byKind = new Map<unknown, object[]>();

  constructor(logic?: unknown) {
    this.add(logic);
  }

  add(logic: unknown): void {
    if (typeof logic !== "object" || logic === null) return;
    if ("kind" in logic) {
      const nodes = this.byKind.get(logic.kind);
      if (nodes) nodes.push(logic);
      else this.byKind.set(logic.kind, [logic]);
    }
    for (const part of Object.values(logic)) this.add(part);
  }

  all<Kind extends Node["kind"]>(kind: Kind): NodeOf<Kind>[] {
    return (this.byKind.get(kind) ?? []).filter((node): node is NodeOf<Kind> => "kind" in node && node.kind === kind);
  }

  has(kind: Node["kind"]): boolean {
    return this.byKind.has(kind);
  }
}
