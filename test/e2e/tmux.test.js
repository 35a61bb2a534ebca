import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, expect, it, vi } from "vitest";

const CLI = fileURLToPath(new URL("../../dist/verbtree.js", import.meta.url));
let folder;

function tmux(...args) {
  const run = spawnSync("tmux", ["-u", "-S", join(folder, "socket"), "-f", "/dev/null", ...args], { encoding: "utf8" });
  if (run.error) throw new Error("These tests need tmux on PATH.");
  return run.stdout;
}

const enter = (line) => tmux("send-keys", "-l", `${line}\r`);
const shows = (pattern) => vi.waitFor(() => expect(tmux("capture-pane", "-p")).toMatch(pattern), { timeout: 30_000 });
const modes = () =>
  tmux("display", "-p", "alternate #{alternate_on} mouse #{mouse_any_flag} cursor #{cursor_flag}").trim();

/** The shell notes its process id and then becomes the game. */
async function start(term = "tmux-256color") {
  const game = `exec "${process.execPath}" "${CLI}" play cloak --saves saves`;
  enter(`clear; TERM=${term} sh -c 'echo $$ > pid; ${game}' 2> errors`);
  await shows(/^ +Foyer.*Turn: \d|unfinished/);
}

/** The shell answers, with the terminal's modes and settings as they were. */
async function expectShell(status) {
  await vi.waitFor(() => expect(modes()).toBe("alternate 0 mouse 0 cursor 1"), { timeout: 30_000 });
  enter('echo "status $?"; stty -g | cmp - settings && echo same$((1+1))');
  await shows(new RegExp(`status ${status}\\nsame2`));
  expect(readFileSync(join(folder, "errors"), "utf8")).toBe("");
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "verbtree-"));
  tmux("new-session", "-d", "-c", folder, "-x", "100", "-y", "30", "sh");
  enter("stty -g > settings");
});

afterEach(() => {
  tmux("kill-server");
  rmSync(folder, { recursive: true, force: true });
});

it("wins Cloak of Darkness, with Ctrl-C and a return half way", async () => {
  await start();
  tmux("set-buffer", "west\nhang cloak on hook\n");
  tmux("paste-buffer", "-p");
  await shows(/^ +Cloakroom.*Turn: 2/);
  tmux("send-keys", "C-c");
  await expectShell(0);
  await start();
  await shows(/Cloakroom[\s\S]*You left this game unfinished/);
  for (const line of ["", "east", "south", "read message"]) enter(line);
  await shows(/you have won/i);
});

it.each(["xterm", "xterm-256color", "screen", "screen-256color", "alacritty"])("draws cleanly as %s", async (term) => {
  await start(term);
  await shows(/┏━+┷?━+┓/);
  expect(modes()).toBe("alternate 1 mouse 1 cursor 1");
  tmux("send-keys", "C-d");
  await expectShell(0);
});

it.each([
  ["SIGTERM", 143],
  ["SIGHUP", 129],
  ["SIGINT", 130],
])("gives the terminal back on %s", async (signal, status) => {
  await start();
  process.kill(Number(readFileSync(join(folder, "pid"), "utf8")), signal);
  await expectShell(status);
});

it("ends when its terminal is closed", async () => {
  await start();
  const pid = readFileSync(join(folder, "pid"), "utf8").trim();
  tmux("kill-server");
  const state = () => spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout.trim();
  await vi.waitFor(() => expect(state()).toMatch(/^(Z|$)/), { timeout: 30_000 });
});

it("can be suspended and brought back", async () => {
  await start();
  tmux("send-keys", "C-z");
  await shows(/Stopped/);
  expect(modes()).toBe("alternate 0 mouse 0 cursor 1");
  enter("fg");
  await shows(/^ +Foyer/);
  enter("west");
  await shows(/^ +Cloakroom/);
});

it.each([
  ["n", /> n\s+You can't go/],
  ["no", /> no\s+Cloak of Darkness/],
])("makes the same offer in plain lines, and takes %j for an answer", async (answer, reply) => {
  await start();
  enter("west");
  await shows(/^ +Cloakroom.*Turn: 1/);
  tmux("send-keys", "C-c");
  await expectShell(0);
  await start("dumb");
  enter(answer);
  await shows(reply);
});
