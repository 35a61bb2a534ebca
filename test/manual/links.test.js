import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const ROOT = new URL("../../", import.meta.url);
const manual = readdirSync(new URL("docs", ROOT)).filter((name) => name.endsWith(".md"));
const proseOf = (url) => readFileSync(url, "utf8").replace(/^```[\s\S]*?^```$/gm, "");

/** As GitHub makes them. */
function anchorsIn(url) {
  const headings = proseOf(url).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function linksIn(page) {
  const url = new URL(page, ROOT);
  const targets = proseOf(url).match(/(?<=\]\()[^)\s]+(?=\))/g) ?? [];
  return targets.map((target) => new URL(target, url)).filter(({ protocol }) => protocol === "file:");
}

test.each(["README.md", ...manual.map((name) => `docs/${name}`)])(
  "every link in %s leads to a file and a heading",
  (page) => {
    const broken = linksIn(page).filter(
      (link) => !existsSync(link) || (link.hash && !anchorsIn(link).includes(link.hash.slice(1))),
    );
    expect(broken.map(({ href }) => href.slice(ROOT.href.length))).toEqual([]);
  },
);

test("the README links to every page of the manual", () => {
  const linked = linksIn("README.md").map(({ pathname }) => pathname.split("/").at(-1));
  expect(manual.filter((name) => !linked.includes(name))).toEqual([]);
});
