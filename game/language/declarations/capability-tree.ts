/** Capabilities joined into one tree, with their inherited attributes filled in. */

import { idOf } from "../../rules/cursor.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Site, Text } from "../../story/logic.ts";
import { type Capability, type Pattern, ROOT_CAPABILITY } from "../../story/story.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { declaredBy, type Reader } from "../reader.ts";
import type { Line } from "../source/lines.ts";
import type { Parts } from "../source/stanzas.ts";

import { type CapabilityDraft, readCapability } from "./capabilities.ts";

const UNINHERITED = { needsInstrument: false, anyInstrument: false, harmless: false, takesTurn: true };
const USUAL_NEEDS: Capability["needs"] = { target: "reach", recipient: "reach", instrument: "hand" };

/** A story's noun form beats the default world's. */
function nounFormsOf(reader: Reader, drafts: ReadonlyMap<string, CapabilityDraft>): Map<string, string> {
  const owners = new Map<string, { id: string; line: Line }>();
  for (const [id, { nounForm }] of drafts) {
    if (!nounForm) continue;
    const known = owners.get(nounForm.text);
    if (known && reader.isDefault(known.line.site) === reader.isDefault(nounForm.line.site)) {
      reader.report.add(
        nounForm.line,
        CODES.declaredTwice,
        `The noun form "${nounForm.text}" is used already (${reader.cite(known.line.site)}).`,
      );
    } else if (!known || reader.isDefault(known.line.site)) owners.set(nounForm.text, { id, line: nounForm.line });
  }
  return new Map([...owners].map(([text, { id }]) => [text, id]));
}

function parentNamed(
  reader: Reader,
  id: string,
  said: CapabilityDraft["parents"][number] | undefined,
  nounForms: ReadonlyMap<string, string>,
): string | null {
  if (id === ROOT_CAPABILITY) return null;
  if (!said) return ROOT_CAPABILITY;
  const name = idOf(said.line.text.slice(said.from));
  if (name === "none") {
    reader.report.add(said.line, CODES.secondRoot, "The tree has a root already, so this capability hangs under Act.");
    return ROOT_CAPABILITY;
  }
  const [byName, byNounForm] = [reader.names.all("capability").get(name), nounForms.get(name)];
  const storyNounForm =
    byNounForm !== undefined &&
    !reader.isDefault(said.line.site) &&
    byName &&
    reader.isDefault(byName.site) &&
    !reader.names.all("capability").get(byNounForm)?.inDefault;
  if (byNounForm !== undefined && (!byName || storyNounForm)) return byNounForm;
  return reader.rest(said, (cursor) => cursor.needName("capability", "verb")) ?? ROOT_CAPABILITY;
}

function hasTarget({ tokens }: Pattern): boolean {
  return tokens.includes("thing") || tokens.includes("things");
}

/**
 * A story that gives a verb's parent may not know that the default world has that verb, so the verb also takes the plain
 * pattern that it would have had without it.
 */
function grammarOf(reader: Reader, draft: CapabilityDraft, parent: Capability | undefined): readonly Pattern[] {
  const plain: Pattern = { tokens: ["verb", "thing"], site: draft.parts[0].line.site };
  const inherited = parent?.grammar.filter(({ tokens }) => tokens.includes("verb")) ?? [];
  const isGiven = draft.grammar.length > 0 || draft.speechless;
  const grammar = isGiven ? draft.grammar : inherited.length > 0 ? inherited : [plain];
  const isServed = (one: Pattern): boolean =>
    !reader.isDefault(one.site) || (hasTarget(one) && one.tokens.length === 2);
  return isRedeclared(reader, draft) && !grammar.some(isServed) ? [plain, ...grammar] : grammar;
}

/** Whether the story gives a parent to a capability that has one already. */
function isRedeclared(reader: Reader, { parents: [said, overridden] }: CapabilityDraft): boolean {
  return said !== undefined && overridden !== undefined && !reader.isDefault(said.line.site);
}

/** What the default world says of its stock action need not be true of one that the story has put in its place. */
function linesOfTheAction(reader: Reader, draft: CapabilityDraft): Pick<Capability, "needless" | "countsAs"> {
  const actionSite = draft.action?.[0]?.site ?? 0;
  const holds = ({ site }: { readonly site: Site }): boolean => !reader.isDefault(site) || reader.isDefault(actionSite);
  const [needless, countsAs] = [draft.needless, draft.countsAs.filter(holds)];
  return { ...(needless && holds(needless) && { needless }), ...(countsAs.length > 0 && { countsAs }) };
}

export function readCapabilityTree(reader: Reader, declared: Iterable<Parts>): Capability[] {
  const drafts = new Map([...declared].map((parts) => [parts[0].id, readCapability(reader, parts)]));
  const nounForms = nounFormsOf(reader, drafts);
  const built = new Map<string, Capability>();
  const depths = new Map<string | null, number>([[null, 0]]);

  /** `path` holds the capabilities that wait for this one, and ends with it. After a mistake, it hangs under Act. */
  function parentIdOf(draft: CapabilityDraft, path: readonly string[]): string | null {
    const [{ id, line }] = draft.parts;
    const parentId = parentNamed(reader, id, draft.parents[0], nounForms);
    if (parentId !== null && path.includes(parentId)) {
      const circle = path.slice(path.indexOf(parentId)).join(", ");
      const message = `These capabilities are subclasses of one another in a circle: ${circle}.`;
      reader.report.add(draft.parents[0]?.line ?? line.site, CODES.circle, message);
    } else if (path.length + (depths.get(parentId) ?? 0) > LIMITS.nesting) {
      reader.report.add(line.site, CODES.tooDeep, `Capabilities are nested more than ${LIMITS.nesting} deep.`);
    } else return parentId;
    return ROOT_CAPABILITY;
  }

  function parentOf(draft: CapabilityDraft, path: readonly string[]): Capability | undefined {
    const parentId = parentIdOf(draft, path);
    const parentDraft = parentId === null ? undefined : drafts.get(parentId);
    if (!parentDraft) return undefined;
    const parent = build(parentDraft, path);
    if (!parentDraft.nounForm && !parentDraft.parts.some(({ line }) => reader.isDefault(line.site))) {
      const message = `"${parent.heading}" has a subclass, "${draft.parts[0].heading}", so it needs a noun form.`;
      reader.report.add(parent.site, CODES.missing, message, 'Add a line such as "nounform = engraving".');
    }
    return parent;
  }

  /** The default world's reply does not suit a verb that the story has moved to another branch. */
  function replyOf(draft: CapabilityDraft, parentId: string | null): Text | undefined {
    const { reply, parents, parts } = draft;
    const moved = isRedeclared(reader, draft) && parentNamed(reader, parts[0].id, parents[1], nounForms) !== parentId;
    return moved && reply && reader.isDefault(reply.site) ? undefined : reply;
  }

  function build(draft: CapabilityDraft, waiting: readonly string[]): Capability {
    const [{ id }] = draft.parts;
    const known = built.get(id);
    if (known) return known;
    const parent = parentOf(draft, [...waiting, id]);
    const reply = replyOf(draft, parent?.id ?? null);
    const { needsInstrument, anyInstrument, harmless, takesTurn } = parent ?? UNINHERITED;
    const capability: Capability = {
      ...declaredBy(draft.parts),
      parent: parent?.id ?? null,
      nounForm: draft.nounForm?.text ?? parent?.nounForm ?? id,
      words: draft.words,
      grammar: grammarOf(reader, draft, parent),
      ...{ needsInstrument, anyInstrument, harmless, takesTurn, ...draft.flags },
      needs: { ...(parent?.needs ?? USUAL_NEEDS), ...draft.needs },
      ...(draft.action && { action: draft.action }),
      ...(reply && { reply }),
      ...linesOfTheAction(reader, draft),
    };
    built.set(id, capability);
    depths.set(id, (depths.get(capability.parent) ?? 0) + 1);
    return capability;
  }
  return [...drafts.values()].map((draft) => build(draft, []));
}
