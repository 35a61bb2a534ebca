// A released story may use any name of the default world, so none may go or come to mean something else.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compiled, diagnosticsOf, whole } from "../harness.js";

const sections = readFileSync(new URL("../fixtures/released/default-names.txt", import.meta.url), "utf8").split(/^\[/m);
const { message, parent, nounform, ...kinds } = Object.fromEntries(
  sections.slice(1).map((section) => {
    const [heading, ...lines] = section.trim().split(/\r?\n/);
    return [heading.replace("]", ""), lines];
  }),
);
const pairs = (lines) => lines.map((line) => line.split(" -> "));
const { names, story } = await compiled(whole(""));
const capabilities = new Map(story.capabilities.map((capability) => [capability.id, capability]));

test.each(Object.entries(kinds))("every released %s still has its name and meaning", (kind, lines) => {
  const { find } = names.at(story.lastDefaultSite + 1);
  expect(pairs(lines).filter(([spelling, id = spelling]) => find(kind, spelling) !== id)).toEqual([]);
});

test("every released capability is still under its parent, so that a rule covers what it did", () => {
  const isUnder = (id, above) => id !== null && (id === above || isUnder(capabilities.get(id).parent, above));
  expect(pairs(parent).filter(([id, above]) => !isUnder(id, above))).toEqual([]);
});

test("every released noun form still names its capability", () => {
  expect(pairs(nounform).filter(([form, id]) => capabilities.get(id).nounForm !== form)).toEqual([]);
});

test("a story can still replace every released message, and show each of its values", async () => {
  const lines = message.map((line) => {
    const [name, values = ""] = line.split(/ \(|\)/);
    return `  ${name} = Ours ${values.replace(/[^, ][^,]*/g, "{$&}")}.`;
  });
  expect(lines).toContain("  things that allow = Ours {deed}, {items}.");
  expect(await diagnosticsOf(`Messages: ours\n${lines.join("\n")}`)).toEqual([]);
});
