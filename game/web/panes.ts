/** The status line and the side panes, each kept up to date by a projection. */

import type { Session } from "../session/types.ts";
import type { Labels, ListedThing } from "../session/views/views.ts";
import { button, element } from "./elements.ts";
import { pictureOf } from "./map-picture.ts";

export function statusLine(session: Session, labels: Labels, send: (line: string) => void): HTMLElement[] {
  const place = element("span", { class: "place" });
  const ways = element("nav", { class: "chips", "aria-label": labels.exits ?? "" });
  const counts = element("span", { class: "counts" });
  session.watch("status", ({ room, exits, score, maximumScore, turn }) => {
    place.textContent = room;
    // Buttons that have not changed are left alone, so that they keep the focus.
    if ([...ways.children].map(({ textContent }) => textContent).join() !== exits.join()) {
      ways.replaceChildren(...exits.map((direction) => button(direction, () => send(direction))));
    }
    const points = maximumScore > 0 ? `${score}/${maximumScore}` : score || "";
    const figures = [...(points ? [`${labels.score} ${points}`] : []), `${labels.turn} ${turn}`];
    counts.replaceChildren(...figures.map((figure) => element("span", {}, figure)));
  });
  return [place, ways, counts];
}

function listOf(things: readonly ListedThing[], labels: Labels, pick: (name: string) => void): HTMLElement {
  const items = things.map(({ text, name, worn, contents }) =>
    element(
      "li",
      {},
      button(text, () => pick(name)),
      ...(worn ? [element("span", { class: "aside" }, ` (${labels.worn})`)] : []),
      ...(contents.length > 0 ? [listOf(contents, labels, pick)] : []),
    ),
  );
  return element("ul", {}, ...items);
}

export function sidePanes(session: Session, labels: Labels, pick: (name: string) => void): HTMLElement {
  const pane = (name: string, body: HTMLElement): HTMLElement =>
    element("section", { class: `${name}-pane` }, element("h2", {}, labels[name] ?? ""), body);
  const chart = element("div", { class: "chart", tabindex: 0 });
  let focus = { x: 0, y: 0 };
  const centre = (): void => chart.scrollTo(focus.x - chart.clientWidth / 2, focus.y - chart.clientHeight / 2);
  new ResizeObserver(centre).observe(chart);
  session.watch("map", (map) => {
    const drawn = pictureOf(map, labels["map in words"] ?? "");
    chart.replaceChildren(drawn.picture);
    focus = drawn.focus;
    centre();
  });
  const lists = (["here", "inventory"] as const).map((name) => {
    const body = element("div");
    const empty = element("p", { class: "aside" }, labels[`empty ${name}`] ?? "");
    session.watch(name, (things) => body.replaceChildren(things.length > 0 ? listOf(things, labels, pick) : empty));
    return pane(name, body);
  });
  const readings = element("div");
  const story = pane("story", readings);
  session.watch("story", (shown) => {
    story.hidden = shown.length === 0;
    readings.replaceChildren(...shown.map(({ text }) => element("p", {}, text)));
  });
  return element("aside", { id: "panes", class: "panes" }, story, pane("map", chart), ...lists);
}
