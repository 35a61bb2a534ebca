// What most tests need: a small world from text, and a game of it.
import { defaultSources } from "../game/cli/files/story-sources.ts";
import { addInk } from "../game/conversation/compiler/compile-ink.ts";
import { compile } from "../game/language/compile.ts";
import { formatDiagnostic } from "../game/language/diagnostics/diagnostics.ts";
import { openSession } from "../game/session/open.ts";
import { recording } from "./recorded-replies.js";

const defaults = defaultSources();

/** A world with no "Story:" gets one at its end, which starts in a room called Lab. Lines keep their numbers. */
export function whole(text) {
  if (/^Story:/im.test(text)) return text;
  return `${text}\n\nStory: Test\n  id = test\n  start = Lab\n${/^Room: Lab$/im.test(text) ? "" : "\nRoom: Lab\n"}`;
}

/** `files` holds what the world includes, by path. `moreDefaults` are sources to add to the default world. */
export function compiled(text, files = {}, moreDefaults = []) {
  const sources = {
    defaults: [...defaults, ...moreDefaults],
    entry: { path: "story.world", text, layer: "story" },
    include: (_, path) =>
      Object.hasOwn(files, path) ? { path, text: files[path], layer: "story" } : { problem: `I can't find "${path}".` },
  };
  return addInk(compile(sources), sources);
}

export async function diagnosticsOf(text, files) {
  return (await compiled(whole(text), files)).diagnostics;
}

export async function storyOf(text, files, moreDefaults) {
  const { story, diagnostics } = await compiled(whole(text), files, moreDefaults);
  if (!story) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  return story;
}

/** A session with authors' commands and a fixed seed. `world` is text or a compiled story. */
export async function start(world, { files, moreDefaults, ...options } = {}) {
  const story = typeof world === "string" ? await storyOf(world, files, moreDefaults) : world;
  return recording(await openSession(story, { seed: 1, debug: true, ...options }));
}

/** The replies to some lines, without the opening. */
export async function play(world, lines, options) {
  return (await start(world, options)).sendAll(lines);
}

/** The text of the last reply. */
export async function lastText(world, lines, options) {
  return (await play(world, lines, options)).at(-1).text;
}

/** What /state reports after some lines. */
export async function stateAfter(world, lines, options) {
  return (await play(world, [...lines, "/state"], options)).at(-1).things;
}
