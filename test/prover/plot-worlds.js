/** Small seeded chains of puzzles. Many are sound, and the rest go wrong only in some orders of play. */

import { randomFrom } from "./corridor.js";

const DIRECTIONS = ["east", "north", "up"];
const TOOLS = ["hammer", "rope", "lens"];

/** Each may add to the world, and gives what a puzzle needs, or does once it is solved. */
const TWISTS = [
  ({ tool }) => ({ need: `player has ${tool()}` }),
  ({ tool }) => ({ need: `(player has ${tool()} or player has ${tool()})` }),
  ({ tool }) => {
    const spent = tool();
    return { need: `player has ${spent}`, effect: `remove ${spent}` };
  },
  ({ at, room, things }) => {
    things.push(`Thing: token ${at}`);
    return { effect: `move token ${at} to ${room()}`, later: `player has token ${at}` };
  },
  ({ at, pick, rooms, ways }) => {
    const way = pick(ways);
    const [from, direction] = pick([
      [way.from, way.direction],
      [way.to, way.back],
    ]);
    const when = pick(["is not", "is not", "is"]);
    rooms[from].push(`before go when direction is ${direction} and idol ${at} ${when} solved:\n    refuse Blocked.`);
    return {};
  },
  ({ room }) => ({ effect: `move player to ${room()}` }),
  ({ at, pick, room, things }) => {
    const cue = at === 0 ? "wait 2 turns" : `wait until idol ${at - 1} is solved`;
    const leaving = pick(["", "", `\n    wait 3 turns\n    remove it`]);
    things.push(
      `Thing: sage ${at}\n  is a person\n  location = in ${room()}\n  Routine: round ${at}\n    ${cue}\n    walk to room of idol ${at}${leaving}`,
    );
    return { need: `sage ${at} is visible to player` };
  },
  ({ at, pick, room, things }) => {
    const closing = pick(["shut", "shut", "shut", "jammed"]);
    things.push(
      `Thing: lever ${at}\n  is a fixture\n  location = in ${room()}\n  Machine: spring ${at}\n    State: shut\n      push -> raised\n` +
        `    State: raised\n      after ${pick([3, 4, 5])} turns -> ${closing}\n    State: jammed`,
    );
    return { need: `lever ${at} is raised` };
  },
  ({ at, pick, room, things }) => {
    const cause = pick([`player is in ${room()}`, `hammer is in ${room()}`, "player has rope"]);
    things.push(
      `Thing: pit ${at}\n  Machine: cover ${at}\n    State: whole\n      when idol ${at} is solved and ${cause} -> fallen\n` +
        "        lose Down you go.\n    State: fallen",
    );
    return {};
  },
  ({ at, pick, tool, things }) => {
    const odds = pick(["1 in 2 chance", "1 in 2 chance", `1 in 2 chance and player has ${tool()}`]);
    things.push(
      `Thing: die ${at}\n  is a fixture\n  location = in Room 0\n  on push:\n    if ${odds}:\n      make it solved`,
    );
    return { need: `die ${at} is solved` };
  },
];

export function plotWorld(seed) {
  const random = randomFrom(seed);
  const pick = (list) => list[random(list.length)];
  const rooms = [[], [], [], []];
  const ways = DIRECTIONS.map((direction, at) => {
    const way = { from: random(at + 1), to: at + 1, direction, back: ["west", "south", "down"][at] };
    rooms[way.from].push(`${direction} = Room ${way.to}${at === 0 && random(4) === 0 ? " through gate" : ""}`);
    return way;
  });
  const room = () => `Room ${random(rooms.length)}`;
  const things = TOOLS.map((name) => `Thing: ${name}\n  location = in ${room()}`);
  if (rooms[0][0].includes("gate"))
    things.push(
      "Thing: gate\n  is a door, lockable\n  starts = closed, locked\n  key = key",
      "Thing: key\n  location = in Room 0",
    );
  const needs = [];
  for (let at = 0; at < 3; at++) {
    const world = { at, pick, room, rooms, ways, things, tool: () => pick(TOOLS) };
    const twists = [...new Set([pick(TWISTS), pick(TWISTS)])].map((twist) => twist(world));
    const guard = ["it is not solved", ...twists.flatMap(({ need }) => need ?? [])].join(" and ");
    const effects = ["make it solved", ...twists.flatMap(({ effect }) => effect ?? [])].join("\n    ");
    things.push(
      `Thing: idol ${at}\n  is a fixture\n  location = in ${room()}\n  on push when ${guard}:\n    ${effects}`,
    );
    needs.push(...(random(4) > 0 ? [`idol ${at} is solved`] : []), ...twists.flatMap(({ later }) => later ?? []));
  }
  return `${[
    "Story: Plot\n  id = plot\n  start = Room 0",
    "Tag: solved",
    ...rooms.map((lines, at) => [`Room: Room ${at}`, ...lines].join("\n  ")),
    ...things,
    `Thing: throne\n  is a fixture\n  location = in ${room()}\n  on push${needs.length > 0 ? ` when ${needs.join(" and ")}` : ""}:\n    win Yours.`,
  ].join("\n\n")}\n`;
}
