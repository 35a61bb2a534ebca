/**
 * Small seeded stories. Each feature of the language brings its stanzas, and offers heads of rules, conditions and
 * effects. Those are then put together at random, so that features meet in ways that nobody chose.
 */

import { randomFrom } from "./corridor.js";

/** No story tells later turns than this apart. */
export const LAST_TURN_READ = 5;

/** `heads` are pairs of an owner and the first line of a rule. `commands` are what a player might type for the feature. */
const FEATURES = {
  "loose things": ({ place }) => ({
    stanzas: [`Thing: coin\n${place()}`, `Thing: ring\n${place()}`],
    heads: [
      ["coin", "after take"],
      ["ring", "before drop"],
      ["ring", "after take"],
    ],
    conditions: ["player has coin and player has ring", "player has ring", "coin is in Hall"],
    effects: ["remove coin", "move ring to Hall", "move coin to player"],
  }),
  door: ({ pick, place }) => ({
    door: "gate",
    stanzas: [
      `Thing: gate\nis a door, lockable\nkey = key\nstarts = ${pick(["locked", "closed"])}`,
      `Thing: key\n${place()}`,
    ],
    heads: [
      ["gate", "after open"],
      ["gate", "after enter"],
      ["gate", "before close"],
      ["gate", "on open"],
    ],
    conditions: ["gate is open", "gate is locked"],
    effects: ["make gate locked", "make gate open", "remove key"],
    commands: [
      "open *",
      "close *",
      "lock gate",
      "unlock gate",
      "enter gate",
      "unlock gate with key",
      "lock * with key",
      "open gate with key",
      "enter gate with key",
    ],
  }),
  container: ({ pick, room }) => ({
    stanzas: [
      `Thing: box\nis a container, openable, fixture${pick(["", ", transparent", "\ncapacity = 1"])}\nlocation = in ${room()}`,
      "Thing: gem\nlocation = in box",
    ],
    heads: [
      ["box", "after take from"],
      ["box", "after open"],
      ["box", "before put"],
      ["box", "after empty"],
    ],
    conditions: ["gem is in box", "player has gem", "box is closed"],
    effects: ["make box closed", "move gem into box"],
    commands: ["open *", "close *", "put * in box", "empty box", "take * from box", "look in box", "put me in box"],
  }),
  darkness: ({ place }) => ({
    stanzas: ["Room: Hall, continued\ndark", `Thing: torch\nis a lamp\n${place()}`],
    heads: [["torch", "after switch on"]],
    conditions: ["Hall is visited", "player is lit", "torch is on"],
    effects: ["make torch off", "make Hall not dark", "make Hall not visited"],
    commands: ["switch on torch", "switch off torch"],
  }),
  "carrying limit": ({ room }) => ({
    stanzas: [
      "Thing: player\ncapacity = 1",
      `Thing: anvil\nlocation = in ${room()}`,
      `Thing: hat\nis clothing\nlocation = in ${room()}`,
    ],
    heads: [
      ["hat", "after wear"],
      ["hat", "after take off"],
    ],
    conditions: ["player has anvil", "hat is worn by player", "player has hat and player has anvil"],
    effects: ["move anvil to player"],
    commands: ["wear hat", "take off hat"],
  }),
  seat: ({ pick, room }) => ({
    stanzas: [`Thing: cart\nis a ${pick(["seat", "vehicle"])}\nlocation = in ${room()}`],
    heads: [
      ["cart", "after enter"],
      ["cart", "after get off"],
      ["cart", "before exit"],
    ],
    conditions: ["player is in cart", "cart is in Hall"],
    effects: ["move cart to Lab"],
    commands: [
      "enter cart",
      "stand",
      "get off cart",
      "get out of cart",
      "push cart east",
      "push cart west",
      "put * in cart",
      "put me in cart",
    ],
  }),
  hiding: ({ room }) => ({
    stanzas: [`Thing: rug\nis a fixture\nlocation = in ${room()}`, "Thing: note\ntext = Hello.\nlocation = under rug"],
    heads: [
      ["note", "after read"],
      ["note", "after examine"],
      ["rug", "after search"],
      ["rug", "after listen"],
    ],
    conditions: ["player has note", "note is found"],
    effects: ["make note hidden", "make note found"],
    commands: ["look under rug", "search rug", "read *", "listen to rug"],
  }),
  timer: ({ pick, room, effect, condition }) => ({
    stanzas: () => [
      `Thing: lever\nis a fixture\nlocation = in ${room()}\nMachine: spring\n  State: slack\n    push${pick(["", ` when ${condition()}`])} -> taut\n  State: taut\n    after ${pick([1, 2, 3])} turns -> ${pick(["slack", "snapped"])}\n${effect(6)}\n  State: snapped`,
    ],
    conditions: ["lever is taut", "lever is not snapped"],
    effects: [
      "send push to lever",
      "force lever into slack",
      "set timeout of taut in spring of lever to 1",
      "stop spring of lever",
    ],
  }),
  deadline: ({ pick, effect }) => ({
    stanzas: () => [
      `Thing: tide\nMachine: flow\n  State: low\n    after ${pick([1, 2, 3, 4])} turns -> high\n${pick([effect(6), "      lose Too late."])}\n  State: high`,
    ],
    conditions: ["tide is low", "tide is high"],
  }),
  watchers: ({ effect, condition }) => ({
    stanzas: () =>
      ["snare", "alarm"].map(
        (name) =>
          `Thing: ${name}\nMachine: wire\n  State: ${name} set\n    when ${condition()} -> ${name} sprung\n${effect(6)}\n  State: ${name} sprung`,
      ),
    conditions: ["snare is snare set", "alarm is alarm sprung", "snare is snare sprung"],
    effects: ["make snare snare sprung"],
  }),
  statechart: ({ room, effect, condition }) => ({
    stanzas: () => [
      `Thing: mill\nis a fixture\nlocation = in ${room()}\nMachine: works\n  events = jolt\n  State: going\n    pull -> paused\n    History: resume\n      deep\n    Parallel: grinding\n      State: sails\n        State: slow\n          push -> fast\n            raise jolt\n        State: fast\n          after 2 turns -> slow\n      State: stones\n        State: apart\n          jolt when ${condition()} -> together\n        State: together\n          on entering:\n${effect(12)}\n  State: paused\n    pull -> resume\n    on leaving:\n      if ${condition()}:\n        refuse Stuck.`,
    ],
    conditions: ["mill is fast", "mill is together", "mill was fast"],
    effects: [
      "reset works of mill",
      "remove transition pull from paused in works of mill",
      "divert works of mill to paused",
    ],
  }),
  "each turn": ({ condition }) => ({
    stanzas: () => [
      "Variable: heat\nfrom 0 to 2",
      `Thing: stove\nMachine: fire\n  State: alight\n    each turn:\n      if heat < 2 and ${condition()}:\n        add 1 to heat`,
    ],
    conditions: ["heat = 2", "heat < 2", "heat = 1"],
    effects: ["set heat to 0", "add 1 to heat"],
  }),
  scale: ({ room, effect }) => ({
    stanzas: () => [
      `Thing: valve\nis a fixture\nlocation = in ${room()}\nScale: pressure\n  from 0 to 2\n  up = push\n  down = pull\n  on changing:\n    if pressure = 2:\n${effect(6)}`,
    ],
    conditions: ["pressure of valve = 1", "pressure of valve > 1"],
    effects: ["add 1 to pressure of valve", "set maximum of pressure of valve to 1"],
  }),
  routine: ({ pick, room, effect, condition }) => ({
    stanzas: () => [
      `Thing: cat\nis a person\nlocation = in ${room()}\nRoutine: prowl\n${pick([
        `  wait until ${condition()}\n  walk to ${room()}\n${effect(2)}`,
        "  repeat:\n    walk to Hall\n    walk to Lab",
        `  wait 2 turns\n  try push idol\n${effect(2)}`,
      ])}`,
    ],
    conditions: ["cat is in Hall", "cat is visible to player"],
    effects: ["stop prowl of cat", "have cat go east"],
  }),
  orders: ({ room }) => ({
    stanzas: [`Thing: robot\nis a person\nobedient\nlocation = in ${room()}`],
    heads: [
      ["idol", "after rub when actor is robot"],
      ["idol", "on pull when actor is robot"],
      ["robot", "after order"],
    ],
    conditions: ["robot is in Hall", "robot is in Lab"],
    effects: ["make robot not obedient"],
    commands: [
      "east",
      "west",
      "wait",
      "exit",
      "look",
      "jump",
      "rub *",
      "pull *",
      "push *",
      "take *",
      "drop *",
      "examine *",
      "give robot to me",
    ].map((line) => `robot, ${line}`),
  }),
  "own verbs": ({ pick, condition }) => ({
    stanzas: () => [
      `Capability: Blink\ngrammar = VERB\n${pick(["takes no turn\n", ""])}action:\n  ${pick(["say Blink.", "try go east", "try push idol"])}`,
      `Capability: Stroke\ngrammar = VERB THING\ncounts as ${pick(["rub target", "pull idol", "push target"])}\nneedless when ${condition()} = No need.\naction:\n  say Smooth.`,
    ],
    heads: [
      ["Lab", "after blink"],
      ["idol", "after stroke"],
      ["idol", "after rub"],
      ["idol", "after pull"],
    ],
    effects: ["make idol allow stroke"],
    commands: ["blink", "stroke *"],
  }),
  summoning: ({ room }) => ({
    stanzas: ["Capability: Summon\ngrammar = VERB THING\nneeds target anywhere", `Thing: orb\nlocation = in ${room()}`],
    heads: [["orb", "on summon"]],
    conditions: ["player has orb"],
    effects: ["move orb to Hall"],
    commands: ["summon orb"],
  }),
  numbers: () => ({
    stanzas: ["Capability: Dial\ngrammar = VERB NUMBER on THING"],
    heads: [
      ["idol", "on dial when number is -2"],
      ["idol", "on dial when number > 3 and number < 6"],
      ["idol", "before dial when number is not 4"],
    ],
    commands: [-3, -2, 0, 4, 5, 9].map((number) => `dial ${number} on idol`),
  }),
  topics: () => ({
    heads: [
      ["Lab", 'on say when topic mentions "xyzzy"'],
      ["Lab", 'before say when not topic mentions "please"'],
      ["Lab", 'on say when topic starts with "oak"'],
    ],
    commands: ["xyzzy", "please", "xyzzy please", "oak", "oak please", "oak xyzzy", "oak xyzzy please", "turnip"].map(
      (words) => `say ${words}`,
    ),
  }),
  instruments: ({ place }) => ({
    stanzas: [`Thing: knife\ncan cut\n${place()}`],
    heads: [
      ["idol", "on cut"],
      ["knife", "after cut"],
      ["idol", "on rub when instrument is knife"],
      ["knife", "on tie when recipient is target"],
    ],
    conditions: ["player has knife", "knife can cut"],
    effects: ["make knife unable to cut", "make player able to cut"],
    commands: ["cut *", "cut * with knife", "rub * with knife", "tie knife to *"],
  }),
  ink: ({ pick, room, effect, condition }) => ({
    stanzas: [
      "INCLUDE talk.ink",
      `Thing: miller\nis a person\nlocation = in ${room()}\nconversation = miller\ntopic wife = wife`,
    ],
    ink: () => {
      const perform = () => `~ perform("${effect(0, true)}")`;
      const greeting = pick(["Yes?", `{stopping:\n- Morning.\n- You again.\n${perform()}\n- Well?\n}`]);
      return `VAR trust = false\n=== miller ===\n${greeting}\n- (hub)\n${pick(["*", "+"])} [May I praise your flour?]\n~ trust = true\n-> hub\n* {${pick(["trust", "not wife", `holds("${condition()}")`])}} [Will you lend a hand?]\n${perform()}\n-> ${pick(["hub", "END"])}\n+ [Goodbye] -> END\n=== wife ===\nHush.\n-> DONE\n`;
    },
    conditions: ["ink trust is true"],
    commands: [
      "talk to miller",
      "ask miller about wife",
      "miller, may I praise your flour?",
      "miller, will you lend a hand?",
    ],
  }),
  spawning: ({ pick }) => ({
    stanzas: [
      "Category: token",
      "Tag: minted",
      `Effect: mint\nif idol is not minted:\n  make idol minted\n  ${pick(["spawn token in Lab", "clone mould in player"])}`,
      "Thing: mould\nis a token\nname = token",
    ],
    heads: [["idol", "on pull"]],
    conditions: ["there is a token carried by player", "the number of tokens in Lab = 1"],
    effects: ["do mint", "do mint", "for each tokens in Lab:\n  despawn that token"],
  }),
  relations: () => ({
    stanzas: ["Relation: bound to\nboth ways", "Condition: bound\nmeans = there is a thing bound to idol"],
    conditions: ["bound", "player is not bound to idol"],
    effects: ["make player bound to idol", "make idol not bound to player"],
  }),
  luck: () => ({
    effects: ["if 1 in 2 chance:\n  make idol cursed", "if a random number from 1 to 3 = 2:\n  make idol blessed"],
  }),
  clock: () => ({ conditions: ["turn < 1", "turn < 3", "turn > 2"] }),
  score: () => ({ conditions: ["score > 0", "score < 3"], effects: ["score 2", "score 3", "score -1"] }),
};

export const FEATURE_NAMES = Object.keys(FEATURES);

const PLAIN = {
  heads: [
    ["idol", "on rub"],
    ["idol", "after examine"],
    ["Lab", "after wait"],
    ["Hall", "after look"],
    ["Hall", "after go"],
    ["Lab", "before jump"],
    ["Hall", "before act except perceive"],
  ],
  conditions: ["idol is blessed", "idol is not cursed", "player is in Hall"],
  effects: [
    "make idol blessed",
    "make idol cursed",
    "make idol not cursed",
    "say Hm.",
    "move player to Lab",
    "lose Alas.",
  ],
};

function indented(text, spaces) {
  return text.replace(/^/gm, " ".repeat(spaces));
}

/** `commands` are the lines that its features call for, with "*" for any thing. */
export function randomStory(seed) {
  const random = randomFrom(seed);
  const pick = (list) => list[random(list.length)];
  const room = () => pick(["Lab", "Lab", "Hall"]);
  const place = () => `location = ${pick(["in Lab", "in Hall", "carried by player"])}`;
  const parts = [];
  const any = (kind) => {
    const offered = parts.flatMap((part) => part[kind] ?? []);
    return pick(offered.length > 0 && random(3) > 0 ? offered : PLAIN[kind]);
  };
  const condition = () => any("conditions");
  const effect = (spaces, oneLine = false) => {
    const text = any("effects");
    return oneLine && text.includes("\n") ? effect(spaces, true) : indented(text, spaces);
  };
  const features = [
    ...new Set([FEATURE_NAMES[seed % FEATURE_NAMES.length], pick(FEATURE_NAMES), pick(FEATURE_NAMES)]),
  ].slice(0, 2 + Number(random(4) === 0));
  parts.push(...features.map((name) => FEATURES[name]({ pick, room, place, effect, condition })));
  const door = parts.find((part) => part.door)?.door;
  const rules = Array.from({ length: 2 + random(3) }, () => {
    const [owner, head] = any("heads");
    const guard = random(3) === 0 ? ` ${head.includes(" when ") ? "and" : "when"} ${condition()}` : "";
    const body = random(10) === 0 ? "  refuse No." : effect(2);
    return `${["Lab", "Hall"].includes(owner) ? "Room" : "Thing"}: ${owner}, continued\n${head}${guard}:\n${body}`;
  });
  const needs = Array.from({ length: 1 + random(2) }, condition).join(" and ");
  const stanzas = [
    "Story: Random\nid = random\nstart = Lab",
    "Tag: blessed",
    "Tag: cursed",
    `Room: Lab\neast = Hall${door ? ` through ${door}` : ""}${random(4) === 0 ? ", one way" : ""}`,
    "Room: Hall",
    `Thing: idol\nis a fixture\nlocation = in ${room()}\non push when ${needs}:\n  win It moves.`,
    ...parts.flatMap(({ stanzas = [] }) => (typeof stanzas === "function" ? stanzas() : stanzas)),
    ...rules,
  ];
  const ink = parts.find((part) => part.ink)?.ink();
  return {
    features,
    text: `${stanzas.map((stanza) => stanza.replaceAll("\n", "\n  ")).join("\n\n")}\n`,
    files: ink ? { "talk.ink": ink } : {},
    commands: parts.flatMap(({ commands = [] }) => commands),
  };
}
