/** Which of a story's own texts, rules and transitions its transcripts have reached. */

import type { Site } from "../../story/logic.ts";
import { isRule, isText, isTransition, nodesOf } from "../../story/nodes.ts";
import { cite } from "../../story/source-locations.ts";
import type { Story } from "../../story/story.ts";
import type { CompiledSource } from "../compiled-source.ts";

export interface Reached {
  readonly told: Set<Site>;
  readonly run: Set<Site>;
}

const QUOTED = 70;

function percentage(part: number, whole: number): string {
  // Rounded down, so that 100% means all.
  return `${Math.floor((1000 * part) / whole) / 10}%`;
}

export function coverageReport(compiled: CompiledSource, story: Story, { told, run }: Reached): string {
  const nodes = nodesOf(story);
  const kinds = [
    { name: "Texts", all: nodes.filter(isText).filter(({ parts }) => parts.length > 0), reached: told },
    { name: "Rules", all: nodes.filter(isRule), reached: run },
    { name: "Transitions", all: nodes.filter(isTransition), reached: run },
  ].map(({ name, all, reached }) => {
    const sites = [...new Set(all.map(({ site }) => site))].filter(compiled.isOwn).sort((a, b) => a - b);
    return { name, count: sites.length, missed: sites.filter((site) => !reached.has(site)) };
  });
  const entry = (site: Site): string => {
    const line = compiled.quote(site);
    return `  ${cite(story.files, site)}: ${line.length > QUOTED ? `${line.slice(0, QUOTED)}...` : line}`;
  };
  const lists = kinds
    .filter(({ missed }) => missed.length > 0)
    .map(({ name, missed }) => [`${name} that no transcript reached:`, ...missed.map(entry)].join("\n"));
  const totals = kinds.map(({ name, count, missed }) => {
    const reached = count - missed.length;
    const figure = count === 0 ? "none in this story" : `${percentage(reached, count)} (${reached} of ${count})`;
    return `${`${name}:`.padEnd(13)}${figure}`;
  });
  return [...lists, totals.join("\n")].join("\n\n");
}
