/** The offer of a game that was left unfinished. It is the same on the full screen and in plain lines. */

import type { Paragraph } from "../../story/prose.ts";
import type { Session } from "../types.ts";
import type { Labels } from "../views/views.ts";

export interface Unfinished {
  /** When it was last played, in a form that `Date` reads. */
  readonly date: string;
}

export interface ResumeOffer {
  /** They follow the description of where the player was. */
  readonly paragraphs: readonly Paragraph[];
  /** A command carries on with the game too, and is then run. N is one, as it means north. */
  answerOf(line: string): "carry on" | "new game" | "command";
}

function labelsOf(session: Session): Labels {
  let current: Labels = {};
  const stop = session.watch("labels", (labels) => {
    current = labels;
  });
  stop();
  return current;
}

function wordsIn(label = ""): string[] {
  return label.split(",").map((word) => word.trim().toLowerCase());
}

/** `session` has resumed the game already. */
export function resumeOffer(session: Session, { date }: Unfinished): ResumeOffer {
  const labels = labelsOf(session);
  const [accepting, declining] = [wordsIn(labels["carry on words"]), wordsIn(labels["new game words"])];
  const when = new Date(date).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return {
    paragraphs: [
      [
        { text: labels.unfinished ?? "", style: "strong" },
        { text: ` (${when})\n`, style: "aside" },
        { text: `${labels["carry on"]}\n`, style: "choice", command: "" },
        { text: labels["start afresh"] ?? "", style: "choice", command: declining[0] ?? "" },
      ],
    ],
    answerOf(line) {
      const typed = line.trim().toLowerCase();
      if (typed === "" || accepting.includes(typed)) return "carry on";
      return declining.includes(typed) ? "new game" : "command";
    },
  };
}
