import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";

const CLI = fileURLToPath(new URL("../../dist/verbtree.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "verbtree-"));
const verbtree = (args, input = "") =>
  execFileSync(process.execPath, [CLI, ...args], { cwd: folder, input, encoding: "utf8" });
const PHONE = { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true };
let browser;

const WORLD = `Story: </title><b>Shed</b>
  id = shed
  start = Shed

INCLUDE talk.ink

Room: Shed
  description = A sign: </script><!--<script><img src=x onerror=alert(1)>
  north = Yard

Room: Yard

Thing: trowel
  location = in Shed
  description = It is caked in clay.

Thing: gardener
  is a person
  location = in Shed
  conversation = chat
`;
const INK =
  "=== chat ===\nShe looks up.\n* [Ask about roses] They have blight.\n* [Ask about rain] It is due.\n- -> END\n";

/** Publishes a small story, always to the same file. */
function publish(world = WORLD, ...flags) {
  writeFileSync(join(folder, "story.world"), world);
  writeFileSync(join(folder, "talk.ink"), INK);
  verbtree(["publish", "story.world", "--out", "small.html", ...flags]);
  return "small.html";
}

/** Opens a page in a fresh profile, and fails the test if it raises an error or asks for anything but itself. */
async function visit(file, options = {}, prepare = () => {}) {
  const url = pathToFileURL(join(folder, file)).href;
  const context = await browser.newContext({ offline: true, ...options });
  const page = await context.newPage();
  const problem = [];
  page.on(
    "request",
    (request) => /^(data|blob):/.test(request.url()) || request.url() === url || problem.push(request.url()),
  );
  page.on("pageerror", (error) => problem.push(error.message));
  page.on("console", (message) => message.type() === "error" && problem.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(problem).toEqual([]);
  });
  await page.addInitScript(prepare);
  await page.goto(url);
  await page.getByRole("textbox").waitFor();
  return page;
}

/** Does something, and gives the text of the reply that comes of it. */
async function replyTo(page, act) {
  const replies = page.getByRole("log").locator("section");
  const count = await replies.count();
  await act();
  return replies.nth(count).innerText();
}

const send = (page, line) =>
  replyTo(page, async () => {
    await page.getByRole("textbox").fill(line);
    await page.keyboard.press("Enter");
  });

async function pickFromMenu(page, name) {
  await page.getByRole("button", { name: "Menu" }).click();
  await page.getByRole("button", { name }).click();
}

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), pickFromMenu(page, "Download a save")]);
  return file.path();
}

const upload = (page, path) =>
  replyTo(page, async () => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), pickFromMenu(page, "Upload a save")]);
    await chooser.setFiles(path);
  });

beforeAll(async () => {
  const places = process.env.PATH.split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const executablePath = names.flatMap((name) => places.map((place) => join(place, name))).find(existsSync);
  if (!executablePath) throw new Error("These tests need Chromium on PATH.");
  browser = await chromium.launch({ executablePath });
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true, force: true });
});

it("wins the main game, with a save from the terminal, a reload half way, and a save taken back", async () => {
  verbtree(["publish", "tidemill", "--out", "game.html"]);
  expect(statSync(join(folder, "game.html")).size).toBeLessThan(2_000_000);
  const transcript = readFileSync(new URL("../../content/tidemill/tests/ending-level.txt", import.meta.url), "utf8");
  const walkthrough = Array.from(transcript.matchAll(/^> (.*)$/gm), ([, line]) => line);
  const inTerminal = (lines) =>
    verbtree(["play", "tidemill", "--json", "--seed", "1", "--saves", "saves"], `${lines.join("\n")}\n`)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  const expected = inTerminal(walkthrough).slice(1);
  // The save brings the terminal's seed with it, for which the walkthrough was made.
  inTerminal([walkthrough[0], "save outward"]);
  const saved = readdirSync(join(folder, "saves"), { recursive: true }).find((path) => path.endsWith("outward.save"));

  const page = await visit("game.html");
  expect(await upload(page, join(folder, "saves", saved))).toContain("Restored");
  const words = (text) => text.replace(/\s+/g, " ").trim();
  for (let at = 1; at < walkthrough.length; at++) {
    if (at === walkthrough.length >> 1) await page.reload();
    if (at === walkthrough.length - 1)
      copyFileSync(await download(page), join(folder, "saves", dirname(saved), "back.save"));
    expect(words(await send(page, walkthrough[at]))).toBe(words(`${walkthrough[at]} ${expected[at].text}`));
  }
  expect(await page.getByRole("log").innerText()).toMatch(/You can UNDO the last turn/);
  expect(inTerminal(["restore back", walkthrough.at(-1)]).at(-1)).toEqual({ ...expected.at(-1), ended: "won" });
});

it("shows the story's and the player's markup as text", async () => {
  const page = await visit(publish());
  expect(await page.title()).toBe("</title><b>Shed</b>");
  expect(await page.getByRole("log").innerText()).toContain("</script><!--<script><img src=x onerror=alert(1)>");
  expect(await send(page, "<img src=y>")).toContain("<img src=y>");
  expect(await page.locator("img, b").count()).toBe(0);
});

it("has completion and history", async () => {
  const page = await visit(publish());
  await page.keyboard.type("x tro");
  await page.keyboard.press("Tab");
  expect(await replyTo(page, () => page.keyboard.press("Enter"))).toContain("caked in clay");
  await page.keyboard.press("ArrowUp");
  expect(await page.getByRole("textbox").inputValue()).toBe("x trowel ");
});

it("can be played by tapping on a phone", async () => {
  const page = await visit(publish(), PHONE);
  const tap = (name) => replyTo(page, () => page.getByRole("button", { name }).tap());
  await send(page, "talk to gardener");
  expect(await tap("Ask about roses")).toContain("They have blight.");
  expect(await page.getByRole("button", { name: "Ask about rain" }).isDisabled()).toBe(true);
  await page.getByRole("button", { name: "Map" }).tap();
  expect(await tap("a trowel")).toContain("caked in clay");
  expect(await tap("north")).toContain("Yard");
  expect(await page.locator("svg .room text").allTextContents()).toEqual(["Shed", "Yard"]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

it("follows the system's theme until the player chooses one", async () => {
  const page = await visit(publish(), { colorScheme: "dark" });
  const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await red()).toBeLessThan(64);
  await pickFromMenu(page, "Light or dark");
  await page.reload();
  await expect.poll(red).toBeGreaterThan(192);
});

it("carries a game over to a republished story", async () => {
  const page = await visit(publish());
  await send(page, "take trowel");
  publish(`${WORLD.replace("caked in clay", "clean")}\nThing: rake\n  location = in Shed\n`);
  await page.reload();
  expect(await send(page, "i")).toContain("trowel");
  expect(await send(page, "x trowel")).toContain("clean");
});

it("runs a story's own script, if it was allowed", async () => {
  writeFileSync(join(folder, "hum.js"), 'export const hum = (world) => world.say("Six sevens are " + 6 * 7);');
  const world = `${WORLD}\nINCLUDE hum.js\n\nThing: abacus\n  location = in Shed\n  on push:\n    call hum\n`;
  expect(await send(await visit(publish(world, "--allow-scripts")), "push abacus")).toContain("Six sevens are 42");
});

it("refuses a file that is not a save, and plays on", async () => {
  const page = await visit(publish());
  await send(page, "take trowel");
  expect(await upload(page, join(folder, "talk.ink"))).toContain("is not a save");
  expect(await send(page, "i")).toContain("trowel");
});

function fillStorage() {
  for (let size = 2 ** 22, key = 0; size >= 1; key++) {
    try {
      localStorage.setItem(key, "x".repeat(size));
    } catch {
      size >>= 1;
    }
  }
}

function blockStorage() {
  Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("Access is denied.", "SecurityError");
    },
  });
}

it.each([
  ["storage is full", fillStorage],
  ["blocking storage", blockStorage],
])("says that the browser's %s, and plays on with saves as files", async (warning, spoil) => {
  const page = await visit(publish(), {}, spoil);
  await send(page, "take trowel");
  expect(await page.getByRole("alert").innerText()).toContain(warning);
  const save = await download(page);
  await send(page, "drop trowel");
  await upload(page, save);
  expect(await send(page, "i")).toContain("trowel");
});

it("shows the story's own projections as text, while their conditions hold", async () => {
  const page = await visit(
    publish(`${WORLD}\nProjection: clay\n  text = <b>Clay</b> on your hands\n  shown when player has trowel\n`),
  );
  const pane = page.locator(".story-pane");
  expect(await pane.isVisible()).toBe(false);
  await send(page, "take trowel");
  expect(await pane.locator("p").innerText()).toBe("<b>Clay</b> on your hands");
});

it("is named after the story without --out, and then replaces only an earlier edition", () => {
  verbtree(["publish", "cloak"]);
  expect(verbtree(["publish", "cloak"])).toContain("as cloak.html");
  writeFileSync(join(folder, "cloak.html"), "mine");
  expect(() => verbtree(["publish", "cloak"])).toThrow("is not a published story");
  expect(readFileSync(join(folder, "cloak.html"), "utf8")).toBe("mine");
});
