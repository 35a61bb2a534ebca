/** The two front ends that only read lines and append text: plain, and JSON. */

import type { Reply, Session } from "../../session/types.ts";
import { LIMITS } from "../../story/limits.ts";
import { writeOutput } from "../output.ts";

/** So many lines are answered and kept together at most, which bounds the memory that their replies take. */
const BATCH = 1000;

/** The lines of standard input, in the groups that they arrive in. An over-long line is cut short, but still too long. */
async function* batches(): AsyncGenerator<string[]> {
  let rest = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    const lines = `${rest}${chunk}`.split(/\r?\n/);
    rest = (lines.pop() ?? "").slice(0, LIMITS.lineLength + 2);
    for (let at = 0; at < lines.length; at += BATCH) yield lines.slice(at, at + BATCH);
  }
  if (rest !== "") yield [rest];
}

async function converse(
  session: Session,
  input: AsyncIterable<string[]>,
  show: (reply: Reply) => string,
): Promise<number> {
  await writeOutput(show(session.opening));
  for await (const lines of input) {
    const replies = await session.sendAll(lines);
    await writeOutput(replies.map(show).join(""));
    if (replies.at(-1)?.quit) break;
  }
  return 0;
}

export function playJson(session: Session): Promise<number> {
  return converse(session, batches(), ({ text, room, turn, score, question, error, ended, things }) => {
    return `${JSON.stringify({ text, room, turn, score, question, error, ended, things })}\n`;
  });
}

/** The terminal echoes and wraps, so that a screen reader meets each line once. */
export async function playPlain(
  open: (resume: boolean) => Promise<Session>,
  unfinished: { readonly room: string; readonly turn: number } | null,
): Promise<number> {
  const prompt = process.stdin.isTTY ? "> " : "";
  const show = ({ text, quit }: Reply): string => `${prompt && "\n"}${text}\n\n${quit ? "" : prompt}`;
  const input = batches();
  if (!unfinished) return converse(await open(false), input, show);

  await writeOutput(
    `You have an unfinished game: ${unfinished.room}, turn ${unfinished.turn}. Go on with it? (yes or no) `,
  );
  const { value: [answer, ...typedAhead] = [] } = await input.next();
  if (answer === undefined) return 0;
  async function* remaining(): AsyncGenerator<string[]> {
    if (typedAhead.length > 0) yield typedAhead;
    yield* input;
  }
  return converse(await open(!/^\s*n(?:o|ew)?\s*$/i.test(answer)), remaining(), show);
}
