// Writes docs/default-world.md from the compiled default world. Run it after any change under content/default.
import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const INTRODUCTION = `# The default world

Every story starts with these categories, capabilities and messages. They are ordinary world files, in \`content/default\`.
A story's stanza of the same kind and name extends one, and a story's words beat these.
\`node tools/default-world-reference.mjs\` generates this page.`;

const EMPTY_STORY = {
  path: "story.world",
  text: "Story: Empty\n  id = empty\n  start = Void\nRoom: Void\n",
  layer: "story",
};

const byId = (a, b) => (a.id < b.id ? -1 : 1);
const code = (text) => `\`${text}\``;
const codes = (texts) => [...new Set(texts)].map(code).join(", ");

function table(headings, rows) {
  const lines = [headings, headings.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`).join("\n");
}

/** Reads the lines that compiled pieces came from, since the tables do not keep a message as it was written. */
function sourceOf(story, defaults, locate) {
  const files = new Map(defaults.map(({ path, text }) => [path, text.split("\n")]));
  return (site) => {
    const { path, line } = locate(story.files, site);
    return { path, line: files.get(path)[line - 1].trim() };
  };
}

function categories(story, declared) {
  const rows = story.categories
    .toSorted(byId)
    .map(({ id, categories = [], affordances = [], machines = [], variables = [] }) => [
      code(id),
      codes(categories),
      declared("Category").get(id) ?? "",
      codes(affordances.filter(({ refusal }) => !refusal).map(({ capability }) => capability)),
      codes([...machines.flatMap((index) => story.machines[index].root.children), ...variables].map((part) => part.id)),
    ]);
  const notes = (kind) => [...declared(kind)].map(([id, note]) => [code(id), kind, note]);
  return [
    "## Categories",
    "A machine starts in the first of its states.",
    table(["Category", "Is a type of", "Meaning", "Allows", "States and variables"], rows),
    "## Tags and prose attributes",
    "These come on top of [those that the engine reads](language.md#prose-attributes).",
    table(["Name", "Kind", "Meaning"], [...notes("Tag"), ...notes("Prose")]),
    "## Named conditions and effects",
    `Conditions: ${codes(story.conditions.map(({ id }) => id))}.`,
    `Effects: ${codes(story.effects.map(({ id }) => id))}.`,
    "## Directions",
    table(
      ["Direction", "Words", "Opposite"],
      story.directions.map(({ id, words, opposite }) => [
        code(id),
        words.filter((word) => word !== id).join(", "),
        opposite ?? "",
      ]),
    ),
  ];
}

function capabilities(story) {
  const childrenOf = (id) => story.capabilities.filter(({ parent }) => parent === id).sort(byId);
  const descend = (capability, depth) => [
    [capability, depth],
    ...childrenOf(capability.id).flatMap((child) => descend(child, depth + 1)),
  ];
  const pattern = ({ tokens }) =>
    tokens.map((token) => (typeof token === "string" ? token.toUpperCase() : token.join("/"))).join(" ");
  const row = ([{ id, heading, action, nounForm, words, grammar }, depth]) => [
    `${"· ".repeat(depth)}${action ? `**${heading}**` : heading}`,
    nounForm,
    words.flatMap(({ word }) => (word === id ? [] : [word])).join(", "),
    codes(grammar.map(pattern)),
  ];
  return [
    "## Capabilities",
    `Each table is one branch under Act, and a dot marks each step down it. A rule on a capability covers all those below it.
Those in bold have a stock action; the rest use the nearest one above them, or only reply, until a story handles them.`,
    ...childrenOf("act").flatMap((branch) => [
      `### ${branch.heading}`,
      table(["Capability", "Noun form", "More words", "Grammar"], descend(branch, 0).map(row)),
    ]),
  ];
}

function messages(story, source) {
  const byFile = new Map();
  for (const { id, text } of story.messages) {
    const { path, line } = source(text.site);
    const [, values = "", wording] =
      line.match(/()\{as [^}]+\} *(.*)/) ?? line.match(/^[^=(]+(\([^)]*\))? *= *(.*)/) ?? [];
    const file = path.replace(/^.*default\/|\.world$/g, "");
    byFile.set(file, [...(byFile.get(file) ?? []), [`${code(id)} ${values}`.trim(), wording ? code(wording) : ""]]);
  }
  return [
    "## Messages",
    "A story [replaces any of these](language.md#messages) by name. The words in brackets are values that the message may show.",
    ...[...byFile.keys()].sort().flatMap((file) => [`### ${file}`, table(["Name", "Wording"], byFile.get(file))]),
  ];
}

/** The page, given the engine's `compile`, `defaultSources` and `locate`. */
export function reference({ compile, defaultSources, locate }) {
  const defaults = defaultSources();
  const { story, diagnostics } = compile({ defaults, entry: EMPTY_STORY });
  if (!story) throw new Error(diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`).join("\n"));
  const source = sourceOf(story, defaults, locate);
  // A stanza may be extended in many files; the first comment above one of its headings is its meaning.
  const declared = (kind) => {
    const heading = new RegExp(`(?<=\\n)# (.*)\\n${kind}: (.*)`, "g");
    const notes = new Map();
    for (const { text } of defaults) {
      for (const [, note, name] of text.matchAll(heading)) if (!notes.has(name)) notes.set(name, note);
    }
    return notes;
  };
  return `${[INTRODUCTION, ...categories(story, declared), ...capabilities(story), ...messages(story, source)].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { build } = await import("esbuild");
  // The bundle sits one folder below the root, where the engine looks for content/ from.
  const outfile = resolve("dist/reference.mjs");
  const contents = `export { compile } from "./game/language/compile.ts";
    export { defaultSources } from "./game/cli/files/story-sources.ts";
    export { locate } from "./game/story/source-locations.ts";`;
  await build({
    stdin: { contents, resolveDir: "." },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  try {
    writeFileSync("docs/default-world.md", reference(await import(pathToFileURL(outfile))));
  } finally {
    rmSync(outfile);
  }
}
