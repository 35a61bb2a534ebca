import { expect, test } from "vitest";
import { decodeText } from "../../game/cli/files/decode.ts";
import { loadStory } from "../../game/cli/files/load-story.ts";
import { openSession } from "../../game/session/open.ts";
import { folderOf } from "./folders.js";

const WORLD = `INCLUDE talk.ink

Story: Café
  id = cafe
  start = Café

Room: Café
  description = “Crêpes – €3”, says a sign.

Thing: Zoé's urn
  location = in Café
  Machine: brew
    State: cold
      push -> hot
        say It hisses.
    State: hot

Thing: Renée
  is a person
  location = in Café
  conversation = order
`;
const INK = `=== order ===
Thé ou café?
  * [Thé]
    Très bien.
    -> paying
=== paying ===
€3, please.
-> END
`;

const WINDOWS = { "“": "\x93", "”": "\x94", "–": "\x96", "€": "\x80" };
const utf16 = (text) => Buffer.from(text, "utf16le");
const indented = (unit) => (text) => text.replace(/^(?: {2})+/gm, (indent) => unit.repeat(indent.length / 2));

const SAVINGS = {
  "UTF-8": (text) => text,
  "UTF-8 with a mark": (text) => `\ufeff${text}`,
  "UTF-16 from Notepad": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 with no mark": utf16,
  "big-endian UTF-16 with no mark": (text) => utf16(text).swap16(),
  "Windows-1252": (text) => Buffer.from([...text].map((letter) => WINDOWS[letter] ?? letter).join(""), "latin1"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "line ends converted twice": (text) => text.replaceAll("\n", "\r\r\n"),
  "a closing Ctrl-Z": (text) => `${text}\x1a`,
  tabs: indented("\t"),
  "no-break spaces for indents": indented("\u00a0\u00a0"),
  "no-break spaces throughout": (text) => text.replaceAll(" ", "\u00a0"),
  "decomposed accents": (text) => text.normalize("NFD"),
  "arrows with an en dash": (text) => text.replaceAll("->", "–>"),
  "arrows with an em dash": (text) => text.replaceAll("->", "—>"),
  "true arrows": (text) => text.replaceAll("->", "→"),
  "curly apostrophes": (text) => text.replaceAll("'", "’"),
  "keywords in capitals": (text) => text.replace(/\w+:|location|push|conversation|is a/g, (word) => word.toUpperCase()),
};

test.each(Object.keys(SAVINGS))("a story reads the same with %s", async (name) => {
  const saved = SAVINGS[name];
  const { story, diagnostics } = await loadStory(folderOf({ "story.world": saved(WORLD), "talk.ink": saved(INK) }));
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const session = await openSession(story, { seed: 1 });
  const replies = await session.sendAll(["look", "push zoé's urn", "talk to renée", "1"]);
  const text = replies.map((reply) => reply.text).join(" ");
  expect(text.replace(/\s+/g, " ")).toMatch(/“Crêpes – €3”.*It hisses\..*Thé ou café\?.*Très bien\. €3, please\./);
});

const bytes = (text) => Buffer.from(text, "latin1");

test.each([
  [
    "UTF-8 with a line in Windows-1252",
    Buffer.concat([Buffer.from("Crêpe\nplain\n"), bytes("Caf\xe9\n")]),
    /another encoding/,
    3,
  ],
  [
    "Cyrillic in Windows-1251",
    bytes("Room: A\n  description = \xca\xee\xec\xed\xe0\xf2\xe0\n"),
    /can't tell which encoding/,
    2,
  ],
  ["Chinese in GBK", bytes("Room: \xc1\xb8\xbb\xdf\xb4\xee"), /can't tell which encoding/, 1],
  ["Mac Roman", bytes("It\xd5s dark"), /can't tell which encoding/, 1],
  ["UTF-16 that is cut short", utf16("\ufeffRoom").subarray(0, 9), /cut short/, 1],
  ["UTF-32", bytes("\xff\xfe\0\0R\0\0\0"), /UTF-32/, 1],
  ["a word processor's document", bytes("PK\x03\x04\0\0"), /word processor/, 1],
  ["rich text", bytes("{\\rtf1\\ansi Room: A}"), /rich text/, 1],
  ["a picture", bytes("\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), /not text/, 1],
])("%s is refused, with the cause and the line", (_, content, message, line) => {
  expect(() => decodeText(content)).toThrow(expect.objectContaining({ line, message: expect.stringMatching(message) }));
});
