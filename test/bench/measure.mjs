// Whole processes, measured in CPU time and peak memory. It needs bash, and GNU time for the memory.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const scratch = mkdtempSync(join(tmpdir(), "verbtree-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const newFolder = () => mkdtempSync(join(scratch, "run-"));

export function newFile(name, text) {
  const path = join(newFolder(), name);
  writeFileSync(path, text);
  return path;
}

export function percentile(numbers, share) {
  return numbers.toSorted((a, b) => a - b)[Math.min(numbers.length - 1, Math.floor(numbers.length * share))];
}

// Extra certificates slow Node's own start, and would flatter every ratio to it.
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
export const env = { ...inherited, XDG_CACHE_HOME: newFolder(), TERM: "vt100" };
const GNU_TIME = existsSync("/usr/bin/time") ? "/usr/bin/time --format %M --output memory" : "";

/** The medians of some runs of a command that is given these lines, and what its last run printed. */
export function measure(command, lines = [], runs = 3) {
  const cwd = newFolder();
  writeFileSync(join(cwd, "input"), lines.map((line) => `${line}\n`).join(""));
  const script = `TIMEFORMAT='%3U+%3S'; time ${GNU_TIME} "$@" <input >output 2>&1`;
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const results = Array.from({ length: runs }, () => {
    const { status, stderr } = spawnSync("bash", ["-c", script, "bash", ...command], { cwd, env, encoding: "utf8" });
    if (status !== 0) throw new Error(`${command.join(" ")} failed: ${read("output").slice(-300)}`);
    const [user, system] = stderr.trim().split("+").map(Number);
    return { seconds: user + system, megabytes: GNU_TIME ? Number(read("memory")) / 1024 : Number.NaN };
  });
  const median = (key) =>
    percentile(
      results.map((result) => result[key]),
      0.5,
    );
  return { seconds: median("seconds"), megabytes: median("megabytes"), printed: read("output") };
}
