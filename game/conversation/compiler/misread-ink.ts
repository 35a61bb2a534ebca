/** Warns of prose that ink, by its own rules, takes for a tag, a comment or a choice. */

import type { InkFile } from "./ink-files.ts";
import type { InkReporter } from "./requests.ts";

const LOGIC = /^\s*(?:~|=|(?:VAR|CONST|LIST|EXTERNAL|INCLUDE|TODO)\b)/;
/** A real tag is a word, set apart from the prose before it. */
const SIGN_IN_PROSE = /^[^#]*(?:# ?\d+(?![\w:])|\b[A-G]#(?:[ .,;!?]|$))/;

/** `file.text` has no comments, and has its lines where `file.lines` has them. */
export function warnOfMisreadInk({ lines, text, base }: InkFile, report: InkReporter): void {
  text.split("\n").forEach((line, at) => {
    const warn = (message: string, culprit: string): void => report(base + at + 1, "W083", message, culprit);
    const written = lines[at] ?? "";
    if (/\b(?:https?|ftp):$/.test(line) && written.includes("://")) {
      warn('Ink takes "//" to start a comment, so the rest of this line is never shown. Write "/\\/".', "//");
    }
    if (LOGIC.test(line)) return;
    const hash = line.search(/(?<!\\)#/);
    if (hash >= 0 && SIGN_IN_PROSE.test(line.slice(Math.max(0, hash - 2), hash + 20))) {
      warn('Ink takes "#" to start a tag, so the rest of this line is never shown. Write "\\#".', "#");
    }
    if (/^\s*(\*\*?)\p{L}[^*[\]]*(?<=\S)\1(?![\p{L}*])/u.test(line)) {
      warn('Ink takes a line that starts with "*" for a choice. For a real star, write "\\*".', "*");
    }
  });
  const whole = lines.join("\n");
  const open = [...whole.matchAll(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g)].find(([, end]) => end === "");
  if (!open) return;
  const line = whole.slice(0, open.index).split("\n").length;
  report(base + line, "W083", 'This comment has no "*/" to end it, so the rest of the file is ignored.', "/*");
}
