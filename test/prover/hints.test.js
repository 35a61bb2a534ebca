import { describe, expect, it } from "vitest";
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

  it("uses an author's own words", async () => {
    const world = VAULT.replace("is food", "is food\n  hint when player is in Lab = Something sweet may turn.");
    expect((await play(world, ["hint", "hint"])).at(-1).text).toContain("Something sweet may turn.");
  });

  it("says when it is pointing at one ending among several", async () => {
    const coin = (name) => `Thing: ${name}\n  location = in Lab\n  after take:\n    win Rich.\n`;
    expect((await play(coin("penny") + coin("crown"), ["hint"]))[0].text).toContain("only one of the ways");
    expect((await play(coin("penny"), ["hint"]))[0].text).not.toContain("only one of the ways");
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
    const session = await start(await storyOf(corridor({ rooms: 9, locks: 3, loose: 4, seed }).text));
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
