// Clauses that fit no frame, read by their shape; second tries; and names that say more than a thing's words.
import { describe, expect, it } from "vitest";
import { play, storyOf } from "../harness.js";

const story = await storyOf(`Room: Lab
  description = A frame hangs over a hatch.
Category: lever
  can pry
Capability: Pry
  needs an instrument
Thing: frame
  is scenery
  location = in Lab
  on put when it is recipient:
    say FRAMED {target}.
Thing: chain
  is scenery
  location = in Lab
  on detach:
    say UNCHAINED.
Thing: hatch
  is scenery
  location = in Lab
  on lower:
    say LOWERED.
  on lift:
    say RAISED.
Thing: crate
  is scenery
  location = in Lab
  words = slats
  on pry:
    say PRISED with {instrument}.
Thing: cut
  is scenery
  name = gash
  location = in Lab
  on heal:
    say DRESSED with {instrument}.
Thing: kite
  location = carried by player
  description = Tom made it, out of a page from the atlas.
Thing: spoon
  location = carried by player
Thing: poker
  is a lever
  location = carried by player
Thing: tin
  is a container
  location = in Lab
Thing: Tom
  is a person
Thing: atlas
`);
const last = async (...lines) => (await play(story, lines)).at(-1);

describe("by its shape", () => {
  it.each([
    ["stretch the kite over the frame", "FRAMED kite"],
    ["slide the kite into the frame", "FRAMED kite"],
    ["take the chain off", "UNCHAINED"],
    ["get the chain off the hatch", "UNCHAINED"],
    ["work the chain loose", "UNCHAINED"],
    ["take whatever looks useful", "You take the tin."],
    ["go through the crate", "You search the crate"],
    ["see if anything is in the tin", "The tin is empty."],
    ["lower Tom's hatch", "LOWERED"],
    ["now go and take the tin", "You take the tin."],
    ["let the hatch down", "LOWERED"],
    ["put the hatch up", "RAISED"],
    ["slide the spoon into the tin", "You put the spoon in the tin."],
    ["bandage the gash with the spoon and the kite", /DRESSED with spoon.\s+DRESSED with kite/],
    ["use the poker as a lever", "PRISED with poker"],
  ])("%s", async (line, reply) => {
    expect(await last(line)).toMatchObject({ error: null, text: expect.stringMatching(reply) });
  });

  it("asks before it guesses at an unknown verb", async () => {
    expect(await last("winkle the spoon into the tin")).toMatchObject({ question: true, turn: 0 });
  });

  it.each([
    "swing the spoon around the tin",
    "eat the spoon into the tin",
    "don't slide the spoon into the tin",
    "look the kite into the frame",
  ])("%s moves nothing", async (line) => {
    expect((await last(line)).text).not.toMatch(/FRAMED|You put/);
  });

  it("does not drop what is to be got out, and goes on to the next command", async () => {
    expect((await last("get the kite out and examine it")).text).toMatch(/already have the kite.\s+Tom made it/);
  });
});

describe("a second try", () => {
  it.each(["try the poker instead", "with the poker", "what about the poker?", "try again with the poker"])(
    "%s",
    async (line) => {
      expect((await last("pry crate with spoon", "look", line)).text).toBe("PRISED with poker.");
    },
  );

  it("is forgotten once it has worked", async () => {
    expect((await last("pry crate with spoon", "pry crate with poker", "with the spoon")).error).not.toBeNull();
  });

  it("changes the thing, where no tool was wanted", async () => {
    expect((await last("take the frame", "try the tin instead")).text).toBe("You take the tin.");
  });
});

describe("a chain", () => {
  it("says what a failure has left undone", async () => {
    expect((await last("take the frame and drop the kite")).text).toContain('leave "drop the kite" undone');
  });

  it.each(["take the tin, it might be useful", "Take the tin. It might be useful."])(
    "passes over the aside in %s",
    async (line) => {
      expect(await last(line)).toMatchObject({ error: null, text: "You take the tin." });
    },
  );

  it.each([
    "good point. take the tin",
    "nobody home, take the tin",
    "no. take the tin",
    "oh no. take the tin",
    "he must want it. take the tin",
    "take the tin, Tom must be near",
  ])("passes over the remark in %s", async (line) => {
    expect(await last(line)).toMatchObject({ error: null, text: "You take the tin." });
  });

  it.each([
    "frobnicate the kite. take the tin",
    "he said, take the tin",
    "if it is safe. take the tin",
    "I take the sword. take the tin",
  ])("stops at the start of %s", async (line) => {
    expect((await last(line)).turn).toBe(0);
  });

  it("goes back to an earlier thing for IT AGAIN", async () => {
    expect((await last("lower the hatch, drop the kite and raise it again")).text).toMatch(/RAISED.$/);
  });

  it("does not let a topic swallow the next command", async () => {
    expect((await last("say goodbye and take the tin")).text).toMatch(/You take the tin.$/);
  });

  it("reads a reason as no part of the command", async () => {
    expect((await last("put the kite on the frame to make it red")).text).toBe("FRAMED kite.");
  });
});

describe("a fuller name", () => {
  it.each(["Tom's kite", "the kite from the atlas", "the edge of the kite"])("%s", async (name) => {
    expect((await last(`drop ${name}`)).text).toBe("You drop the kite.");
  });

  it("is asked about if nothing bears its adjective out", async () => {
    expect(await last("drop the wooden spoon")).toMatchObject({
      question: true,
      text: "Do you want to drop the spoon?",
    });
  });

  it.each(["drop Ann's kite", "throw the kite at the atlas"])("%s is not guessed at", async (line) => {
    expect((await last(line)).turn).toBe(0);
  });
});
