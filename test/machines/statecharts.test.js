import { describe, expect, test } from "vitest";
import { openPlay, sessionOf } from "../../game/session/open.ts";
import { lastText, play, start, stateAfter, storyOf } from "../harness.js";

const indented = (text) => text.replace(/^\n/, "").replace(/^/gm, "    ");
const rig = (machine, rest = "") => `Thing: rig\n  location = in Lab\n  Machine: m\n${indented(machine)}\n${rest}`;
const statesAfter = async (world, ...lines) => (await stateAfter(world, lines)).rig.states;

describe("transitions", () => {
  test("an inner transition beats an outer one, and a false guard passes the event outward", async () => {
    const world = rig(`
State: outer
  push -> other
  State: inner
    push when player has rig -> deep
  State: deep
State: other`);
    expect(await statesAfter(world, "take rig", "push rig")).toEqual(["outer", "deep"]);
    expect(await statesAfter(world, "push rig")).toEqual(["other"]);
  });

  test("a transition from one region to another leaves and re-enters the whole parallel state", async () => {
    const world = rig(`
Parallel: both
  on leaving:
    say Out.
  State: left
    State: l1
      pull -> l2
    State: l2
      push -> r2
  State: right
    State: r1
    State: r2`);
    expect(await lastText(world, ["pull rig", "push rig"])).toBe("Out.");
    expect(await statesAfter(world, "pull rig", "push rig")).toEqual(["both", "left", "l1", "right", "r2"]);
  });

  test("a handler stays in its state, so a timer runs on; a transition to itself restarts it", async () => {
    const world = rig(`
State: a
  after 2 turns -> b
  pull -> a
  on push:
    say Still here.
State: b`);
    expect(await statesAfter(world, "push rig", "wait")).toEqual(["b"]);
    expect(await statesAfter(world, "pull rig", "wait")).toEqual(["a"]);
  });

  test("a timer with no arrow follows the state's first transition", async () => {
    expect(
      await statesAfter(rig("State: a\n  pull -> c\n  push -> b\n  after 1 turn\nState: b\nState: c"), "wait"),
    ).toEqual(["c"]);
  });

  test("a condition from any state fires once", async () => {
    const world = rig("when player has rig -> held\n  say Lifted.\nState: loose\nState: held");
    const replies = await play(world, ["take rig", "wait"]);
    expect(replies.map(({ text }) => text.match(/Lifted/g)?.length ?? 0)).toEqual([1, 0]);
  });

  test("a veto on entering takes back the exit, its words, its score and what it sent", async () => {
    const world = rig(
      `
State: a
  on leaving:
    say Leaving.
    score 5
    send open to box
  push -> b
State: b
  on entering:
    refuse Not today.`,
      "Thing: box\n  is openable\n",
    );
    const [reply, { things }] = await play(world, ["push rig", "/state"]);
    expect([reply.text, reply.score, things.rig.states, things.box.states]).toEqual([
      "Not today.",
      0,
      ["a"],
      ["closed"],
    ]);
  });

  test("events sent in a step wait until it is complete, and raised ones come first", async () => {
    const world = rig(`
events = outer, inner
State: a
  push -> b
    send outer to it
    raise inner
    say one
State: b
  on entering:
    say two
  on outer:
    say four
  on inner:
    say three`);
    expect((await lastText(world, ["push rig"])).split(/\s+/)).toEqual(["one", "two", "three", "four"]);
  });

  test("a final state at the top stops the machine, even for transitions from any state", async () => {
    expect(await statesAfter(rig("pull -> a\nState: a\n  push -> end\nFinal: end"), "push rig", "pull rig")).toEqual([
      "end",
    ]);
  });

  test("lines level with their state's heading belong to it", async () => {
    expect(
      await statesAfter(rig("State: a\npush -> b\nState: b\npull -> c\nState: c"), "pull rig", "push rig"),
    ).toEqual(["b"]);
  });

  test("a story can add a transition to a default machine without unlocking its others", async () => {
    const { machines } = await storyOf("");
    const name = machines.find(({ root }) => root.children.some(({ id }) => id === "closed")).heading;
    const world = `Category: openable\n  Machine: ${name}\n    State: closed\n      kick -> open\nThing: rig\n  is lockable\n  starts = locked\n  location = in Lab`;
    expect(await statesAfter(world, "open rig")).toContain("closed");
    expect(await statesAfter(world, "kick rig")).toContain("open");
  });
});

describe("steering", () => {
  const machine = `
State: a
  after 5 turns -> b
  pull -> b
State: b
  on entering:
    say In b{if state data is not nothing} with {state data}{end}.
State: c
  only from = b
State: d
  on entering:
    refuse Vetoed.`;
  const steered = (effects, extra = "") => rig(extra + machine, `  on push:\n${indented(effects)}\n`);

  test.each([
    ["make it b", ["b"]],
    ["make it c", ["a"]],
    ["make it b\nmake it c", ["c"]],
    ["force it into c", ["c"]],
    ["make it d", ["a"]],
    ["force it into d", ["d"]],
    ["stop m", []],
    ["stop m\nstart m", ["a"]],
    ["make it b\nreset m", ["a"]],
    ["if it can become c:\n  make it b", ["a"]],
    ['if m is running and state of m starts with "A":\n  make it b', ["b"]],
  ])("%j leaves it in %j", async (effects, states) => {
    expect(await statesAfter(steered(effects), "push rig")).toEqual(states);
  });

  test("a machine that starts by hand has no state until it is started", async () => {
    const world = steered("start m", "starts by hand");
    expect([await statesAfter(world), await statesAfter(world, "push rig")]).toEqual([[], ["a"]]);
  });

  test("a diversion changes the next transition only", async () => {
    const world = steered("divert m to a");
    expect(await statesAfter(world, "push rig", "pull rig")).toEqual(["a"]);
    expect(await statesAfter(world, "push rig", "pull rig", "pull rig")).toEqual(["b"]);
  });

  test("data is passed to a state", async () => {
    expect(await lastText(steered("make it b with 7"), ["push rig"])).toBe("In b with 7.");
  });

  test("going back restores the previous state's data", async () => {
    const world = rig(
      "State: a\n  push -> b with 1\nState: b\n  on entering:\n    say {state data}\n  push -> c with 2\nState: c\n  push -> previous",
    );
    expect(await lastText(world, ["push rig", "push rig", "push rig"])).toBe("1");
  });

  test("an edited timeout and next state survive a save, and undo takes them back", async () => {
    const story = await storyOf(steered("set timeout of a in m to 1\nset next state of a in m to b\nforce it into a"));
    const session = await start(story);
    await session.send("push rig");
    expect((await stateAfter(story, ["wait"], { from: session.save() })).rig.states).toEqual(["b"]);
    expect(await statesAfter(story, "push rig", "undo", "wait", "wait")).toEqual(["a"]);
  });
});

describe("observation", () => {
  test("a library user hears changes with their cause and duration", async () => {
    const session = await start(rig("State: a\n  push -> b\nState: b\n  after 2 turns -> end\nFinal: end"));
    const heard = [];
    session.watchMachines(({ kind, thing, from, to, cause, duration }) =>
      heard.push(`${kind} ${thing} ${from}>${to} ${cause} ${duration}`),
    );
    await session.sendAll(["wait", "wait", "push rig", "wait", "wait"]);
    expect(heard).toEqual(["changed rig a>b push 3", "changed rig b>end timer 2", "stopped rig b>end timer 2"]);
  });

  test("a machine is heard only near its owner, and a scene everywhere", async () => {
    const ticking = (words) => `  Machine: m\n    State: a\n      each turn:\n        say ${words}\n`;
    const world = `Story: S\n  start = Lab\n${ticking("Rain.")}Room: Lab\n  east = Yard\nRoom: Yard\nThing: rig\n  location = in Yard\n${ticking("Tick.")}`;
    const replies = await play(world, ["wait", "east"]);
    expect(replies.map(({ text }) => [text.includes("Rain."), text.includes("Tick.")])).toEqual([
      [true, false],
      [true, true],
    ]);
  });

  test("a thing that vanishes before the player has its last word", async () => {
    expect(
      await lastText(rig("State: a\n  after 1 turn -> b\n    remove it\n    say It melts.\nFinal: b"), ["wait"]),
    ).toContain("It melts.");
  });

  test("a waiting condition is looked at only when something that it reads has changed", async () => {
    const world = `INCLUDE count.js\n${rig("State: a\n  when result of look is true or player has rig -> b\nState: b")}`;
    const files = { "count.js": "export const look = () => { globalThis.looks++; return false; };" };
    const session = await start(world, { files, allowScripts: true });
    globalThis.looks = 0;
    await session.sendAll(["wait", "look", "examine rig"]);
    expect(globalThis.looks).toBe(0);
    await session.send("take rig");
    expect(globalThis.looks).toBe(1);
  });
});

describe("real time", () => {
  const world = `Story: S\n  start = Lab\n  real time\nRoom: Lab\n${rig("State: a\n  after 10 seconds -> b\n    say Ding.\nState: b\n  after 10 seconds -> a\n    say Dong.")}`;

  test("the result does not depend on how often the clock is read, and the record replays", async () => {
    let now = 0;
    const inside = await openPlay(await storyOf(world), { clock: () => now });
    const session = sessionOf(inside);
    now = 9999;
    expect(await session.tick()).toBeNull();
    now = 25_000;
    expect((await session.send("wait")).text).toMatch(/Ding\.\s+Dong\./);
    now = 30_000;
    expect((await session.tick()).text).toBe("Ding.");
    expect(inside.lines).toEqual(["/elapse 25", "wait", "/elapse 5"]);
  });

  test("a save holds the time remaining", async () => {
    let now = 0;
    const story = await storyOf(world);
    const session = await start(story, { clock: () => now });
    now = 6000;
    await session.send("wait");
    now = 1_000_000;
    const resumed = await start(story, { clock: () => now, from: session.save() });
    now += 3999;
    expect(await resumed.tick()).toBeNull();
    now += 1;
    expect((await resumed.tick()).text).toBe("Ding.");
  });
});

describe("faults", () => {
  test.each([
    ["conditions", rig("State: a\n  push -> b\nState: b\n  when 1 < 2 -> c\nState: c\n  when 1 < 2 -> b")],
    ["sent events", rig("events = echo\nState: a\n  on push, echo:\n    send echo to it")],
    ["forced states", rig("State: a\n  push -> b\nState: b\n  on entering:\n    force it into b")],
  ])("a runaway chain of %s is rolled back, and its line is named", async (_, world) => {
    const [fault, after, next] = await play(world, ["push rig", "/state rig", "take rig"]);
    expect(fault).toMatchObject({
      error: "story-fault",
      turn: 0,
      text: expect.stringMatching(/story\.world:\d+.*10,000/),
    });
    expect(after.things.rig.states).toEqual(["a"]);
    expect(next).toMatchObject({ error: null, turn: 1 });
  });
});
