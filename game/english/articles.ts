/** The indefinite article. */

const VOWEL_SOUND = /^(?:[aeiouàáâäåæèéêëìíîïòóôöøœ]|hour|heir|hono|honest|8|1[18](?:\d{3})*(?!\d)|x(?![aeiouy])|yt)/i;
const CONSONANT_SOUND =
  /^(?:e[uw]|onc?e\b|oneself|ouija|uni(?![dmn]\w{3}|r[or]|ss)|unanim|u[bkrstv][aeiou]|ufo|ukr|u\b)/i;
const INITIALS = /^[A-Z](?:[A-Z]{0,2}|[^AEIOUa-z\s]*)(?![A-Za-z])/;

/** "a" or "an", by sound: an hour, a unicorn, an X-ray, an 8-ball. */
export function indefiniteArticle(phrase: string): string {
  if (INITIALS.test(phrase)) return "AEFHILMNORSX".includes(phrase.charAt(0)) ? "an" : "a";
  return VOWEL_SOUND.test(phrase) && !CONSONANT_SOUND.test(phrase) ? "an" : "a";
}
