/** Numbers in words. */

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
