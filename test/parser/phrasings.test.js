// Newcomers' phrasings, each from a new game, judged by the state of the world. The fixture explains its own format.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { start } from "../harness.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/parser/${name}`, import.meta.url), "utf8");
const parts = (text, separator) =>
  text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);
const placeOf = ({ parent, relation }) => (parent ? `${relation} ${parent}` : "gone");
const session = await start(fixture("station.world"));

/** Checks one expectation, and gives the names of the things that it lets change. */
function check(expectation, reply, things) {
  const [, negated, pattern] = /^(!?)~(.*)/.exec(expectation) ?? [];
  const [, count, stem, place] = /^(\d+) (.+)\* = (.+)/.exec(expectation) ?? [];
  const [, name, sign, value] = /^(.+) ([=+]) (.+)/.exec(expectation) ?? [];
  if (pattern) {
    (negated ? expect(reply.text).not : expect(reply.text)).toMatch(new RegExp(pattern, "is"));
    return [];
  }
  if (stem) {
    const names = Object.keys(things).filter((one) => one.startsWith(stem));
    expect(names.filter((one) => placeOf(things[one]) === place)).toHaveLength(Number(count));
    return names;
  }
  if (name) {
    expect(sign === "=" ? [placeOf(things[name])] : things[name].states, reply.text).toContain(value);
    return [name];
  }
  expect(expectation).toMatch(/^(?:error |asks$|maybe )/);
  return [expectation.replace("maybe ", "")];
}

async function tryCase(line) {
  const [setUp, lines, expectations] = ` ${line}`.split(" | ");
  const wanted = parts(expectations, ";");
  const before = (await session.sendAll(["/restart", ...parts(setUp, " > "), "/state"])).at(-1).things;
  const [reply, { things }] = (await session.sendAll([...parts(lines, " > "), "/state"])).slice(-2);
  const mayChange = wanted.flatMap((expectation) => check(expectation, reply, things));
  const rest = (all) => Object.entries(all).filter(([name]) => !mayChange.includes(name));
  expect(rest(things), reply.text).toEqual(rest(before));
  const error = wanted.find((expectation) => expectation.startsWith("error "))?.slice("error ".length) ?? null;
  expect([reply.error, reply.question], reply.text).toEqual([error, wanted.includes("asks")]);
}

for (const section of fixture("phrasings.txt").split(/^\[/m).slice(1)) {
  const [heading, ...lines] = parts(section, "\n");
  describe(heading.replace("]", ""), () => {
    for (const line of lines) it(line, () => tryCase(line));
  });
}
