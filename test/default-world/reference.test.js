import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { defaultSources } from "../../game/cli/files/story-sources.ts";
import { compile } from "../../game/language/compile.ts";
import { locate } from "../../game/story/source-locations.ts";
import { reference } from "../../tools/default-world-reference.mjs";

test("docs/default-world.md is what `node tools/default-world-reference.mjs` writes", () => {
  const page = readFileSync(new URL("../../docs/default-world.md", import.meta.url), "utf8");
  expect(page.split("\n")).toEqual(reference({ compile, defaultSources, locate }).split("\n"));
});
