/** Spelling without case or accents, so that what a player types can match what an author wrote. */

const PLAIN_LETTERS: Readonly<Record<string, string>> = { æ: "ae", œ: "oe", ß: "ss", ø: "o", ł: "l", đ: "d" };

/** Latin accents, the vowel points of Hebrew and Arabic, and the marks that choose an emoji's style. */
const OPTIONAL_MARKS = /(?=\p{M})[\u0300-\u06ff\ufe00-\ufe0f]/gu;

/** "Crème Brûlée" gives "creme brulee". Marks that are letters in their own script, as in Hindi, stay. */
export function foldAccents(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(OPTIONAL_MARKS, "")
    .replace(/[æœßøłđ]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}
