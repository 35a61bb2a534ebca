import { expect, test } from "vitest";
import { foldAccents } from "../../game/english/accents.ts";
import { indefiniteArticle } from "../../game/english/articles.ts";
import { gerund, pluralNoun, thirdPerson } from "../../game/english/inflection.ts";
import { numberInWords } from "../../game/english/numbers.ts";

const pairs = (text) => text.split(", ").map((pair) => pair.split("/"));

test("a or an goes by sound", () => {
  const an =
    "apple, hourglass, heirloom, honest face, umbrella, urn, unlit lamp, uninvited guest, unidentified man, X-ray, FBI badge, 8-ball, 11th key, 18-pounder, éclair, onion, usher, upper deck, utter mess, L-shaped bar";
  const a =
    "pear, horse, unicorn, uniform, unit, union jack, useful thing, ukulele, utensil, ewe, ewer, European map, one-way valve, U-boat, UFO, 110-volt plug, 7-inch nail, xylophone, yak, TV, NASA badge";
  expect(an.split(", ").filter((name) => indefiniteArticle(name) !== "an")).toEqual([]);
  expect(a.split(", ").filter((name) => indefiniteArticle(name) !== "a")).toEqual([]);
});

test("plurals", () => {
  const cases = pairs(
    "marble/marbles, box/boxes, torch/torches, berry/berries, key/keys, knife/knives, shelf/shelves, roof/roofs, loaf of bread/loaves of bread, old woman/old women, talisman/talismans, goose/geese, dormouse/dormice, blouse/blouses, sheep/sheep, dish/dishes, potato/potatoes, piano/pianos, die/dice, jack-in-the-box/jacks-in-the-box, glass/glasses, quiz/quizzes, analysis/analyses, TV/TVs, Brass Key/Brass Keys, oak staff/oak staffs, café/cafés, topaz/topazes, fireman/firemen, monarch/monarchs, energy/energies, Roman/Romans, eyetooth/eyeteeth, letter I/letter Is, automaton/automatons, pox/poxes, lens/lenses, omen/omens, canvas/canvases, spacecraft/spacecraft",
  );
  expect(cases.map(([one]) => [one, pluralNoun(one)])).toEqual(cases);
});

test("verb endings", () => {
  const cases = pairs(
    "take off/takes off/taking off, drop/drops/dropping, open/opens/opening, untie/unties/untying, carry/carries/carrying, push/pushes/pushing, go/goes/going, see/sees/seeing, unzip/unzips/unzipping, begin/begins/beginning, fix/fixes/fixing, travel/travels/travelling, squat/squats/squatting, play/plays/playing, visit/visits/visiting, enter/enters/entering, read/reads/reading, dye/dyes/dyeing, have/has/having, exit/exits/exiting, seal/seals/sealing, offer/offers/offering, vomit/vomits/vomiting, glue/glues/gluing",
  );
  expect(cases.map(([verb]) => [verb, thirdPerson(verb), gerund(verb)])).toEqual(cases);
});

test("numbers in words", () => {
  expect([0, 13, 20, 42, 100, 101, 1005, 2340, -7, 3_000_000, 1.5].map(numberInWords)).toEqual([
    "zero",
    "thirteen",
    "twenty",
    "forty-two",
    "one hundred",
    "one hundred and one",
    "one thousand and five",
    "two thousand three hundred and forty",
    "minus seven",
    "three million",
    "1.5",
  ]);
});

test("marks that a typist may leave out are folded away, and those that are letters stay", () => {
  const folded = ["Crème", "שָׁלוֹם", "كِتَاب", "⚔️Fight", "किताब"].map(foldAccents);
  expect(folded).toEqual(["creme", "שלום", "كتاب", "⚔fight", "किताब"]);
});
