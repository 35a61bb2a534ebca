/** The first script of a published page: it unpacks the story and the engine, which travel compressed, and starts them. */

async function unpacked(id: string): Promise<string> {
  const packed = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(packed.length).map((_, at) => packed.charCodeAt(at));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

async function start(): Promise<void> {
  const [story, guide, engine] = await Promise.all([unpacked("story"), unpacked("guide"), unpacked("engine")]);
  document.getElementById("story")?.replaceChildren(story);
  document.getElementById("guide")?.replaceChildren(guide);
  const script = document.createElement("script");
  script.textContent = engine;
  document.getElementById("engine")?.replaceWith(script);
}

start().catch(() => document.body.append("This game cannot start. The file is damaged, or the browser is too old."));
