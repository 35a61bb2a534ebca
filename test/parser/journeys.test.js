// GO TO, GO BACK and FIND.
import { expect, it } from "vitest";
import { play } from "../harness.js";

const world = (more = "") => `Room: Lab
  east = Yard

Room: Yard
  description = Cobbles.
  east = Lane
${more}
Room: Lane
  east = Mill

Room: Mill

Thing: sack
  location = in Mill
`;
const there = ["e", "e", "e"];

it("goes the whole way, a turn a move, and describes only the end", async () => {
  const reply = (await play(world(), [...there, "go to lab"])).at(-1);
  expect([reply.room, reply.turn]).toEqual(["Lab", 6]);
  expect(reply.text).not.toContain("Cobbles");
});

it("stops where something happens, and says where that is", async () => {
  const reply = (
    await play(world("  after go when direction is west:\n    say A dog barks.\n"), [...there, "go to lab then wait"])
  ).at(-1);
  expect([reply.room, reply.turn]).toEqual(["Yard", 5]);
  expect(reply.text).toMatch(/A dog barks/);
  expect(reply.text).toMatch(/Cobbles/);
});

it("stops where a rule refuses", async () => {
  const reply = (
    await play(world("  before go when direction is west:\n    refuse The gate has stuck.\n"), [...there, "go to lab"])
  ).at(-1);
  expect(reply.room).toBe("Yard");
  expect(reply.text).toContain("The gate has stuck.");
});

it("answers alike for a room not yet visited and one that does not exist", async () => {
  const [unvisited, unreal] = await play(world(), ["go to mill", "go to moon"]);
  expect(unvisited.text.replace("mill", "moon")).toBe(unreal.text);
});

it("is undone as one step", async () => {
  expect((await play(world(), [...there, "go to lab", "undo"])).at(-1).room).toBe("Mill");
});

it("forgets what was seen in a turn that is undone", async () => {
  const replies = await play(world(), [...there, "w", "find sack", "undo", "undo", "find sack"]);
  expect(replies[4].text).toContain("Mill");
  expect(replies.at(-1).error).toBe("not-seen");
});

it("tells where a thing was seen, and not where it has gone since", async () => {
  const replies = await play(world("  after go when direction is west:\n    move sack to Lab\n"), [
    ...there,
    "w",
    "w",
    "where is the sack?",
  ]);
  expect(replies.at(-1).text).toBe("You last saw the sack in the Mill.");
});

it("goes back and forth", async () => {
  const replies = await play(world(), ["go back", "e", "back", "go back"]);
  expect(replies.map(({ room }) => room)).toEqual(["Lab", "Yard", "Lab", "Yard"]);
});

it("walks on past the everyday life of a place", async () => {
  const ambient = "  Machine: birds\n    State: singing\n      each turn:\n        say {cycle Sparrows squabble.|}\n";
  expect((await play(world(ambient), [...there, "go to lab"])).at(-1).room).toBe("Lab");
});

it("follows someone who has just left", async () => {
  const cat = "\nThing: cat\n  is a person\n  location = in Lab\n  after examine:\n    move it to Yard\n";
  expect((await play(world() + cat, ["x cat", "follow the cat"])).at(-1).room).toBe("Yard");
});

it("does not take one room of the prose for another", async () => {
  const landing = "Room: Lab\n  description = The spare room is east.\n  east = Den\n\nRoom: Den\n";
  expect((await play(landing, ["go into dad's room"]))[0].room).toBe("Lab");
});

it("keeps a destination that is followed by another command", async () => {
  expect((await play(world(), [...there, "go west to the yard and wait"])).at(-1).turn).toBeGreaterThan(4);
});

it("goes to a thing rather than to the distant view of it", async () => {
  const view = "\nThing: far sack\n  name = sack\n  words = shape\n  location = in Yard\n  distant\n";
  expect((await play(world() + view, [...there, "go to lab", "go to the sack"])).at(-1).room).toBe("Mill");
});

it("never says that a way in is not worth trying", async () => {
  const landing = "Room: Lab\n  description = The spare room stands open.\n  east = Den\n\nRoom: Den\n";
  expect((await play(landing, ["go in the spare room"]))[0].text).toContain("you can go east");
});

const barking = world("  after go when direction is west:\n    say A dog barks.\n");

it("takes up a journey that was stopped", async () => {
  const [stopped, resumed] = (await play(barking, [...there, "go to lab", "go on"])).slice(-2);
  expect([stopped.text, resumed.room]).toEqual([expect.stringContaining("GO ON"), "Lab"]);
});

it("keeps the rest of the line for when it is taken up", async () => {
  expect((await play(barking, [...there, "go to lab and jump", "go on"])).at(-1).text).toContain("You jump");
});

it("takes a slope by its direction", async () => {
  const slope = "Room: Lab\n  down = Den\n\nRoom: Den\n\nThing: slope\n  is scenery\n  location = in Lab\n";
  expect((await play(slope, ["go down the slope"]))[0].room).toBe("Den");
});

it("goes to the room that a far-off building stands for", async () => {
  const tower = "\nRoom: Mill, continued\n  words = tower\n\nThing: tower\n  is scenery\n  present in = Lab, Yard\n";
  expect((await play(world() + tower, [...there, "go to lab", "go to the tower"])).at(-1).room).toBe("Mill");
});

it("is not stopped twice by the same news", async () => {
  expect((await play(barking, [...there, "go to lab", "go to mill", "go to lab"])).at(-1).room).toBe("Lab");
});

it("names the new sight that has stopped it", async () => {
  const goose = "\nThing: goose\n\nThing: sack, continued\n  after take:\n    move goose to Yard\n";
  const reply = (await play(world() + goose, [...there, "take sack", "go to lab"])).at(-1);
  expect([reply.room, reply.text]).toEqual(["Yard", expect.stringContaining("At the sight of the goose")]);
});
