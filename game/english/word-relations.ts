/** How near two words are in meaning, by the table that the build cuts from WordNet. */

interface Table {
  readonly words: string;
  readonly senses: string;
}

/** One part of speech. A sense is a number, and a word's senses come commonest first. */
export class Senses {
  /** Each word's senses, still as the table writes them. */
  private readonly words = new Map<string, string>();
  private readonly senses: readonly string[];

  constructor({ words, senses }: Table) {
    for (const line of words.split("\n")) {
      const space = line.indexOf(" ");
      this.words.set(line.slice(0, space), line.slice(space + 1));
    }
    this.senses = senses.split("\n");
  }

  of(phrase: string): readonly number[] {
    return numbersIn(this.words.get(phrase.replace(" ", "_")) ?? "");
  }

  isPhysical(sense: number): boolean {
    return this.senses[sense]?.startsWith("*") ?? false;
  }

  /** The sense itself at 0, what it is a kind of at 1, and so on. */
  ancestorsOf(sense: number, most: number): Map<number, number> {
    const steps = new Map([[sense, 0]]);
    for (const [one, height] of steps) {
      const parents = height < most ? numbersIn(this.senses[one]?.replace("*", "") ?? "") : [];
      for (const parent of parents) if (!steps.has(parent)) steps.set(parent, height + 1);
    }
    return steps;
  }
}

function numbersIn(line: string): number[] {
  return line ? line.split(" ").map((digits) => Number.parseInt(digits, 36)) : [];
}

export interface WordNet {
  readonly nouns: Senses;
  readonly verbs: Senses;
  readonly adjectives: Senses;
}

export async function loadWordNet(): Promise<WordNet> {
  const { default: table } = await import("../../generated/wordnet.json", { with: { type: "json" } });
  return { nouns: new Senses(table.nouns), verbs: new Senses(table.verbs), adjectives: new Senses(table.adjectives) };
}

/** The way from one word up to a sense that it shares with another, and down again. */
export interface Kinship {
  /** Steps up from the typed word: SOFA is one below SEAT. */
  readonly up: number;
  readonly down: number;
  /** How far down their lists the two senses stand, together. */
  readonly rarity: number;
}

/** Every way that two words are related within so many steps up from each. */
export function kinships(senses: Senses, typed: string, known: string, most: Omit<Kinship, "rarity">): Kinship[] {
  const theirs = senses.of(known).map((sense) => senses.ancestorsOf(sense, most.down));
  return senses.of(typed).flatMap((sense, rank) =>
    [...senses.ancestorsOf(sense, most.up)].flatMap(([shared, up]) =>
      theirs.flatMap((ancestors, theirRank) => {
        const down = ancestors.get(shared);
        return down === undefined ? [] : { up, down, rarity: rank + theirRank };
      }),
    ),
  );
}
