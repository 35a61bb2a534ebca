/** The top line: the room, its exits, the score and the turn, in the fullest wording that fits. */

import { bearingOf } from "../map/rooms.ts";
import { clip, widthOf } from "../narration/text/measure.ts";
import type { Projections } from "../session/views/projections.ts";
import type { ScreenFrame } from "./frame.ts";

function abbreviated(direction: string): string {
  if (direction === "up" || direction === "down") return direction.charAt(0).toUpperCase();
  const bearing = bearingOf(direction);
  return bearing ? `${"N S".charAt(bearing.y + 1)}${"W E".charAt(bearing.x + 1)}`.trim() : direction;
}

export function drawStatus(frame: ScreenFrame, margin: number, { status, labels }: Projections): void {
  const { room, exits, score, maximumScore, turn } = status;
  const scored = maximumScore > 0 || score !== 0;
  const points = maximumScore > 0 ? `${score}/${maximumScore}` : `${score}`;
  const short = exits.map(abbreviated).join(" ");
  const labelled = (ways: string): string[] => [
    ways && `${labels.exits}: ${ways}`,
    scored ? `${labels.score}: ${points}` : "",
    `${labels.turn}: ${turn}`,
  ];
  const counts = [scored ? points : "", `${[...(labels.turn ?? "")][0] ?? ""}:${turn}`];
  const join = (parts: readonly string[], gap: string): string => parts.filter(Boolean).join(gap);
  const width = frame.width - 2 * margin;
  const wordings = [
    join(labelled(exits.join(", ")), "    "),
    join(labelled(short), "   "),
    join([short, ...counts], "  "),
  ];
  const right =
    wordings.find((text) => widthOf(room) + 2 + widthOf(text) <= width) ??
    wordings.find((text) => widthOf(text) <= width * 0.6) ??
    join(counts, " ");
  frame.write(0, 0, [{ text: " ".repeat(frame.width), style: "bar" }]);
  frame.write(margin, 0, [{ text: clip(room, width - widthOf(right) - 2), style: "bar heading" }]);
  frame.write(Math.max(0, margin + width - widthOf(right)), 0, [{ text: right, style: "bar" }]);
}
