/** Named views of a game, which tell their clients once at the start and then only when they change. */

import type { Game } from "../../rules/context.ts";
import { dryRun } from "../../rules/dry-run.ts";
import { StoryFault } from "../../story/fault.ts";
import type { Watcher } from "../../world/thing.ts";
import { exploredMap, type MapView } from "./explored-map.ts";
import {
  inventoryOf,
  type Labels,
  type ListedThing,
  labelsOf,
  type StatusView,
  type StoryView,
  statusOf,
  storyViewsOf,
  thingsHere,
} from "./views.ts";

/** Each is plain data, and holds only what the player could know. */
export interface Projections {
  readonly status: StatusView;
  readonly inventory: readonly ListedThing[];
  readonly here: readonly ListedThing[];
  readonly map: MapView;
  /** Those of the story's own projections that are shown just now. */
  readonly story: readonly StoryView[];
  /** The words that a front end shows of its own accord, as the story has them. */
  readonly labels: Labels;
}

/** Its run condition is that it has a client, and that something which it last read has changed. */
class Projection<View> implements Watcher {
  private readonly clients = new Set<{ tell(view: View): void; told: string | null }>();
  private readonly game: Game;
  private readonly project: (game: Game) => View;
  private latest: { view: View; json: string } | null = null;
  private stale = true;

  constructor(game: Game, project: (game: Game) => View) {
    this.game = game;
    this.project = project;
  }

  changed(): void {
    this.stale = true;
  }

  watch(tell: (view: View) => void): () => void {
    const client = { tell, told: null };
    this.clients.add(client);
    this.refresh();
    return () => this.clients.delete(client);
  }

  refresh(): void {
    if (this.stale && this.clients.size > 0) this.run();
    const { latest } = this;
    for (const client of this.clients) {
      if (!latest || client.told === latest.json) continue;
      client.told = latest.json;
      client.tell(latest.view);
    }
  }

  /** Looking changes nothing: any luck drawn or passage turned on the way is put back. */
  private run(): void {
    const { game } = this;
    const { store, work } = game;
    const { reader } = store;
    this.stale = false;
    store.reader = this;
    game.work = 0;
    try {
      const view = dryRun(game, () => this.project(game));
      this.latest = { view, json: JSON.stringify(view) };
    } catch (error) {
      // The last view stands. The turn that meets the same faulty line reports it.
      if (!(error instanceof StoryFault)) throw error;
    } finally {
      store.reader = reader;
      game.work = work;
    }
  }
}

export class Projector {
  private readonly projections: { readonly [Name in keyof Projections]: Projection<Projections[Name]> };

  constructor(game: Game) {
    this.projections = {
      status: new Projection(game, statusOf),
      inventory: new Projection<Projections["inventory"]>(game, inventoryOf),
      here: new Projection<Projections["here"]>(game, thingsHere),
      map: new Projection(game, exploredMap),
      story: new Projection<Projections["story"]>(game, storyViewsOf),
      labels: new Projection(game, labelsOf),
    };
  }

  /** Returns a function that stops the watching. */
  watch<Name extends keyof Projections>(name: Name, listener: (view: Projections[Name]) => void): () => void {
    if (!Object.hasOwn(this.projections, name)) {
      throw new RangeError(`There is no projection called "${name}". Try ${Object.keys(this.projections).join(", ")}.`);
    }
    return this.projections[name].watch(listener);
  }

  /** Call it between turns, when the state is settled. */
  refresh(): void {
    for (const projection of Object.values(this.projections)) projection.refresh();
  }
}
