/** The first pass: every name is declared before any line is read, so that stanzas can come in any order. */

import { idOf, type NameKind } from "../rules/cursor.ts";
import { specStatesIn, statesIn } from "./declarations/machines.ts";
import { sortOfDeclared } from "./declarations/variables.ts";
import type { NameTable } from "./names.ts";
import { attributeOf, commaList } from "./reader.ts";
import { contentsOf, familyOf, type Stanza } from "./source/stanzas.ts";

const NAME_KINDS: Readonly<Record<string, NameKind>> = {
  ...{ thing: "thing", category: "category", capability: "capability", direction: "direction", tag: "tag" },
  ...{ variable: "variable", machine: "machine", routine: "routine", relation: "relation" },
  ...{ condition: "condition", effect: "effect", prose: "prose attribute" },
};

function listed({ lines }: Stanza, key: string, each: (item: string, site: number) => void): void {
  for (const attribute of lines.map(attributeOf)) {
    if (attribute.key === key) for (const item of commaList(attribute.value)) each(item, attribute.line.site);
  }
}

function declareMachine(names: NameTable, machine: Stanza): void {
  const states = statesIn(machine);
  for (const { id, heading, line } of states) names.declare("state", id, heading, line.site);
  for (const { name, line } of specStatesIn(machine)) names.declare("state", idOf(name), name, line.site);
  for (const stanza of [machine, ...states])
    listed(stanza, "events", (event, site) => names.declare("event", event, event, site));
}

export function declare(names: NameTable, stanza: Stanza, nested = false): void {
  const { id, heading, line } = stanza;
  const family = familyOf(stanza.kind);
  const kind = NAME_KINDS[family];
  if (kind && id) names.declare(kind, idOf(heading), heading, line.site, id);
  if (family === "machine") declareMachine(names, stanza);
  else if (family === "variable") names.declareSort(id, sortOfDeclared([stanza]), line.site);
  else if (family === "capability")
    listed(stanza, "words", (word, site) => names.declare("verb", word, word, site, id));
  else if (family === "category")
    listed(stanza, "plural name", (word, site) => names.declare("category", word, word, site, id));
  if (nested) return;
  if (family !== "thing" && family !== "category" && family !== "story" && family !== "tag") return;
  for (const inner of contentsOf(stanza).nested) declare(names, inner, true);
}
