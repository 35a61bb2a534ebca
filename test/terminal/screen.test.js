import { describe, expect, it } from "vitest";
import { openSession } from "../../game/session/open.ts";
import { unfinishedGame } from "../../game/session/saves/persistence.ts";
import { memoryStorage } from "../../game/session/saves/storage.ts";
import { storyOf } from "../harness.js";
import { emulate, KEYS } from "./emulator.js";

const VERSES = Array.from({ length: 30 }, (_, n) => `Verse ${n + 1}.`).join("{paragraph}");
const WORLD = `
Story: The House
  id = house
  start = Study

Room: Study
  description = Dusty shelves climb to the cornice, and a *faded* tapestry covers the whole of one long wall.
  east = Tea Room
  north = Hall

Room: Hall

Room: Tea Room
  name = 茶室 🍵
  description = 雨が静かに降っている。庭の石が濡れて光っている。竹が風に揺れている。

Thing: lantern
  location = in Study
  description = Much dented.
  after take:
    score 5

Thing: ledger
  location = in Study
  text = ${VERSES}

Thing: lamprey
  location = in Study
  hidden
`;
const story = await storyOf(WORLD);
const play = (options) => emulate(() => openSession(story, { seed: 1 }), options);

describe("the status line", () => {
  it("shows the room, exits, score and turn", async () => {
    const screen = await play();
    expect(screen.lines()[0]).toMatch(/Study +Exits: north, east +Score: 0\/5 +Turn: 0$/);
    screen.type("take lantern\rn\r");
    await screen.shows(/^ +Hall +Exits: south +Score: 5\/5 +Turn: 2\n/);
  });

  it("keeps all four at 40x15", async () => {
    expect((await play({ columns: 40, rows: 15 })).lines()[0]).toMatch(/Study +N E +0\/5 +T:0$/);
  });
});

describe("the input line", () => {
  it("has editing keys and history", async () => {
    const screen = await play();
    screen.type(`lantrn${KEYS.left}${KEYS.left}e${KEYS.home}x \r`);
    await screen.shows(/Much dented/);
    screen.type(`${KEYS.up}\x17ledger`);
    await screen.shows(/> x ledger$/m);
    const { x, y } = screen.find("> x ledger");
    await screen.until(() => expect(screen.terminal.buffer.active).toMatchObject({ cursorX: x + 10, cursorY: y }));
  });

  it.each([
    ["at once", ["\x1bx lantern\r"]],
    ["a moment later", ["\x1b", "x lantern\r"]],
    ["twice", ["\x1b\x1b", "x lantern\r"]],
    ["in mid-line", ["x lantern\x1b\r"]],
    ["with a letter that Alt uses", ["\x1bdescribe lantern\r"]],
    ["with a capital O", ["\x1b", "Observe\x15x lantern\r"]],
    ["with a cursor key", [`x lanten\x1b${KEYS.left}r\r`]],
  ])("loses no key that follows Esc %s", async (_, chunks) => {
    const screen = await play();
    for (const chunk of chunks) screen.type(chunk);
    await screen.shows(/> (x|describe) lantern\s+Much dented/);
  });

  it("still reads Alt-B, and a cursor key that comes in two parts", async () => {
    const screen = await play();
    for (const chunk of ["lanten", "\x1b", "[D", "r\x1bbx \r"]) screen.type(chunk);
    await screen.shows(/> x lantern\s+Much dented/);
  });

  it("completes what is in sight, and never a secret", async () => {
    const screen = await play();
    screen.type("x l\t");
    await screen.shows(/lantern +ledger$/);
    screen.type("a\t\r");
    await screen.shows(/> x lantern\s+Much dented/);
    expect(screen.text()).not.toContain("lamprey");
  });

  it("runs pasted lines in turn, however the paste is cut up, and leaves the last to edit", async () => {
    const screen = await play({ rows: 40 });
    for (const letter of "\x1b[200~take\tlantern\r\nnorth\nlo\x1b[201~".match(/[\s\S]{1,4}/g)) screen.type(letter);
    await screen.shows(/> take lantern[\s\S]*> north[\s\S]*> lo$/m);
    expect(screen.lines()[0]).toMatch(/Hall.*Turn: 2/);
  });

  it("shows tags as typed and drops control codes", async () => {
    const screen = await play();
    let title = "";
    screen.terminal.onTitleChange((set) => (title = set));
    screen.type("\x1b[200~{red-fg}\x1b]0;owned\x07{/}\x1b[201~\r");
    await screen.shows(/> \{red-fg\}\]0;owned\{\/\}/);
    expect(title).toBe("");
  });

  it("has a vast line refused, and plays on", async () => {
    const screen = await play();
    screen.type(`${"a".repeat(20_000)}\rx lantern\r`);
    await screen.shows(/2,?000[\s\S]*Much dented/);
  });

  it("follows the cursor along a line wider than the screen", async () => {
    const screen = await play({ columns: 40, rows: 15 });
    screen.type(`${"very ".repeat(20)}end`);
    await screen.shows(/^ … .*very end$/m);
  });
});

describe("long text", () => {
  it("waits at its start, and pages without skipping a line or taking a turn", async () => {
    const screen = await play({ columns: 40, rows: 15 });
    screen.type("read ledger\r");
    await screen.shows(/> read ledger\s+Verse 1\.[\s\S]*More/);
    const seen = new Set();
    for (let page = 0; ; page++) {
      const before = screen.text();
      for (const [verse] of before.matchAll(/Verse \d+/g)) seen.add(verse);
      if (!before.includes("More")) break;
      screen.type(page % 2 ? " " : "\r");
      await screen.until(() => expect(screen.text()).not.toBe(before));
    }
    expect(seen.size).toBe(30);
    expect(screen.lines()[0]).toMatch(/T:1$/);
  });

  it("skips to the end at Esc alone", async () => {
    const screen = await play({ columns: 40, rows: 15 });
    screen.type("read ledger\r");
    await screen.shows(/More/);
    screen.type("\x1b");
    await screen.shows(/Verse 30/);
  });

  it("scrolls back by key and by wheel, and a new line returns to the end", async () => {
    const screen = await play({ rows: 15 });
    screen.type("read ledger\rx lantern\r");
    await screen.shows(/Much dented/);
    screen.type(KEYS.pageUp.repeat(20));
    await screen.shows(/The House/);
    screen.type(KEYS.pageDown.repeat(20));
    await screen.shows(/Much dented/);
    screen.type(KEYS.wheelUp.repeat(40));
    await screen.shows(/The House/);
    screen.type("north\r");
    await screen.shows(/> north\s+Hall/);
  });

  it("lets a drawing wider than the screen be moved sideways", async () => {
    const screen = await play({ columns: 20, rows: 24 });
    screen.type("e\rmap\r");
    await screen.shows(/Study ├/);
    expect(screen.text()).not.toContain("┛");
    screen.type(KEYS.right);
    await screen.shows(/┛/);
  });
});

describe("the panes", () => {
  it("stand beside the story on a wide screen, follow the game, and can be hidden", async () => {
    const screen = await play({ columns: 140, rows: 40 });
    expect(screen.text()).toMatch(
      /Map ─[\s\S]*┃ Study ┠\?[\s\S]*Here ─+ +Carrying ─+\n +a lantern +nothing\n +a ledger\n/,
    );
    screen.type("take lantern\rn\r");
    await screen.shows(/┃ Hall {2}┃[\s\S]*│ Study ├\?[\s\S]*as described +a lantern/);
    screen.type(KEYS.f2);
    await screen.until(() => expect(screen.text()).not.toContain("Carrying"));
  });

  it("cover the story on a narrow screen until the next line", async () => {
    const screen = await play({ columns: 40, rows: 15 });
    screen.type(KEYS.f2);
    await screen.shows(/┃ Study ┠[\s\S]*Carrying/);
    screen.type("x lantern\r");
    await screen.shows(/Much dented/);
  });
});

describe("painting", () => {
  it("rewraps on a resize", async () => {
    const screen = await play();
    screen.resize(40, 15);
    await screen.shows(/ Dusty shelves climb to the cornice,\n and a faded tapestry covers the whole\n/);
    screen.resize(3, 2);
    screen.resize(140, 40);
    await screen.shows(/tapestry covers the whole +\S*\n[\s\S]*Carrying/);
  });

  it("takes a terminal that reports no size for 80x24", async () => {
    const screen = await play();
    Object.assign(screen.output, { columns: 0, rows: 0 }).emit("resize");
    screen.type("north\r");
    await screen.shows(/^ +Hall +Exits: south +Score: 0\/5 +Turn: 1\n/);
  });

  it("keeps columns true beside wide characters, and leaves no trace of them", async () => {
    const screen = await play({ columns: 100, rows: 16 });
    const columnOfTurn = () => screen.cells(0).findLastIndex((cell) => cell.getChars() === "T");
    const column = columnOfTurn();
    screen.type("e\r");
    await screen.shows(/^ +茶室 🍵[\s\S]*光っている。/);
    expect(columnOfTurn()).toBe(column);
    screen.type("w\rn\rs\rn\r");
    await screen.shows(/^ +Hall +Exits: south +Score: 0\/5 +Turn: 5\n/);
    expect(screen.text()).not.toMatch(/[雨降庭竹]/);
  });

  it("uses colour and italics, but no colour under NO_COLOR", async () => {
    const coloured = (screen) =>
      screen.lines().some((_, y) => screen.cells(y).some((cell) => !cell.isFgDefault() || !cell.isBgDefault()));
    const screen = await play();
    const { x, y } = screen.find("faded");
    expect(screen.cells(y)[x].isItalic()).toBeTruthy();
    expect(coloured(screen)).toBe(true);
    expect(coloured(await play({ columns: 140, env: { NO_COLOR: "1" } }))).toBe(false);
  });

  it("sends only what has changed", async () => {
    const screen = await play({ columns: 140, rows: 40 });
    const before = screen.output.bytes;
    screen.type("z");
    await screen.shows(/> z/);
    expect(screen.output.bytes - before).toBeLessThan(100);
  });
});

describe("leaving", () => {
  const isRestored = (screen) =>
    screen.until(() => {
      expect(screen.terminal.buffer.active.type).toBe("normal");
      expect(screen.terminal.modes).toMatchObject({ bracketedPasteMode: false, mouseTrackingMode: "none" });
      expect(screen.input.raw).toBe(false);
    });

  it.each([
    ["Ctrl-C", KEYS.interrupt],
    ["Ctrl-D", "\x04"],
  ])("%s gives the terminal back", async (_, key) => {
    const screen = await play();
    expect(screen.terminal.buffer.active.type).toBe("alternate");
    screen.type(key);
    expect(await screen.status).toBe(0);
    await isRestored(screen);
  });

  it("a crash gives the terminal back before it is reported", async () => {
    const session = await openSession(story);
    session.send = () => Promise.reject(new Error("broken"));
    const screen = await emulate(async () => session);
    screen.type("look\r");
    await expect(screen.status).rejects.toThrow("broken");
    await isRestored(screen);
  });
});

describe("an unfinished game", () => {
  async function comeBack() {
    const storage = memoryStorage();
    await (await openSession(story, { storage })).send("north");
    const screen = await emulate((resume) => openSession(story, { storage, resume }), {
      unfinished: unfinishedGame(storage, story),
    });
    await screen.shows(/Hall[\s\S]*Hall[\s\S]*You left this game unfinished/);
    return screen;
  }

  it("carries on at Enter", async () => {
    const screen = await comeBack();
    screen.type("\rs\r");
    await screen.shows(/^ +Study.*Turn: 2\n/);
  });

  it("carries on with a command", async () => {
    const screen = await comeBack();
    screen.type("s\r");
    await screen.shows(/^ +Study.*Turn: 2\n/);
  });

  it("gives way to a new one at a click", async () => {
    const screen = await comeBack();
    screen.click("start afresh");
    await screen.shows(/^ +Study.*Turn: 0\n/);
  });
});

it("shows diagnostics after a faulty edit, and carries on with the next good one", async () => {
  let reload;
  const screen = await play({ reloads: (handler) => (reload = handler) });
  reload([[{ text: "story.world:3:1: error" }]]);
  await screen.shows(/story\.world:3:1: error/);
  reload(await openSession(await storyOf(WORLD.replace("Much dented", "Newly polished"))));
  screen.type("x lantern\r");
  await screen.shows(/Newly polished/);
});

it("tells what happens in a real-time story without disturbing the line being typed", async () => {
  const clockwork = await storyOf(`${WORLD.replace("id = house", "id = house\n  real time")}
Thing: kettle
  location = in Study
  Machine: heat
    State: warming
      after 5 seconds -> boiling
        say The kettle sings.
    State: boiling
`);
  let now = 0;
  const screen = await emulate(() => openSession(clockwork, { clock: () => now }), { realTime: true });
  screen.type("take ke");
  now = 6000;
  await screen.shows(/The kettle sings\.\s+> take ke$/m);
});

describe("preparing the parser, which stalls the keyboard", () => {
  it("waits for a long reply, and for the keys to be still after it", async () => {
    let prepared = 0;
    const session = await openSession(
      await storyOf(`Thing: ledger\n  location = in Lab\n  text = ${"Words. ".repeat(40)}`),
    );
    const screen = await emulate(async () => ({ ...session, prepare: async () => void prepared++ }));
    await new Promise((resolve) => setTimeout(resolve, 1200));
    expect(prepared).toBe(0);
    screen.type("read ledger\r");
    await screen.until(() => expect(prepared).toBe(1));
  });
});
