/** Makes one sentence of the reports of a command with several targets, and says which thing each of the rest is about. */

import type { Action, Game } from "../rules/context.ts";
import type { NameForm, Site } from "../story/logic.ts";
import { capitalised, type Paragraph, printable } from "../story/prose.ts";
import type { Thing } from "../world/thing.ts";
import { displayName, isPronoun, listOf } from "./text/names.ts";

/** Something told, already in words. */
export interface Passage {
  /** An aside stands on the line above what follows. A sequel carries on the paragraph of its action's last words. */
  readonly kind: "plain" | "aside" | "sequel";
  readonly paragraphs: readonly Paragraph[];
  readonly report?: ActionReport;
}

/** What a passage says of an action. */
export interface ActionReport {
  readonly action: Action;
  /** Where its words are written. */
  readonly site: Site;
  readonly turn: number;
  readonly refused: boolean;
  readonly namesTarget: boolean;
  /** Its words as they would be for several targets. */
  readonly template: string | null;
}

const FORMS: readonly NameForm[] = ["the", "a", "bare", "they", "them", "their"];
/** A slot is a control code, which printable text cannot hold, then a digit for the form and a mark for a capital. */
const SLOT = "\u0001";
/** "You can't take the desk or the sink." */
const NEGATIVE = /(?:\b(?:no|not|nothing|never|cannot)|n['’]t) [^.!?;,]*$/i;

export function slotFor(form: NameForm, capital: boolean | undefined): string {
  return `${SLOT}${FORMS.indexOf(form)}${capital ? "C" : "c"}`;
}

function fill(game: Game, template: string, targets: readonly Thing[]): string {
  const [opening = "", ...pieces] = template.split(SLOT);
  const conjunction = NEGATIVE.test(opening) ? "or" : "and";
  let named = false;
  const filled = pieces.map((piece) => {
    const form = FORMS[Number(piece[0])] ?? "the";
    const capital = piece[1] === "C";
    const again = named && !isPronoun(form);
    const list = listOf(game, targets, again ? (capital ? "they" : "them") : form, conjunction);
    named ||= !isPronoun(form);
    return (capital ? capitalised(list) : list) + piece.slice(2);
  });
  return printable(opening + filled.join(""))
    .replace(/ +/g, " ")
    .trim();
}

function isAlike(a: ActionReport, b: ActionReport | undefined): boolean {
  return a.turn === b?.turn && a.action.actor === b.action.actor && a.action.capability === b.action.capability;
}

interface Group {
  readonly passage: Passage;
  readonly targets: Set<Thing>;
}

/** The group that a report can join: the last one, or an earlier one if only refusals have come between. */
function groupFor(groups: readonly Group[], report: ActionReport, target: Thing): Group | undefined {
  if (!report.namesTarget || report.template === null) return undefined;
  for (let at = groups.length - 1; at >= 0; at--) {
    const group = groups[at];
    const other = group?.passage.report;
    if (!other || !isAlike(report, other) || group.targets.has(target)) return undefined;
    if (other.template === report.template && other.refused === report.refused) return group;
    if (!other.refused && !report.refused) return undefined;
  }
  return undefined;
}

/** The things that the player's command in each turn was aimed at. A rule's `try` of another verb is not one of them. */
function commandTargets(game: Game, passages: readonly Passage[]): (report: ActionReport) => Set<Thing> {
  const sets = new Map<string, Set<Thing>>();
  const setFor = ({ turn, action }: ActionReport): Set<Thing> => {
    const key = `${turn} ${action.capability.id}`;
    const set = sets.get(key) ?? new Set();
    sets.set(key, set);
    return set;
  };
  for (const { report } of passages) {
    if (report?.action.target && report.action.actor === game.store.player) setFor(report).add(report.action.target);
  }
  return setFor;
}

export function merged(game: Game, passages: readonly Passage[]): readonly Passage[] {
  const some = passages.find(({ report }) => report)?.report?.action.target;
  if (passages.every(({ report }) => !report || report.action.target === some)) return passages;
  const groups: Group[] = [];
  for (const passage of passages) {
    const target = passage.report?.action.target;
    const group = passage.report && target && groupFor(groups, passage.report, target);
    if (group) group.targets.add(target);
    else groups.push({ passage, targets: new Set(target && [target]) });
  }
  const targetsOf = commandTargets(game, passages);
  let subject: Thing | undefined;
  return groups.map(({ passage, targets }): Passage => {
    const { report, paragraphs } = passage;
    if (!report) return passage;
    const { target, actor } = report.action;
    const isNew = target !== subject;
    subject = targets.size > 1 ? undefined : target;
    if (targets.size > 1)
      return { ...passage, paragraphs: [[{ text: fill(game, report.template ?? "", [...targets]) }]] };
    const isUnclear = isNew && !report.namesTarget && actor === game.store.player && targetsOf(report).size > 1;
    if (!target || !isUnclear) return passage;
    const [first = [], ...rest] = paragraphs;
    return { ...passage, paragraphs: [[{ text: `${capitalised(displayName(target))}: ` }, ...first], ...rest] };
  });
}
