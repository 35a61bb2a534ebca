/** `verbtree play --watch`: one game that goes on through every edit of its story. */

import { statSync } from "node:fs";
import { CannotStart, sessionOf } from "../../session/open.ts";
import type { Play } from "../../session/play.ts";
import { Queue } from "../../session/queue.ts";
import type { Session } from "../../session/types.ts";
import type { Paragraph } from "../../story/prose.ts";
import type { Story } from "../../story/story.ts";
import type { LoadedStory } from "../files/load-story.ts";
import { formatErrors, formatWarnings } from "../output.ts";
import { paragraphsOf } from "./diagnostic-prose.ts";

/** A session in the edited story, or its warnings, or the reason why the old one plays on. */
export type Reload = Session | Paragraph[];

export interface StoryLoader {
  load(): Promise<LoadedStory>;
  open(story: Story, options: { resume?: boolean; from?: string }): Promise<Play>;
}

/** Files are polled, which works alike for editors that write in place or rename, and on network drives. */
const POLL_MS = 150;
const UNCHANGED: Paragraph = [{ text: "The story plays on as it was before this edit.", style: "aside" }];

function stampOf(path: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(path);
    return `${mtimeMs} ${ctimeMs} ${size}`;
  } catch {
    return "missing";
  }
}

export class StoryWatcher {
  private readonly loader: StoryLoader;
  private story: Story;
  /** Each file as it stood when the story was last read. */
  private stamps: Map<string, string>;
  private current: { play: Play; session: Session } | undefined;
  /** Lines and reloads take turns, so that no line goes to a game that is being replaced. */
  private readonly queue = new Queue();

  constructor(loader: StoryLoader, story: Story, paths: readonly string[]) {
    this.loader = loader;
    this.story = story;
    this.stamps = new Map(paths.map((path) => [path, stampOf(path)]));
  }

  async open(resume: boolean): Promise<Session> {
    return this.adopt(await this.loader.open(this.story, { resume }));
  }

  /** Watches until the program ends. */
  start(handler: (next: Reload) => void): void {
    let last = "";
    const poll = async (): Promise<void> => {
      const now = new Map([...this.stamps.keys()].map((path) => [path, stampOf(path)]));
      const edited = [...now].some(([path, stamp]) => stamp !== this.stamps.get(path));
      // An editor may empty a file before it writes it, so the files must first lie still.
      const still = last === [...now.values()].join();
      last = [...now.values()].join();
      if (edited && still && this.current)
        for (const next of await this.queue.run(() => this.reload(now))) handler(next);
      setTimeout(poll, POLL_MS).unref();
    };
    void poll();
  }

  private adopt(play: Play): Session {
    const session = sessionOf(play);
    this.current = { play, session };
    const latest = (): Session => this.current?.session ?? session;
    return {
      ...session,
      send: (line) => this.queue.run(() => latest().send(line)),
      sendAll: (lines) => this.queue.run(() => latest().sendAll(lines)),
      tick: () => this.queue.run(() => latest().tick()),
    };
  }

  private async reload(stamps: Map<string, string>): Promise<Reload[]> {
    const { story, diagnostics, paths } = await this.loader.load();
    this.stamps = new Map(paths.map((path) => [path, stamps.get(path) ?? stampOf(path)]));
    const warnings = paragraphsOf(formatWarnings(diagnostics));
    if (!story) return [[...warnings, ...paragraphsOf(formatErrors(diagnostics)), UNCHANGED]];
    const next = await this.moveTo(story);
    return warnings.length > 0 ? [next, warnings] : [next];
  }

  private async moveTo(story: Story): Promise<Reload> {
    const old = this.current;
    const begun = old && story.id === this.story.id && old.play.lines.length + old.play.game.store.turn > 0;
    try {
      const play = await this.loader.open(story, begun ? { from: old.session.save() } : {});
      if (begun) play.lines = old.play.lines;
      const session = this.adopt(play);
      if (session.opening.error === null) {
        this.story = story;
        return session;
      }
      this.current = old;
      return [...session.opening.paragraphs.slice(0, 1), UNCHANGED];
    } catch (error) {
      if (error instanceof CannotStart) return [[{ text: error.message }], UNCHANGED];
      throw error;
    }
  }
}
