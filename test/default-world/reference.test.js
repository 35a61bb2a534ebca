import { expect, test } from "vitest";
import { defaultSources } from "../../game/cli/files/story-sources.ts";
import { compile } from "../../game/language/compile.ts";
import { locate } from "../../game/story/source-locations.ts";
import { reference } from "../../tools/default-world-reference.mjs";
import { readText } from "../text-files.js";

test("docs/default-world.md is what `node tools/default-world-reference.mjs` writes", () => {
  const page = readText(new URL("../../docs/default-world.md", import.meta.url));
  expect(page.split("\n")).toEqual(reference({ compile, defaultSources, locate }).split("\n"));
});
