/** The script of a published page: it opens a session on the story that the page holds, and builds the page around it. */

import { openSession } from "../session/open.ts";
import type { Reply } from "../session/types.ts";
import type { Labels } from "../session/views/views.ts";
import type { Story } from "../story/story.ts";
import { browserStorage, type StorageTrouble } from "./browser-storage.ts";
import { CommandLine } from "./command-line.ts";
import { button, element } from "./elements.ts";
import { menu } from "./menu.ts";
import { sidePanes, statusLine } from "./panes.ts";
import { TranscriptView } from "./transcript.ts";

const TICK_MS = 250;
/** The same width as in page.css. */
const narrow = matchMedia("(width < 56rem)");
const notice = element("p", { class: "notice", role: "alert" });

function fail(error: unknown): void {
  notice.textContent = `verbtree has met a fault of its own: ${error instanceof Error ? error.message : error}`;
  if (!notice.isConnected) document.body.append(notice);
}

async function start(): Promise<void> {
  const story: Story = JSON.parse(document.getElementById("story")?.textContent ?? "");
  let labels: Labels = {};
  const storage = browserStorage(story.id, (problem: StorageTrouble) => {
    const warning = problem ? (labels[`storage ${problem}`] ?? "") : "";
    if (notice.textContent !== warning) notice.textContent = warning;
  });
  const guides = { read: () => document.getElementById("guide")?.textContent ?? undefined };
  // A story with scripts is published only with its author's consent.
  const session = await openSession(story, { storage, resume: true, allowScripts: true, guides });
  session.watch("labels", (view) => {
    labels = view;
  })();

  function show(reply: Promise<Reply>, line: string): void {
    if (narrow.matches) showPanes(false);
    reply.then(({ paragraphs }) => transcript.add(paragraphs, line)).catch(fail);
  }
  const send = (line: string): void => show(session.send(line), line);
  const transcript = new TranscriptView(send);
  const commandLine = new CommandLine(labels, send, (line) => session.complete(line));
  const panes = sidePanes(session, labels, (name) => commandLine.append(name) || send(`examine ${name}`));
  const toggle = button(labels.map ?? "", () => showPanes(panes.hidden), { class: "tool", "aria-controls": panes.id });
  function showPanes(shown: boolean): void {
    panes.hidden = !shown;
    toggle.setAttribute("aria-expanded", String(shown));
  }
  const tools = menu(labels, storage, {
    send,
    save: () => ({ name: `${story.id.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 40)}.save`, text: session.save() }),
    restore: (text) => show(session.restore(text), labels["upload save"] ?? ""),
  });
  const header = element("header", {}, ...statusLine(session, labels, send), toggle, ...tools);
  document.body.append(header, notice, transcript.view, commandLine.form, panes);
  transcript.add(session.opening.paragraphs);
  showPanes(!narrow.matches);
  narrow.addEventListener("change", () => showPanes(!narrow.matches));

  // Typing goes to the line wherever the focus is. A phone's keyboard stays away until it is asked for.
  if (matchMedia("(hover: hover)").matches) commandLine.focus();
  document.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
    if (/^\S$/u.test(key) && !ctrlKey && !metaKey && !altKey) commandLine.focus();
  });
  setTimeout(() => session.prepare().catch(fail), TICK_MS);
  while (story.realTime) {
    await new Promise((resolve) => setTimeout(resolve, TICK_MS));
    const reply = await session.tick();
    if (reply) transcript.add(reply.paragraphs);
  }
}

start().catch(fail);
