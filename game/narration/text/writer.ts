/** Renders compiled text: names, agreeing verbs, lists, and conditional and varying passages. */

import { gerund, thirdPerson } from "../../english/inflection.ts";
import { series } from "../../english/lists.ts";
import { numberInWords } from "../../english/numbers.ts";
import { holds } from "../../rules/conditions/conditions.ts";
import { type Binding, bind, boundValue, type Context, contextFor, type Game } from "../../rules/context.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { shownContents } from "../../rules/scope/sight.ts";
import { hasTag, proseOf } from "../../rules/scope/tags.ts";
import { message } from "../../rules/telling.ts";
import { find } from "../../rules/values/queries.ts";
import { evaluate } from "../../rules/values/values.ts";
import { blame, StoryFault } from "../../story/fault.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Expression, NameForm, Site, Text, TextPart } from "../../story/logic.ts";
import { capitalised, plainText, type Style } from "../../story/prose.ts";
import { type Capability, ROOT_CAPABILITY } from "../../story/story.ts";
import { MEMORY, PASSAGE } from "../../world/facets.ts";
import { roomOf } from "../../world/places.ts";
import { draw } from "../../world/random.ts";
import { isThing, type Thing } from "../../world/thing.ts";
import { slotFor } from "../merging.ts";
import { Agreement, PLURAL, SINGULAR, type Subject } from "./agreement.ts";
import { isPronoun, listOf, pronounsOf, takesPlural } from "./names.ts";
import { TextBuffer } from "./text-buffer.ts";

type Part<Kind> = Extract<TextPart, { kind: Kind }>;
export type Values = Readonly<Record<string, Binding["value"]>>;

const OBJECT_ROLES = ["target", "recipient", "instrument"];
const MODAL = /^ (?:can|cannot|could|will|won't|would|must|may|might|should)\b/;

export class Writer {
  readonly buffer = new TextBuffer();
  style: Style | undefined;
  /** The things that the text has named. */
  readonly mentioned: Thing[] = [];
  /** The same words as they would be for several targets, with slots for their names. Null if that cannot be said. */
  template: string | null = null;

  private readonly game: Game;
  private readonly onText: ((site: Site) => void) | undefined;
  private agreement = new Agreement();
  private depth = 0;
  private steps = 0;

  constructor(game: Game, onText?: (site: Site) => void) {
    this.game = game;
    this.onText = onText;
  }

  text(text: Text, context: Context): void {
    this.onText?.(text.site);
    try {
      if (++this.depth > LIMITS.nesting) {
        throw new StoryFault(`Texts have quoted one another more than ${LIMITS.nesting} deep. Does one quote itself?`);
      }
      if (typeof text.parts === "string") this.words(text.parts);
      else this.parts(text.parts, context);
      this.depth--;
    } catch (error) {
      throw blame(error, text.site, this.game.store.story);
    }
  }

  /** Writes a named message as a sentence of its own. */
  message(name: string, values?: Values): void {
    let context = contextFor(this.game, this.game.store.global);
    for (const key in values) context = bind(context, key, values[key] ?? null);
    this.agreement = new Agreement();
    this.text(message(this.game, name), context);
  }

  /** Writes a thing's prose attribute, if it has it. */
  prose(thing: Thing, attribute: string, context: Context): void {
    const { game } = this;
    const first = attribute === "description" ? proseOf(game, thing, "first description") : undefined;
    const isFirst = first && !game.store.get(thing, MEMORY, "described");
    if (isFirst) game.store.set(thing, MEMORY, "described", true);
    const text = isFirst ? first : proseOf(game, thing, attribute);
    if (text) this.text(text, context.it === thing ? context : { ...context, it: thing });
  }

  private put(text: string, forSeveral = text): void {
    this.buffer.write(text, this.style);
    if (this.template !== null) this.template += forSeveral;
  }

  private words(text: string): void {
    this.put(text);
    this.agreement.words(text);
  }

  private parts(parts: readonly TextPart[], context: Context): void {
    // Texts that quote one another twice over can take for ever without writing a word.
    this.steps += parts.length;
    if (this.steps > LIMITS.textLength) throw new StoryFault("A text quotes other texts too many times over.");
    let next = 0;
    for (const part of parts) {
      next++;
      if (typeof part === "string") this.words(part);
      else if (part.kind === "name") this.name(part, context, isVerbAt(parts, next));
      else this.part(part, context);
    }
  }

  private part(part: Exclude<TextPart, string | Part<"name">>, context: Context): void {
    const { game } = this;
    switch (part.kind) {
      case "value": {
        const value = this.valueOf(part.of, context);
        if (typeof value === "object") this.name({ kind: "name", form: "bare", of: part.of }, context, false, value);
        else this.words(part.inWords && typeof value === "number" ? numberInWords(value) : String(value));
        break;
      }
      case "agree":
        this.agree(part.singular, part.plural, context);
        break;
      case "verb":
        this.verb(part, context);
        break;
      case "prose": {
        const thing = evaluate(part.of, context);
        if (isThing(thing)) this.prose(thing, part.attribute, context);
        break;
      }
      case "list": {
        const things = find(part.query, context).filter((thing) => !hasTag(game, thing, "hidden"));
        const list = part.form === "full" ? this.fullList(things) : listOf(game, things, part.form);
        this.put(part.capital ? capitalised(list) : list);
        this.noteNamed(things, "a", false);
        break;
      }
      case "exits": {
        const ways = exitsFrom(game, roomOf(game.store, context.action?.actor ?? game.store.player));
        if (ways.length > 0) this.words(series(ways.map(({ direction }) => direction)));
        else this.text(message(game, "no exits"), context);
        break;
      }
      case "if":
        this.parts(part.branches.find(({ when }) => !when || holds(when, context))?.body ?? [], context);
        break;
      case "vary":
        this.parts(part.options[this.turnOf(part)] ?? [], context);
        break;
      case "style": {
        const outer = this.style;
        this.style = part.style;
        this.template = null;
        this.parts(part.parts, context);
        this.style = outer;
        break;
      }
      case "paragraph":
        this.buffer.endParagraph();
        this.template = null;
        break;
      case "message":
        this.text(message(game, part.name), context);
    }
  }

  private valueOf(expression: Expression, context: Context): Binding["value"] {
    return expression.kind === "bound" ? boundValue(context, expression.name) : evaluate(expression, context);
  }

  private name(part: Part<"name">, context: Context, isSubject: boolean, value = this.valueOf(part.of, context)): void {
    const { game } = this;
    const { form, capital, of } = part;
    if (typeof value !== "object") {
      this.words(capital ? capitalised(String(value)) : String(value));
      return;
    }
    const things = value === null ? [] : "id" in value ? [value] : value;
    const [thing] = things;
    const isObject = !isSubject && !capital && form !== "they" && form !== "their";
    const isSelf =
      isObject && thing && thing === context.action?.actor && of.kind === "role" && OBJECT_ROLES.includes(of.role);
    const reflexive = isSelf && (thing === game.store.player || this.mentioned.includes(thing));
    const name = reflexive ? pronounsOf(game, thing).self : listOf(game, things, form);
    const isTarget = !isSelf && things.length === 1 && thing === context.action?.target;
    const shown = capital ? capitalised(name) : name;
    this.put(shown, isTarget ? slotFor(form, capital) : shown);
    this.noteNamed(things, form, isTarget);
  }

  private noteNamed(things: readonly Thing[], form: NameForm, isTarget: boolean): void {
    if (!isPronoun(form)) for (const thing of things) this.mentioned.push(thing);
    if (form === "their") return;
    const plural = things.length > 1 || (things[0] !== undefined && takesPlural(this.game, things[0], form));
    this.agreement.name({ plural, isTarget });
  }

  private agree(singular: string, plural: string, context: Context): void {
    const subject = this.agreement.verb() ?? this.actorAsSubject(context);
    const form = subject.plural ? plural : singular;
    this.put(form, subject.isTarget ? plural : form);
  }

  private actorAsSubject({ action, it }: Context): Subject {
    return takesPlural(this.game, action?.actor ?? it, "the") ? PLURAL : SINGULAR;
  }

  private verb({ form, capital }: Part<"verb">, context: Context): void {
    const capability = context.action?.capability;
    const verb = capability?.id ?? "act";
    const cased = (text: string): string => (capital ? capitalised(text) : text);
    if (form === "agreeing") this.agree(cased(thirdPerson(verb)), cased(verb), context);
    else if (form === "noun") this.words(cased(capability ? this.nounFormOf(capability) : "action"));
    else this.words(cased(form === "plain" ? verb : gerund(verb)));
  }

  /** "Action" and "change" say too little of a verb that has only inherited them, so it gets its own -ing form. */
  private nounFormOf({ id, nounForm }: Capability): string {
    const { capabilities, chainOf } = this.game.store.tables;
    const giver = chainOf(id).findLast((above) => capabilities.get(above)?.nounForm === nounForm);
    return giver !== id && (giver === ROOT_CAPABILITY || giver === "change") ? gerund(id) : nounForm;
  }

  private turnOf({ order, key, options }: Part<"vary">): number {
    const { store } = this.game;
    if (order === "random") return draw(store, "text draws", options.length);
    const shown = store.count(store.global, PASSAGE, key);
    const last = options.length - 1;
    store.set(store.global, PASSAGE, key, order === "cycle" ? (shown + 1) % options.length : Math.min(shown + 1, last));
    return Math.min(shown, last);
  }

  /** A list in which each thing is followed by what it visibly holds. */
  private fullList(things: readonly Thing[]): string {
    return listOf(this.game, things, "a", "and", (thing) => {
      if (!thing.contents) return "";
      const held = shownContents(this.game, thing).filter(({ relation }) => relation !== "part");
      if (held.length === 0) return "";
      const note = new Writer(this.game, this.onText);
      note.message("held within", { place: thing, items: this.fullList(held) });
      return ` ${plainText(note.buffer.finish())}`;
    });
  }
}

/** Whether a verb comes next, which makes the name before it a subject. */
function isVerbAt(parts: readonly TextPart[], at: number): boolean {
  const words = parts[at];
  if (typeof words !== "string" || !words.startsWith(" ")) return false;
  const after = parts[at + 1];
  const agrees = typeof after === "object" && (after.kind === "agree" || after.kind === "verb");
  return (agrees && !words.includes(" ", 1)) || MODAL.test(words);
}
