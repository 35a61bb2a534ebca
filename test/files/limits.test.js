import { expect, test } from "vitest";
import { diagnosticsOf, play } from "../harness.js";

const RIG = "Thing: rig\n  location = in Lab\n";
const each = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("");
const indent = (depth) => " ".repeat(depth + 4);

test.each([
  ["states", `${RIG}  Machine: m\n${each(70, (at) => `${indent(at)}State: s${at}\n`)}`],
  ["blocks", `${RIG}  on push:\n${each(70, (at) => `${indent(at)}if turn > 0:\n`)}${indent(70)}say Deep.\n`],
  ["brackets", `${RIG}  on push when ${"(".repeat(70)}turn > 0${")".repeat(70)}:\n    say Deep.\n`],
  ["negations", `${RIG}  on push when ${"not ".repeat(70)}turn > 0:\n    say Deep.\n`],
  ["branches of text", `${RIG}  description = ${"{if turn > 0}".repeat(70)}Deep.${"{end}".repeat(70)}\n`],
  ["categories", each(70, (at) => `Category: c${at}\n  is a type of ${at ? `c${at - 1}` : "container"}\n`)],
  ["containers", each(70, (at) => `Thing: b${at}\n  is a container\n  location = in ${at ? `b${at - 1}` : "Lab"}\n`)],
])("%s nested past 64 are refused, and the limit is named", async (_, world) => {
  const [first] = (await diagnosticsOf(world)).filter(({ severity }) => severity === "error");
  expect(first).toMatchObject({ code: "E008", message: expect.stringContaining("64") });
});

test("rules that call one another without end are rolled back", async () => {
  const world = `${RIG}  on push:\n    score 1\n    do echo\nEffect: echo\n  do echo\n`;
  const [reply] = await play(world, ["push rig"]);
  expect(reply).toMatchObject({ error: "story-fault", turn: 0, score: 0 });
  expect(reply.text).toMatch(/story\.world:\d+.*64/);
});

test("a line of 2,000 characters is read, and a longer one is refused", async () => {
  const [fits, long] = await play(RIG, ["take rig".padEnd(2000), "drop rig".padEnd(2001)]);
  expect([fits.error, long.error, long.turn]).toEqual([null, "too-long", 1]);
  expect(long.text).toMatch(/2,?000/);
});
