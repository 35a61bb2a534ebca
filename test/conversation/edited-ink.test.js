import { expect, test } from "vitest";
import { memoryShelf } from "../../game/session/save-shelf.ts";
import { mill, sit } from "./stage.js";

const INK = `VAR name = "nobody"
LIST has = flour, oats
== miller
Visit {miller}, {name}, {has}.
- (hub)
* [Buy oats]
  ~ has += oats
  ~ name = "friend"
  -> hub
* [Insult him] He hits you. -> END
+ [Leave] Bye. -> END
== other
Unrelated.
-> END`;

async function restoredInto(ink) {
  const shelf = memoryShelf();
  await (await sit(mill(INK), { shelf }))("talk to miller", "1", "save here");
  const type = await sit(mill(ink), { shelf });
  return { type, restored: (await type("restore here")).text };
}

test.each([
  ["the same ink", INK],
  ["an edit of another knot", `== first\nNew.\n-> END\n${INK.replace("Unrelated", "Changed")}`],
])("a save in mid-talk carries on in %s", async (_, ink) => {
  const { type, restored } = await restoredInto(ink);
  expect(restored).toContain("1. Insult him\n2. Leave");
  expect((await type("2")).text).toBe("Bye.");
});

test("after an edit of its own knot it starts afresh, keeping variables, visits and used choices", async () => {
  const edited = INK.replace("* [Buy oats]", "* [Sing] La. -> hub\n* [Buy oats]").replace("flour,", "rye, flour,");
  const { type, restored } = await restoredInto(edited);
  expect(restored).not.toContain("Insult");
  expect((await type("1")).text).toBe("Visit 2, friend, oats.\n\n1. Sing\n2. Insult him\n3. Leave");
});
