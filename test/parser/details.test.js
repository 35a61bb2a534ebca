import { expect, test } from "vitest";
import { diagnosticsOf, lastText, play } from "../harness.js";

const WORLD = `Tag: wet
Category: strung
  detail knots = Granny knots.
Thing: washing line
  is scenery, strung
  location = in Lab
  description = Wire, with a sock on it.
  detail sock, darned heel = It is {if it is wet}dripping{else}dry{end}.
  detail far line = Slack.
  refuses take = It is all frozen together.
  on rub:
    make it wet`;

test.each([
  ["examine sock", "It is dry."],
  ["look at the socks", "It is dry."],
  ["read the darned heel", "It is dry."],
  ["what is the sock?", "It is dry."],
  ["x knots", "Granny knots."],
  ["x far line", "Slack."],
  ["x line", "Wire, with a sock on it."],
  ["x washing line", "Wire, with a sock on it."],
  ["take sock", "It is all frozen together."],
])("%s", async (line, reply) => {
  expect(await lastText(WORLD, [line])).toBe(reply);
});

test("a detail follows its thing's state, and looking at it takes no turn", async () => {
  expect((await play(WORLD, ["x sock", "rub it", "x sock"])).at(-1)).toMatchObject({
    text: "It is dripping.",
    turn: 1,
  });
});

test("a detail with no prose is a mistake", async () => {
  expect(await diagnosticsOf("Thing: line\n  detail sock")).toMatchObject([{ severity: "error", line: 2 }]);
});
