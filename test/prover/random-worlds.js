/** Small seeded worlds that mix the things which make proofs hard. */

import { randomFrom } from "./corridor.js";

const DIRECTIONS = ["east", "north", "up"];

/** Each adds things to a world, and gives a condition that winning needs, or nothing. */
const FEATURES = {
  "locked door"({ pick, place, things, ways }) {
    const way = pick(ways);
    if (way.door) return;
    way.door = "oak door";
    things.push("Thing: oak door\n  is a door, lockable\n  starts = closed, locked\n  key = iron key");
    things.push(`Thing: iron key\n  ${place()}${pick(["", "", "\n  is food"])}`);
  },
  chest({ pick, room, place, things, holders }) {
    const locks = pick([true, false]);
    const kind = pick(["container, fixture", "container, fixture, transparent", "container"]);
    things.push(
      `Thing: chest\n  is a ${kind}, ${locks ? "lockable\n  key = small key" : "openable"}\n  location = in ${room()}`,
    );
    if (locks) things.push(`Thing: small key\n  ${place()}`);
    holders.push("in chest");
  },
  darkness({ pick, place, things, rooms }) {
    pick(rooms).lines.push("dark");
    const candle =
      "shining when it is not spent\n  Machine: wick\n    State: fresh\n      rub -> burning\n" +
      "    State: burning\n      after 3 turns -> spent\n    State: spent";
    things.push(`Thing: torch\n  ${place()}\n  ${pick(["is a lamp", "is a lamp\n  starts = on", candle])}`);
  },
  "timed gate"({ pick, room, things }) {
    const closing = pick(["shut", "shut", "jammed"]);
    things.push(
      `Thing: lever\n  is a fixture\n  location = in ${room()}\n  Machine: spring\n    State: shut\n      push -> raised\n` +
        `    State: raised\n      after ${pick([1, 2, 3, 4])} turns -> ${closing}\n    State: jammed`,
    );
    return "lever is raised";
  },
  deadline({ pick, story }) {
    const end = pick(["", "\n      on entering:\n        lose Too late."]);
    story.push(`Machine: tide\n    State: low\n      after ${pick([3, 5, 7])} turns -> high\n    State: high${end}`);
    return "the story is low";
  },
  offering({ pick, room, place, things }) {
    things.push(`Thing: apple\n  is food\n  ${place()}`);
    const how = pick(["given", "laid", "left"]);
    if (how === "left") return `apple is in ${room()} and player does not have apple`;
    const rule = how === "given" ? "\n  after put when target is apple:\n    remove apple\n    make it blessed" : "";
    things.push(`Tag: blessed\n\nThing: altar\n  is a supporter\n  location = in ${room()}${rule}`);
    return how === "given" ? "altar is blessed" : "apple is on altar";
  },
  counter({ pick, room, things }) {
    things.push(
      `Variable: rings\n\nThing: gong\n  is a fixture\n  location = in ${room()}\n  on push:\n    add 1 to rings`,
    );
    return pick(["rings >= 2", "rings = 1", "rings < 2"]);
  },
  thief({ pick, room, place, things }) {
    const ending = pick(["", "\n    try drop coin"]);
    things.push(`Thing: coin\n  ${place()}`);
    things.push(
      `Thing: magpie\n  is a person\n  location = in ${room()}\n  Routine: theft\n    wait ${pick([1, 2])} turns\n    walk to ${room()}\n    try take coin${ending}`,
    );
    return "player has coin";
  },
  trap({ pick, room, things }) {
    const cause = pick([
      `player is in ${room()}`,
      `there is a thing inside ${room()} where that thing allows take and that thing is not player`,
    ]);
    things.push(`Thing: snare\n  Machine: wire\n    State: set\n      when ${cause} -> sprung\n    State: sprung`);
    return pick(["snare is set", "snare is sprung"]);
  },
  junk({ place, things }) {
    things.push(`Thing: pebble\n  ${place()}`);
  },
};

export function randomWorld(seed) {
  const random = randomFrom(seed);
  const pick = (list) => list[random(list.length)];
  const rooms = Array.from({ length: 2 + random(2) }, (_, at) => ({ name: `Room ${at}`, lines: [] }));
  const ways = rooms
    .slice(1)
    .map((to, at) => ({ from: pick(rooms.slice(0, at + 1)), to, direction: DIRECTIONS[at], oneWay: random(3) === 0 }));
  if (random(3) === 0) ways.push({ from: rooms.at(-1), to: rooms[0], direction: "up", oneWay: true });
  const room = () => pick(rooms).name;
  const holders = [];
  const place = () => `location = ${pick([...holders, `in ${room()}`, `in ${room()}`, "carried by player"])}`;
  const world = { pick, room, place, rooms, ways, holders, things: [], story: [] };
  const chosen = new Set(Array.from({ length: 3 }, () => pick(Object.keys(FEATURES))));
  const names = Object.keys(FEATURES).sort((a, b) => Number(b === "chest") - Number(a === "chest"));
  const needs = names.filter((name) => chosen.has(name)).flatMap((name) => FEATURES[name](world) ?? []);
  for (const { from, to, direction, door, oneWay } of ways) {
    from.lines.push(`${direction} = ${to.name}${door ? ` through ${door}` : ""}${oneWay ? ", one way" : ""}`);
  }
  const guard = needs.length > 0 ? ` when ${needs.join(" and ")}` : "";
  return `${[
    ["Story: Random", "id = random", "start = Room 0", ...world.story].join("\n  "),
    ...rooms.map(({ name, lines }) => [`Room: ${name}`, ...lines].join("\n  ")),
    ...world.things,
    `Thing: idol\n  is a fixture\n  location = in ${room()}\n  on push${guard}:\n    win It moves.`,
  ].join("\n\n")}\n`;
}
