import fs, { readdirSync, readFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { replaceFile } from "../../game/cli/files/replace-file.ts";
import { folderOf } from "./folders.js";

/** Makes the next renames fail, as Windows does while another program has the file open. */
function refuseRenames(code, times) {
  const rename = vi.spyOn(fs, "renameSync");
  for (let time = 0; time < times; time++) {
    rename.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  }
  syncBuiltinESMExports();
  onTestFinished(() => {
    rename.mockRestore();
    syncBuiltinESMExports();
  });
  return rename;
}

test("a rename that is refused for a moment is tried again", () => {
  const folder = folderOf({ "game.save": "old" });
  const rename = refuseRenames("EPERM", 3);
  replaceFile(join(folder, "game.save"), "new");
  expect([rename.mock.calls.length, readFileSync(join(folder, "game.save"), "utf8")]).toEqual([4, "new"]);
});

test.each([
  ["EPERM", 100],
  ["ENOSPC", 1],
])("one that fails for good with %s leaves the old file, and no draft", (code, times) => {
  const folder = folderOf({ "game.save": "old" });
  refuseRenames(code, times);
  expect(() => replaceFile(join(folder, "game.save"), "new")).toThrow(code);
  expect([readdirSync(folder), readFileSync(join(folder, "game.save"), "utf8")]).toEqual([["game.save"], "old"]);
});
