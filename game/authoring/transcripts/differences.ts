/** How a reply differs from the one that a transcript expects, for an author to read. */

import { diffLines, diffWordsWithSpace } from "diff";

/** Paragraphs are long lines, and in one longer than this a change is hard to spot. */
const LONG = 100;
const WORDS_AROUND = 4;
const PATIENCE = { timeout: 1000 };

function marked(mark: string, text: string): string[] {
  return text
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => `${mark} ${line}`.trimEnd());
}

/** Quotes the first words that differ, with a few before them. */
function pointAt(expected: string, actual: string): string[] {
  const [same, ...rest] = diffWordsWithSpace(expected, actual, PATIENCE) ?? [];
  if (!same || same.added || same.removed || rest.length === 0 || expected.length < LONG) return [];
  const before = same.value.trim().split(/\s+/).slice(-WORDS_AROUND).join(" ");
  return [`  (they part after "${before}")`];
}

/** Lines that only the transcript has start with "-", and lines that only the story gives start with "+". */
export function differences(expected: string, actual: string): string[] {
  const [old, now] = [expected && `${expected}\n`, actual && `${actual}\n`];
  const changes = diffLines(old, now, { ...PATIENCE, ignoreWhitespace: true });
  if (!changes) return [...marked("-", expected), ...marked("+", actual)];
  return changes.flatMap(({ added, removed, value }, at) => {
    const previous = changes[at - 1];
    const pointer = added && previous?.removed ? pointAt(previous.value, value) : [];
    return [...marked(added ? "+" : removed ? "-" : " ", value), ...pointer];
  });
}
