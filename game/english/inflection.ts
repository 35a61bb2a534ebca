/** English spelling: articles, plurals, verb endings, numbers and lists. */

const VOWEL_SOUND = /^(?:[aeiouàáâäåæèéêëìíîïòóôöøœ]|hour|heir|hono|honest|8|1[18](?:\d{3})*(?!\d)|x(?![aeiouy])|yt)/i;
const CONSONANT_SOUND =
  /^(?:e[uw]|onc?e\b|oneself|ouija|uni(?![dmn]\w{3}|r[or]|ss)|unanim|u[bkrstv][aeiou]|ufo|ukr|u\b)/i;
const INITIALS = /^[A-Z](?:[A-Z]{0,2}|[^AEIOUa-z\s]*)(?![A-Za-z])/;

/** "a" or "an", by sound: an hour, a unicorn, an X-ray, an 8-ball. */
export function indefiniteArticle(phrase: string): string {
  if (INITIALS.test(phrase)) return "AEFHILMNORSX".includes(phrase.charAt(0)) ? "an" : "a";
  return VOWEL_SOUND.test(phrase) && !CONSONANT_SOUND.test(phrase) ? "an" : "a";
}

const PLURAL_ENDINGS: readonly (readonly [RegExp, string])[] = [
  [/(sheep|deer|fish|salmon|trout|\bcod|moose|swine|craft|series|species|\bdice)$/i, "$1"],
  [/(\bhu|talis|sha|ger|\bro|otto|cai)man$/i, "$1mans"],
  [/(m)an$/i, "$1en"],
  [/(child)$/i, "$1ren"],
  [/\b(p)erson$/i, "$1eople"],
  [/(f)oot$/i, "$1eet"],
  [/(t)ooth$/i, "$1eeth"],
  [/\b(g)oose$/i, "$1eese"],
  [/(m|\bl|woodl)ouse$/i, "$1ice"],
  [/\b(ox)$/i, "$1en"],
  [/\b(d)ie$/i, "$1ice"],
  [/(cact|fung|nucle|radi)us$/i, "$1i"],
  [/(oas|cris|thes|\bax)is$/i, "$1es"],
  [/(kni|wi|\bli)fe$/i, "$1ves"],
  [/(lea|loa|shea|thie|el|al|wol|scar|whar|dwar|hoo)f$/i, "$1ves"],
  [/(potato|tomato|hero|echo|torpedo|domino|cargo|volcano|mosquito)$/i, "$1es"],
  [/(stomach|monarch|loch|epoch)$/i, "$1s"],
  [/(s|x|z|ch|sh)$/i, "$1es"],
  [/([^aeiou])y$/i, "$1ies"],
];

/** The head of a phrase takes the ending: "loaves of bread". */
export function pluralNoun(phrase: string): string {
  const end = phrase.search(/ (?:of|with|in|on|from|for|marked|labelled) |-in-| \(/i);
  const head = end < 0 ? phrase : phrase.slice(0, end);
  const rule = PLURAL_ENDINGS.find(([ending]) => ending.test(head));
  return (rule ? head.replace(rule[0], rule[1]) : `${head}s`) + phrase.slice(head.length);
}

/** "takes off", "carries", "has". */
export function thirdPerson(phrase: string): string {
  return phrase.replace(/^\S+/, (verb) => {
    if (verb === "be") return "is";
    if (verb === "have") return "has";
    if (/(?:s|x|z|ch|sh|[^o]o)$/.test(verb)) return `${verb}es`;
    return /[^aeiou]y$/.test(verb) ? `${verb.slice(0, -1)}ies` : `${verb}s`;
  });
}

/** A stressed last syllable doubles its consonant, and so, in British spelling, does a final l. */
const DOUBLES =
  /^(?:(?:un|re|de|dis|out|over|up)?(?:[^aeiou]+|s?qu))?[aeiou][^aeiouwxy]$|[^aeiou][aeiou]l$|(?:[^ilo]mit|^omit|gin|get|efer|nfer|cur|quip|nap)$/;

/** "taking off", "dropping", "untying". */
export function gerund(phrase: string): string {
  return phrase.replace(/^\S+/, (verb) => {
    if (verb.endsWith("ie")) return `${verb.slice(0, -2)}ying`;
    if (/.[^eoy]e$/.test(verb) && verb !== "singe") return `${verb.slice(0, -1)}ing`;
    if (/[aeiou].*ic$/.test(verb)) return `${verb}king`;
    return DOUBLES.test(verb) ? `${verb}${verb.at(-1)}ing` : `${verb}ing`;
  });
}

const UNITS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const SMALL = [...UNITS, ..."thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(" ")];
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const POWERS = [
  [1e9, "billion"],
  [1e6, "million"],
  [1e3, "thousand"],
  [100, "hundred"],
] as const;

/** "one hundred and twenty-one". What has no everyday name stays in figures. */
export function numberInWords(number: number): string {
  if (!Number.isInteger(number) || Math.abs(number) >= 1e12) return String(number);
  if (number < 0) return `minus ${numberInWords(-number)}`;
  const power = POWERS.find(([size]) => number >= size);
  if (!power) return SMALL[number] ?? TENS[Math.floor(number / 10) - 2] + (number % 10 ? `-${SMALL[number % 10]}` : "");
  const [size, name] = power;
  const rest = number % size;
  const tail = rest === 0 ? "" : `${rest < 100 ? " and" : ""} ${numberInWords(rest)}`;
  return `${numberInWords(Math.floor(number / size))} ${name}${tail}`;
}

/** "a, b and c" */
export function series(items: readonly string[], conjunction = "and"): string {
  if (items.length < 2) return items[0] ?? "";
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}
