/** Generated lock-and-key worlds whose verdict is known. */

const COLOURS = "red blue green yellow black white grey pink brown violet amber teal".split(" ");
const JUNK = "cup bell comb spoon fork vase doll whistle brush pebble".split(" ");
const SIZES = ["", "small ", "large ", "tiny ", "huge ", "thin ", "thick ", "long ", "short ", "round "];

/** A function that gives whole numbers below its argument, always the same ones for a seed. */
export function randomFrom(seed) {
  let state = ((seed * 7919) % 2147483646) + 1;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

function adjective(at) {
  return SIZES[Math.floor(at / COLOURS.length)] + COLOURS[at % COLOURS.length];
}

/**
 * A row of rooms with a crown in the last. A flaw concerns one door: its key may lie "behind" it, be "edible", or lie
 * "above" or "below" a one-way chute that comes before it.
 */
export function corridor({ rooms, locks, loose, flaw, seed = 1 }) {
  const random = randomFrom(seed);
  const doors = Array.from({ length: locks }, (_, at) => ({
    name: adjective(at),
    after: 2 * at + 2,
    keyIn: 2 * at + 2 - random(2),
  }));
  const flawed = doors[1 + random(locks - 1)];
  const chute = flaw === "above" || flaw === "below" ? flawed.after - 1 : -1;
  flawed.keyIn = { above: chute, below: chute + 1, behind: flawed.after + 1 }[flaw] ?? flawed.keyIn;
  const stanzas = ["Story: Corridor\n  id = corridor\n  start = Cell 0"];
  for (let at = 0; at < rooms; at++) {
    const door = doors.find(({ after }) => after === at);
    const how = door ? ` through ${door.name} door` : at === chute ? ", one way" : "";
    stanzas.push(
      `Room: Cell ${at}\n  description = Bare walls.${at + 1 < rooms ? `\n  east = Cell ${at + 1}${how}` : ""}`,
    );
  }
  for (const door of doors) {
    stanzas.push(
      `Thing: ${door.name} door\n  is a door, lockable\n  starts = closed, locked\n  key = ${door.name} key`,
    );
    stanzas.push(
      `Thing: ${door.name} key\n  location = in Cell ${door.keyIn}${flaw === "edible" && door === flawed ? "\n  is food" : ""}`,
    );
  }
  for (let at = 0; at < loose; at++) {
    stanzas.push(
      `Thing: ${adjective(Math.floor(at / JUNK.length))} ${JUNK[at % JUNK.length]}\n  location = in Cell ${random(rooms)}`,
    );
  }
  stanzas.push(`Thing: crown\n  location = in Cell ${rooms - 1}\n  after take:\n    win It is yours.`);
  return { text: `${stanzas.join("\n\n")}\n`, flawed: flawed.name };
}
