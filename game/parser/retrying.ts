/** "try the poker instead": the last command that came to nothing, with one thing changed. */

import type { Command } from "../rules/context.ts";
import { affordanceOf } from "../rules/scope/abilities.ts";
import { JOIN } from "../world/facets.ts";
import type { Thing } from "../world/thing.ts";
import { setOf } from "./english.ts";
import { withoutLeadIn } from "./framing.ts";
import { remember, thwarted } from "./memory.ts";
import { referenceAt } from "./nouns.ts";
import { phrase } from "./phrase.ts";
import { groupsOf, shape } from "./rewriting.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { type Tokens, tokenise } from "./tokens.ts";

/** An attempt stays in mind while other things are seen to, until something is done to its target. */
export function noteOutcome(scene: Scene, { capability, target, recipient, instrument }: Command, done: boolean): void {
  const { game } = scene;
  if (!done && target)
    remember(game, "thwarted", [capability, target, recipient, instrument].map((one) => one?.id).join(JOIN));
  else if (target && thwarted(game)?.target === target && !isKindOf(scene, capability, "perceive"))
    remember(game, "thwarted", null);
}

const CUES = setOf("try with using instead about works");
const WITH = shape("(?:(?:try|do|same|again|it|that|thing|but|,|(?:what|how) about) )*(?:with|using) (…)(?:instead )?");
const INSTEAD = shape("(?:(?:try|use|(?:what|how) about) )?(…)instead |try (…)|see if (…)works ");
const WHAT_ABOUT = shape("(?:what|how) about (…)");

function thingIn(scene: Scene, tokens: Tokens, pattern: typeof WITH): Thing | undefined {
  const words = groupsOf(tokens, pattern)?.find(({ length }) => length > 0) ?? [];
  const reference = words.length > 0 ? referenceAt(scene, scene.visible, words, 0, words.length) : null;
  const [only, ...more] = reference?.kind === "reference" ? reference.mentions : [];
  return only?.count === 1 && only.best === 1 && more.length === 0 ? only.things[0] : undefined;
}

/** The command that a sentence means, if it only names something else to try. */
export function retried(scene: Scene, sentence: Tokens): Tokens | null {
  const last = sentence.length < 12 && sentence.some(({ word }) => CUES.has(word)) ? thwarted(scene.game) : null;
  if (!last?.target || !scene.visible.includes(last.target) || scene.actor !== last.actor) return null;
  const { tokens, doubt } = withoutLeadIn({ tokens: sentence });
  const hadTool = last.instrument !== undefined || last.capability.needsInstrument;
  const tool = thingIn(scene, tokens, WITH) ?? (hadTool ? thingIn(scene, tokens, WHAT_ABOUT) : undefined);
  const thing = tool ?? thingIn(scene, tokens, INSTEAD);
  if (!thing || thing === last.target || thing === last.recipient || doubt === "unsure") return null;
  const isPortable = thing.holder === scene.actor || affordanceOf(scene.game, thing, "take")?.yes === true;
  const opening = ["open", "unlock"].some((id) => isKindOf(scene, last.capability, id));
  if (tool || (isPortable && (hadTool || opening))) return tokenise(phrase(scene.game, { ...last, instrument: thing }));
  // "try the door" is a command of its own, unless it is plainly an alternative.
  const swaps = tokens.at(-1)?.word === "instead" || (isPortable && last.recipient !== undefined);
  return swaps ? tokenise(phrase(scene.game, { ...last, target: thing })) : null;
}
