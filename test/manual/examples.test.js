// Every `world` block in the manual loads, and every `transcript` block after one plays as it says.

import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { start, storyOf } from "../harness.js";
import { readText } from "../text-files.js";

const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const squeezed = (text) => text.replace(/\s+/g, " ").trim();

/** A block whose opening line names a file, as in "```js tricks.js", is there for the page's worlds to include. */
function examplesIn(page) {
  const text = readText(page);
  const examples = [];
  const files = {};
  for (const { 1: kind, 2: name, 3: body, index } of text.matchAll(/^```(\w*) *(.*)\n([\s\S]*?)^```$/gm)) {
    if (name) files[name] = body;
    else if (kind === "world")
      examples.push({ line: text.slice(0, index).split("\n").length, body, files, transcripts: [] });
    else if (kind === "transcript") examples.at(-1).transcripts.push(body);
  }
  return examples;
}

function expectToHold({ text }, lines) {
  for (const line of lines.split("\n")) expect(squeezed(text)).toContain(squeezed(line));
}

for (const page of pages.filter((name) => examplesIn(name).length > 0)) {
  describe(page, () => {
    test.each(examplesIn(page))("the example at line $line", async ({ body, files, transcripts }) => {
      const story = await storyOf(body, files);
      for (const transcript of transcripts.length > 0 ? transcripts : [""]) {
        const session = await start(story, { allowScripts: true, clock: () => 0 });
        const [opening, ...exchanges] = transcript.split(/^>/m);
        expect(session.opening.error).toBeNull();
        expectToHold(session.opening, opening);
        for (const exchange of exchanges) {
          const [, command, expected] = /(.*)\n([\s\S]*)/.exec(exchange);
          const reply = await session.send(command.trim());
          if (expected.trim() === "") expect(reply.text, `the page shows no reply to "${command.trim()}"`).toBe("");
          expectToHold(reply, expected);
        }
      }
    });
  });
}
