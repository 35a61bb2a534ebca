/** Undoes what a word processor does to ink's signs. Prose may hold arrows, dashes and curly quotes of its own. */

const SMART_ARROW = /(?:[–—‑−]+>|[→⟶⇒➔➜\uf0e0])(?= *(?:([\w.]+) *(?:\(.*\) *)?(?:$|[}|]|[-–—‑−]+>|→)|$))/g;
const SMART_THREAD = /^([ \t]*)(?:<[–—]|←)(?= *([\w.]+))/;
const WEAVE_SIGNS = /^[ \t]*(?:[–—•][ \t]+)+/;
/** A line with none of these is all prose. */
const HAS_CODE = /^\s*(?:[-*+=~<–—•←]|(?:VAR|CONST|LIST|EXTERNAL|INCLUDE|TODO)\b)|[{}>→⟶⇒➔➜\uf0e0]/i;
const DECLARATION = /^[ \t]*(?:=.*|(?:VAR|CONST|~ *temp) +\w+|[-*+–—• \t]+\( *\w+ *\))/gm;

function straight(code: string): string {
  return code
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/ [–—] /g, " - ");
}

/** A line with its spaces, its quotes and the word INCLUDE as they were typed. */
export function withPlainSigns(line: string): string {
  const unspace = (text: string): string => text.replace(/[\u00a0\u2007\u202f]/g, " ");
  if (!HAS_CODE.test(line)) return line.replace(/^\s+/, unspace);
  return unspace(line)
    .replace(/^([ \t]*)include(?= .+\.ink *$)/i, "$1INCLUDE")
    .replace(/^[ \t]*(?:~|VAR |CONST )[^"]*$/, straight)
    .replace(/(?:\w\(|[=!]=) *“[^"“”]*”/g, straight);
}

/** Every word that a divert could name: knots, stitches, their parameters, labels and variables. */
export function targetsIn(texts: readonly string[]): Set<string> {
  const declared = texts.flatMap((text) => text.match(DECLARATION) ?? []);
  return new Set(["END", "DONE", ...declared.flatMap((line) => line.match(/\w+/g) ?? [])]);
}

/** Nothing stands before it but the signs of a choice or a gather, or a choice's words in brackets. */
function standsAlone(before: string): boolean {
  return /^[-*+–—•\s]*$/.test(before) || before.trimEnd().endsWith("]");
}

export interface Doubt {
  /** Counted from 0. */
  readonly line: number;
  readonly arrow: string;
  readonly target: string;
}

/** An arrow is a divert if it points to something. Gives the lines, and the arrows left as prose that may be diverts. */
export function withPlainArrows(
  lines: readonly string[],
  targets: ReadonlySet<string>,
): { lines: string[]; doubts: Doubt[] } {
  const isTarget = (path = ""): boolean => targets.has(path.split(".")[0] ?? "");
  const text = lines.join("\n");
  // A file that still has a plain arrow was typed by hand, and its other signs mean what they say.
  const isByHand = text.includes("->") && !/[–—‑−]>/.test(text);
  const points = (line: string): boolean =>
    isTarget(SMART_THREAD.exec(line)?.[2]) ||
    [...line.matchAll(SMART_ARROW)].some(([, target]) => isTarget(target)) ||
    /^\s*(?:→|[–—]>){2}\s*$/.test(line);
  const isProcessed = !isByHand && lines.some(points);
  const doubts: Doubt[] = [];
  const plain = lines.map((line, at) => {
    const pointed = line.replace(SMART_ARROW, (arrow, target: string | undefined, index: number) => {
      const isAlone = standsAlone(line.slice(0, index));
      if (isProcessed && (isAlone || isTarget(target) || (!target && (points(line) || /^\s*[*+•]/.test(line)))))
        return "->";
      const isLikely = isProcessed || (isTarget(target) && (isAlone || target === "END" || target === "DONE"));
      if (target && isLikely) doubts.push({ line: at, arrow, target });
      return arrow;
    });
    if (!isProcessed) return pointed;
    return pointed
      .replace(/^([ \t]*)(?:→|[–—]>)(?=->)/, "$1->")
      .replace(SMART_THREAD, "$1<-")
      .replace(WEAVE_SIGNS, (signs) => signs.replace(/[–—]/g, "-").replaceAll("•", "*"));
  });
  return { lines: plain, doubts };
}
