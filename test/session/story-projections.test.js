import { expect, it } from "vitest";
import { openSession } from "../../game/session/open.ts";
import { start, storyOf } from "../harness.js";
import { emulate, KEYS } from "../terminal/emulator.js";

const story = await storyOf(`Variable: depth
Variable: luck
Projection: Tide
  text = Tide: {depth} feet, {cycle rising|falling}
  shown when player has gauge
Projection: omen
  text = {if 1 in 2 chance}Gulls{else}Crows{end}
  shown when depth > 5
Thing: gauge
  location = in Lab
  on shake:
    add 3 to depth
  on rub:
    set luck to a random number from 1 to 100000
    say {luck}`);

it("tells a listener only of what is shown, and only when it changes", async () => {
  const session = await start(story);
  const views = [];
  session.watch("story", (view) => views.push(view));
  for (const line of ["wait", "take gauge", "wait", "shake gauge", "undo", "drop gauge"]) await session.send(line);
  const tide = (feet) => [{ name: "Tide", text: `Tide: ${feet} feet, rising` }];
  expect(views).toEqual([[], tide(0), tide(3), tide(0), []]);
});

it("is told by STATUS, which spends no luck and moves no passage on", async () => {
  const [looking, plain] = [await start(story), await start(story)];
  const begun = ["take gauge", "shake gauge", "shake gauge"];
  const replies = await looking.sendAll([...begun, "status", "status", "rub gauge"]);
  expect(replies[3].text).toMatch(/\n\nTide: 6 feet, rising\n\n(Gulls|Crows)$/);
  expect(replies[4].text).toBe(replies[3].text);
  expect(replies[5].text).toBe((await plain.sendAll([...begun, "rub gauge"]))[3].text);
});

it("has a pane above the map while it is shown, on a wide screen and a small one", async () => {
  const open = () => openSession(story, { seed: 1 });
  const wide = await emulate(open, { columns: 120, rows: 30 });
  expect(wide.text()).not.toContain("Now ─");
  wide.type("take gauge\r");
  await wide.shows(/Now ─+\n.*Tide: 0 feet, rising\n[\s\S]*Map ─/);
  const small = await emulate(open, { columns: 40, rows: 15 });
  small.type("take gauge\r");
  await small.shows(/You take/);
  small.type(KEYS.f2);
  await small.shows(/Tide: 0 feet[\s\S]*Carrying/);
});
