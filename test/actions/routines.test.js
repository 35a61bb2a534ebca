import { expect, test } from "vitest";
import { play, start, stateAfter, storyOf } from "../harness.js";

const house = (routine, { door = "", rest = "" } = {}) => `
Room: Lab
  east = Hall through gate
Room: Hall
  down = Cellar
Room: Cellar
Thing: gate
  is a door, lockable
${door}
Thing: cup
  location = in Lab
${rest}
Thing: maid
  is a person
  location = in Lab
  Routine: work
${routine.replace(/^/gm, "    ")}
`;
const waits = (count) => Array(count).fill("wait");
const heard = async (world, count) =>
  (await play(world, waits(count))).map(({ text }) => text.split("\n\n").slice(1).join(" "));

test("a character finds the way, a move a turn, and is told of only while in sight", async () => {
  const world = house("walk to Cellar");
  expect(await heard(world, 2)).toEqual(["The maid opens the gate. The maid goes east.", ""]);
  expect((await stateAfter(world, waits(1))).maid.parent).toBe("Hall");
  expect((await stateAfter(world, waits(2))).maid.parent).toBe("Cellar");
});

test("a locked door stops a character, which is told once", async () => {
  const world = house("repeat:\n  walk to Cellar", { door: "  starts = locked" });
  expect(await heard(world, 3)).toEqual(["The maid tries to go east, but the gate is in the way.", "", ""]);
  expect((await stateAfter(world, waits(3))).maid.parent).toBe("Lab");
});

test("a character is bound by the story's rules, and a choice falls through to its next line", async () => {
  const world = house("choice:\n  try take cup\n  say She sighs.\nsay Done.", {
    rest: "  refuses take = You must not.",
  });
  expect(await heard(world, 1)).toEqual(["The maid tries to take the cup, but can't. She sighs. Done."]);
});

test("a sequence ends at its first failure", async () => {
  expect(await heard(house("say One.\ncheck it has cup\nsay Two."), 2)).toEqual(["One.", ""]);
});

test("waits and repeats count turns", async () => {
  expect(await heard(house("repeat 2 times:\n  wait 2 turns\n  say Ahem.\nsay Done."), 5)).toEqual([
    "",
    "Ahem.",
    "",
    "Ahem. Done.",
    "",
  ]);
});

test("a branch is kept to, though its condition changes meanwhile", async () => {
  const world = house(
    "if cup is in Lab and it has no cup:\n  try take cup\n  wait 1 turn\n  say Mine.\nelse:\n  say Never.",
  );
  expect(await heard(world, 2)).toEqual(["The maid takes the cup.", "Mine."]);
});

test("a routine waits until its condition holds", async () => {
  const replies = await play(house("wait until player has cup\nsay Put that back."), ["wait", "take cup"]);
  expect(replies.map(({ text }) => text.includes("Put that back."))).toEqual([false, true]);
});

test("a required event fails the step unless it is understood", async () => {
  const routine = "require open of gate\nsay Once.\nrequire open of gate\nsay Twice.";
  expect(await heard(house(routine), 1)).toEqual(["Once."]);
});

test("a routine can stop itself", async () => {
  expect(await heard(house("repeat:\n  say Tick.\n  stop work"), 2)).toEqual(["Tick.", ""]);
});

test("a saved routine finds its step again after lines are added above it", async () => {
  const session = await start(house("wait 3 turns\nsay Now."));
  await session.sendAll(waits(2));
  const edited = await storyOf(house("say New.\nwait 3 turns\nsay Now."));
  const [reply] = await play(edited, ["wait"], { from: session.save() });
  expect(reply.text.split("\n\n").slice(1)).toEqual(["Now."]);
});

test("a repeat ends once its condition holds", async () => {
  expect(await heard(house("repeat until turn > 2:\n  say Hum.\nsay Done."), 4)).toEqual(["Hum.", "Hum.", "Done.", ""]);
});

test("a waiting routine is not looked at until something that it reads has changed, and undo puts it back to sleep", async () => {
  const files = { "count.js": "export const look = () => { globalThis.looks++; return false; };" };
  const world = `INCLUDE count.js\n${house("wait until result of look is true or player has cup\nsay Oi.")}`;
  const session = await start(world, { files, allowScripts: true });
  await session.send("wait");
  globalThis.looks = 0;
  await session.sendAll(waits(3));
  expect(globalThis.looks).toBe(0);
  const replies = await session.sendAll(["take cup", "undo", "wait", "take cup"]);
  expect(replies.map(({ text }) => text.includes("Oi."))).toEqual([true, false, false, true]);
});
