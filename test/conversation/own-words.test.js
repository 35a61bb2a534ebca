// A player answers in their own words, before a talk has begun, and after it has ended.
import { describe, expect, test } from "vitest";
import { mill, sit } from "./stage.js";

const INK = `=== miller ===
"Morning," he says.
- (hub)
+ [Ask if he has seen your brother] BROTHER -> hub
+ [Ask him to teach you the fiddle] LESSON -> hub
+ [Waggle the lever from side to side] WAGGLE -> hub
+ ["I won't sell the red cow."] REFUSAL -> hub
+ [Turn the wheel off] OFF -> hub
+ [Ask about the key] KEY -> hub
+ [Tell him he ought to leave] LEAVE -> hub
+ [Leave him] -> END
= tide
TIDE -> DONE
=== wife ===
+ [Ask about the weather] WEATHER -> END
= tide
HER TIDE -> DONE
`;
const WORLD = `  conversation = miller
  topic tide = miller.tide
Thing: lever
  is a fixture
  location = in Mill
Thing: Agnes
  is a person
  female
  location = in Mill
  conversation = wife
  topic tide = wife.tide
`;
const story = mill(INK, WORLD);
const CHOSEN = /BROTHER|LESSON|WAGGLE|REFUSAL|OFF|KEY|LEAVE/;

describe("in mid-talk", () => {
  test.each([
    ["have you seen my brother?", "BROTHER"],
    ["did you see my brother", "BROTHER"],
    ["ask the miller if he saw my brother", "BROTHER"],
    ["can you teach me how to play the fiddle?", "LESSON"],
    ["miller, please teach me the fiddle", "LESSON"],
    ["ask him to teach me the fiddle", "LESSON"],
    ["waggle it", "WAGGLE"],
    ["try waggling the lever", "WAGGLE"],
    ["I am not selling the cow", "REFUSAL"],
    ["turn off the wheel", "OFF"],
    ["tell me about the key", "KEY"],
    ["you ought to leave", "LEAVE"],
    ["tell him to leave", "LEAVE"],
  ])("%s makes its choice", async (line, result) => {
    const reply = await (await sit(story))("talk to miller", line);
    expect(reply).toMatchObject({ text: expect.stringMatching(new RegExp(`^${result}`)), turn: 2, error: null });
  });

  test.each([
    "don't waggle the lever",
    "I will sell the red cow",
    "I won't sell the brown cow",
    "turn the wheel on",
    "drop key",
    "x key",
    "polish the key",
    "where is the key?",
    "ask Agnes about the key",
    "Agnes, teach me the fiddle",
    "x brother",
    "tell him to waggle the lever",
  ])("%s makes none", async (line) => {
    expect((await (await sit(story))("talk to miller", line)).text).not.toMatch(CHOSEN);
  });

  test("ASK with nobody named goes to whoever is speaking", async () => {
    expect((await (await sit(story))("talk to Agnes", "ask about the tide")).text).toContain("HER TIDE");
    expect((await (await sit(story))("talk to miller", "ask about the tide")).text).not.toContain("HER");
  });
});

describe("before TALK TO", () => {
  test.each(["have you seen my brother?", "ask miller if he has seen my brother", "miller, have you seen my brother"])(
    "%s opens the talk and makes the choice, in one turn",
    async (line) => {
      const reply = await (await sit(story))(line);
      expect(reply.text).toMatch(/^"Morning," he says.\n\nBROTHER\n\n1\. /);
      expect(reply.turn).toBe(1);
    },
  );

  test("a line that is no choice leaves no trace of the talk that was tried", async () => {
    const counting = mill(
      `VAR n = 0\n== miller\n~ n++\n~ perform("add 1 to coins")\n{n} {value_of("coins")}\n+ [Bye] -> END`,
    );
    const type = await sit(counting);
    expect((await type("have you any wool?")).text).toBe("(to the miller)\n1 1\n\n1. Bye");
  });

  test("a voice that is no person can be spoken to by name", async () => {
    const world = "Thing: voice\n  is scenery\n  words = Dad\n  location = in Mill\n  conversation = dad";
    const type = await sit(mill(`== dad\n+ ["Dad, it's me. It's Jo."] KNOWN -> END`, world));
    expect((await type("Dad, it's Jo")).text).toBe("KNOWN");
  });

  test("a polite command is still a command", async () => {
    expect((await (await sit(story))("can I drop the key?")).text).toBe("You drop the key.");
  });

  test("what is said to someone reaches their topics", async () => {
    expect((await (await sit(story))("say the tide is high to the miller")).text).toBe("TIDE");
  });
});

describe("once the speaker has gone", () => {
  const leaving = ["talk to miller", "north"];

  test.each(["2", "have you seen my brother"])("%s is told so, and takes no turn", async (line) => {
    const reply = await (await sit(story))(...leaving, line);
    expect(reply).toMatchObject({ text: "The miller is no longer here to hear that.", turn: 2, error: "not-seen" });
  });

  test("commands work as ever, and the talk is soon forgotten", async () => {
    const type = await sit(story);
    expect((await type(...leaving, "drop key")).text).toBe("You drop the key.");
    expect((await type("z", "z", "2")).text).not.toContain("no longer");
  });
});
