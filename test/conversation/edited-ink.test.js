import { expect, test } from "vitest";
import { Engine } from "../../game/actions/engine.ts";
import { passTurn } from "../../game/actions/turn.ts";
import { loadInk } from "../../game/conversation/runner.ts";
import { contextFor } from "../../game/rules/context.ts";
import { memoryStorage } from "../../game/session/saves/storage.ts";
import { INK as INK_FACET } from "../../game/world/facets.ts";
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
  const storage = memoryStorage();
  await (await sit(mill(INK), { storage }))("talk to miller", "1", "save here");
  const type = await sit(mill(ink), { storage });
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

test("a damaged save's ink cells do not stop play", async () => {
  const story = await mill(INK);
  const game = new Engine(story, { ink: await loadInk(story) });
  const { store, ink } = game;
  const talk = () => passTurn(game, () => ink.play("miller", contextFor(game, store.thing("miller"))));
  game.begin(1);
  talk();
  passTurn(game, () => ink.choose(game, 0));
  const mark = store.mark();
  for (const cell of store.changedCells(store.global, [INK_FACET])) {
    for (const value of [null, true, -3.5, "", "{", "(x.y", ">z", store.player]) {
      store.write(cell, value);
      if (ink.choices(game).length > 0) passTurn(game, () => ink.choose(game, 0));
      talk();
      expect(ink.choices(game)).toContain("Leave");
      store.rollBack(mark);
    }
  }
});
