import fc from "fast-check";
import { expect, test } from "vitest";
import { Engine } from "../../game/actions/engine.ts";
import { passTurn } from "../../game/actions/turn.ts";
import { markIrrelevantAgain } from "../../game/conversation/compiler/mark-irrelevant.ts";
import { loadInk } from "../../game/conversation/runner.ts";
import { contextFor } from "../../game/rules/context.ts";
import { knotsReachedFrom } from "../../game/story/ink.ts";
import { VALUE } from "../../game/world/facets.ts";
import { stateKey } from "../state-key.js";
import { mill } from "./stage.js";

/** Every number of coins that talking can lead to, and how many states that took. */
async function explore(story, skipColour) {
  const game = new Engine(story, { ink: await loadInk(story) });
  const { store, ink } = game;
  game.begin(1);
  const hash = () => stateKey(store);
  const [seen, coins] = [new Set(), new Set()];
  const everything = () => store.changedCells(store.global).filter(({ facet }) => facet.name === "passage");
  (function visit() {
    const chosen = skipColour ? [] : everything().map(({ key }) => key);
    const state = `${hash()} ${chosen.sort()}`;
    if (seen.has(state)) return;
    seen.add(state);
    coins.add(store.get(store.global, VALUE, "coins"));
    const points = ink.points(game);
    const moves = points.flatMap((point, at) =>
      skipColour && story.ink.irrelevantChoices.includes(point) ? [] : () => ink.choose(game, at),
    );
    for (const move of [...moves, () => ink.play("miller", contextFor(game, store.thing("miller")))]) {
      const mark = store.mark();
      passTurn(game, move);
      visit();
      store.rollBack(mark);
    }
  })();
  return { coins: [...coins].sort(), states: seen.size };
}

test("small talk is irrelevant, and adds no states", async () => {
  const compiled = await mill(`VAR liking = 0
VAR asked = false
== miller
{&Morning|Hm}. {holds("player has key"): Nice key.}
- (hub)
* [Weather] Wet. {liking > 0: Very.}
  ~ liking++
  -> hub
* [Family] Fine. -> hub
+ [Ask for pay]
  ~ asked = true
  -> hub
+ {asked and holds("coins is 0")} [Insist]
  ~ perform("set coins to 1")
  -> hub
+ [Bye] -> END`);
  const story = {
    ...compiled,
    ink: markIrrelevantAgain(compiled.ink, { played: ["miller"], openings: ["miller"], read: [], idle: [] }),
  };
  const { irrelevantChoices, variables, knots } = story.ink;
  expect(irrelevantChoices).toHaveLength(2);
  expect(variables.map(({ id, irrelevant }) => [id, irrelevant])).toEqual([
    ["liking", true],
    ["asked", undefined],
  ]);
  expect(knots.flatMap(({ calls }) => calls.map(({ irrelevant }) => irrelevant))).toEqual([true, undefined, undefined]);
  const { coins, states } = await explore(story, true);
  expect(coins).toEqual([0, 1]);
  expect(states).toBe(6);
});

test("passing over small talk never hides an effect", async () => {
  const guard = fc.constantFrom("", "", "{a} ", "{not b} ", "{two} ", "{miller.hub > 1} ", "{f()} ");
  const deed = fc.constantFrom(
    "",
    "",
    "{Hm|Ha}",
    "~ a = true",
    "~ b = a",
    "~ flip(b)",
    '~ perform("set coins to 1")',
    '{b: {perform("set coins to 2")}}',
    '{|{perform("set coins to 3")}}',
    "{a: -> two}",
  );
  const way = fc.constantFrom("-> miller.hub", "-> miller.hub", "-> two", "-> END", "");
  const choice = fc.tuple(fc.constantFrom("*", "+"), guard, deed, way);
  const menu = fc.array(choice, { minLength: 1, maxLength: 3 });
  const written = (choices) =>
    choices.map(([sign, when, act, to], at) => `${sign} ${when}[c${at}]\n${act}\n${to}`).join("\n");
  await fc.assert(
    fc.asyncProperty(menu, menu, deed, async (first, second, last) => {
      const story = await mill(`VAR a = false\nVAR b = false
== miller\n- (hub)\n${written(first)}\n- ${last}\n-> END
== two\n${written(second)}\n- -> END
== function f\n~ return a and b\n== function flip(ref x)\n~ x = not x`);
      expect((await explore(story, true)).coins).toEqual((await explore(story, false)).coins);
    }),
    { seed: 7, numRuns: 25 },
  );
}, 120_000);

test("a knot reaches what it diverts to or calls, and no more", async () => {
  const { ink } = await mill(
    "== miller\n* [A] -> b.s\n== b\nB.\n-> END\n= s\n{f()}\n-> END\n== function f\n~ return 1",
  );
  expect(knotsReachedFrom(ink, "miller").map(({ id }) => id)).toEqual(["miller", "b.s", "f"]);
});
