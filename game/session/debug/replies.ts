/** What all the authors' commands do alike: find a thing by its heading, and answer. */

import { didYouMean } from "../../language/diagnostics/report.ts";
import { idOf } from "../../rules/cursor.ts";
import { EXISTS } from "../../world/facets.ts";
import type { Store } from "../../world/store.ts";
import type { Thing } from "../../world/thing.ts";
import type { SessionContext } from "../context.ts";

export interface AuthorCommand {
  /** Its word, then what may follow: "/fetch THING". */
  readonly usage: string;
  readonly purpose: string;
  /** It changes the game, so a recording must hold it. */
  readonly changes?: true;
  /** Gives whether it was done. */
  run(session: SessionContext, argument: string): boolean | Promise<boolean>;
}

const OFFERED = 8;

export function show({ narrator }: SessionContext, lines: readonly string[]): true {
  narrator.add([{ text: lines.join("\n"), style: "preformatted" }]);
  return true;
}

export function complain(session: SessionContext, text: string): false {
  session.narrator.add([{ text }]);
  session.fail("author-command");
  return false;
}

export function asId(name: string): string {
  return idOf(name.trim().normalize("NFC"));
}

function withWords(store: Store, id: string): Thing[] {
  const words = ` ${id.replace(/^the /, "")} `;
  return store.things.filter((thing) => ` ${thing.id} `.includes(words) && store.get(thing, EXISTS));
}

/** By its whole heading, or by words that only its heading has. */
export function thingNamed(store: Store, name: string): Thing | undefined {
  const id = asId(name);
  const exact = store.find(id) ?? store.find(id.replace(/^the /, ""));
  if (exact || id === "") return exact;
  if (/^(?:the )?story$/.test(id)) return store.global;
  const [only, other] = withWords(store, id);
  return other ? undefined : only;
}

export function noSuchThing(session: SessionContext, name: string): false {
  const { store } = session.game;
  const headings = (things: readonly Thing[]): string[] => things.map(({ declaration }) => declaration.heading);
  if (!name.trim()) return complain(session, "That needs the heading of a thing.");
  const several = headings(withWords(store, asId(name)).slice(0, OFFERED));
  const advice =
    several.length > 0 ? `Is it one of these: ${several.join(", ")}?` : didYouMean(name, headings(store.things));
  return complain(session, `There is no thing with the heading "${name.trim()}". ${advice ?? ""}`.trim());
}

/** Each way to split a line at a word, since a name may hold that word too. */
export function splitsAt(line: string, word: string): [before: string, after: string][] {
  return [...line.matchAll(new RegExp(`\\s${word}(?=\\s)`, "gi"))].map(({ index }) => [
    line.slice(0, index).trim(),
    line.slice(index + word.length + 1).trim(),
  ]);
}
