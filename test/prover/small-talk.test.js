import { describe, expect, it } from "vitest";
import { prove } from "../../game/session/proving.ts";
import { play, storyOf } from "../harness.js";

/** Someone who speaks only once, so that a talk cannot be begun again. */
const GHOST = `INCLUDE talk.ink

Tag: met

Thing: coin
  location = in Lab

Thing: ghost
  is a person
  location = in Lab
  on talk when it is not met:
    make it met
    play ghost
`;
const FREE_HIM = `[Free him]\n  ~ perform("win Freed.")\n  -> END`;

async function verdictOn(ink, more = "") {
  const story = await storyOf(GHOST + more, { "talk.ink": ink });
  const { complete, deadEnds } = await prove(story, { seconds: 1000 });
  return { complete, harms: deadEnds.map(({ commands }) => commands.at(-1)) };
}

describe("small talk that turns out to matter", () => {
  it("is found in a menu that runs out of choices", async () => {
    const ink = `=== ghost ===\n- (hub)\n* ${FREE_HIM}\n+ [Chat] -> chat\n= chat\n* [Weather] Cold. -> hub\n* [Food] None. -> hub\n`;
    expect(await verdictOn(ink)).toEqual({ complete: true, harms: ["2"] });
  });

  it("is found in a menu that there is no way out of", async () => {
    const ink = `=== ghost ===\n* ${FREE_HIM}\n+ [Chat] -> ramble\n= ramble\n+ [Nod] -> ramble\n`;
    expect(await verdictOn(ink)).toEqual({ complete: true, harms: ["2"] });
  });

  it("is followed by HINT out of a menu that only small talk leads to", async () => {
    const ink = `=== ghost ===\n- (hub)\n+ [Chat] -> chat\n+ ${FREE_HIM}\n= chat\n+ [Weather] -> chat\n+ [Back] -> hub\n`;
    const replies = await play(GHOST, ["talk to ghost", "1", "hint", "hint", "hint"], { files: { "talk.ink": ink } });
    expect(replies.at(-1).text).toContain("Type 2, to choose: Back");
  });

  it("is found in a topic that ends the talk", async () => {
    const ink = `=== ghost ===\n* ${FREE_HIM}\n=== weather ===\nCold.\n-> END\n`;
    expect(await verdictOn(ink, "  topic weather = weather\n")).toEqual({
      complete: true,
      harms: ["ask ghost about weather"],
    });
  });

  it("is found in a topic that ends the talk only sometimes", async () => {
    const ink = `=== ghost ===\n* ${FREE_HIM}\n=== weather ===\n{holds("player has coin"): -> END}\nCold.\n-> DONE\n`;
    expect(await verdictOn(ink, "  topic weather = weather\n")).toEqual({
      complete: true,
      harms: ["ask ghost about weather"],
    });
  });

  it("is known to bring a new choice to its menu", async () => {
    const ink = `=== ghost ===\n- (hub)\n* {holds("player has coin")} ${FREE_HIM}\n+ [Weather] Cold. -> hub\n`;
    expect(await verdictOn(ink)).toEqual({ complete: true, harms: [] });
  });
});

describe("HINT, after a count has gone past all that ink can tell apart", () => {
  it("still finds the turn to go back to", async () => {
    const world = "INCLUDE talk.ink\n\nThing: guard\n  is a person\n  location = in Lab\n  conversation = guard\n";
    const ink = `=== guard ===\n+ {not insult} ${FREE_HIM}\n+ [Insult him] -> insult\n=== insult ===\nHmph.\n-> END\n`;
    const replies = await play(world, ["talk to guard", "2", "talk to guard", "1", "hint"], {
      files: { "talk.ink": ink },
    });
    expect(replies.at(-1).text).toContain("It still could be 3 turns ago");
  });
});

describe("ink that the prover must follow", () => {
  const proofOf = async (ink) => {
    const world = "INCLUDE talk.ink\n\nThing: cat\n  is a person\n  location = in Lab\n  conversation = cat\n";
    return prove(await storyOf(world, { "talk.ink": ink }), { seconds: 60 }, { patient: true });
  };
  const SOUND = { winnable: true, complete: true, deadEnds: [] };

  it("may leave its menu to chance", async () => {
    expect(
      await proofOf(`=== cat ===\n{RANDOM(1,3) == 1: -> yes}\nHiss.\n-> END\n= yes\n+ ${FREE_HIM}\n`),
    ).toMatchObject(SOUND);
  });

  it("may add to a variable", async () => {
    const ink = `VAR trust = 0\n=== cat ===\n* [Flatter]\n  ~ trust++\n  -> cat\n* {trust > 0} ${FREE_HIM}\n+ [Bye] -> END\n`;
    expect(await proofOf(ink)).toMatchObject(SOUND);
  });
});
