import { beforeAll, expect, test } from "vitest";
import { lastText, play, stateAfter, storyOf } from "../harness.js";

let story;
beforeAll(async () => {
  story = await storyOf(`Room: Far Tower
Variable: alarm
  from 0 to 3
Category: blade
  can cut
Thing: bread knife
  is a blade
  location = in Far Tower
Thing: butter knife
  is a blade
  cannot cut
Thing: way to go
  is a container, openable, transparent
  location = in Lab
  Scale: heat
    from 0 to 2
Thing: coin
  location = in way to go
Thing: ghost
  hidden
  location = in Lab`);
});

test("/goto and /fetch take no turn, and can be undone", async () => {
  const [there, , back] = await play(story, ["/goto tower", "/fetch butter", "undo. undo"]);
  expect([there.room, there.turn, back.room]).toEqual(["Far Tower", 0, "Lab"]);
  expect((await play(story, ["/goto bread knife"]))[0].room).toBe("Far Tower");
  expect((await stateAfter(story, ["/fetch butter"]))["butter knife"]).toMatchObject({
    parent: "player",
    relation: "carried",
  });
});

test("/set changes states, tags, variables and scales, whatever words their names hold", async () => {
  const things = await stateAfter(story, ["/set way to go to open", "/set heat of way to go to 9"]);
  expect(things["way to go"]).toMatchObject({ states: ["open"], values: { heat: 2 } });
  expect(await lastText(story, ["/set alarm to 2"])).toBe("alarm = 2");
  expect(await lastText(story, ["/set ghost to not hidden", "look"])).toContain("ghost");
});

test.each([
  ["/fetch knife", "bread knife, butter knife"],
  ["/fetch cion", 'Did you mean "coin"?'],
  ["/fetch Lab", "is a room"],
  ["/goto butter knife", "is in no room"],
  ["/set alarm to 4", "must be from 0 to 3"],
  ["/set alarm to coin", "can only be a"],
  ["/set way to go to opne", 'Did you mean "open"?'],
  ["/set", "This is written"],
  ["/shwo coin", 'Did you mean "/show"?'],
])("%s says what is wrong", async (line, words) => {
  expect((await play(story, [line]))[0]).toMatchObject({
    error: "author-command",
    text: expect.stringContaining(words),
  });
});

test("/show says where each part came from, and leaves out what is overridden", async () => {
  expect(await lastText(story, ["/show bread"])).toContain("From blade:\n  can cut (story.world:5)");
  const butter = await lastText(story, ["/show butter"]);
  expect(butter).toContain("cannot cut (story.world:11)");
  expect(butter).not.toContain("can cut");
  expect(await lastText(story, ["/set heat of way to 1", "/show way"])).toContain("Changed in play: heat = 1");
});

test("/state words each place as the language does", async () => {
  expect(await lastText(story, ["/fetch coin", "/state coin"])).toBe("coin: carried by player");
});

test("a tag's variables are shown only on things that have the tag", async () => {
  const world = "Tag: wet\n  Variable: drips\n    start = 3\nThing: sock\n  wet\nThing: hat";
  const things = await stateAfter(world, []);
  expect([things.sock.values, things.hat.values]).toEqual([{ drips: 3 }, {}]);
  const [dry, , wet] = await play(world, ["/show hat", "/set hat to wet", "/show hat"]);
  expect([dry.text.includes("drips"), wet.text.includes("drips = 3, while wet")]).toEqual([false, true]);
});

test("/scope tells sight from reach", async () => {
  expect(await lastText(story, ["/scope"])).toContain(
    "  way to go: in reach\n    coin: in sight, out of reach\n  ghost: out of sight",
  );
});

test("/help lists the commands", async () => {
  expect(await lastText(story, ["/help"])).toMatch(/^\/goto PLACE +go to[\s\S]*\n\/restart /);
});
