/** Commands that say what the status line and the map show, for players who have no panes or cannot see them. */

import { plainText } from "../../story/prose.ts";
import type { GameCommand } from "../context.ts";
import { exploredMap } from "./explored-map.ts";
import { statusOf, storyViewsOf } from "./views.ts";

export const PANE_COMMANDS: readonly GameCommand[] = [
  {
    words: ["status"],
    run({ game, narrator }) {
      const { room, exits, score, maximumScore, turn } = statusOf(game);
      narrator.say("status", { place: room, ways: exits.join(", "), points: score, most: maximumScore, turns: turn });
      for (const { text } of storyViewsOf(game, narrator.onText)) narrator.add([{ text }]);
      return true;
    },
  },
  {
    words: ["map"],
    async run({ game, narrator }) {
      const { drawMap } = await import("../../map/drawing.ts");
      const { rooms, here } = exploredMap(game);
      const lines = drawMap(rooms, { here }).map((line) => line.map(({ text }) => text).join(""));
      narrator.add([{ text: lines.join("\n"), style: "preformatted" }]);
      narrator.say("map key", { place: rooms[here]?.name ?? "" }, "aside");
      return true;
    },
  },
  {
    words: ["rooms", "places"],
    run({ game, narrator }) {
      const { rooms, here } = exploredMap(game);
      for (const room of [...rooms.slice(here, here + 1), ...rooms.toSpliced(here, 1)]) {
        const known = room.exits.flatMap(({ direction: way, to }) =>
          to === null ? [] : plainText(narrator.phrase("way and its end", { way, place: rooms[to]?.name ?? "" })),
        );
        const unknown = room.exits.filter(({ to }) => to === null).map(({ direction }) => direction);
        narrator.say("room and its ways", { place: room.name, ways: known.join(", "), untried: unknown.join(", ") });
      }
      return true;
    },
  },
];
