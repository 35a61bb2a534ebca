/** `verbtree play`: loads a story and hands it to the front end that suits. */

import { supplyAnalyst } from "../../english/analysis.ts";
import type { Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import { openPlay, sessionOf } from "../../session/open.ts";
import { unfinishedGame } from "../../session/saves/persistence.ts";
import type { Session } from "../../session/types.ts";
import { plainText } from "../../story/prose.ts";
import { cachedGuides } from "../files/guides.ts";
import { loadStory } from "../files/load-story.ts";
import { saveFolder } from "../files/save-folder.ts";
import { failWith, formatWarnings, print, printAside } from "../output.ts";
import { paragraphsOf } from "./diagnostic-prose.ts";
import { playJson, playPlain } from "./line-modes.ts";
import type { Reload, StoryLoader } from "./watch.ts";

export interface PlayOptions {
  readonly plain?: boolean;
  readonly json?: boolean;
  readonly saves?: string;
  readonly new?: boolean;
  readonly resume?: boolean;
  readonly seed?: number;
  readonly debug?: boolean;
  readonly watch?: boolean;
  readonly allowScripts?: boolean;
  readonly library?: string[];
}

function textOf(reload: Reload): string {
  return Array.isArray(reload) ? plainText(reload) : reload.opening.text;
}

/** The thread that loads the English analysis waits this long, so as not to slow the first screen. */
const FIRST_SCREEN_MS = 100;

async function startAnalyst(): Promise<void> {
  supplyAnalyst((await import("../analyst-thread.ts")).analystOnThread);
}

/** An author is shown a story's warnings. Anyone else at a terminal may be its author too, and gets one line. */
function noticeOf(warnings: readonly Diagnostic[], { debug }: PlayOptions, interactive: boolean): string {
  if (debug) return formatWarnings(warnings);
  if (!interactive || warnings.length === 0) return "";
  return `(For the author: "verbtree check" has warnings about this story.)`;
}

export async function play(name: string | undefined, options: PlayOptions): Promise<number> {
  const load: StoryLoader["load"] = () => loadStory(name, { libraries: options.library });
  const { story, diagnostics, folder, paths } = await load();
  if (!story) return failWith(diagnostics);
  const { seed, debug, allowScripts, saves } = options;
  const authorCommands = debug ? [(await import("./record.ts")).recordCommand(folder, allowScripts)] : [];
  const settings = { seed, debug, allowScripts, authorCommands };
  const loader: StoryLoader = {
    load,
    open: (edition, start) =>
      openPlay(edition, {
        ...settings,
        ...start,
        storage: saveFolder(saves, edition),
        guides: cachedGuides,
      }),
  };
  const watcher = options.watch ? new (await import("./watch.ts")).StoryWatcher(loader, story, paths) : undefined;
  const open = async (accepted: boolean): Promise<Session> => {
    const resume = accepted || options.resume === true;
    return watcher ? watcher.open(resume) : sessionOf(await loader.open(story, { resume }));
  };
  const interactive = process.stdin.isTTY && process.stdout.isTTY;
  const isFullScreen = interactive && !options.json && !options.plain && process.env.TERM !== "dumb";
  const notice = noticeOf(diagnostics, options, interactive);
  if (notice && !isFullScreen) printAside(`${notice}\n`);
  if (options.json) {
    // Standard output has exactly one object for each line.
    watcher?.start((reload) => printAside(textOf(reload)));
    return playJson(await open(false));
  }

  if (interactive) setTimeout(startAnalyst, FIRST_SCREEN_MS);
  const offers = interactive && !options.new && !options.resume;
  const unfinished = offers ? unfinishedGame(saveFolder(saves, story), story) : null;
  if (!isFullScreen) {
    watcher?.start((reload) => {
      print(`\n${textOf(reload)}\n`);
      if (process.stdin.isTTY) process.stdout.write("> ");
    });
    return playPlain(open, unfinished);
  }
  const { playFullScreen } = await import("../../terminal/screen.ts");
  const reloads = (handler: (next: Reload) => void): void => {
    if (notice) handler(paragraphsOf(notice));
    watcher?.start(handler);
  };
  return playFullScreen(open, { unfinished, realTime: story.realTime, reloads });
}
