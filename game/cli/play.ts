/** `verbtree play`: loads a story and hands it to the front end that suits. */

import { formatDiagnostic } from "../language/diagnostics.ts";
import { unfinishedGame } from "../session/keeping.ts";
import { openSession } from "../session/open.ts";
import type { Session } from "../session/types.ts";
import { playJson, playPlain } from "./line-modes.ts";
import { saveFolder } from "./save-folder.ts";
import { loadStory } from "./story-files.ts";

export interface PlayOptions {
  readonly plain?: boolean;
  readonly json?: boolean;
  readonly saves?: string;
  readonly new?: boolean;
  readonly resume?: boolean;
  readonly seed?: number;
  readonly debug?: boolean;
  readonly allowScripts?: boolean;
  readonly library?: string[];
}

export async function play(name: string | undefined, options: PlayOptions): Promise<number> {
  const { story, diagnostics } = await loadStory(name, { libraries: options.library ?? [] });
  if (!story) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    process.stderr.write(`${errors.map(formatDiagnostic).join("\n\n")}\n`);
    return 1;
  }
  const shelf = saveFolder(options.saves, story);
  const { seed, debug, allowScripts } = options;
  const open = (resume: boolean): Promise<Session> =>
    openSession(story, { seed, debug, allowScripts, shelf, resume: resume || options.resume });
  if (options.json) return playJson(await open(false));

  const interactive = process.stdin.isTTY && process.stdout.isTTY;
  const unfinished = interactive && !options.new && !options.resume ? unfinishedGame(shelf, story) : null;
  if (options.plain || !interactive || process.env.TERM === "dumb") return playPlain(open, unfinished);
  const { playFullScreen } = await import("../terminal/screen.ts");
  return playFullScreen(open, { unfinished, realTime: story.realTime });
}
