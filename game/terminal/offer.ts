/** The offer of a game that was left unfinished. */

import type { Labels } from "../session/views/views.ts";
import type { Paragraph } from "../story/prose.ts";

export interface Unfinished {
  readonly room: string;
  readonly score: number;
  readonly turn: number;
  /** When it was last played, in a form that `Date` reads. */
  readonly date: string;
}

function refusals(labels: Labels): string[] {
  return (labels["new game words"] ?? "").split(",").map((word) => word.trim().toLowerCase());
}

/** It follows the description of where the player was. */
export function offerOf({ date }: Unfinished, labels: Labels): Paragraph[] {
  const played = new Date(date);
  const when = Number.isNaN(played.getTime())
    ? ""
    : ` (${played.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })})`;
  return [
    [
      { text: labels.unfinished ?? "", style: "strong" },
      { text: `${when}\n`, style: "aside" },
      { text: `${labels["carry on"]}\n`, style: "choice", command: "" },
      { text: labels["start afresh"] ?? "", style: "choice", command: refusals(labels)[0] ?? "" },
    ],
  ];
}

/** Any other line carries on with the game. N is not a refusal, as it means north. */
export function declinesOffer(line: string, labels: Labels): boolean {
  return refusals(labels).includes(line.trim().toLowerCase());
}
