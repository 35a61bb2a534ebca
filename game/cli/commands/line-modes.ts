/** The two front ends that only read lines and append text: plain, and JSON. */

import { resumeOffer, type Unfinished } from "../../session/saves/resume-offer.ts";
import type { Reply, Session } from "../../session/types.ts";
import { LIMITS } from "../../story/limits.ts";
import { plainText } from "../../story/prose.ts";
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
  for await (const lines of input) {
    const replies = await session.sendAll(lines);
    const isRead = await writeOutput(replies.map(show).join(""));
    if (!isRead || replies.at(-1)?.quit) break;
  }
  return 0;
}

function asJson({ text, room, turn, score, question, error, ended, things }: Reply): string {
  return `${JSON.stringify({ text, room, turn, score, question, error, ended, things })}\n`;
}

export async function playJson(session: Session): Promise<number> {
  if (!(await writeOutput(asJson(session.opening)))) return 0;
  return converse(session, batches(), asJson);
}

/** The terminal echoes and wraps, so that a screen reader meets each line once. */
export async function playPlain(
  open: (resume: boolean) => Promise<Session>,
  unfinished: Unfinished | null,
): Promise<number> {
  const prompt = process.stdin.isTTY ? "> " : "";
  const show = ({ text, quit }: Pick<Reply, "text" | "quit">): string =>
    `${prompt && "\n"}${text}\n\n${quit ? "" : prompt}`;
  const input = batches();
  let session = await open(unfinished !== null);
  const offer = unfinished && resumeOffer(session, unfinished);
  const text = plainText([...session.opening.paragraphs, ...(offer?.paragraphs ?? [])]);
  if (!(await writeOutput(show({ text, quit: false })))) return 0;
  if (!offer) return converse(session, input, show);

  const { value: lines = [] } = await input.next();
  const answer = offer.answerOf(lines[0] ?? "");
  if (answer === "new game") session = await open(false);
  if (answer !== "command") await writeOutput(answer === "new game" ? show(session.opening) : prompt);
  async function* remaining(): AsyncGenerator<string[]> {
    yield answer === "command" ? lines : lines.slice(1);
    yield* input;
  }
  return converse(session, remaining(), show);
}
