import { readdirSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { saveFolder } from "../../game/cli/files/save-folder.ts";
import { folderOf } from "../files/folders.js";

test("no id chooses a path, and no two share a folder", () => {
  const saves = join(folderOf(), "saves");
  const ids = ["ferry", "../ferry", "..", ".", "/ferry", "a\\b", "a/b", "a b", "con", "", "é".repeat(500), "x\0y"];
  for (const id of ids) {
    const storage = saveFolder(saves, { id });
    storage.write("keep.save", id);
    expect(dirname(dirname(storage.locate("keep.save")))).toBe(saves);
  }
  expect(ids.map((id) => saveFolder(saves, { id }).read("keep.save"))).toEqual(ids);
});

test("files are listed, added to and removed by name, even one that Windows reserves", () => {
  const storage = saveFolder(folderOf(), { id: "ferry" });
  expect([storage.names(), storage.read("nul.save"), storage.append("nul.save", "lost")]).toEqual([[], null, false]);
  storage.write("nul.save", "one");
  expect([storage.append("nul.save", " two"), storage.read("nul.save"), storage.names()]).toEqual([
    true,
    "one two",
    ["nul.save"],
  ]);
  expect(readdirSync(storage.locate(""))).toEqual(["~nul.save"]);
  storage.remove("nul.save");
  expect(storage.names()).toEqual([]);
});

test("a file past the limit is refused unread", () => {
  const storage = saveFolder(folderOf(), { id: "ferry" });
  storage.write("big.save", "");
  truncateSync(storage.locate("big.save"), 64 * 2 ** 20 + 1);
  expect(() => storage.read("big.save")).toThrow(expect.objectContaining({ problem: "too large" }));
});

test("a folder that cannot be made is a fault of the shelf", () => {
  const file = join(folderOf(), "file");
  writeFileSync(file, "");
  expect(() => saveFolder(file, { id: "ferry" }).write("keep.save", "")).toThrow(
    expect.objectContaining({ problem: "failed" }),
  );
});
