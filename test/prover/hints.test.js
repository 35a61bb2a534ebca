import { describe, expect, it } from "vitest";
import { makeGuide } from "../../game/prover/hints/guide-making.ts";
import { play, start, storyOf } from "../harness.js";
import { corridor, randomFrom } from "./corridor.js";

const VAULT = `
Room: Lab
  east = Store
  north = Vault through steel door

Room: Store

Room: Vault

Thing: steel door
  is a door, lockable
  starts = closed, locked
  key = sugar key

Thing: sugar key
  is food
  location = in Store

Thing: crown
  location = in Vault
  after take:
    win Yours.
`;

/** Asks until a hint gives commands, and types them. */
async function followHint(session) {
  for (let asked = 0; asked < 10; asked++) {
    const commands = /^Try (.*)\.$/m.exec((await session.send("hint")).text)?.[1];
    if (commands) return (await session.sendAll(commands.split(", then "))).at(-1);
  }
  throw new Error("HINT never gave a command");
}

describe("HINT", () => {
  it("says where, then what, then how, and takes no turn", async () => {
    const replies = await play(VAULT, ["east", "west", "hint", "hint", "hint"]);
    const [where, what, how] = replies.slice(2).map(({ text }) => text);
    expect(where).toContain("Store");
    expect(where).not.toContain("key");
    expect(what).toContain("the sugar key");
    expect(how).toBe("Try EAST, then TAKE SUGAR KEY.");
    expect(replies.at(-1).turn).toBe(2);
  });

  it("goes on from where it was in a later sitting", async () => {
    const first = await start(VAULT);
    await first.send("hint");
    expect((await play(VAULT, ["hint"], { from: first.save() }))[0].text).toContain("the sugar key");
  });

  it("uses an author's own words", async () => {
    const world = VAULT.replace("is food", "is food\n  hint when player is in Lab = Something sweet may turn.");
    expect((await play(world, ["hint", "hint"])).at(-1).text).toContain("Something sweet may turn.");
  });

  it("says when it is pointing at one ending among several", async () => {
    const coin = (name) => `Thing: ${name}\n  location = in Lab\n  after take:\n    win Rich.\n`;
    expect((await play(coin("penny") + coin("crown"), ["hint"]))[0].text).toContain("only one of the ways");
    expect((await play(coin("penny"), ["hint"]))[0].text).not.toContain("only one of the ways");
  });

  it("prefers a sure way to a gamble", async () => {
    const fixture = (name, rule) => `Thing: ${name}\n  is a fixture\n  location = in Lab\n  ${rule}\n`;
    const world = [
      "Tag: lucky\n",
      fixture("slot", "on push:\n    if 1 in 10 chance:\n      win Jackpot.\n    else:\n      lose Boom."),
      fixture("crank", "on pull:\n    make it lucky"),
      fixture("bell", "on push when crank is lucky:\n    win Safe."),
    ].join("\n");
    const session = await start(world);
    expect((await followHint(session)).ended).toBe(null);
    expect((await followHint(session)).text).toContain("Safe.");
  });

  it("leaves the game and its undo history as they were", async () => {
    const [, before, , after, undone] = await play(VAULT, ["east", "/state", "hint", "/state", "undo"]);
    expect(after.things).toEqual(before.things);
    expect(undone.room).toBe("Lab");
  });

  it("offers to go back to the last turn from which the game could be won", async () => {
    const lines = ["east", "take key", "eat key", "west", "wait", "hint", "yes", "west", "north", "take crown"];
    const replies = await play(VAULT, lines);
    expect(replies[5].text).toContain("can no longer be won. It still could be 3 turns ago");
    expect(replies.at(-1).ended).toBe("won");
  });

  it.each([1, 2, 3, 4])("wins a game alone, after random play with seed %i", async (seed) => {
    const random = randomFrom(seed);
    const pick = (list) => list[random(list.length)];
    const story = await storyOf(corridor({ rooms: 9, locks: 3, loose: 4, seed }).text);
    const guide = seed % 2 === 0 ? await makeGuide(story) : undefined;
    const session = await start(story, { guides: { read: () => guide } });
    const colour = () => pick(["red", "blue", "green"]);
    const whims = [
      () => "east",
      () => "east",
      () => "west",
      () => "take all",
      () => `drop ${colour()} key`,
      () => `lock ${colour()} door`,
    ];
    await session.send("hint");
    let reply;
    for (let turn = 0; turn < 25 && !reply?.ended; turn++) reply = await session.send(pick(whims)());
    for (let errand = 0; errand < 20 && !reply.ended; errand++) reply = await followHint(session);
    expect(reply.ended).toBe("won");
  });
});

const FORGE = `
Tag: mended

Room: Lab
  east = Forge
  west = Loft

Room: Forge

Room: Loft

Thing: wrench
  location = in Loft

Thing: clock
  is a fixture
  location = in Lab
  on push when it is not mended:
    make it mended

Thing: pump
  is a fixture
  location = in Forge
  on push when player has wrench:
    make it mended

Thing: organ
  is a fixture
  location = in Loft
  on push when pump is mended and clock is mended:
    win Music.
`;

describe("what HINT is about", () => {
  const hints = async (lines, world = FORGE) =>
    (await play(world, [...lines, "hint", "hint", "hint"])).slice(-3).map(({ text }) => text);

  it("is the puzzle where the player stands, though another is nearer to being done", async () => {
    expect((await hints([]))[2]).toBe("Try PUSH CLOCK.");
    const [, what, how] = await hints(["east"]);
    expect(what).toContain("Think about the wrench. That would help with the pump.");
    expect(how).toBe("Try WEST, then WEST, then TAKE WRENCH.");
  });

  it("is a search that can be made where the player stands", async () => {
    const world = FORGE.replace("Thing: wrench\n  location = in Loft", "Thing: wrench").replace(
      "Room: Forge\n",
      "Room: Forge\n  east = Shed\n\nRoom: Shed\n\nThing: straw\n  is a fixture\n  location = in Shed\n  on search when it is not mended:\n    make it mended\n    move wrench to player\n",
    );
    expect((await hints(["east", "east"], world))[2]).toBe("Try SEARCH STRAW.");
  });

  it("does not name a puzzle that the player has not come to", async () => {
    const [, what] = await hints(["push clock"]);
    expect(what).toContain("the wrench");
    expect(what).not.toContain("pump");
  });

  it("takes the author's words for the puzzle that an errand serves", async () => {
    const world = FORGE.replace("location = in Forge", "location = in Forge\n  hint = The nut wants turning.");
    expect((await hints(["east"], world))[1]).toContain("The nut wants turning.");
  });

  it("says when the puzzle at hand must wait for another", async () => {
    expect((await hints(["push clock", "west", "take wrench"]))[0]).toContain("The organ can wait");
  });

  it("starts again at the first answer when the same command is wanted a second time", async () => {
    const world = `Thing: crank\n  is a fixture\n  location = in Lab\n  Machine: wind\n    State: slack\n      push -> taut\n    State: taut\n      push -> wound\n        win Ticking.\n    State: wound`;
    expect((await hints(["hint", "hint", "hint", "push crank"], world))[0]).toContain("to be done here");
  });
});

describe("a guide", () => {
  it("gives way to a search when the game cannot be won", async () => {
    const story = await storyOf(VAULT);
    const guide = await makeGuide(story);
    const replies = await play(story, ["east", "take key", "eat key", "hint"], { guides: { read: () => guide } });
    expect(replies.at(-1).text).toContain("can no longer be won");
  });

  it("is not believed where the real game does otherwise", async () => {
    const guide = await makeGuide(await storyOf(VAULT));
    const moved = VAULT.replace("east = Store", "west = Store");
    expect((await play(moved, ["hint", "hint", "hint"], { guides: { read: () => guide } })).at(-1).text).toBe(
      "Try WEST, then TAKE SUGAR KEY.",
    );
  });
});

const BANK = `
Room: Lab
  east = Office

Room: Office

Tag: solved

Thing: clock
  is a fixture
  location = in Lab
  on push:
    make it solved

Thing: iron safe
  is a fixture
  location = in Lab
  on pull when player has crowbar:
    make it solved

Thing: crowbar
  location = in Office

Thing: fern
  location = in Lab

Thing: memo
  is a clue
  text = Push the clock.
  location = in Office

Thing: till
  is a fixture
  location = in Office
  on push when clock is solved and iron safe is solved:
    win Rich.
`;
const texts = async (world, lines, options) => (await play(world, lines, options)).map(({ text }) => text);
const THRICE = ["hint", "hint", "hint"];

describe("the puzzle that the player is on", () => {
  it("is the one that they last looked at", async () => {
    expect((await texts(BANK, ["examine safe", ...THRICE])).at(-1)).toBe("Try EAST, then TAKE CROWBAR.");
    expect((await texts(BANK, ["examine safe", "hint", "examine clock", ...THRICE])).at(-1)).toBe("Try PUSH CLOCK.");
  });

  it("is the one that they ask about, until it is solved", async () => {
    const replies = await texts(BANK, ["hint about the safe", "hint", "hint about iron safe"]);
    expect(replies[1]).toContain("That would help with the iron safe");
    expect(replies[2]).toBe("Try EAST, then TAKE CROWBAR.");
  });

  it("is never one that does not matter, or that they have not seen", async () => {
    const [fern, till] = await texts(BANK, ["hint about fern", "hint about till"]);
    expect(fern).toContain("needs nothing more done about the fern");
    expect(till).toContain("not come across");
  });

  it("may be a door that walking would unlock", async () => {
    expect((await texts(VAULT, ["east", "take key", "west", "hint about door", "hint", "hint"])).at(-1)).toMatch(
      /^Try (NORTH|UNLOCK|OPEN)/,
    );
  });

  it("is solved in the story's own words", async () => {
    const lamp = "Thing: wick\n  location = in Lab\n  description = You could light it.\n  on burn:\n    win Bright.";
    expect((await texts(lamp, THRICE)).at(-1)).toBe("Try LIGHT WICK.");
  });
});

describe("an author", () => {
  const withClock = (lines) => `${BANK}\nThing: clock, continued\n  ${lines.join("\n  ")}\n`;

  it("gives graded hints before the command", async () => {
    const world = withClock(["hint = It has stopped.", "second hint = It wants a nudge.", "third hint = A hard one."]);
    const replies = await texts(world, ["examine clock", ...THRICE, ...THRICE]);
    expect(replies.slice(2).map((text) => text.split("\n")[0])).toEqual([
      "It has stopped.",
      "It wants a nudge.",
      "A hard one.",
      "Try PUSH CLOCK.",
      "Try PUSH CLOCK.",
    ]);
  });

  it("withholds an answer", async () => {
    const replies = await texts(withClock(["last hint = No more."]), ["examine clock", ...THRICE, "hint"]);
    expect(replies.slice(-2)).toEqual(["No more.", "No more."]);
  });

  it("has the player meet a clue before the answer is named", async () => {
    const ask = "hint about clock";
    const replies = await texts(withClock(["explained by = memo"]), [
      ask,
      ask,
      ask,
      "east",
      "west",
      ask,
      "east",
      "read memo",
      "west",
      ask,
    ]);
    expect(replies[2]).toContain("not yet found");
    expect(replies[5]).toContain("the memo");
    expect(replies.at(-1)).toBe("Try PUSH CLOCK.");
  });

  it("turns hints off, and so can a player", async () => {
    expect(await texts(`${BANK}\nThing: player\n  unaided`, ["hint"])).toEqual([
      "There are no hints to be had just now.",
    ]);
    const [, off, , on] = await texts(BANK, ["hints off", "hint", "hints on", "hint"]);
    expect(off).toContain("Hints are off");
    expect(on).toContain("something to be done");
  });
});

describe("what HINT has learnt", () => {
  function shelf() {
    const kept = new Map();
    const written = [];
    return {
      written,
      read: (key) => kept.get(key),
      write(key, guide) {
        written.push(key);
        kept.set(key, guide);
      },
    };
  }

  it("outlasts an edit of prose, and not one of logic", async () => {
    const guides = shelf();
    await texts(VAULT, ["hint"], { guides });
    const edited = `# A comment.\n${VAULT.replace("Room: Store", "Room: Store\n  description = Dusty.").replace("Yours.", "At last.")}`;
    const lines = ["east", "take key", "west", "north", ...THRICE];
    expect((await texts(edited, lines, { guides })).at(-1)).toBe("Try TAKE CROWN.");
    expect(guides.written).toHaveLength(1);
    await texts(VAULT.replace("east = Store", "west = Store"), ["hint"], { guides });
    expect(new Set(guides.written).size).toBe(2);
  });

  it("is learnt again if it is damaged", async () => {
    expect((await texts(VAULT, THRICE, { guides: { read: () => '{"variables":' } })).at(-1)).toContain(
      "TAKE SUGAR KEY",
    );
  });
});
