import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { drawMap } from "../../game/map/drawing.ts";
import { layOut } from "../../game/map/layout.ts";
import { bearingOf } from "../../game/map/rooms.ts";
import { lineWidth } from "../../game/narration/text/measure.ts";

const PAIRS = [
  ["north", "south"],
  ["east", "west"],
  ["northeast", "southwest"],
  ["northwest", "southeast"],
  ["up", "down"],
  ["in", "out"],
];
const OPPOSITE = Object.fromEntries([...PAIRS, ...PAIRS.map((pair) => pair.toReversed())]);

/** Each way is "A north B", "A north B only" for one way, or "A north ?" for unexplored. */
function roomsOf(...ways) {
  const rooms = [];
  const indexOf = (name) => {
    if (!rooms.some((room) => room.name === name)) rooms.push({ name, exits: [] });
    return rooms.findIndex((room) => room.name === name);
  };
  for (const way of ways) {
    const [here, direction, there, only] = way.split(" ");
    const [from, to] = [indexOf(here), there === "?" ? null : indexOf(there)];
    rooms[from].exits.push({ direction, to });
    if (to !== null && !only) rooms[to].exits.push({ direction: OPPOSITE[direction], to: from });
  }
  return rooms;
}

const textOf = (lines) => lines.map((line) => line.map(({ text }) => text).join("")).join("\n");
const drawn = (...ways) => `\n${textOf(drawMap(layOut(roomsOf(...ways)), { here: 0 }))}`;

describe("the drawing", () => {
  it("joins rooms by the compass, picks out the player's and marks unexplored exits", () => {
    expect(drawn("Hall east Study", "Hall south Porch", "Study southeast Yard", "Study north ?")).toBe(`
                ?
┏━━━━━━━┓   ╭───┴───╮
┃ Hall  ┠───┤ Study │
┗━━━┯━━━┛   ╰───────╯
    │                 ╲
╭───┴───╮               ╭───────╮
│ Porch │               │ Yard  │
╰───────╯               ╰───────╯`);
  });

  it("dots stairs and doorways, and points the way of a one-way exit", () => {
    expect(drawn("Hall up Loft", "Hall in Closet", "Hall south Pit only")).toBe(`
╭───────╮
│ Loft  │
╰─────↓─╯
      ┊
┏━━━━━↑━┓   ╭───────╮
┃ Hall  •┄┄┄•Closet │
┗━━━┯━━━┛   ╰───────╯
    │
╭───▾───╮
│  Pit  │
╰───────╯`);
  });

  it("stretches a loop whose sides differ in length", () => {
    expect(drawn("A east B", "B east C", "C south D", "D west E", "E north A")).toContain(
      "│   E   ├───────────────┤   D   │",
    );
  });

  it("letters both ends of a passage that cannot be straight", () => {
    expect(drawn("A east B", "B east A")).toContain("a┨   A   ┠───┤   B   ├a");
  });

  it("keeps a storey that has no space above its stairs out of another's stairwell", () => {
    const street = ["Hall north Yard", "Yard north Mill", "Hall east Larder", "Hall west Den"];
    expect(drawn(...street, "Hall up Landing", "Mill up Loft")).toMatch(/│ Loft {2}│.*\n.*↓.*\n +┊\n.*↑.*\n.*│ Mill/);
  });

  it("shows both signs where two meet between rows", () => {
    const rooms = [0, 1].map((y) => ({ name: "Cave", x: 0, y, exits: [] }));
    rooms[0].exits.push({ direction: "south", to: null });
    rooms[1].exits.push({ direction: "north", to: 1 });
    expect(textOf(drawMap(rooms))).toMatch(/\?\n +a a\n/);
  });

  it("keeps frames square around wide characters and long names", () => {
    const lines = drawMap(layOut([{ name: "茶室 🍵 of the Seventeen Autumn Moons", exits: [] }]));
    expect(new Set(lines.map(lineWidth)).size).toBe(1);
    expect(textOf(lines)).toMatch(/茶室 🍵 of[\s\S]*…/);
  });
});

describe("for any rooms", () => {
  const room = fc.integer({ min: 0, max: 14 });
  const way = fc.tuple(room, fc.constantFrom(...Object.keys(OPPOSITE)), room, fc.constantFrom("", " only"));
  const tangle = fc
    .array(way, { minLength: 1, maxLength: 40 })
    .map((ways) => roomsOf(...ways.map(([from, direction, to, only]) => `R${from}. ${direction} R${to}.${only}`)));

  it("each has a cell of its own and its name in the drawing", () => {
    const law = fc.property(tangle, (rooms) => {
      const placed = layOut(rooms);
      expect(new Set(placed.map(({ x, y }) => `${x},${y}`)).size).toBe(rooms.length);
      const text = textOf(drawMap(placed));
      for (const { name } of rooms) expect(text).toContain(name);
    });
    fc.assert(law, { seed: 1, numRuns: 200 });
  });

  it("a cropped drawing fits its pane and shows the player's room", () => {
    const law = fc.property(tangle, fc.nat(), (rooms, pick) => {
      const here = pick % rooms.length;
      const lines = drawMap(layOut(rooms), { here, width: 30, height: 9 });
      expect(lines.length).toBeLessThanOrEqual(9);
      expect(Math.max(...lines.map(lineWidth))).toBeLessThanOrEqual(30);
      expect(textOf(lines)).toContain(rooms[here].name);
    });
    fc.assert(law, { seed: 2, numRuns: 100 });
  });

  it("exits taken from a true grid all run the way they are named", () => {
    const step = fc.constantFrom(...PAIRS.slice(0, 4).flat());
    const law = fc.property(fc.array(step, { minLength: 1, maxLength: 40 }), (walk) => {
      let [x, y] = [0, 0];
      const ways = walk.map((direction) => {
        const from = `${x},${y}`;
        [x, y] = [x + bearingOf(direction).x, y + bearingOf(direction).y];
        return `${from} ${direction} ${x},${y}`;
      });
      const placed = layOut(roomsOf(...ways));
      for (const from of placed) {
        for (const { direction, to } of from.exits) {
          const lies = { x: Math.sign(placed[to].x - from.x), y: Math.sign(placed[to].y - from.y) };
          expect(lies).toEqual(bearingOf(direction));
        }
      }
    });
    fc.assert(law, { seed: 3, numRuns: 100 });
  });
});
