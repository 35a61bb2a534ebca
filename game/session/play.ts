/** A game in play: a line in, a reply out. */

import { Engine, type EngineOptions } from "../actions/engine.ts";
import { hasEnded, withoutTurn } from "../actions/turn.ts";
import { Narrator } from "../narration/narrator.ts";
import type { Listener } from "../player/listener.ts";
import { notice } from "../player/memory.ts";
import { isComment, obey } from "../player/obey.ts";
import { answerChoice } from "../player/talk.ts";
import { StoryFault } from "../story/fault.ts";
import { LIMITS } from "../story/limits.ts";
import { plainText } from "../story/prose.ts";
import type { Story } from "../story/story.ts";
import { ENDED, SCORE } from "../world/facets.ts";
import { outermost } from "../world/places.ts";
import { describeFault, tellEnding, tellOpening, tellScoreChange } from "./announcements.ts";
import type { GameCommand, MenuState, SessionContext } from "./context.ts";
import { History } from "./history.ts";
import { offerChoices } from "./menu.ts";
import { noteReply, recentReplies } from "./recent-replies.ts";
import { Persistence } from "./saves/persistence.ts";
import type { SaveStorage } from "./saves/storage.ts";
import type { Reply, ThingState } from "./types.ts";

export interface Setting extends EngineOptions {
  readonly seed: () => number;
  readonly storage: SaveStorage | null;
  readonly commands: readonly GameCommand[];
  /** Runs a line that starts with "/". Null unless an author is playing. */
  readonly author: ((session: SessionContext, line: string) => Promise<void>) | null;
  /** Milliseconds. Null unless the story runs in real time. */
  readonly clock: (() => number) | null;
}

/** What a reply gathers besides its text. */
interface Outcome {
  question: boolean;
  error: string | null;
  quit: boolean;
  things?: Record<string, ThingState>;
}

const LINES_KEPT = 100_000;

export class Play implements SessionContext, Listener {
  readonly game: Engine;
  readonly narrator: Narrator;
  readonly history: History;
  readonly storage: SaveStorage | null;
  readonly persistence: Persistence;
  readonly gameCommands: readonly GameCommand[];
  readonly menu: MenuState = { last: null, isRestored: false };
  lines: string[] = [];
  private readonly setting: Setting;
  private outcome: Outcome = { question: false, error: null, quit: false };
  private expected: ((line: string) => boolean | Promise<boolean>) | null = null;
  /** The score and the ending as the player last knew them. */
  private known = { score: 0, ended: false };
  private time: number;

  constructor(story: Story, setting: Setting) {
    this.setting = setting;
    this.game = new Engine(story, setting);
    this.narrator = new Narrator(this.game);
    this.game.audience = this.narrator;
    this.history = new History(this.game);
    this.storage = setting.storage;
    this.gameCommands = setting.commands;
    this.persistence = new Persistence(this);
    this.time = setting.clock?.() ?? 0;
  }

  get told(): string[] {
    return recentReplies(this.game.store);
  }

  restart(): void {
    const { game, narrator } = this;
    this.persistence.catchUp();
    const earlier = narrator.take();
    game.begin(this.setting.seed());
    const stirrings = narrator.take();
    for (const paragraph of earlier) narrator.add(paragraph);
    tellOpening(this);
    for (const paragraph of stirrings) narrator.add(paragraph);
    if (hasEnded(game)) tellEnding(this);
    else game.look();
    notice(game);
    this.history.clear();
    this.persistence.newGame();
    this.lines = [];
    this.expected = null;
    this.catchUpPlayer();
  }

  fail(code: string): void {
    this.outcome.error = code;
  }

  expect(answer: (line: string) => boolean | Promise<boolean>): void {
    this.expected = answer;
  }

  report(things: Record<string, ThingState>): void {
    this.outcome.things = things;
  }

  quit(): void {
    this.outcome.quit = true;
  }

  async runGameCommand(word: string, argument: string): Promise<boolean> {
    this.announce();
    const done = await this.gameCommands.find(({ words }) => words.includes(word))?.run(this, argument);
    this.catchUpPlayer();
    return done ?? false;
  }

  /** Takes the present score and ending as known, after something that was not play has changed them. */
  catchUpPlayer(): void {
    const { store } = this.game;
    this.known = { score: store.count(store.global, SCORE), ended: hasEnded(this.game) };
  }

  /** Lets the time since the last call pass, in a real-time story. */
  passTime(): void {
    const now = this.setting.clock?.();
    if (now === undefined) return;
    const elapsed = Math.floor(now - this.time);
    this.time += elapsed;
    if (elapsed <= 0 || hasEnded(this.game)) return;
    const earlier = /^\/elapse (.*)/.exec(this.lines.at(-1) ?? "")?.[1];
    if (earlier) this.lines.pop();
    this.lines.push(`/elapse ${(Math.round(1000 * Number(earlier ?? 0)) + elapsed) / 1000}`);
    withoutTurn(this.game, () => this.game.machines.passTime(elapsed));
  }

  /** Runs something as one step of history. If a story's rule is at fault, nothing of it remains but the explanation. */
  async guarded(work: () => void | Promise<void>): Promise<void> {
    const { narrator, history } = this;
    history.open();
    try {
      await work();
      this.announce();
    } catch (error) {
      // Limits are checked one kind of nesting at a time, and several kinds together can still fill the stack.
      const fault =
        error instanceof RangeError ? new StoryFault("The story's rules are nested too deeply to run.") : error;
      history.abandon();
      this.catchUpPlayer();
      if (!(fault instanceof StoryFault)) throw error;
      narrator.add([{ text: `${describeFault(this.game.store.story, fault)} Nothing has changed.` }]);
      this.fail("story-fault");
    }
    history.close();
  }

  async answer(line: string): Promise<Reply> {
    await this.guarded(() => this.follow(line));
    const reply = this.reply(!line.trimStart().startsWith("/") || !this.setting.author);
    this.persistence.answered(line, reply);
    return reply;
  }

  /** All that has been told since the last reply. A player's line always gets some words. */
  reply(isForPlayer = false): Reply {
    const { store } = this.game;
    if (!this.outcome.quit) offerChoices(this);
    const told = this.narrator.take();
    const paragraphs = told.length === 0 && isForPlayer ? this.narrator.phrase("nothing happens") : told;
    const ended = store.get(store.global, ENDED);
    const reply: Reply = {
      text: plainText(paragraphs),
      paragraphs,
      room: outermost(store, store.player).declaration.heading,
      turn: store.turn,
      score: store.count(store.global, SCORE),
      ended: ended === "won" || ended === "lost" ? ended : null,
      ...this.outcome,
    };
    this.outcome = { question: false, error: null, quit: false };
    noteReply(store, reply);
    return reply;
  }

  private async follow(line: string): Promise<void> {
    const { expected, setting } = this;
    if (line.length <= LIMITS.lineLength && isComment(line, this)) return this.noteComment(line);
    this.expected = null;
    this.passTime();
    if (line.length > LIMITS.lineLength) return this.parse(line);
    if (setting.author && line.trimStart().startsWith("/")) return setting.author(this, line.trim());
    if (this.lines.length < LINES_KEPT) this.lines.push(line);
    if (await expected?.(line)) return this.catchUpPlayer();
    const choice = answerChoice(this, line);
    if (choice) this.outcome.error ??= choice.error;
    else await this.parse(line);
  }

  /** A tester's comment takes no turn, and leaves any question open. */
  private noteComment(line: string): void {
    if (this.lines.length < LINES_KEPT) this.lines.push(line);
    this.narrator.say("comment noted", {}, "aside");
  }

  private async parse(line: string): Promise<void> {
    const { question, error } = await obey(line, this);
    this.outcome.question = question;
    this.outcome.error ??= error;
  }

  private announce(): void {
    const { store } = this.game;
    const gained = store.count(store.global, SCORE) - this.known.score;
    if (hasEnded(this.game) && !this.known.ended) tellEnding(this);
    else if (gained !== 0) tellScoreChange(this, gained);
    else return;
    this.catchUpPlayer();
  }
}
