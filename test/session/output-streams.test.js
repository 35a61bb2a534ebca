// The built command, when its output is closed early, fills up, or is read slowly.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderOf, LAB } from "../files/folders.js";

const COMMAND = join(import.meta.dirname, "../../dist/verbtree.js");
const MISTAKES = LAB + Array.from({ length: 490 }, (_, at) => `  nonsense${at} ${"word ".repeat(40)}\n`).join("");

function started(words, cwd) {
  const env = { ...process.env, XDG_CACHE_HOME: cwd, XDG_DATA_HOME: cwd };
  const child = spawn(process.execPath, [COMMAND, ...words], { cwd, env });
  onTestFinished(() => void child.kill());
  return child;
}

function inShell(line, cwd) {
  const env = { ...process.env, XDG_CACHE_HOME: cwd, NODE_DISABLE_COMPILE_CACHE: "1" };
  return spawnSync("sh", ["-c", line, process.execPath, COMMAND], { cwd, env, encoding: "utf8" });
}

test.each([
  ["check", { "story.world": MISTAKES }, 1],
  ["test", { "story.world": LAB, "tests/a.txt": "> look\nWrong.\n", "tests/b.txt": "> look\nWrong.\n" }, 1],
  ["check", { "story.world": LAB }, 0],
  ["play", { "story.world": LAB }, 0],
])("%s keeps its status when nobody reads its output (%#)", async (command, files, status) => {
  const child = started([command, "."], folderOf(files));
  child.stdout.destroy();
  const [complaints, [code]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect([code, complaints.join("")]).toEqual([status, ""]);
});

test.runIf(existsSync("/dev/full")).each([
  ['"$0" "$1" check . > /dev/full', LAB, "the disk is full"],
  ['ulimit -f 1; "$0" "$1" check . > out', MISTAKES, "the file would be too large"],
])("a failed write is reported: %s", (line, world, cause) => {
  const { status, stderr } = inShell(line, folderOf({ "story.world": world }));
  expect([status, stderr]).toEqual([1, `verbtree: I can't write the output: ${cause}.\n`]);
});

test.skipIf(process.platform === "win32")("errors reach a slow reader whole", () => {
  const slowly = '"$0" "$1" play . 2>&1 >/dev/null | { read -r first; sleep 0.3; cat; }';
  const { stdout } = inShell(slowly, folderOf({ "story.world": MISTAKES }));
  expect(stdout.length).toBeGreaterThan(2 ** 17);
  expect(stdout).toContain("nonsense489");
});

test.each([[["--clientProcessId", `${process.pid}`]], [[`--clientProcessId=${process.pid}`]]])(
  "lsp answers when it is given %j",
  async (flag) => {
    const child = started(["lsp", "--stdio", ...flag], folderOf());
    const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
    child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
    const [first] = await Promise.race([once(child.stdout, "data"), once(child.stderr, "data")]);
    expect(String(first)).toMatch(/^Content-Length/);
  },
);
