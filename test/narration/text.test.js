import { describe, expect, test } from "vitest";
import { lastText, play } from "../harness.js";

const CAST = `
Thing: apple
  location = in Lab
Thing: gates
  plural
  location = in Lab
Thing: Ann
  is a person
  female
  location = in Lab
Thing: sand
  article = some
  location = in Lab
`;
const saying = (text) => `Room: Lab\n  before push, wait:\n    refuse ${text}\n${CAST}`;

describe("names and verbs", () => {
  test.each([
    ["apple", "An apple is here, and it carries its weight."],
    ["gates", "Some gates are here, and they carry their weight."],
    ["ann", "Ann is here, and she carries her weight."],
    ["sand", "Some sand is here, and it carries its weight."],
    ["me", "You are here, and you carry your weight."],
  ])("agree with %s", async (thing, expected) => {
    const text = "{A target} {is} here, and {they target} carr{ies} {their target} weight.";
    expect(await lastText(saying(text), [`push ${thing}`])).toBe(expected);
  });

  test.each([
    ["{The actor} {verbs} {the target} and slip{s}.", "You push the apple and slip."],
    ["{The actor} push{es} {the target}, which roll{s}.", "You push the apple, which rolls."],
    ["{The actor} push{es}, and {the target} roll{s}.", "You push, and the apple rolls."],
    ["{The target} roll{s}. You grab{s} it, but it slip{s}.", "The apple rolls. You grab it, but it slips."],
    ["{Noun form} {the recipient} is not {verbing}.", "Pushing nothing is not pushing."],
    ["{A list of persons in Lab where that person is not actor} {is} here.", "Ann is here."],
  ])("%s", async (text, expected) => {
    expect(await lastText(saying(text), ["push apple"])).toBe(expected);
  });

  test("the actor as an object is reflexive", async () => {
    expect(await lastText(saying("{The actor} {verbs} {the target}, and {the target} sway{s}."), ["push me"])).toBe(
      "You push yourself, and you sway.",
    );
  });
});

describe("passages", () => {
  const texts = async (text, lines) => (await play(saying(text), lines)).map((reply) => reply.text);

  test("cycle and first", async () => {
    expect(await texts("{cycle a|b} {first c|d}", ["z", "z", "z"])).toEqual(["a c", "b d", "a d"]);
  });

  test("chance in text leaves play's luck alone", async () => {
    const world = (text) =>
      `Variable: die\nRoom: Lab\n  after wait:\n    say ${text}\n    set die to a random number from 1 to 9999\n    say ={die}`;
    const rolled = async (text) => (await lastText(world(text), ["z", "z"])).split("=")[1];
    expect(await rolled("{random a|b}{if 1 in 2 chance}c{end}")).toBe(await rolled("plain"));
  });

  test("a passage that says nothing leaves no gap", async () => {
    expect(await texts("One {if turn > 5}two{end} three. {if turn > 5}Four.{end}", ["z"])).toEqual(["One three."]);
  });

  test("emphasis and breaks become spans and paragraphs", async () => {
    const [{ paragraphs }] = await play(saying("A *soft* and **loud** cry.{paragraph}Then{line}none."), ["z"]);
    expect(paragraphs).toEqual([
      [
        { text: "A " },
        { text: "soft", style: "emphasis" },
        { text: " and " },
        { text: "loud", style: "strong" },
        { text: " cry." },
      ],
      [{ text: "Then\nnone." }],
    ]);
  });

  test("a first description is shown once", async () => {
    const world = "Thing: urn\n  location = in Lab\n  first description = New.\n  description = Old.";
    expect((await play(world, ["x urn", "x urn"])).map(({ text }) => text)).toEqual(["New.", "Old."]);
  });

  test("a text that quotes itself is a fault at its line", async () => {
    const [reply] = await play("Thing: urn\n  location = in Lab\n  description = A {description of urn}", ["x urn"]);
    expect(reply.text).toMatch(/story\.world:3/);
    expect(reply.turn).toBe(0);
  });

  test("control codes are never shown", async () => {
    expect(await lastText("Room: Lab", ["say \u001b[2Jhi"])).not.toContain("\u001b");
  });
});
