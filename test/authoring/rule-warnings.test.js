import { expect, test } from "vitest";
import { check } from "../../game/cli/commands/check.ts";
import { whole } from "../harness.js";
import { captured, folderOf } from "./workshop.js";

async function codes(world) {
  const { stdout } = await captured(() => check(folderOf({ "story.world": whole(world) }), { json: true }));
  return JSON.parse(stdout).diagnostics.map(({ code }) => code);
}

const well = (...lines) =>
  `Thing: well\n  is a container\n  location = in Lab\n${lines.map((line) => `  ${line}\n`).join("")}`;
const rule = (heading, effect = "say Hm.") => [`${heading}:`, `  ${effect}`];

test.each([
  [rule("before take when target is in it")],
  [rule("before take when target is not it")],
  [rule("before eat when actor is it")],
  [rule("on cut when it is instrument")],
  [rule("after push")],
  [["refuses eat = No.", ...rule("on eat")]],
  [[...rule("on rub"), ...rule("on rub when score > 1")]],
])("a rule that can never run is warned of: %j", async (lines) => {
  expect(await codes(well(...lines))).toEqual(["W025"]);
});

test.each([
  [rule("before take from when target is in it")],
  [rule("before cut when it is instrument")],
  [[...rule("on rub"), ...rule("after rub")]],
  [["refuses eat when score > 1 = No.", ...rule("on eat")]],
  [[...rule("on rub", "continue"), ...rule("on rub")]],
  [rule("after take", "say You shiver.")],
])("one that can is not: %j", async (lines) => {
  expect(await codes(well(...lines))).toEqual([]);
});

const PIP = "Thing: Pip\n  is a person\n  location = in Lab\n";
const OBEDIENT = `${PIP}  obedient\n`;
const machine = (heading) => [
  "Machine: m",
  "  State: a",
  `    ${heading} -> b`,
  "      say You pull it.",
  "  Final: b",
];
const busy = (step) => `${PIP}  Routine: r\n    ${step}\n`;

test.each([
  [OBEDIENT, rule("after take", "say You shiver."), ["W030"]],
  [OBEDIENT, rule("after take", "score 1"), ["W030"]],
  [busy("try take well"), rule("after take", "lose Your time is up."), ["W030"]],
  [OBEDIENT, machine("pull"), ["W030"]],
  [busy("try pull well"), machine("pull"), ["W030"]],
  [busy("try push well"), machine("pull"), []],
  [OBEDIENT, machine("pull when actor is player"), []],
  [busy("try examine well"), rule("after take", "score 1"), []],
  [OBEDIENT, rule("after take when actor is player", "score 1"), []],
  [OBEDIENT, rule("after take", 'say "Thank you," says a voice.'), []],
])("a rule for the player that another could set off: %s%j", async (other, lines, expected) => {
  expect(await codes(other + well(...lines))).toEqual(expected);
});
