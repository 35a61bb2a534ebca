import fs, { fstatSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { expect, onTestFinished, test, vi } from "vitest";
import { saveFolder } from "../../game/cli/files/save-folder.ts";
import { folderOf } from "../files/folders.js";

/** Puts a function in the place of Node's own flush until the test ends. */
function onFlush(flush) {
  const spy = vi.spyOn(fs, "fdatasync").mockImplementation(flush);
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

function shelf() {
  const storage = saveFolder(folderOf(), { id: "ferry" });
  storage.write("a.save", "");
  return storage;
}

test("additions are flushed unasked, many at a time, and the last is never left out", async () => {
  const sizes = [];
  onFlush((file, done) => {
    sizes.push(fstatSync(file).size);
    done(null);
  });
  const storage = shelf();
  for (let turn = 0; turn < 50; turn++) storage.append("a.save", "x");
  await vi.waitFor(() => expect(sizes).toContain(50), { timeout: 10_000 });
  expect(sizes.length).toBeLessThan(5);
});

test("a file that failed to reach the disk counts as missing, so that it is written afresh", async () => {
  onFlush((_, done) => done(new Error("EIO")));
  const storage = shelf();
  storage.append("a.save", "x");
  await vi.waitFor(() => expect(storage.stamp("a.save")).toBeNull(), { timeout: 10_000 });
});

test("a file's stamp changes when another program changes it", () => {
  const storage = shelf();
  const stamp = storage.stamp("a.save");
  expect(storage.stamp("a.save")).toBe(stamp);
  writeFileSync(storage.locate("a.save"), "other");
  expect(storage.stamp("a.save")).not.toBe(stamp);
});
