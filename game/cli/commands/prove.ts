/** `verbtree prove`: whether a story can be won, and whether a player can get stuck. */

import { formatDiagnostic } from "../../language/diagnostics/diagnostics.ts";
import type { Proof } from "../../prover/prove.ts";
import { printable } from "../../story/prose.ts";
import type { Story } from "../../story/story.ts";
import { loadStory } from "../files/load-story.ts";
import { readText } from "../files/save-folder.ts";
import { proveOnThread } from "../prover-thread.ts";

export interface ProveFlags {
  readonly json?: boolean;
  readonly seconds?: number | string;
  readonly library?: readonly string[];
  readonly allowScripts?: boolean;
  /** The path of a save. */
  readonly from?: string;
}

/** Away from a terminal, progress is told this seldom. */
const SECONDS_BETWEEN_LINES = 10;

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function listed(commands: readonly string[]): string {
  return commands.length > 0 ? `\n    ${commands.join(". ")}` : "";
}

function report(
  story: Story,
  { winnable, walkthrough, deadEnds, complete, endings, bestScore, doubts }: Proof,
): string {
  const verdict = winnable === null ? "may or may not be winnable" : winnable ? "can be won" : "cannot be won";
  const parts = [`"${story.title}" ${verdict}.`];
  if (walkthrough) parts.push(`Walkthrough, in ${counted(walkthrough.length, "command")}:${listed(walkthrough)}`);
  const ways = endings.map(({ result, source, commands }) => {
    const way =
      commands === walkthrough && commands
        ? ", by the walkthrough"
        : commands
          ? listed(commands)
          : ", only with other luck";
    return `\n  ${result} at ${source}${way}`;
  });
  if (ways.length > 0) parts.push(`${counted(ways.length, "ending")}${complete ? "" : " so far"}:${ways.join("")}`);
  if (bestScore !== null && story.maximumScore > 0)
    parts.push(`The best score is ${bestScore} out of ${story.maximumScore}.`);
  const traps = deadEnds.map(({ reason, commands }) => `\n  ${reason}${listed(commands)}`);
  if (traps.length > 0)
    parts.push(`${counted(traps.length, "kind")} of dead end${complete ? "" : " so far"}:${traps.join("")}`);
  else if (complete) parts.push("Nobody can get stuck.");
  if (!complete) parts.push(`Undecided: the search is not complete.${doubts.map((doubt) => `\n  ${doubt}`).join("")}`);
  return parts.join("\n\n");
}

function reportOnSave({ winnable, walkthrough, doubts }: Proof): string {
  if (walkthrough?.length === 0) return "This game has been won already.";
  if (walkthrough)
    return `This game can still be won, in ${counted(walkthrough.length, "command")}:${listed(walkthrough)}`;
  if (winnable === false) return "This game can no longer be won.";
  return `It is undecided whether this game can still be won.${doubts.map((doubt) => `\n  ${doubt}`).join("")}`;
}

function saveAt(path: string): string | null {
  try {
    return readText(path);
  } catch {
    return null;
  }
}

export async function prove(
  name: string | undefined,
  { json, seconds = 60, library, allowScripts, from }: ProveFlags,
): Promise<number> {
  const { stdout, stderr } = process;
  if (!(Number(seconds) > 0)) {
    stderr.write("--seconds takes a number greater than 0.\n");
    return 2;
  }
  const { story, diagnostics } = await loadStory(name, { libraries: library });
  for (const diagnostic of diagnostics) stderr.write(`${formatDiagnostic(diagnostic)}\n`);
  if (!story) return 1;
  const save = from === undefined ? undefined : saveAt(from);
  if (save === null) {
    stderr.write(`${printable(`I can't read a save at "${from}".`)}\n`);
    return 2;
  }
  let told = 0;
  const proof = await proveOnThread(
    story,
    { seconds: Number(seconds), allowScripts, from: save },
    ({ seconds, activity }) => {
      if (!stderr.isTTY && seconds < told + SECONDS_BETWEEN_LINES) return;
      stderr.write(stderr.isTTY ? `\r\u001b[K${seconds} s: ${activity}` : `${seconds} s: ${activity}\n`);
      told = seconds;
    },
  );
  if (stderr.isTTY && told > 0) stderr.write("\r\u001b[K");
  const text = json ? JSON.stringify(proof) : save === undefined ? report(story, proof) : reportOnSave(proof);
  stdout.write(`${printable(text)}\n`);
  return proof.winnable && (save !== undefined || (proof.complete && proof.deadEnds.length === 0)) ? 0 : 1;
}
