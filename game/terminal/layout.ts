/** Shares the screen out between the status line, the story, the panes, the input line and the footer. */

import { clip, lineWidth, widthOf } from "../narration/text/measure.ts";
import type { Projections } from "../session/views/projections.ts";
import { type Area, ScreenFrame, type TextRun } from "./frame.ts";
import type { LineEditor } from "./line-editor.ts";
import { drawPanes } from "./panes.ts";
import type { Scrollback } from "./scrollback.ts";
import { drawStatus } from "./status-line.ts";

/** The longest line of prose that is comfortable to read. */
const MEASURE = 76;
/** From this width the panes stand beside the story. Below it they cover the story while they are shown. */
export const WIDE = 100;
const PANES = { least: 34, most: 72, gutter: 4 };
export const PROMPT = "> ";

export interface ScreenContent {
  readonly views: Projections;
  readonly story: Scrollback;
  readonly editor: LineEditor;
  /** How many columns of a wide drawing have been moved out of view on the left. */
  readonly pan: number;
}

export interface ScreenLayout {
  readonly width: number;
  readonly height: number;
  readonly margin: number;
  /** The input line follows the story, at most one row below this area. */
  readonly story: Area;
  readonly panes: Area | null;
}

export function layoutFor(width: number, height: number, panes: boolean): ScreenLayout {
  const margin = width < 60 ? 1 : 2;
  const y = height < 20 ? 1 : 2;
  const inner = Math.max(1, width - 2 * margin);
  const beside = panes && width >= WIDE;
  const measure = Math.min(MEASURE, beside ? inner - PANES.gutter - PANES.least : inner);
  const side = beside ? Math.min(PANES.most, inner - measure - PANES.gutter) : 0;
  const x = margin + ((inner - measure - (beside ? side + PANES.gutter : 0)) >> 1);
  const story = { x, y, width: measure, height: Math.max(1, height - y - (height < 30 ? 2 : 3)) };
  const aside = { x: x + measure + PANES.gutter, y, width: side, height: story.height + 1 };
  return { width, height, margin: x, story, panes: beside ? aside : panes ? story : null };
}

/** How many columns of the widest drawing in view do not fit. */
export function overflowOf(story: Scrollback, width: number): number {
  return Math.max(0, ...story.visible.map((line) => lineWidth(line) - width));
}

function drawInput(frame: ScreenFrame, { x, y, width }: Area, editor: LineEditor): void {
  const room = width - PROMPT.length;
  const cursor = widthOf(editor.beforeCursor);
  const skip = Math.max(0, cursor - room + 1);
  frame.write(x, y, [{ text: skip > 0 ? "…" : PROMPT, style: "prompt" }]);
  frame.write(x + PROMPT.length, y, [{ text: editor.line }], room, skip);
  frame.cursor = { x: x + PROMPT.length + cursor - skip, y };
}

/** What Tab found, or that there is more to read, or else as many reminders of the keys as fit. */
function footerOf({ views: { labels }, story, editor }: ScreenContent, layout: ScreenLayout, width: number): TextRun[] {
  if (editor.choices.length > 0) return [{ text: clip(editor.choices.join("  "), width), style: "choice" }];
  if (story.more && layout.panes !== layout.story) {
    return [
      { text: ` ${labels.more} `, style: "bar heading" },
      { text: `  ${labels["more keys"]}`, style: "aside" },
    ];
  }
  const sideways = overflowOf(story, layout.story.width) > 0 ? labels["sideways keys"] : "";
  const reminders = [sideways, labels["help key"], labels["panes key"], labels["complete key"], labels["leave key"]];
  const shown = reminders.filter(Boolean);
  while (widthOf(shown.join(" · ")) > width) shown.pop();
  return [{ text: shown.join(" · "), style: "aside" }];
}

export function compose(scene: ScreenContent, layout: ScreenLayout): ScreenFrame {
  const frame = new ScreenFrame(layout.width, layout.height);
  const { x, y, width, height } = layout.story;
  const covered = layout.panes === layout.story;
  const lines = covered ? [] : scene.story.visible;
  drawStatus(frame, layout.margin, scene.views);
  lines.forEach((line, row) => {
    frame.write(x, y + row, line, width, line[0]?.style === "preformatted" ? scene.pan : 0);
  });
  if (layout.panes) drawPanes(frame, layout.panes, scene.views);
  drawInput(frame, { ...layout.story, y: y + (covered ? height : lines.length) }, scene.editor);
  frame.write(x, layout.height - 1, footerOf(scene, layout, width), width);
  return frame;
}
