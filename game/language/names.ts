/** Every name that a story declares. The default world sees only its own, so no story's name can change its meaning. */

import { type NameKind, type Sort, tokensOf, type Use, type Vocabulary } from "../rules/cursor.ts";
import { LIMITS } from "../story/limits.ts";
import type { Site } from "../story/logic.ts";
import { shadowedId } from "./source/stanzas.ts";

export interface Name {
  /** What it names. For a synonym, that is not its own spelling. */
  readonly id: string;
  readonly heading: string;
  /** Its latest declaration. */
  readonly site: Site;
  /** The default world declares it, and any stanza of the story only extends that. */
  readonly inDefault: boolean;
}

function singulars(plural: string): string[] {
  if (plural === "people") return ["person"];
  return plural.endsWith("s") ? [plural.slice(0, -1), plural.replace(/es$/, ""), plural.replace(/ies$/, "y")] : [];
}

export class NameTable {
  readonly uses: Use[] = [];
  readonly lastDefaultSite: Site;
  private readonly tables = new Map<NameKind, Map<string, Name>>();
  /** The ids that the default world's own lines see, by kind and spelling. */
  private readonly defaults = new Map<string, string>();
  /** For the story and for the default world. Undefined where variables of one name differ. */
  private readonly sorts = [new Map<string, Sort | undefined>(), new Map<string, Sort | undefined>()];
  private readonly vocabularies: readonly [Vocabulary, Vocabulary];
  /** By first word, the most words in a name of more than one. */
  private readonly longest = new Map<string, number>();

  constructor(lastDefaultSite: Site) {
    this.lastDefaultSite = lastDefaultSite;
    this.vocabularies = [this.vocabulary(false), this.vocabulary(true)];
  }

  all(kind: NameKind): ReadonlyMap<string, Name> {
    return this.table(kind);
  }

  declare(kind: NameKind, spelling: string, heading: string, site: Site, id = spelling): void {
    const table = this.table(kind);
    const known = table.get(spelling);
    const inDefault = site <= this.lastDefaultSite;
    // The default world is declared first.
    if (!known || (known.site <= this.lastDefaultSite && !inDefault)) {
      if (id !== shadowedId(spelling))
        table.set(spelling, { id, heading, site, inDefault: inDefault || known !== undefined });
      if (inDefault) this.defaults.set(`${kind}:${spelling}`, id);
    }
    const gap = spelling.indexOf(" ");
    const tokens = /[<>=(),"“]/.test(spelling) ? tokensOf(spelling) : undefined;
    const first = tokens?.[0]?.word ?? spelling.slice(0, Math.max(0, gap));
    let count = tokens?.length ?? 1;
    for (let at = gap; !tokens && at >= 0; at = spelling.indexOf(" ", at + 1)) count++;
    if (count > (this.longest.get(first) ?? 1)) this.longest.set(first, count);
  }

  declareSort(variable: string, sort: Sort, site: Site): void {
    for (const sorts of this.sorts.slice(0, site <= this.lastDefaultSite ? 2 : 1)) {
      sorts.set(variable, !sorts.has(variable) || sorts.get(variable) === sort ? sort : undefined);
    }
  }

  /** The names that the line at a site may use. */
  at(site: Site): Vocabulary {
    return this.vocabularies[site <= this.lastDefaultSite ? 1 : 0];
  }

  private table(kind: NameKind): Map<string, Name> {
    const table = this.tables.get(kind) ?? new Map<string, Name>();
    if (table.size === 0) this.tables.set(kind, table);
    return table;
  }

  private vocabulary(defaultOnly: boolean): Vocabulary {
    const exact = (kind: NameKind, spelling: string): string | undefined =>
      defaultOnly ? this.defaults.get(`${kind}:${spelling}`) : this.tables.get(kind)?.get(spelling)?.id;
    return {
      find(kind, spelling) {
        const id = exact(kind, spelling);
        if (id !== undefined || kind !== "category") return id;
        return singulars(spelling).flatMap((singular) => exact(kind, singular) ?? [])[0];
      },
      isOwn: (kind, spelling) => !defaultOnly && this.tables.get(kind)?.get(spelling)?.inDefault === false,
      longestName: (word) => Math.min(this.longest.get(word) ?? 1, LIMITS.nameLength),
      sortOfVariable: (id) => this.sorts[defaultOnly ? 1 : 0]?.get(id),
    };
  }
}
