import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("a proof that fills the heap is undecided, and does not crash", () => {
  const command = ["--max-old-space-size=150", "dist/verbtree.js", "prove", "--json", "--seconds", "170"];
  const { status, stdout } = spawnSync(process.execPath, command, { encoding: "utf8" });
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    complete: false,
    doubts: ["The search needs more memory than it may use."],
  });
});
