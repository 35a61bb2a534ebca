/** Which autosaves can go. A game may have several, since it branches each time that one of its saves is restored and played. */

import { type AutosaveFile, summaryOf } from "./catalogue.ts";

export const GAMES_KEPT = 10;
/** Of one game's branches, so many of the latest are kept, and fewer of those that one session has made. */
const BRANCHES_KEPT = { inAll: 4, ofOneSession: 2 };

interface Branch {
  readonly file: string;
  readonly game: string;
  readonly isCopy: boolean;
  /** Its turns, or none if it has ended. */
  readonly length: number;
}

function longestOf(branches: readonly Branch[]): Branch | undefined {
  return branches.toSorted((a, b) => b.length - a.length)[0];
}

function keptOf(branches: readonly Branch[], own: ReadonlySet<string>): (Branch | undefined)[] {
  const abandoned = branches.filter(({ file }) => own.has(file)).slice(BRANCHES_KEPT.ofOneSession);
  const latest = branches.filter((branch) => !abandoned.includes(branch)).slice(0, BRANCHES_KEPT.inAll);
  return [...latest, longestOf(branches)];
}

/**
 * `autosaves` has the last played first, and `own` has the files that this session wrote.
 * A copy counts for nothing, so it pushes out only other copies. A file that cannot be read is left alone.
 */
export function surplusAutosaves(autosaves: readonly AutosaveFile[], own: ReadonlySet<string>): string[] {
  const branches = autosaves.flatMap(({ file, save }): Branch | [] => {
    const summary = summaryOf(save);
    if (!summary || "refused" in save) return [];
    return { file, game: save.game, isCopy: summary.copy === true, length: summary.ended ? 0 : summary.turn };
  });
  const played = branches.filter(({ isCopy }) => !isCopy);
  const games = [...new Set(played.map(({ game }) => game))].slice(0, GAMES_KEPT);
  const branchesOf = (id: string): Branch[] => played.filter(({ game }) => game === id);
  const kept = new Set([branches[0], longestOf(played), ...games.flatMap((id) => keptOf(branchesOf(id), own))]);
  return branches.filter((branch) => !kept.has(branch)).map(({ file }) => file);
}
