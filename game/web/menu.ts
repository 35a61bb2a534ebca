/** The page's menu: undo, saves as files, transcripts, the theme and a new game. */

import type { SaveStorage } from "../session/saves/storage.ts";
import type { Labels } from "../session/views/views.ts";
import { LIMITS } from "../story/limits.ts";
import { button, element } from "./elements.ts";

export interface MenuActions {
  send(line: string): void;
  /** The name and text of a save of the game as it stands. */
  save(): { name: string; text: string };
  restore(text: string): void;
}

const THEME = "verbtree theme";

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Sets the theme, or with null takes up the one last chosen. */
function applyTheme(chosen: string | null): void {
  const { dataset } = document.documentElement;
  if (chosen) dataset.theme = chosen;
  try {
    if (chosen) localStorage.setItem(THEME, chosen);
    else dataset.theme = localStorage.getItem(THEME) ?? "";
  } catch {
    // Without storage the choice lasts as long as the page.
  }
}

function switchTheme(): void {
  const { theme } = document.documentElement.dataset;
  const dark = theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  applyTheme(dark ? "light" : "dark");
}

/** The button that opens the menu, and the menu. */
export function menu(labels: Labels, storage: SaveStorage, actions: MenuActions): HTMLElement[] {
  applyTheme(null);
  const picker = element("input", { type: "file", hidden: "" });
  picker.addEventListener("change", async () => {
    // One byte past the limit is enough for the session to refuse the file.
    const text = await picker.files?.[0]?.slice(0, LIMITS.saveBytes + 1).text();
    picker.value = "";
    if (text !== undefined) actions.restore(text);
  });
  function saveToFile(): void {
    const { name, text } = actions.save();
    download(name, text);
  }
  const item = (text: string | undefined, press: () => void): HTMLElement =>
    button(text ?? "", press, { popovertarget: "menu", popovertargetaction: "hide" });
  const list = element("div", { id: "menu", class: "menu", popover: "" });
  list.addEventListener("beforetoggle", (event) => {
    if (event.newState !== "open") return;
    const transcripts = storage.names().filter((name) => name.endsWith(".txt"));
    list.replaceChildren(
      item(labels.undo, () => actions.send("undo")),
      item(labels.help, () => actions.send("help")),
      item(labels["download save"], saveToFile),
      item(labels["upload save"], () => picker.click()),
      ...transcripts.map((name) => item(`${labels.download} ${name}`, () => download(name, storage.read(name) ?? ""))),
      item(labels.theme, switchTheme),
      item(labels.restart, () => actions.send("restart")),
    );
  });
  return [element("button", { type: "button", class: "tool", popovertarget: "menu" }, labels.menu ?? ""), list, picker];
}
