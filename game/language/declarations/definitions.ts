/** The small stanzas that name something for others to use: tags, relations, conditions, effects, projections and messages. */

import { readCondition } from "../../rules/conditions/conditions.ts";
import { idOf } from "../../rules/cursor.ts";
import type { Condition, Text } from "../../story/logic.ts";
import type { Story } from "../../story/story.ts";
import { readEffects } from "../blocks.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { didYouMean } from "../diagnostics/report.ts";
import { attributeOf, commaList, declaredBy, isFormerly, type Reader, scopeOf } from "../reader.ts";
import type { Line } from "../source/lines.ts";
import { contentsOf, type Parts } from "../source/stanzas.ts";
import { ownMessageId, readText } from "../text/text.ts";
import type { Draft } from "./traits.ts";
import { readVariable } from "./variables.ts";

function linesOf({ lines }: Parts[0]): Line[] {
  return lines.filter((line) => !isFormerly(line));
}

/** Whether a stanza has the one line that it may have, if it may have any. */
export function hasFlag(reader: Reader, parts: Parts, flag?: string): boolean {
  const lines = parts.flatMap(linesOf);
  for (const line of lines) if (idOf(line.text) !== flag) reader.unknown(line, parts[0].kind, flag ? [flag] : []);
  return lines.length > 0;
}

/** A tag's variables go to the base categories, since anything may come to have the tag. */
export function readTag(reader: Reader, parts: Parts, bases: readonly Draft[]): Story["tags"][number] {
  const [first] = parts;
  const contents = parts.map(contentsOf);
  for (const inner of [...reader.group(contents.flatMap(({ nested }) => nested)).values()].flatMap((named) => [
    ...named.values(),
  ])) {
    if (inner[0].kind !== "variable") reader.misplaced(inner[0], "tag");
    const variable = { ...readVariable(reader, inner, scopeOf(first)), tag: first.id };
    for (const base of bases) base.variables = [variable, ...(base.variables ?? [])];
  }
  return {
    ...declaredBy(parts),
    saved: !hasFlag(reader, [{ ...first, lines: contents.flatMap(({ own }) => own) }], "not saved"),
  };
}

export function readProjection(reader: Reader, parts: Parts): Story["projections"] {
  let when: Condition | undefined;
  let text: Text | undefined;
  for (const attribute of parts.flatMap(linesOf).map(attributeOf)) {
    const { key, joint, line, from } = attribute;
    if (key === "shown" && joint === "when") when ??= reader.rest(attribute, readCondition);
    else if (key === "text" && joint === "=") text ??= readText(reader, line, from, scopeOf(parts[0]));
    else reader.unknown(line, "projection", ["text", "shown when"]);
  }
  if (!text)
    reader.report.add(parts[0].line, CODES.missing, 'A projection needs a line such as "text = Tide: {depth} feet".');
  return text ? [{ ...declaredBy(parts), ...(when && { when }), text }] : [];
}

export function readNamedCondition(reader: Reader, parts: Parts): Story["conditions"] {
  const [line, ...others] = linesOf(parts[0]);
  const attribute = line && attributeOf(line);
  for (const other of others) reader.unknown(other, "condition", []);
  if (attribute?.key !== "means") {
    reader.report.add(
      line ?? parts[0].line,
      CODES.missing,
      'A named condition needs a line such as "means = it is open".',
    );
    return [];
  }
  const means = reader.rest(attribute, readCondition);
  return means ? [{ ...declaredBy(parts), means }] : [];
}

/** A later layer's effects replace an earlier one's. */
export function readNamedEffect(reader: Reader, parts: Parts): Story["effects"][number] {
  return { ...declaredBy(parts), body: readEffects(reader, linesOf(parts[0]), scopeOf(parts[0])) };
}

/** The default world declares messages. A story may only replace them, with the same values. */
export function readMessages(reader: Reader, declared: Iterable<Parts>): void {
  const stanzas = [...declared].map(([stanza]) => stanza).sort((a, b) => a.layer - b.layer);
  for (const line of stanzas.flatMap(({ lines }) => lines)) {
    const [head, words = "", values = ""] = /^([^=(]*)(?:\(([^)]*)\))?\s*=\s*/.exec(line.text) ?? [];
    const name = idOf(words.trim());
    const id = !reader.isDefault(line.site) && reader.messages.has(ownMessageId(name)) ? ownMessageId(name) : name;
    const known = reader.messages.get(id);
    const spot = { line, length: words.trimEnd().length };
    if (!head) {
      reader.report.add(line, CODES.unknownLine, 'A message is written "name = text".');
    } else if (reader.isDefault(line.site) && known) {
      reader.report.add(
        spot,
        CODES.declaredTwice,
        `There is a message called "${name}" already (${reader.cite(known.text.site)}).`,
      );
    } else if (!reader.isDefault(line.site) && !known) {
      reader.report.add(
        spot,
        CODES.unknownName,
        `I can't find a message called "${name}".`,
        didYouMean(
          name,
          [...reader.messages.keys()].map((key) => key.trim()),
        ),
      );
    } else {
      const bound = known?.bound ?? commaList(values);
      reader.messages.set(id, {
        text: readText(reader, line, head.length, { ...scopeOf({ kind: "message", id: name }), bound }),
        bound,
      });
    }
  }
}
