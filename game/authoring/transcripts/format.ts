/** The text of a transcript: an opening, then each `> command` with its reply. */

export interface Exchange {
  /** Null for the opening. */
  readonly command: string | null;
  readonly reply: string;
  /** The comment lines that come before it, as written. */
  readonly comments: readonly string[];
  /** Where it starts in its file. */
  readonly line: number;
}

/** The first exchange is the opening. */
export type Transcript = readonly Exchange[];

type Draft = Pick<Exchange, "command" | "line"> & { readonly lines: string[]; readonly comments: string[] };

export const DEFAULT_SEED = 1;

/** A reply's line that would be read as a command or a comment is written after a backslash. */
const AMBIGUOUS = /^(?=[^\S\n]*[>#\\])/gm;

export function readTranscript(text: string): Transcript {
  let open: Draft = { command: null, lines: [], comments: [], line: 1 };
  const read = [open];
  let comments: string[] = [];
  for (const [at, line] of text.split("\n").entries()) {
    const start = line.trimStart();
    if (start.startsWith(">")) {
      open = { command: start.slice(1).replace(/\s/g, " ").trim(), lines: [], comments, line: at + 1 };
      read.push(open);
      comments = [];
    } else if (start.startsWith("#")) {
      const isHeading = open.command === null && open.lines.length === 0;
      (isHeading ? open.comments : comments).push(line);
    } else if (start !== "" || open.lines.length > 0) {
      open.lines.push(line.replace(/^\\/, ""));
    }
  }
  open.comments.push(...comments);
  return read.map(({ lines, ...exchange }) => ({ ...exchange, reply: lines.join("\n").trimEnd() }));
}

export function writeTranscript(transcript: readonly Omit<Exchange, "line">[]): string {
  const passages = transcript.map(({ command, reply, comments }) => {
    const prompt = command === null ? [] : [`> ${command}`.trimEnd()];
    return [...comments, ...prompt, ...(reply ? [reply.replace(AMBIGUOUS, "\\")] : [])].join("\n");
  });
  return `${passages.filter(Boolean).join("\n\n")}\n`;
}

/** A comment at the top, `# seed 7`, chooses other luck than the usual. */
export function seedOf([opening]: Transcript): number {
  const digits = /^\s*#\s*seed\s*[:=]?\s*(\d{1,15})\s*$/im.exec(opening?.comments.join("\n") ?? "")?.[1];
  return digits === undefined ? DEFAULT_SEED : Number(digits);
}
