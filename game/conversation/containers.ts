/** Finding one's way in the tree of containers that ink's compiler makes. */

import type { Site } from "../story/logic.ts";
import type { InkFile } from "./compiler/ink-files.ts";
import { Container, ControlCommand, type InkObject } from "./inkjs.ts";

export const InkCommand = ControlCommand.CommandType;

export function isCommand(object: InkObject | undefined, ...types: ControlCommand.CommandType[]): boolean {
  return object instanceof ControlCommand && types.includes(object.commandType);
}

/** A container and all those within it, each before its own. */
export function containersIn(top: Container): Container[] {
  const found = [top];
  const inner = new Set([...top.content, ...top.namedContent.values()]);
  for (const one of inner) if (one instanceof Container) for (const below of containersIn(one)) found.push(below);
  return found;
}

/** An object and the containers round it, nearest first, without the root. */
export function lineageOf(object: InkObject): InkObject[] {
  const lineage: InkObject[] = [];
  for (let inner = object; inner.parent; inner = inner.parent) lineage.push(inner);
  return lineage;
}

/** The path of the stitch or knot that something is in, or "" at the top of a file. */
export function knotPathOf(object: InkObject): string {
  const [knot = "", stitch = "0"] = object.path.toString().split(".");
  const [outer, inner] = lineageOf(object).reverse();
  if (!(outer instanceof Container && outer.hasValidName)) return "";
  // A knot's own lines are in a container with no name, so one with a name, and only reached by it, is a stitch.
  return inner instanceof Container && outer.namedOnlyContent?.has(stitch) ? `${knot}.${stitch}` : knot;
}

export function siteOf(object: InkObject, files: readonly InkFile[]): Site | undefined {
  const { fileName, startLineNumber = 0 } = object.debugMetadata ?? {};
  const file = fileName ? files[Number(fileName)] : undefined;
  return file && file.base + startLineNumber;
}
