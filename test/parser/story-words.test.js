// How a story's own words, rules and names shape what a line means.
import { describe, expect, it } from "vitest";
import { lastText, play, stateAfter } from "../harness.js";

const thing = (name, ...lines) =>
  `Thing: ${name}\n  location = in Lab\n${lines.map((line) => `  ${line}\n`).join("")}\n`;

describe("verbs", () => {
  it("prefers the story's word to the default world's", async () => {
    const world = `${thing("bell")}Capability: Nab\n  reply = Nabbing is frowned upon.\n`;
    expect(await lastText(world, ["nab bell"])).toBe("Nabbing is frowned upon.");
  });

  it("prefers the capability that the thing would answer", async () => {
    expect(await lastText(thing("rug", "on pull:", "  say It slides."), ["move rug"])).toBe("It slides.");
  });

  it("takes a thing's name over an idiom", async () => {
    expect((await stateAfter(thing("cover"), ["take cover"])).cover.parent).toBe("player");
  });

  it.each(["do some mending", "attempt repair of the net", "try mending the net", "give the net a darn"])(
    "reads %j",
    async (line) => {
      const replies = await play(thing("net", "on mend:", "  say It is whole again."), [line, "net"]);
      expect(replies.map(({ text }) => text)).toContain("It is whole again.");
    },
  );

  it("reads a noun form that is unlike its verb", async () => {
    const world = `${thing("pot", "on glaze:", "  say It shines.")}Capability: Glaze\n  nounform = vitrification\n`;
    expect(await lastText(world, ["attempt vitrification of the pot"])).toBe("It shines.");
  });

  it("lets a story's verb share a word with a command about the game", async () => {
    const world = `${thing("kitten", "on rescue:", "  say Saved!")}Capability: Rescue\n  words = save\n`;
    expect(await lastText(world, ["save the kitten"])).toBe("Saved!");
  });

  it("passes a number on, in digits or in words", async () => {
    const replies = await play(thing("dial", "on set:", "  say Now {number}."), [
      "set dial to 7",
      "set dial to forty two",
    ]);
    expect(replies.map(({ text }) => text)).toEqual(["Now 7.", "Now 42."]);
  });
});

describe("names", () => {
  it("prefers a name to another thing's words", async () => {
    const state = await stateAfter(thing("lantern", "words = lamp") + thing("great lamp"), ["take lamp"]);
    expect([state.lantern.parent, state["great lamp"].parent]).toEqual(["Lab", "player"]);
  });

  it("never takes the key ring for a key that is already held", async () => {
    const state = await stateAfter(thing("brass key") + thing("key ring"), ["take key", "take key"]);
    expect(state["key ring"].parent).toBe("Lab");
  });

  it("prefers a thing's own word to another's plural", async () => {
    const world = thing("label", "description = One.") + thing("tags", "words = labels", "description = Many.");
    expect(await lastText(world, ["x labels"])).toBe("Many.");
  });

  it("complains of the first noun that names nothing", async () => {
    expect(await lastText("", ["put lever in gear"])).toContain('"lever"');
  });

  it("never takes the butter knife for butter that was seen elsewhere", async () => {
    const world = `Room: Lab\n  east = Den\n\nRoom: Den\n\n${thing("butter")}Thing: butter knife\n  location = in Den\n`;
    expect((await play(world, ["east", "take butter"]))[1].error).toBe("not-seen");
  });

  it("does not wave away a thing that has been spoken of and is elsewhere", async () => {
    const world = `${thing("note", "text = Fetch a spoon.")}Thing: spoon\n`;
    expect((await play(world, ["read note", "take spoon"]))[1].error).toBe("not-seen");
  });

  it("names the noun as the trouble once the verb is mended", async () => {
    expect(await lastText("", ["please tkae the zzyqx"])).toContain('any "zzyqx"');
  });

  it("reads a name with stops in it", async () => {
    expect(await lastText(thing("J. R. Hartley", "description = An angler."), ["x j. r. hartley"])).toBe("An angler.");
  });

  it("does not give away a person's category", async () => {
    const [reply] = await play(`Category: murderer\n  is a type of person\n\n${thing("vicar", "is a murderer")}`, [
      "x murderer",
    ]);
    expect(reply.error).toBe("not-seen");
  });

  it("does not let a story's rule choose between two things", async () => {
    const [reply] = await play(thing("red book", "on take:", "  say A panel slides.") + thing("blue book"), [
      "take book",
    ]);
    expect(reply.question).toBe(true);
  });

  it("does not mend a word that names something elsewhere", async () => {
    const [reply] = await play(`${thing("zorb")}Thing: zorc\n`, ["take zorc"]);
    expect(reply.turn).toBe(0);
  });

  it("does not call a person who is spoken of scenery", async () => {
    const [reply] = await play(
      "Room: Lab\n  description = This is where Mrs Pask works.\n\nThing: Mrs Pask\n  is a person\n",
      ["x pask"],
    );
    expect(reply.error).toBe("not-seen");
  });

  it("knows a noun from a passage only while that passage is shown", async () => {
    const world = `Room: Lab\n  description = Bare.{if box is open} A ghost hovers.{end}\n\n${thing("box", "is a container, openable")}`;
    const replies = await play(world, ["x ghost", "open box", "x ghost"]);
    expect(replies.map(({ error }) => error)).toEqual(["not-seen", null, null]);
  });
});

describe("USE", () => {
  const tools = thing("knife", "can cut") + thing("rope", "on cut:", "  say It parts.");

  it("runs the story's own rule for it", async () => {
    expect(await lastText(thing("rune", "on use:", "  say It glows."), ["use rune"])).toBe("It glows.");
  });

  it("does the one thing that the story has a rule for", async () => {
    expect(await lastText(thing("bell", "on ring:", "  say Clang."), ["use bell"])).toContain("Clang.");
  });

  it.each(["use knife on rope", "use rope with knife", "use the knife to cut the rope"])("reads %j", async (line) => {
    expect(await lastText(tools, [line])).toContain("It parts.");
  });

  it("asks before doing harm that was not spelt out", async () => {
    const replies = await play(thing("vase", "on break:", "  say Crash."), ["use vase", "yes"]);
    expect(replies.map(({ question, turn }) => [question, turn])).toEqual([
      [true, 0],
      [false, 1],
    ]);
  });

  it("asks which of several uses is meant", async () => {
    const [asked, done] = await play(thing("lever", "on push:", "  say Up.", "on pull:", "  say Down."), [
      "use lever",
      "pull",
    ]);
    expect(asked.text).toContain("PUSH LEVER or PULL LEVER");
    expect(done.text).toBe("Down.");
  });
});

describe("speaking to someone", () => {
  const world = thing("cook", "is a person", "on ask:", "  say Heard: {topic}.");

  it.each([
    [["have you seen my father?"], "Heard: have you seen my father."],
    [["talk to cook", "may I flood the marsh?"], "Heard: may I flood the marsh."],
    [["ask cook to teach me baking"], "Heard: teach me baking."],
    [["ask who Chelmsford is"], "Heard: who Chelmsford is."],
  ])("passes %j on as a topic", async (lines, heard) => {
    expect(await lastText(world, lines)).toContain(heard);
  });

  it.each(["ask about soup", "tell me about soup"])(
    "puts %j to whichever of two people was last spoken to",
    async (line) => {
      expect(await lastText(thing("maid", "is a person") + world, ["talk to cook", line])).toContain("Heard: soup.");
    },
  );

  it("takes a statement after a name for speech", async () => {
    expect(await lastText(thing("cook", "is a person", "on say:", "  say Told: {topic}."), ["cook, it's Ruth"])).toBe(
      "Told: it's Ruth.",
    );
  });

  it("does not put a question to someone who was never addressed", async () => {
    expect((await play(world, ["may I flood the marsh?"]))[0].turn).toBe(0);
  });
});

describe("instruments", () => {
  const world = `${thing("spade", "can prod")}${thing("poker", "can prod")}${thing("log", "on prod:", "  say Prodded with {the instrument}.")}Capability: Prod\n  needs an instrument\n`;

  it.each(["poker", "with the poker", "2"])("asks which of two, and takes %j for an answer", async (answer) => {
    const [asked, done] = await play(world, ["prod log", answer]);
    expect([asked.question, asked.turn]).toEqual([true, 0]);
    expect(done.text).toContain("Prodded with the poker.");
  });
});

describe("orders", () => {
  const world = thing("robot", "is a person", "obedient") + thing("cog") + thing("nut");

  it.each(["robot, take cog and take nut", "tell the robot to take the cog then take the nut", "robot, take all"])(
    "gives all of %j to the robot",
    async (line) => {
      const state = await stateAfter(world, [line]);
      expect([state.cog.parent, state.nut.parent]).toEqual(["robot", "robot"]);
    },
  );

  it("keeps an order through a question", async () => {
    expect((await stateAfter(world, ["robot, drop", "robot, take", "nut"])).nut.parent).toBe("robot");
  });
});
