/** The description of where the player is: a heading, the room's own prose, and sentences for what is there. */

import { contextFor, type Game } from "../../rules/context.ts";
import { enclosureOf, isLit } from "../../rules/scope/sight.ts";
import { capitalised } from "../../story/prose.ts";
import { isRoom, type Thing } from "../../world/thing.ts";
import { displayName } from "../text/names.ts";
import type { Writer } from "../text/writer.ts";
import { describeContents } from "./contents.ts";

export function describeRoom(game: Game, writer: Writer): void {
  const { store } = game;
  const enclosure = enclosureOf(game, store.player);
  const lit = isLit(game, store.player);
  writeHeading(game, writer, enclosure, lit);
  if (!lit) {
    writer.message("darkness");
    return;
  }
  if (isRoom(enclosure)) writer.prose(enclosure, "description", contextFor(game, enclosure));
  else writer.message("shut in", { place: enclosure });
  if (
    store.contentsOf(enclosure).length > 1 ||
    store.player.holder !== enclosure ||
    store.standingIn(enclosure).length > 0
  ) {
    describeContents(game, writer, enclosure);
  }
}

function writeHeading(game: Game, writer: Writer, enclosure: Thing, lit: boolean): void {
  writer.style = "heading";
  if (lit) writer.buffer.write(capitalised(displayName(enclosure)), "heading");
  else writer.message("darkness heading");
  writer.style = undefined;
  for (let inner = game.store.player; inner.holder && inner.holder !== enclosure; inner = inner.holder) {
    writer.buffer.write(" ");
    writer.message(inner.relation === "on" ? "heading on top" : "heading within", { place: inner.holder });
  }
  writer.buffer.write("\n");
  if (writer.mentioned.length > 0) writer.mentioned.length = 0;
}
