// A square world of any size, for verbtree and for Inform 6, and a script of commands that both can play.

const COLOURS = ["amber", "jade", "pearl", "slate", "coral", "ivory", "umber", "ochre", "azure", "sable", "olive"];
const WARES = [
  "jug",
  "whisk",
  "ladle",
  "sieve",
  "funnel",
  "skewer",
  "grater",
  "mortar",
  "tureen",
  "cruet",
  "trivet",
  "kettle",
  "platter",
];
const STEPS = { north: [0, -1], south: [0, 1], west: [-1, 0], east: [1, 0] };
const WARES_IN_A_ROOM = 5;

const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const wareName = (room, at) => `${COLOURS[(room + 2 * at) % COLOURS.length]} ${WARES[(room + at) % WARES.length]}`;

function waysOut(room, side) {
  return Object.entries(STEPS).flatMap(([direction, [east, south]]) => {
    const [x, y] = [(room % side) + east, Math.floor(room / side) + south];
    return x < 0 || y < 0 || x >= side || y >= side ? [] : { direction, to: y * side + x };
  });
}

/** Each room has five loose things and a crate. Each of the `machines` counts every turn. */
export function gridWorld(side, machines = 0) {
  const lines = ["Story: Grid", "  id = grid", "  start = Bay 0"];
  for (const room of upTo(side * side)) {
    lines.push(`Room: Bay ${room}`, "  description = Bare boards.");
    for (const { direction, to } of waysOut(room, side)) lines.push(`  ${direction} = Bay ${to}`);
    for (const at of upTo(WARES_IN_A_ROOM)) {
      lines.push(
        `Thing: ware ${room} ${at}`,
        `  name = ${wareName(room, at)}`,
        `  location = in Bay ${room}`,
        "  description = Well used.",
      );
    }
    lines.push(
      `Thing: crate ${room}`,
      "  is a container, openable, fixture",
      "  name = pine crate",
      `  location = in Bay ${room}`,
      "  description = Rough.",
    );
  }
  lines.push(
    "Category: meter",
    "  Variable: reading",
    "  Machine: works",
    "    State: counting",
    "      each turn:",
    "        add 1 to reading",
  );
  for (const at of upTo(machines)) lines.push(`Thing: meter ${at}`, "  is a meter");
  return `${lines.join("\n")}\n`;
}

export function gridInInform(side, machines = 0) {
  const lines = [
    `Constant Story "Grid"; Constant Headline "^"; Constant MAX_TIMERS ${machines + 32};`,
    'Include "Parser"; Include "VerbLib";',
  ];
  const object = (name, rest) => `Object -> "${name}" with name ${name.replace(/\w+/g, "'$&'")}, ${rest};`;
  for (const room of upTo(side * side)) {
    const exits = waysOut(room, side).map(({ direction, to }) => `${direction[0]}_to bay${to}`);
    lines.push(`Object bay${room} "Bay ${room}" with description "Bare boards.", ${exits.join(", ")} has light;`);
    for (const at of upTo(WARES_IN_A_ROOM)) lines.push(object(wareName(room, at), 'description "Well used."'));
    lines.push(object("pine crate", 'description "Rough." has container openable static'));
  }
  lines.push(
    "Class Meter with reading 0, daemon [; self.reading++; ];",
    ...upTo(machines).map((at) => `Meter meter${at};`),
  );
  lines.push(
    "[ Initialise each; location = bay0; lookmode = 2; objectloop (each ofclass Meter) StartDaemon(each); ];",
    'Include "Grammar";',
  );
  return `${lines.join("\n")}\n`;
}

/** What the reply to one command in every ten holds, to show that a script was played through. */
export const EXAMINED = "Well used.";

/** Ten commands in each room, along the rows and back again. */
export function gridScript(side, turns) {
  const rows = upTo(side).map((y) => upTo(side).map((x) => y * side + (y % 2 ? side - 1 - x : x)));
  const outward = rows.flat();
  const tour = [...outward, ...outward.slice(1, -1).reverse()];
  return upTo(turns / 10).flatMap((visit) => {
    const [room, next] = [tour[visit % tour.length], tour[(visit + 1) % tour.length]];
    const ware = wareName(room, visit % WARES_IN_A_ROOM);
    const { direction } = waysOut(room, side).find(({ to }) => to === next);
    const handling = [
      `take ${ware}`,
      `examine ${ware}`,
      "inventory",
      `put ${ware} in pine crate`,
      `take ${ware}`,
      `drop ${ware}`,
    ];
    return ["look", "open pine crate", ...handling, "close pine crate", `go ${direction}`];
  });
}
