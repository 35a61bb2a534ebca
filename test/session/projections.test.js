import { describe, expect, it } from "vitest";
import { openSession } from "../../game/session/open.ts";
import { storyOf } from "../harness.js";

const HOUSE = `
Story: House
  id = house
  start = Hall

Room: Hall
  north = Study
  east = Vault through panel
  down = Crypt
  west = Oubliette, one way

Room: Study
Room: Vault
Room: Oubliette

Room: Crypt
  dark

Thing: panel
  is a door
  hidden

Thing: bell
  location = in Hall
  on push:
    make panel not hidden
    say A panel appears.

Thing: bones
  location = in Crypt

Thing: mantel
  is a supporter, scenery
  location = in Hall

Thing: box
  is a container, openable
  location = on mantel

Category: marble

Thing: marble 1
  is a marble
  name = marble
  location = in box

Thing: marble 2
  is a marble
  name = marble
  location = in box

Thing: hat
  is clothing
  location = worn by player
`;

async function watching(name, world = HOUSE) {
  const session = await openSession(await storyOf(world), { seed: 1 });
  const views = [];
  const stop = session.watch(name, (view) => views.push(view));
  return { session, views, stop };
}

const outline = (things) => things.map(({ text, contents }) => (contents.length ? [text, outline(contents)] : text));
const names = ({ rooms }) => rooms.map(({ name }) => name);

describe("a projection", () => {
  it("tells its client at the start, then only on change, and not once stopped", async () => {
    const { session, views, stop } = await watching("inventory");
    expect(views).toEqual([[{ text: "a hat", name: "hat", worn: true, contents: [] }]]);
    await session.sendAll(["look", "north", "south"]);
    expect(views).toHaveLength(1);
    await session.send("take bell");
    await session.send("undo");
    expect(views.map(outline)).toEqual([["a hat"], ["a bell", "a hat"], ["a hat"]]);
    stop();
    await session.send("take bell");
    expect(views).toHaveLength(3);
  });

  it("gives a later client the present view", async () => {
    const { session, stop } = await watching("status");
    stop();
    await session.send("north");
    let room;
    session.watch("status", (view) => (room = view.room));
    expect(room).toBe("Study");
  });

  it("names the projections when asked for one that does not exist", async () => {
    await expect(watching("weather")).rejects.toThrow(/no projection called "weather".*status/);
  });

  it("does not change play", async () => {
    const world = `${HOUSE}\nThing: spark\n  location = in Hall\n  hidden when 1 in 2 chance\n`;
    const looks = Array(12).fill("look");
    const replies = async (session) => {
      const texts = [];
      for (const line of looks) texts.push((await session.send(line)).text);
      return texts;
    };
    const unwatched = await replies(await openSession(await storyOf(world), { seed: 1 }));
    expect(await replies((await watching("here", world)).session)).toEqual(unwatched);
  });
});

describe("secrets", () => {
  it("what is here leaves out scenery and what is shut away, and counts things that are alike", async () => {
    const { session, views } = await watching("here");
    await session.send("open box");
    expect(views.map(outline)).toEqual([
      ["a bell", "a box"],
      ["a bell", ["a box", ["two marbles"]]],
    ]);
  });

  it("an exit through a hidden door is on neither the status line nor the map until it is found", async () => {
    const { session, views } = await watching("status");
    const maps = [];
    session.watch("map", (view) => maps.push(view.rooms[0].exits.map(({ direction }) => direction)));
    await session.send("push bell");
    expect(views.map(({ exits }) => exits)).toEqual(maps);
    expect(maps.map((exits) => exits.includes("east"))).toEqual([false, true]);
  });

  it("a dark room gives away neither its name nor its contents", async () => {
    const { session } = await watching("status");
    await session.send("down");
    const seen = {};
    for (const name of ["status", "here", "map"]) session.watch(name, (view) => (seen[name] = view));
    expect(seen.status.room).toBe("Darkness");
    expect(JSON.stringify(seen)).not.toMatch(/crypt|bones/i);
  });
});

describe("the map", () => {
  it("grows as the player explores, keeps the room behind a one-way exit, and shrinks on undo", async () => {
    const { session, views } = await watching("map");
    await session.send("west");
    await session.send("undo");
    expect(views.map(names)).toEqual([["Hall"], ["Hall", "Oubliette"], ["Hall"]]);
    expect(views[1].rooms[views[1].here]).toMatchObject({ name: "Oubliette", x: 0, y: 0 });
  });

  it("holds only the nearest rooms of a long walk", async () => {
    const rooms = Array.from({ length: 100 }, (_, n) => `Room: R${n}\n  east = R${n + 1}\n`).join("\n");
    const { session, views } = await watching(
      "map",
      `Story: Road\n  id = road\n  start = R0\n\n${rooms}\nRoom: R100\n`,
    );
    await session.sendAll(Array(100).fill("east"));
    expect(names(views.at(-1))).toEqual(Array.from({ length: 60 }, (_, n) => `R${n + 41}`));
  });
});

it("STATUS, MAP and ROOMS say what the panes show, and take no turn", async () => {
  const { session } = await watching("status");
  const [, status, map, rooms] = await session.sendAll(["north", "status", "map", "rooms"]);
  expect(status.text).toBe("Study. Exits: south. Turn 1.");
  expect(map.text).toMatch(/┃ Study ┃[\s\S]*\?┤ Hall {2}│/);
  expect(rooms.text).toBe("Study: south to Hall.\n\nHall: north to Study. Unexplored: west, down.");
  expect(rooms.turn).toBe(1);
});

it("a story can replace the front ends' words", async () => {
  const { views } = await watching("labels", `${HOUSE}\nMessages: mine\n  label turn = Hour\n`);
  expect(views[0]).toMatchObject({ turn: "Hour", score: "Score" });
});
