/** What the Tab key does to a line, in every front end. */

export interface Completion {
  /** The line with as much added as all the candidates agree on. */
  readonly line: string;
  /** The candidates, if there is more than one. */
  readonly choices: readonly string[];
}

/** `words` are the session's candidates for the last word of `line`. */
export function completed(line: string, words: readonly string[]): Completion {
  const [first, ...others] = words;
  if (first === undefined) return { line, choices: [] };
  const before = line.replace(/\S+$/, "");
  if (others.length === 0) return { line: `${before}${first} `, choices: [] };
  const letters = [...first];
  const agreed = (): boolean => others.every((word) => word.toLowerCase().startsWith(letters.join("").toLowerCase()));
  while (!agreed()) letters.pop();
  const longer = before + letters.join("");
  return { line: longer.length > line.length ? longer : line, choices: words };
}
