/** `verbtree map` and `verbtree diagram`. */

import { CannotDraw, type Drawings } from "../../authoring/diagrams/graph.ts";
import { drawPuzzles } from "../../authoring/diagrams/puzzles.ts";
import { drawRooms } from "../../authoring/diagrams/rooms.ts";
import { drawEverything, subjectNamed } from "../../authoring/diagrams/subjects.ts";
import { series } from "../../english/lists.ts";
import { withSource } from "../files/with-source.ts";
import { print, printAside, WRONG_USAGE } from "../output.ts";

export interface DrawOptions {
  readonly library?: string[];
  readonly format: string;
}

function printDrawing(format: string, find: () => Drawings): number {
  try {
    const drawings = find();
    const draw = drawings.get(format);
    if (!draw)
      throw new CannotDraw(`This can be drawn as ${series([...drawings.keys()], "or")}, but not as ${format}.`);
    print(draw());
    return 0;
  } catch (error) {
    if (!(error instanceof CannotDraw)) throw error;
    printAside(error.message);
    return WRONG_USAGE;
  }
}

export function map(name: string, { library, format }: DrawOptions): Promise<number> {
  return withSource(name, library, ({ story }) => printDrawing(format, () => drawRooms(story)));
}

export function diagram(name: string, wanted: string | undefined, { library, format }: DrawOptions): Promise<number> {
  return withSource(name, library, ({ compiled, story }) =>
    printDrawing(format, () => {
      if (wanted === undefined) return drawEverything(compiled, story, format);
      const subject = subjectNamed(compiled, story, wanted);
      if (format === "gsm" && subject.exceedsSpec)
        printAside("A GSM spec has only plain states and events, so it leaves out guards, timers and nesting.");
      return subject.draw();
    }),
  );
}

export function puzzles(name: string, { library, format }: DrawOptions): Promise<number> {
  return withSource(name, library, async ({ story }) => {
    const chart = await (await import("../../session/proving.ts")).puzzlesOf(story);
    if (typeof chart !== "string") return printDrawing(format, () => drawPuzzles(chart));
    printAside(`There is no chart to draw. ${chart}`);
    return 1;
  });
}
