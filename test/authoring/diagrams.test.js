import { expect, test } from "vitest";
import { diagram, map } from "../../game/cli/commands/draw.ts";
import { stateAfter, whole } from "../harness.js";
import { captured, folderOf } from "./workshop.js";

const ODD = 'A "b" <i>]|;\\ &amp';
const WORLD = whole(`Room: Lab
  north = ${ODD}
  down = Pit, one way
Room: ${ODD}
Room: Pit
Capability: Whittle
  subclass of cut
Thing: radio
  location = in Lab
  Machine: power
    kick -> dead
    State: idle
      push when Lab is lit -> resume
    State: playing
      after 2 turns -> idle
      History: resume
      State: soft
        turn -> **loud**
      State: **loud**
    Final: dead
  Scale: volume
    from 0 to 100
    start = 1
    up = lift
    down = lower
Thing: latch
  location = in Lab
  Machine: catch
    State: raised
      push -> dropped
    State: dropped
      pull -> raised
Thing: cat
  is a person
  location = in Lab
  Routine: prowl
    repeat:
      if radio is idle:
        try push radio
      else:
        wait 2 turns`);

const drawn = (name, format) => captured(() => diagram(folderOf({ "story.world": WORLD }), name, { format }));
const mapped = async (format) => (await captured(() => map(folderOf({ "story.world": WORLD }), { format }))).stdout;

test("a map joins rooms once, marks one-way exits, and keeps odd names as text", async () => {
  const mermaid = await mapped("mermaid");
  expect(mermaid).toContain('r1["A #34;b#34; #60;i#62;#93;#124;#59;#92; #38;amp"]');
  expect(mermaid.match(/r\d <?--> ?/g)).toEqual(["r0 <-->", "r0 -->"]);
  expect(await mapped("dot")).toContain('r1 [label="A \\"b\\" <i>]|;\\\\ &amp;amp"];');
  expect(await mapped("text")).toMatch(/┃ *Lab *┃[\s\S]*│ *Pit *│/);
});

test("a machine's outline has its nesting, guards and timers", async () => {
  expect((await drawn("power", "text")).stdout).toContain(`power of radio
● idle
    push when Lab is lit -> resume (history)
○ playing
    after 2 turns -> idle
    ○ resume (history)
    ● soft
        turn -> **loud**
    ○ **loud**
○ dead (final)
○ any state
    kick -> dead
`);
});

test("a machine is written for Mermaid, PlantUML and DOT", async () => {
  const mermaid = (await drawn("power of radio", "mermaid")).stdout;
  expect(mermaid).toMatch(
    /^stateDiagram-v2\n[\s\S]*state "playing" as s2 \{\n[\s\S]*"#42;#42;loud#42;#42;"[\s\S]*\[\*\] --> s4\n {2}\}/,
  );
  expect((await drawn("power", "plantuml")).stdout).toMatch(
    /^@startuml\n[\s\S]*"<U\+002A><U\+002A>loud[\s\S]*@enduml\n$/,
  );
  expect((await drawn("power", "dot")).stdout).toContain('s2 -> s1 [label="after 2 turns", ltail=cluster_s2];');
});

test("specs load again as the same machine and scale, and say when they leave something out", async () => {
  const [gsm, lsm] = [await drawn("latch", "gsm"), await drawn("volume", "lsm")];
  const copy = `Thing: copy\n  location = in Lab\n  Machine: catch\n    spec = ${gsm.stdout}  Scale: volume\n    spec = ${lsm.stdout}`;
  expect((await stateAfter(copy, ["push copy", "lift copy"])).copy).toMatchObject({
    states: ["dropped"],
    values: { volume: 2 },
  });
  expect([gsm.stderr, (await drawn("power", "gsm")).stderr]).toEqual(["", expect.stringContaining("leaves out")]);
});

test("a long scale leaves out its middle", async () => {
  expect((await drawn("volume", "text")).stdout).toContain("● 1\n    lower -> 0\n    lift, 99 times -> 100\n");
});

test("the capability tree marks the story's own", async () => {
  expect((await drawn("cut", "text")).stdout).toMatch(/^Cut.*\n[\s\S]*└─ Whittle \(the story's/);
  expect((await drawn("capabilities", "mermaid")).stdout).toMatch(/^flowchart LR\n {2}c0\["Act"\]/);
});

test("a routine is drawn as a tree, and with no name all of the story's own are drawn", async () => {
  const routine =
    "prowl\n└─ repeat\n   ├─ if radio is idle\n   │  └─ try push radio\n   └─ else\n      └─ wait 2 turns\n";
  expect((await drawn("cat", "text")).stdout).toBe(routine);
  const titles = (await drawn(undefined, "text")).stdout.match(/^\w.*/gm);
  expect(titles).toEqual(["power of radio", "catch of latch", "volume of radio", "prowl"]);
});

test.each([
  [undefined, "dot", 'Try "power of radio", '],
  ["radio", "text", 'could be "power of radio", "volume of radio"'],
  ["pwoer", "text", 'Did you mean "power"?'],
  ["volume", "gsm", "plantuml or lsm, but not as gsm"],
])("%s as %s is wrong usage, and the message says what would do", async (name, format, words) => {
  expect(await drawn(name, format)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});
