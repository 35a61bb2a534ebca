// Lines that compile, but probably not as their author meant. The line at fault ends in "«", which is taken off first.
import { expect, test } from "vitest";
import { compiled, diagnosticsOf, lastText, whole } from "../harness.js";

const CAT = "Thing: cat\n  location = in Lab\n";
const PUSH = `${CAT}  on push:\n`;
const PURRS = `${CAT}  description = It purrs.\n`;
const STORY = "Story: T\n  id = t\n  start = Lab\n";
const WAVE = "Capability: wibble\n  subclass of act\n";
const STATES = "    State: calm\n      push -> cross\n    State: cross\n      push -> calm";

const CASES = {
  W006: [
    `${PURRS}    # 9 is yours.«\n    The rest are let.`,
    `${PURRS}    More.\n      ## Rules«`,
    `${PURRS}    #TODO reword«`,
    `${PURRS}    // reword«`,
  ],
  W007: [
    `${CAT}  words = puss #pet«`,
    `${PUSH}    say It hisses #reword«`,
    "Thing: a # the first«\n  location = in Lab",
    `${CAT}  description = It purrs. # reword«`,
    `${CAT}  description = It purrs.# reword«`,
    `${PURRS}    Loudly.  #later«`,
    `${PUSH}    say It hisses // too harsh?«`,
    `${CAT}  name = tabby # was tom«`,
    `${CAT}  words = puss, moggy # more?«`,
    "Thing: cat # the pet«\n  location = in Lab",
    `${STORY}  author = Me /* and you */«\nRoom: Lab`,
    `${WAVE}  grammar = verb thing # usual«`,
    `${CAT}  formerly = tom # until May«`,
  ],
  W008: [
    `${PUSH}    say It hisses.\n      score 5«`,
    `${PUSH}    say It hisses\n      remove it«`,
    `${PUSH}    say It hisses.\n      say It spits.«`,
    `${PUSH}    say It hisses.\n      if it is lit:«\n        score 1`,
    `${PUSH}    say It hisses.\n      win You are done.«`,
    `${PUSH}    refuse No.\n      move it to player«\n      score 1`,
    `${PURRS}   words = puss«`,
    `${PURRS}    is a container«`,
    `${PURRS}    hidden«`,
    `${PURRS}    on push:«\n      say Ow.`,
    `${PURRS}    Thing: dog«\n      location = in Lab`,
    `${PURRS}    INCLUDE more.world«`,
    "Room: Lab\n  description = Bare.\n    north = Hall«\nRoom: Hall",
    `${CAT}  Machine: mood\n${STATES}\n      on entering:\n        say Hiss.\n          pull -> calm«`,
    "Messages: mine\n  taken = Got it.\n    dropped = Down.«",
    `${STORY}  intro when turn > 1 = Hello.«\nRoom: Lab`,
  ],
  W009: [
    `${CAT}  words = puss; moggy«`,
    `${CAT}  name = "tabby cat"«`,
    `${CAT}  name = “tabby cat”«`,
    `${CAT}  name = 'tabby cat'«`,
    `${CAT}  words = "puss", "moggy"«`,
    `${CAT}  description = "It purrs«\n    and purrs."`,
    `${CAT}  detail "tail" = Long.«`,
    `${CAT}  name == tabby«`,
    `${PUSH}    say = Ow.«`,
    `${PUSH}    say "It hisses."«`,
    'Story: "The Cat"«\n  id = t\n  start = Lab\nRoom: Lab',
  ],
  W010: [
    `${PUSH}    if it is lit:\n\t\tsay One.\n        say Two.«`,
    `${PUSH}    if it is lit:\n      say One.\n\tsay Two.«`,
    `${PUSH}    if it is lit:\n        say One.\n      say Two.«`,
  ],
  W011: [
    `${PUSH}    refuse No.\n    score 5«`,
    `${PUSH}    continue\n    say Ow.«`,
    `${STORY}  real time = false«\nRoom: Lab`,
    `${STORY}  real time\n    author = Me«\nRoom: Lab`,
    `${WAVE}  harmless when it is lit«`,
    `${WAVE}  takes no turn\n  takes a turn«`,
    `${WAVE}  needs target in hand\n  needs target in sight«`,
    "Variable: n\n  start = 1\n  start = 2«",
    "Variable: n\n  not saved\n    start = 2«",
    "Relation: tied to\n  both ways\n    formerly = roped to«",
    "Direction: aft\n  opposite = north\n  opposite = south«",
    "Projection: tide\n  text = High\n  text = Low«",
    "Messages: mine\n  taken = Got it.\nMessages: more\n  taken = Mine.«",
    `${CAT}  Machine: mood\n    start = calm\n    start = cross«\n${STATES}`,
    "Effect: fuss\n  say One.\nEffect: fuss, continued«\n  say Two.",
    `${CAT}  description = {if it is lit}a{else}b{else}c{end}«`,
  ],
};

test.each(Object.entries(CASES).flatMap(([code, worlds]) => worlds.map((world) => [code, world])))(
  "%s: %j",
  async (code, world) => {
    const line = world.slice(0, world.indexOf("«")).split("\n").length;
    expect(await diagnosticsOf(world.replace("«", ""))).toMatchObject([{ code, line, severity: "warning" }]);
  },
);

test.each([
  `${CAT}  description = Press the # key, or dial #9, or see room # 4. It is #blessed at http://x.example/#top.`,
  `${PURRS}  # A comment.\n# Another.\n    #3 is its number.`,
  `${CAT}  description = You could\n    remove it\n    if you liked, or\n    say so, and it\n    is a container\n    of sorts.`,
  `${PURRS}    Remove it\n    and it cries. The sum is:\n    x = 3`,
  `${CAT}  description = "Mew," it says. "Mew."\n  name = the cat's 'best' friend`,
  `${CAT}  is a person\n  on push:\n    say "Mind out."`,
  `${PUSH}    say "Mew."\n  on pull:\n    say It hisses.`,
  "Thing: cat\n\tlocation = in Lab\n\ton push:\n\t  say Ow.\nThing: dog\n  location = in Lab",
  `${STORY}  real time = true\nRoom: Lab`,
])("no warning: %j", async (world) => {
  expect(await diagnosticsOf(world)).toEqual([]);
});

test("a line that draws a warning keeps its meaning, and the mend gives the other", async () => {
  expect(await lastText(`${PUSH}    say It hisses. # Ow\n      score 5`, ["push cat"])).toBe("It hisses. # Ow score 5");
  const mended = `${PURRS}    {"#"} 9 is yours.`;
  expect([await diagnosticsOf(mended), await lastText(mended, ["x cat"])]).toEqual([[], "It purrs. # 9 is yours."]);
});

test.each([
  ["Thing: cat\n  location = in Lab # for now", "a line of its own"],
  [`${PUSH}    score 5 // generous`, "a line of its own"],
  [`${CAT}  // the pet`, 'starts with "#"'],
  ['Thing: cat\n  location = in "Lab"', "without quotation marks"],
])("the error in %j names its cause", async (world, advice) => {
  expect((await diagnosticsOf(world))[0].suggestion).toContain(advice);
});

test("many warnings hide no error", async () => {
  const found = await diagnosticsOf(`${PURRS}${"    # gone\n".repeat(600)}  colour = red\n  size = big`);
  expect(found.filter(({ severity }) => severity === "error")).toHaveLength(2);
});

const EVERY_KIND = `${STORY}  real time
  maximum score = 3
Room: Lab
  north = Hall
Room: Hall
  dark
${WAVE}  harmless
  words = wobble
  grammar = none
  needs target in hand
  formerly = wabble
  reply = So.
Direction: aft
  opposite = north
  formerly = abaft
Tag: wet
  not saved
  formerly = damp
Relation: tied to
  both ways
Prose: motto
  formerly = saying
Variable: n
  from 0 to 9
  not saved
Condition: keen
  means = n > 1
  formerly = eager
Effect: fuss
  formerly = bother
  add 1 to n
Projection: tide
  shown when keen
  formerly = sea
  text = High
Category: pet
  formerly = beast
  can push
${CAT}  is a pet
  not wet
  tied to = player
  allows pull
  Routine: prowl
    starts by hand
    formerly = stalk
    wait 2 turns
  Machine: mood
    starts by hand
    History: last
      deep
      default = calm
${STATES}
      always n < 9
      pull -> last`;

test("no line, wherever it is put, is passed over in silence", async () => {
  const lines = EVERY_KIND.split("\n");
  expect(await diagnosticsOf(EVERY_KIND)).toEqual([]);
  for (const [at, line] of lines.entries()) {
    const world = lines.toSpliced(at + 1, 0, `${/^ */.exec(line)[0]} zugzwang`).join("\n");
    const { story, diagnostics } = await compiled(whole(world));
    expect(diagnostics.length > 0 || JSON.stringify(story).includes("zugzwang"), line).toBe(true);
  }
});
