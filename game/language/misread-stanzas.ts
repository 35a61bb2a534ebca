/** Warns of the lines of a stanza that compile, but are passed over or read as something else. */

import { capitalised } from "../story/prose.ts";
import { CODES } from "./diagnostics/diagnostics.ts";
import { warnOfMarksInWords } from "./diagnostics/stray-marks.ts";
import { type Attribute, attributeOf, isFormerly, type Reader } from "./reader.ts";
import { blockOf, type Line } from "./source/lines.ts";
import { contentsOf, familyOf, LAYERS, type Stanza } from "./source/stanzas.ts";

/** The lines that say yes by standing there, by the family of their stanza. */
const FLAGS: Readonly<Record<string, RegExp>> = {
  story: /^real time$/,
  capability: /^(?:(?:not )?harmless|takes (?:no|a) turn|needs (?:an|no) instrument|any instrument will do)$/,
  variable: /^not saved$/,
  tag: /^not saved$/,
  relation: /^both ways$/,
  machine: /^starts by hand$/,
  routine: /^starts by hand$/,
  state: /^deep$/,
};

/** What a stanza can say only once. The group that matches names the setting. A thing's repeats are errors instead. */
const SETTINGS: Readonly<Record<string, RegExp>> = {
  capability:
    /^(?:(?:not )?(harmless)|takes (?:no|a) (turn)|needs (?:an|no) (instrument)|needs (?:the )?(\w+ )(?:in \w+|anywhere|held))$/,
  variable: /^(?:(start|up|down|spec)$|(from|one of) )/,
  direction: /^(opposite)$/,
  projection: /^(text|shown)$/,
  machine: /^(start|spec)$/,
  state: /^(start|default|only from|skip leaving for)$/,
};

/** Only the first stanza of such a name is read. */
const WHOLE_KINDS = ["effect", "routine", "condition"];

function warnOfFlag({ report }: Reader, { line, key, joint, value, from }: Attribute): void {
  if (joint === "" || (joint === "=" && /^(?:true|yes|on)$/i.test(value))) return;
  const message = `"${key}" holds whenever its line is there, so the rest of this line is ignored.`;
  report.add({ line, from }, CODES.ignored, message, `Write "${key}" alone, or leave the line out.`);
}

function warnOfBlock({ report }: Reader, line: Line): void {
  const [first] = blockOf(line);
  const message = "This is ignored, because it is indented under a line that takes nothing below it.";
  if (first) report.add(first, CODES.ignored, message, "Line it up with the line above.");
}

function settingOf(family: string, { line, key }: Attribute): string | undefined {
  if (family === "messages") return attributeOf({ ...line, text: line.text.replace(/\s*[(=].*/, "") }).key;
  return SETTINGS[family]?.exec(key)?.slice(1).join("");
}

/** `said` has the lines that have given a setting so far, and `owner` tells this declaration's from the others. */
function warnOfLine(reader: Reader, line: Line, family: string, owner: string, said: Map<string, Line>): void {
  const attribute = attributeOf(line);
  const isFlag = FLAGS[family]?.test(attribute.key);
  if (isFlag) warnOfFlag(reader, attribute);
  const isBare = isFlag || /^(?:grammar\s*(?:=|is)\s*none|(?:action|command)\s*(?:=|is)\s*\?+)$/i.test(line.text);
  if (family !== "messages" && (isBare || isFormerly(line))) warnOfBlock(reader, line);
  if (isFormerly(line)) warnOfMarksInWords(reader.report, line, attribute.from, "value");
  const setting = settingOf(family, attribute);
  if (setting === undefined) return;
  const earlier = said.get(`${owner}\n${setting}`);
  said.set(`${owner}\n${setting}`, earlier ?? line);
  if (!earlier || (earlier.text === line.text && !line.children)) return;
  const message = `This is given already (${reader.cite(earlier.site)}), and only one of the two lines counts.`;
  reader.report.add(line, CODES.ignored, message, "Take one of them out.");
}

function warnOfStanza(reader: Reader, stanza: Stanza, outer: string, said: Map<string, Line>): void {
  const { kind, line, heading, id, layer } = stanza;
  const family = familyOf(kind);
  const owner = `${outer}\n${layer} ${family} ${family === "messages" ? "" : id}`;
  const from = line.text.length - line.text.slice(line.text.indexOf(":") + 1).trimStart().length;
  if (family !== "messages") warnOfMarksInWords(reader.report, line, from, "name");
  if (WHOLE_KINDS.includes(kind)) {
    const first = said.get(owner);
    said.set(owner, first ?? line);
    if (first) {
      const message = `"${capitalised(kind)}: ${heading}" cannot be continued, so its lines here or at ${reader.cite(first.site)} are ignored.`;
      reader.report.add(line, CODES.ignored, message, "Put all of its lines in one stanza.");
    }
  }
  const { own, nested } = contentsOf(stanza);
  for (const one of own) {
    const subjects = /^(topic|detail) [^=]*/i.exec(one.text);
    if (subjects)
      warnOfMarksInWords(
        reader.report,
        one,
        subjects[0].indexOf(" ") + 1,
        "words",
        subjects[0].replace(/ when .*/i, "").length,
      );
    // Every line of these is read by a reader that reports what it leaves.
    if (family !== "thing" && family !== "category") warnOfLine(reader, one, family, owner, said);
  }
  for (const inner of nested) warnOfStanza(reader, inner, owner, said);
}

/** For a story that has no errors, and so is not nested too deeply. */
export function warnOfMisreadStanzas(reader: Reader, stanzas: readonly Stanza[]): void {
  const said = new Map<string, Line>();
  for (const stanza of stanzas) if (stanza.layer !== LAYERS.default) warnOfStanza(reader, stanza, "", said);
}
