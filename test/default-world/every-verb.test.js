// Every wording of every default verb is understood, and is answered in whole sentences.
import { expect, test } from "vitest";
import { start } from "../harness.js";
import { yard } from "./yard.js";

const within = (id, branch) =>
  id === branch || (id !== null && within(yard.capabilities.find((each) => each.id === id).parent, branch));
const verbs = yard.capabilities.filter(({ id }) => !within(id, "enquire of the game") && !within(id, "use"));

function lineFor({ tokens }, verb, thing) {
  const slots = {
    verb,
    thing,
    things: thing,
    recipient: "bench",
    instrument: "rope",
    direction: "west",
    number: "3",
    topic: "weather",
  };
  return tokens.map((token) => (typeof token === "string" ? slots[token] : token[0])).join(" ");
}

/** Plays each line from the start of the game, and gives those whose reply is unsound, with the reply. */
async function unsound(lines) {
  const session = await start(yard);
  const found = [];
  for (const line of new Set(lines)) {
    const [, { text, error }] = await session.sendAll(["/restart", line]);
    if (
      error ||
      !/\S/.test(text) ||
      /[{}]| {2}| [.,]|\b(the|to|with) nothing\b|\byou (is|has|doesn't)\b|^[a-z]/.test(text)
    )
      found.push(`${line}: ${text}`);
  }
  return found;
}

test("the default world has more than 400 verb words", () => {
  expect(new Set(verbs.flatMap(({ words }) => words.map(({ word }) => word))).size).toBeGreaterThan(400);
});

test.each(["pear", "ostler", "boots", "gate", "me"])("every pattern is answered for %s", async (thing) => {
  expect(
    await unsound(verbs.flatMap(({ id, grammar }) => grammar.map((pattern) => lineFor(pattern, id, thing)))),
  ).toEqual([]);
});

test("every verb word is understood", async () => {
  const lines = verbs.flatMap(({ words, grammar }) => {
    const pattern = grammar.find(({ tokens }) => tokens.includes("verb"));
    return pattern ? words.map(({ word }) => lineFor(pattern, word, "pear")) : [];
  });
  expect(await unsound(lines)).toEqual([]);
});

test("no harm, mending or gesture changes anything by itself", async () => {
  const idle = verbs.filter(({ id }) =>
    ["harm", "mend", "tend", "shape", "mark", "gesture", "think"].some((branch) => within(id, branch)),
  );
  const lines = idle.flatMap(({ id, grammar }) => grammar.map((pattern) => lineFor(pattern, id, "pear")));
  const replies = await (await start(yard)).sendAll(["/state", ...lines, "/state"]);
  expect(lines.length).toBeGreaterThan(100);
  expect(replies.at(-1).things).toEqual(replies[0].things);
});
