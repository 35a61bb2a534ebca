/** Warns where prose takes in what was not meant for the player, or leaves out what was. */

import { ancestorsOf } from "../../story/profile.ts";
import type { Story } from "../../story/story.ts";
import { byId } from "../../story/tables.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { isQuoted, warnOfComment, warnOfEqualsSign, warnOfQuotes } from "../diagnostics/stray-marks.ts";
import type { LineScope, Reader } from "../reader.ts";
import { allBelow, type Line } from "../source/lines.ts";
import { codeIn } from "./code-in-prose.ts";

/** Prose in the narrator's voice. Other prose may well be all speech, or an inscription. */
const NARRATION = /^(?:(?:first )?description|appearance|intro)\b/i;
const SAYING = /^(?:say|announce|refuses?|win|lose|reply)\b/i;
/** These take no condition, so the word "when" only parts the key from its prose. */
const UNCONDITIONAL = /^(intro|reply)\s+when\s/i;

function warnOfLinesBelow(reader: Reader, line: Line, below: readonly Line[], scope: LineScope): void {
  const { report } = reader;
  let isWarned = false;
  below.forEach((one, at) => {
    if (/^(?:#\D|\/\/|\/\*|<!--)/.test(one.text) && /\p{L}/u.test(one.text)) {
      const advice = 'Start a comment with "# ", and put it no deeper than the line where the prose starts.';
      report.add(one, CODES.commentInProse, "This looks like a comment, but the player is shown it.", advice);
      return;
    }
    warnOfComment(report, one, 0, "text");
    // What follows such a line has slipped with it.
    const code = isWarned ? undefined : codeIn(reader, one, below[at - 1] ?? line, at === below.length - 1, scope);
    if (!code) return;
    isWarned = true;
    report.add(
      one,
      CODES.codeInProse,
      `This looks like ${code}, but it is indented under prose, so the player is shown it as text.`,
      `Indent it no deeper than the line where the prose starts (${reader.cite(line.site)}). If it is prose, join it to the line above.`,
    );
  });
}

/** `from` is where the prose starts in its first line. */
export function warnOfMisreadProse(reader: Reader, line: Line, from: number, scope: LineScope): void {
  const { report } = reader;
  const below = line.children ? allBelow(line) : [];
  warnOfComment(report, line, from, "text");
  warnOfEqualsSign(report, line, from, "text");
  warnOfLinesBelow(reader, line, below, scope);
  for (const comment of [line, ...below].flatMap(({ comments }) => comments ?? [])) {
    report.add(
      comment,
      CODES.commentInProse,
      'This line is indented as prose, but it starts with "#", so it is a comment and the player never sees it.',
      'To show it, write {"#"} in place of "#". If it is a comment, put it no deeper than the line where the prose starts.',
    );
  }
  const key = UNCONDITIONAL.exec(line.text)?.[1];
  if (key && !scope.owner.startsWith("message:") && !line.text.slice(0, from).includes("=")) {
    const message = `"${key}" takes no condition, so the player is shown this one as text.`;
    report.add({ line, from }, CODES.codeInProse, message, `Write "${key} = {if ...}...{else}...{end}".`);
  }
  const quoted = isQuoted([line.text.slice(from), ...below.map(({ text }) => text)].join(" ").trimStart());
  if (quoted && NARRATION.test(line.text)) warnOfQuotes(report, line, from, "text");
  else if (!SAYING.test(line.text) && !scope.owner.startsWith("message:")) return;
  else if (quoted) reader.sayings.quoted.push({ line, from, owner: scope.owner });
  else reader.sayings.plain++;
}

/** A `say` in quotation marks may be speech. It is taken for a habit if most are written so, and no person owns it. */
export function warnOfQuotedSayings({ report, sayings }: Reader, story: Story): void {
  if (sayings.quoted.length <= sayings.plain) return;
  const [things, categories] = [byId(story.things), byId(story.categories)];
  for (const { line, from, owner } of sayings.quoted) {
    const [kind, id = ""] = owner.split(/:(.*)/);
    const traits = (kind === "category" ? categories : things).get(id);
    const isPerson = traits && [traits, ...ancestorsOf(categories, traits)].some((one) => one.id === "person");
    if (!isPerson && kind !== "routine") warnOfQuotes(report, line, from, "text");
  }
}
