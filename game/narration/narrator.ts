/** Hears the events of a turn and puts them into words at once, while the world is still as each event left it. */

import {
  type Audience,
  bind,
  type Context,
  type Event,
  type Game,
  type MachineEvent,
  spend,
} from "../rules/context.ts";
import { hasTag } from "../rules/scope/tags.ts";
import { mentions } from "../rules/scope/topics.ts";
import { message } from "../rules/telling.ts";
import type { Site, Text } from "../story/logic.ts";
import { type Paragraph, plainText, printable, type Style } from "../story/prose.ts";
import { isDefault } from "../story/source-locations.ts";
import { draw } from "../world/random.ts";
import type { Thing } from "../world/thing.ts";
import { groupMovements } from "./group-movement.ts";
import { merged, type Passage } from "./merging.ts";
import { describeRoom } from "./room/room.ts";
import { commandInWords } from "./text/commands.ts";
import { displayName, pluralOf } from "./text/names.ts";
import { type Values, Writer } from "./text/writer.ts";

type Entry = Passage | { readonly kind: "machine"; readonly event: MachineEvent; readonly turn: number };

export class Narrator implements Audience {
  /** Each is told, on `take`, of the machine events that were not taken back. */
  readonly onMachine: ((event: MachineEvent, turn: number) => void)[] = [];
  /** Told the line of each text that is rendered. */
  onText: ((site: Site) => void) | undefined;
  /** How many lines of ink it has heard. */
  linesSpoken = 0;

  private readonly game: Game;
  private entries: Entry[] = [];
  private taken = 0;
  private readonly textRandom = (outOf: number): number => draw(this.game.store, "text draws", outOf);

  constructor(game: Game) {
    this.game = game;
  }

  hear(event: Event): void {
    switch (event.kind) {
      case "said":
      case "refused":
      case "aside":
        this.tell(event.kind, event.text, event.context);
        break;
      case "room":
        this.entries.push({ kind: "plain", paragraphs: this.write((writer) => describeRoom(this.game, writer)) });
        break;
      case "revealed":
        this.tellRevealed(event.things, event.since, event.context);
        break;
      case "abandoned":
        this.say("command abandoned", { deed: commandInWords(this.game, event.action) });
        break;
      case "spoken":
        this.linesSpoken++;
        this.add([{ text: event.line }]);
        break;
      default:
        if (this.onMachine.length > 0) this.entries.push({ kind: "machine", event, turn: this.game.store.turn });
    }
  }

  /** Tells a named message, with the values that its declaration lists. */
  say(name: string, values?: Values, style?: Style): void {
    const paragraphs = this.phrase(name, values, style);
    // An aside in brackets, such as "(the miller)", introduces what follows. Any other is a remark of its own.
    const introduces = style === "aside" && paragraphs[0]?.[0]?.text.startsWith("(");
    this.entries.push({ kind: introduces ? "aside" : "plain", paragraphs });
  }

  /** A named message in words, without telling it. */
  phrase(name: string, values?: Values, style?: Style): Paragraph[] {
    return this.write((writer) => {
      writer.style = style;
      writer.message(name, values);
    });
  }

  add(paragraph: Paragraph): void {
    const spans = paragraph.map((span) => ({ ...span, text: printable(span.text) }));
    if (spans.length > 0) this.entries.push({ kind: "plain", paragraphs: [spans] });
  }

  mark(): number {
    return this.taken + this.entries.length;
  }

  retract(mark: number): void {
    this.entries.splice(Math.max(0, mark - this.taken));
  }

  /** All that has been told since the last call. */
  take(): Paragraph[] {
    const { entries } = this;
    this.taken += entries.length;
    this.entries = [];
    const passages: Passage[] = [];
    for (const entry of entries) {
      if (entry.kind === "machine") for (const listener of this.onMachine) listener(entry.event, entry.turn);
      else if (entry.paragraphs.length > 0) passages.push(entry);
    }
    if (passages.length < 2) return passages[0]?.paragraphs.slice() ?? [];
    return laidOut(groupMovements(this.game, merged(this.game, passages), (name, values) => this.phrase(name, values)));
  }

  private tell(kind: "said" | "refused" | "aside", text: Text, context: Context): void {
    const { store } = this.game;
    const { action } = context;
    const isReport = action && kind !== "aside";
    let template: string | null = null;
    let namesTarget = false;
    const paragraphs = this.write((writer) => {
      if (kind === "aside") writer.style = "aside";
      if (isReport && action.target) writer.template = "";
      writer.text(text, context);
      // Each text has its own limit, but a loop may tell any number of them.
      spend(this.game, writer.buffer.length);
      template = writer.template;
      namesTarget = action?.target !== undefined && writer.mentioned.includes(action.target);
    });
    if (paragraphs.length === 0) return;
    if (!isReport) {
      this.entries.push({ kind: kind === "aside" ? "aside" : "plain", paragraphs });
      return;
    }
    const report = { action, site: text.site, turn: store.turn, refused: kind === "refused", namesTarget, template };
    this.entries.push({ kind: isDefault(store.story, text.site) ? "sequel" : "plain", paragraphs, report });
  }

  private since(mark: number): Paragraph[] {
    const recent = this.entries.slice(Math.max(0, mark - this.taken));
    return recent.flatMap((entry) => (entry.kind === "machine" ? [] : entry.paragraphs));
  }

  private tellRevealed(things: readonly Thing[], since: number, context: Context): void {
    const told = plainText(this.since(since));
    const isNews = (thing: Thing): boolean =>
      !hasTag(this.game, thing, "unlisted") &&
      thing.relation !== "part" &&
      ![displayName(thing), pluralOf(thing)].some((name) => mentions(told, name));
    const items = things.filter(isNews);
    if (items.length === 0) return;
    const text = message(this.game, "revealed on the way");
    this.entries.push({
      kind: "plain",
      paragraphs: this.write((writer) => writer.text(text, bind(context, "items", items))),
    });
  }

  /** Any chance inside text is drawn from text's own stream, so that telling never changes play. */
  private write(compose: (writer: Writer) => void): Paragraph[] {
    const { game } = this;
    const { random } = game;
    const writer = new Writer(game, this.onText);
    game.random = this.textRandom;
    try {
      compose(writer);
    } finally {
      game.random = random;
    }
    return writer.buffer.finish();
  }
}

function laidOut(passages: readonly Passage[]): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let last: Passage | undefined;
  for (const passage of passages) {
    const carriesOn = passage.kind === "sequel" && last?.report?.action === passage.report?.action;
    let joint = last?.kind === "aside" ? "\n" : carriesOn ? " " : "";
    for (const paragraph of passage.paragraphs) {
      paragraphs.push(joint ? [...(paragraphs.pop() ?? []), { text: joint }, ...paragraph] : paragraph);
      joint = "";
    }
    last = passage;
  }
  return paragraphs;
}
