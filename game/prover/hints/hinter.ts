/** Advice for one session: from the story's guide if there is one, and otherwise from a search that then leaves one. */

import type { Engine } from "../../actions/engine.ts";
import { Budget } from "../model/budget.ts";
import type { Moment } from "../model/copies.ts";
import { TooManyCases } from "../model/model.ts";
import type { Rehearse } from "../search/replay.ts";
import type { Search } from "../search/search.ts";
import { type Advice, Adviser } from "./advice.ts";
import type { Interest } from "./focus.ts";
import { type GuideStore, guideFrom, searchFromOpening } from "./guide-making.ts";
import { logicKey } from "./logic-key.ts";
import { guided, learning } from "./planners.ts";
import { PlayedAdviser } from "./played-advice.ts";

const SECONDS = 3;
/** With no guide, the first hint of a session must also learn what the story's commands do. */
const SECONDS_AT_FIRST = 12;
const SECONDS_TO_PLAY = 20;

/** None of this is the game's state: losing it costs only time. */
export class Hinter {
  private readonly game: Engine;
  private readonly rehearse: Rehearse;
  private readonly guides: GuideStore | undefined;
  private key: string | undefined;
  private guided: Adviser | undefined;
  private learner: { search: Search; adviser: Adviser } | undefined;
  /** Only for a story that turns out to have too many cases to learn. */
  private player: PlayedAdviser | undefined;
  private hasLearnt = false;
  /** How many steps the last guide that it wrote was made from. */
  private written = 0;
  /** The length of the guide that it found, which one that knows less must not replace. */
  private longest = 0;

  constructor(game: Engine, rehearse: Rehearse, guides: GuideStore | undefined) {
    this.game = game;
    this.rehearse = rehearse;
    this.guides = guides;
  }

  async advise(interest: Interest): Promise<Advice> {
    this.key ??= await this.readGuide();
    const suggested = await this.guided?.advise(SECONDS, interest);
    if (suggested && suggested.kind !== "unknown") return suggested;
    const { search } = await this.openLearner();
    const played = await this.player?.advise(SECONDS_TO_PLAY);
    if (played && played.kind !== "unknown") return played;
    search.model.stopsAtUnlisted = !this.player;
    try {
      return await this.learn(this.key, interest);
    } catch (error) {
      if (!(error instanceof TooManyCases)) throw error;
      this.player = new PlayedAdviser(this.game, this.rehearse, search.model);
      return await this.advise(interest);
    } finally {
      search.model.stopsAtUnlisted = false;
    }
  }

  private async learn(key: string, interest: Interest): Promise<Advice> {
    const { search, adviser } = await this.openLearner();
    const advice = await adviser.advise(this.hasLearnt ? SECONDS : SECONDS_AT_FIRST, interest);
    this.hasLearnt ||= advice.kind !== "unknown";
    const reduction = search.widest()?.reduction;
    if (this.guides?.write && adviser.route && reduction && reduction.acts.size > this.written) {
      this.written = reduction.acts.size;
      const guide = guideFrom(search, reduction, adviser.route);
      if (guide.length > this.longest) await this.guides.write(key, guide);
    }
    return advice;
  }

  /** See `Adviser.stepsBack`. */
  async stepsBack(depth: number, momentBefore: (steps: number) => Moment): Promise<number | undefined> {
    return (await this.openLearner()).adviser.stepsBack(depth, momentBefore, SECONDS);
  }

  private open(): Promise<Search> {
    return searchFromOpening(this.game.store.story, new Budget(0, { patient: true }), this.game.scripts);
  }

  /** Gives the key that it looked under. */
  private async readGuide(): Promise<string> {
    const search = await this.open();
    const key = logicKey(search.model.sandbox.slice);
    const guide = await this.guides?.read(key);
    if (!guide) await this.openLearner(search);
    const planner = guide ? guided(search, guide) : undefined;
    this.guided = planner && new Adviser(this.game, this.rehearse, planner);
    this.longest = (planner && guide?.length) || 0;
    return key;
  }

  private async openLearner(opened?: Search): Promise<{ search: Search; adviser: Adviser }> {
    if (this.learner) return this.learner;
    const search = opened ?? (await this.open());
    this.learner = { search, adviser: new Adviser(this.game, this.rehearse, learning(search)) };
    return this.learner;
  }
}
