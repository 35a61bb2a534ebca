// What the player has only read of, and people who are not here.
import { expect, it } from "vitest";
import { play, storyOf } from "../harness.js";

const story = await storyOf(`Story: Hearsay
  id = hearsay
  start = Hall
  intro = Your aunt has written about the paraffin.
Room: Hall
  description = The pantry is east, and the study west. Stairs go up.
  east = Pantry
  west = Study
  north = Crypt
  up = Landing
Room: Pantry
Room: Crypt
Room: Landing
  east = Attic
Room: Attic
Room: Study
Thing: globe
  location = in Study
  description = It is the doctor's.
Thing: aunt
  is a person
  name = your aunt
  proper
  words = auntie
Thing: cook
  is a person
  location = in Study
  after examine:
    move it to Hall
`);
const last = async (...lines) => (await play(story, lines)).at(-1);

it("goes to a room that a description has named, from elsewhere", async () => {
  expect((await last("w", "go to the pantry")).room).toBe("Pantry");
});

it("does not go to a room next door that nothing has named", async () => {
  expect(await last("go to the crypt")).toMatchObject({ room: "Hall", error: "not-seen" });
});

it.each([
  ["where is the paraffin?", "You don't know yet where to find the paraffin."],
  ["is the paraffin upstairs?", "You don't know yet where to find the paraffin."],
  ["find auntie", "You don't know yet where to find auntie."],
  ["is there any rope here?", "You can see no rope here."],
  ["examine the pantry", "For the pantry, go east."],
])("answers %s", async (line, text) => {
  expect(await last("w", "e", line)).toMatchObject({ text, error: null, turn: 2 });
});

it("answers a question about a thing by looking at it", async () => {
  expect((await last("w", "whose globe is this?")).text).toContain("It is the doctor's.");
});

it("shouts for someone who is not here", async () => {
  expect((await last("Auntie, are you there?")).text).toContain('You shout "Auntie, are you there?"');
});

it("follows someone who has just left, to speak to them", async () => {
  expect(await last("w", "x cook", "talk to the cook")).toMatchObject({
    room: "Hall",
    text: expect.stringContaining("The cook has nothing to say"),
  });
});

it("does not cross the house to speak to someone, unless told to go", async () => {
  expect(await last("w", "e", "e", "talk to the cook")).toMatchObject({ room: "Pantry", error: "not-seen" });
  expect((await last("w", "e", "e", "go and get the globe")).text).toMatch(/You take the globe.$/);
});

it("takes a thing to someone", async () => {
  const reply = await last("w", "take globe", "e", "e", "take the globe to the cook");
  expect([reply.room, reply.text]).toEqual(["Study", expect.stringContaining("The cook glances at the globe")]);
});

it("goes to see who is in the next room", async () => {
  expect((await last("see if anyone is in the pantry")).room).toBe("Pantry");
});

it("finds the stairs next door", async () => {
  expect((await last("u", "e", "go downstairs")).room).toBe("Hall");
});
