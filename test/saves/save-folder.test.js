import { readdirSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { saveFolder } from "../../game/cli/save-folder.ts";
import { folderOf } from "../files/folders.js";

test("no id chooses a path, and no two share a folder", () => {
  const saves = join(folderOf(), "saves");
  const ids = ["ferry", "../ferry", "..", ".", "/ferry", "a\\b", "a/b", "a b", "con", "", "é".repeat(500), "x\0y"];
  for (const id of ids) {
    const shelf = saveFolder(saves, { id });
    shelf.write("keep.save", id);
    expect(dirname(dirname(shelf.locate("keep.save")))).toBe(saves);
  }
  expect(ids.map((id) => saveFolder(saves, { id }).read("keep.save"))).toEqual(ids);
});

test("files are listed, added to and removed by name, even one that Windows reserves", () => {
  const shelf = saveFolder(folderOf(), { id: "ferry" });
  expect([shelf.names(), shelf.read("nul.save"), shelf.append("nul.save", "lost")]).toEqual([[], null, false]);
  shelf.write("nul.save", "one");
  expect([shelf.append("nul.save", " two"), shelf.read("nul.save"), shelf.names()]).toEqual([
    true,
    "one two",
    ["nul.save"],
  ]);
  expect(readdirSync(shelf.locate(""))).toEqual(["~nul.save"]);
  shelf.remove("nul.save");
  expect(shelf.names()).toEqual([]);
});

test("a file past the limit is refused unread", () => {
  const shelf = saveFolder(folderOf(), { id: "ferry" });
  shelf.write("big.save", "");
  truncateSync(shelf.locate("big.save"), 64 * 2 ** 20 + 1);
  expect(() => shelf.read("big.save")).toThrow(expect.objectContaining({ trouble: "too large" }));
});

test("a folder that cannot be made is a fault of the shelf", () => {
  const file = join(folderOf(), "file");
  writeFileSync(file, "");
  expect(() => saveFolder(file, { id: "ferry" }).write("keep.save", "")).toThrow(
    expect.objectContaining({ trouble: "failed" }),
  );
});
