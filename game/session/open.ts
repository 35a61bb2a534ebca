/** Opens a session: loads what the story needs, starts or resumes a game, and answers lines one at a time. */

import { loadScripts } from "../actions/scripts.ts";
import { loadInk } from "../conversation/runner.ts";
import { complete } from "../parser/completion.ts";
import { notice } from "../player/memory.ts";
import { prepare } from "../player/obey.ts";
import type { GuideStore } from "../prover/hints/guide-making.ts";
import { StoryFault } from "../story/fault.ts";
import { plainText } from "../story/prose.ts";
import { cite } from "../story/source-locations.ts";
import type { Story } from "../story/story.ts";
import { BASIC_COMMANDS, describeFault } from "./announcements.ts";
import type { AuthorCommand } from "./debug/replies.ts";
import { hintCommands } from "./hints/commands.ts";
import { TALK_COMMANDS } from "./menu.ts";
import { Play } from "./play.ts";
import { Queue } from "./queue.ts";
import { SAVE_COMMANDS } from "./saves/commands.ts";
import type { SaveStorage } from "./saves/storage.ts";
import type { Reply, Session } from "./types.ts";
import { PANE_COMMANDS } from "./views/commands.ts";
import { Projector } from "./views/projections.ts";

export interface SessionOptions {
  /** Makes the game's luck repeatable. */
  readonly seed?: number | undefined;
  /** Allows authors' commands. */
  readonly debug?: boolean | undefined;
  /** A save's text to go on from. If it cannot be used, the opening says why and a new game starts. */
  readonly from?: string | undefined;
  /** Lets the story's own JavaScript run, with all the rights of this program. */
  readonly allowScripts?: boolean | undefined;
  /** The time in milliseconds, for a real-time story. */
  readonly clock?: (() => number) | undefined;
}

export interface HostOptions {
  /** Where saves and the autosave go. */
  readonly storage?: SaveStorage | null | undefined;
  /** Goes on with the unfinished game in storage, if there is one. */
  readonly resume?: boolean | undefined;
  /** Where HINT keeps what it learns of a story. */
  readonly guides?: GuideStore | undefined;
  /** More authors' commands, for what needs files. */
  readonly authorCommands?: readonly AuthorCommand[];
}

/** A story that cannot be started. Its message is for the player or author. */
export class CannotStart extends Error {}

export function requireScriptsAllowed({ scripts: [script], files }: Story, allowed: boolean | undefined): void {
  if (!script || allowed) return;
  throw new CannotStart(
    `This story includes JavaScript (${script.path}, at ${cite(files, script.site)}), which could do anything that you can do on this computer. If you trust its author, run it with --allow-scripts.`,
  );
}

/** For tools that need a session's inside as well. */
export async function openPlay(story: Story, options: SessionOptions & HostOptions = {}): Promise<Play> {
  requireScriptsAllowed(story, options.allowScripts);
  const author = options.debug ? (await import("./debug/commands.ts")).runAuthorsLine : null;
  try {
    const play = new Play(story, {
      seed: () => options.seed ?? Math.floor(Math.random() * 2 ** 31),
      storage: options.storage ?? null,
      commands: [
        ...BASIC_COMMANDS,
        ...SAVE_COMMANDS,
        ...PANE_COMMANDS,
        ...TALK_COMMANDS,
        ...hintCommands(options.guides),
      ],
      author: author && ((session, line) => author(session, line, options.authorCommands)),
      clock: story.realTime ? (options.clock ?? Date.now) : null,
      scripts: await loadScripts(story),
      ink: await loadInk(story),
    });
    play.game.walk = options.debug ? [] : null;
    play.game.logging = options.debug ?? false;
    const resumed =
      options.from === undefined ? options.resume && play.persistence.resume() : play.persistence.load(options.from);
    if (resumed) play.catchUpPlayer();
    else play.restart();
    return play;
  } catch (error) {
    throw error instanceof StoryFault ? new CannotStart(describeFault(story, error)) : error;
  }
}

export function sessionOf(play: Play): Session {
  const { game, narrator, persistence } = play;
  const projector = new Projector(game);
  const queue = new Queue();

  /** Keeps the game, and adds any warning about that to the reply. */
  function kept(reply: Reply): Reply {
    const warning = persistence.flush();
    projector.refresh();
    if (warning === null) return reply;
    const paragraphs = [...reply.paragraphs, [{ text: warning, style: "aside" as const }]];
    return { ...reply, paragraphs, text: plainText(paragraphs) };
  }

  return {
    title: game.store.story.title,
    opening: kept(play.reply()),
    send: (line) => queue.run(async () => kept(await play.answer(line))),
    sendAll: (lines) =>
      queue.run(async () => {
        const replies: Reply[] = [];
        for (const line of lines) if (!replies.at(-1)?.quit) replies.push(await play.answer(line));
        const last = replies.pop();
        return last ? [...replies, kept(last)] : [];
      }),
    tick: () =>
      queue.run(async () => {
        const told = narrator.mark();
        await play.guarded(() => play.passTime());
        projector.refresh();
        if (narrator.mark() === told) return null;
        notice(game);
        const reply = kept(play.reply());
        return reply.text ? reply : null;
      }),
    save: () => persistence.save(),
    restore: (text) =>
      queue.run(async () => {
        persistence.load(text);
        play.catchUpPlayer();
        return kept(play.reply());
      }),
    watch: (name, listener) => projector.watch(name, listener),
    watchMachines(listener) {
      const relay: (typeof narrator.onMachine)[number] = ({ thing, site: _site, ...event }, turn) =>
        listener({ ...event, thing: thing.declaration.heading, turn });
      narrator.onMachine.push(relay);
      return () =>
        void (narrator.onMachine.includes(relay) && narrator.onMachine.splice(narrator.onMachine.indexOf(relay), 1));
    },
    complete: (line) =>
      complete(
        game,
        line,
        play.gameCommands.flatMap(({ words }) => words[0] ?? []),
      ),
    prepare,
  };
}

export async function openSession(story: Story, options: SessionOptions & HostOptions = {}): Promise<Session> {
  return sessionOf(await openPlay(story, options));
}
