/** The HTML of a published story. */

import type { Story } from "../story/story.ts";

export interface Bundle {
  readonly unpacker: string;
  readonly engine: string;
  readonly style: string;
  /** What HINT has learnt of the story beforehand, or nothing. */
  readonly guide: string;
  /** The licences of the engine and of the packages in it. */
  readonly notices: string;
}

/** Every published page holds this. */
export const ENGINE_MARK = '<script id="engine" type="text/plain">';

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function base64(bytes: ArrayBuffer): string {
  return btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""));
}

/** Packed text is under half the size, can never be taken for markup, and spoils nothing for a glance at the source. */
async function packed(text: string): Promise<string> {
  return base64(await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer());
}

async function hashOf(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return `'sha256-${base64(digest)}'`;
}

/** Files keep their names, which a fault in play cites, but not the folders that they had on the author's disk. */
function withoutFolders(story: Story): Story {
  const named = <File extends { path: string }>(file: File): File => ({
    ...file,
    path: file.path.replace(/^.*[\\/]/, ""),
  });
  return { ...story, files: story.files.map(named), scripts: story.scripts.map(named) };
}

/** The page's policy lets it run its own script and style, and fetch nothing. */
export async function documentFor(story: Story, { unpacker, engine, style, guide, notices }: Bundle): Promise<string> {
  const storyScripts = story.scripts.length > 0 ? " data:" : "";
  const policy = [
    "default-src 'none'",
    `script-src ${await hashOf(unpacker)} ${await hashOf(engine)}${storyScripts}`,
    `style-src ${await hashOf(style)}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<meta name="author" content="${escaped(story.author ?? "")}">
<title>${escaped(story.title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This game needs JavaScript.</noscript>
<script id="story" type="text/plain">${await packed(JSON.stringify(withoutFolders(story)))}</script>
<script id="guide" type="text/plain">${await packed(guide)}</script>
${ENGINE_MARK}${await packed(engine)}</script>
<script>${unpacker}</script>
<!--
The licences below cover the engine in this file, and not the story.

${notices.replace(/--!?>|<!--/g, "")}
-->
</body>
</html>
`;
}
