import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { cacheSlot, entryFor } from "../../game/cli/files/cache.ts";
import { sourcesFor } from "../../game/cli/files/load-story.ts";
import { folderOf, LAB } from "./folders.js";

const COMPILED = { story: { title: "Crêpe 🥞" }, diagnostics: [{ severity: "warning" }] };

afterEach(() => vi.unstubAllEnvs());

function cached() {
  const folder = folderOf({ "story/story.world": LAB, "lib/a.world": "# one" });
  vi.stubEnv("XDG_CACHE_HOME", join(folder, "cache"));
  const sources = () => sourcesFor(join(folder, "story"), { libraries: [join(folder, "lib")] });
  const requests = ["a.world", "absent.ink"].map((path) => [sources().entry.path, path]);
  const entry = entryFor(COMPILED, sources(), requests, "build 1");
  const slot = cacheSlot("story");
  slot.write(entry);
  return {
    folder,
    entry,
    entries: join(folder, "cache", "verbtree", "stories"),
    read: (build = "build 1") => slot.read(sources(), build),
  };
}

// Elsewhere the cache folder cannot be moved by a variable, and a test must not touch the real one.
const onLinux = test.runIf(process.platform === "linux");

onLinux("a compiled story comes back with its warnings, for the same build only", () => {
  const { read } = cached();
  expect(read()).toEqual(COMPILED);
  expect(read("build 2")).toBeNull();
});

onLinux.each([
  ["the first file is edited", "story/story.world", LAB.replace("Story: S", "Story: T")],
  ["an included file is edited", "lib/a.world", "# two"],
  ["a nearer file takes an included one's place", "story/a.world", "# one"],
  ["a file that was looked for appears", "story/absent.ink", ""],
])("it is stale once %s", (_, path, text) => {
  const { folder, read } = cached();
  writeFileSync(join(folder, path), text);
  expect(read()).toBeNull();
});

onLinux("a damaged entry is not used, even if it is still JSON", () => {
  const { entries, read } = cached();
  const path = join(entries, readdirSync(entries)[0]);
  writeFileSync(path, readFileSync(path, "latin1").replace("warning", "warming"), "latin1");
  expect(read()).toBeNull();
});

onLinux("a cache that cannot be written stays empty", () => {
  const { folder, entry } = cached();
  vi.stubEnv("XDG_CACHE_HOME", join(folder, "lib", "a.world"));
  const slot = cacheSlot("story");
  slot.write(entry);
  expect(slot.read(sourcesFor(join(folder, "story")), "build 1")).toBeNull();
});

onLinux("it keeps forty stories", () => {
  const { entries, entry } = cached();
  for (let story = 0; story < 45; story++) cacheSlot(`story ${story}`).write(entry);
  expect(readdirSync(entries)).toHaveLength(40);
});
