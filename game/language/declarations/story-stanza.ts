/** The lines that only `Story:` has. */

import type { Story } from "../../story/story.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { scopeOf } from "../reader.ts";
import { readText } from "../text/text.ts";
import type { OwnLines } from "./traits.ts";

export type Heading = {
  -readonly [Key in "id" | "author" | "version" | "intro" | "start" | "maximumScore" | "realTime"]?: Story[Key];
};

const KEYS = ["id", "author", "version", "intro", "start", "maximum score", "real time"];

/** Reads them into `heading`. */
export function storyLines(heading: Heading, rooms: ReadonlySet<string>): OwnLines {
  return {
    keys: () => KEYS,
    read({ reader, attribute, stanza, isFirst }) {
      const { key, line, from } = attribute;
      if (!KEYS.includes(key)) return false;
      if (!isFirst()) return true;
      if (key === "id" || key === "author" || key === "version") heading[key] = reader.words(attribute);
      else if (key === "intro") heading.intro = readText(reader, line, from, scopeOf(stanza, key));
      else if (key === "real time") heading.realTime = true;
      else if (key === "maximum score")
        heading.maximumScore = reader.rest(attribute, (cursor) => cursor.needNumber()) ?? 0;
      else {
        heading.start = reader.name(attribute, "thing") ?? "";
        if (heading.start && !rooms.has(heading.start))
          reader.report.add(
            attribute,
            CODES.wrongValue,
            `"${attribute.value}" is a thing, but a story starts in a room.`,
          );
      }
      return true;
    },
  };
}
