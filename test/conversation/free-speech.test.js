// Whole sentences said to a character, and lists of choices that have closed.
import { expect, test } from "vitest";
import { mill, sit } from "./stage.js";

const INK = `=== miller ===
MORNING
- (hub)
+ [Ask if he has seen your brother] BROTHER -> hub
+ ["The mare is dead. She drowned."] DEAD -> hub
+ [Waggle it] WAGGLE -> hub
+ [Say goodbye] BYE -> END
= tide
TIDE -> DONE
= taxes
OUT -> END
`;
const story = mill(INK, "  conversation = miller\n  topic tide = miller.tide\n  topic taxes = miller.taxes\n");
const last = async (...lines) => (await sit(story))(...lines);

test.each([
  ["Yes, I'm Ann. Have you seen my brother?", "BROTHER"],
  ["yes, I used to", "MORNING"],
  ["miller it is me", "MORNING"],
  ["Hello, I'm Ann", "MORNING"],
  ["yes", "MORNING"],
  ["the tide is coming in", "TIDE"],
  ["I don't like this tide, miller", "TIDE"],
])("%s is said to the only person here", async (line, reply) => {
  expect(await last(line)).toMatchObject({ error: null, turn: 1, text: expect.stringContaining(reply) });
});

test.each(["take the tide table", "I want to take the sword", "frobnicate the key", "don't drop the key"])(
  "%s is not",
  async (line) => {
    expect(await last(line)).toMatchObject({ error: expect.any(String), turn: 0 });
  },
);

test("a remark before a deed is not said to anyone", async () => {
  expect((await last("damn, the tide. go north")).text).toBe("Yard");
});

test("a remark with nobody to hear it is still no command", async () => {
  expect((await last("n", "the tide is coming in")).error).toBe("not-a-command");
});

test.each([
  ["I'm sorry. Bess drowned.", "DEAD"],
  ["wiggle the key", "WAGGLE"],
  ["see you later", "BYE"],
  ["I'll go with the second option", "DEAD"],
])("in mid-talk, %s makes a choice", async (line, reply) => {
  expect((await last("talk to miller", line)).text).toContain(reply);
});

test.each(["Bess hasn't drowned", "I hope Bess drowned", "has Bess drowned?"])("%s makes none", async (line) => {
  expect((await last("talk to miller", line)).text).not.toContain("DEAD");
});

test("a number from a list that has closed starts the talk again", async () => {
  expect((await last("talk to miller", "ask about taxes", "1")).text).toMatch(/MORNING\s+BROTHER/);
});
