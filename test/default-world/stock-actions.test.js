// What each stock action says, and where it leaves things.
import { describe, expect, test } from "vitest";
import { inYard } from "./yard.js";

/** Each case: the lines, part of the last reply, and then places or states by thing. */
const cases = {
  "taking and putting": [
    ["take brass key from bench", "You take the brass key.", { "brass key": "carried player" }],
    ["take brass key from barrow", "isn't in the barrow", { "brass key": "on bench" }],
    ["take pear; take pear", "You already have the pear.", { pear: "carried player" }],
    ["take poster", "fixed in place", { poster: "in Yard" }],
    ["take whip", "isn't letting go", { whip: "carried ostler" }],
    ["take spring", "part of the clock", {}],
    ["take jug; leave jug", "You drop the jug.", { jug: "in Yard" }],
    ["drop pear", "You aren't holding the pear.", { pear: "in Yard" }],
    ["take pear; sit on bench; drop pear", "You drop the pear.", { pear: "in Yard" }],
    ["take pear; get in cart; drop pear", "You drop the pear.", { pear: "in cart" }],
    ["put pear on bench", "You put the pear on the bench.", { pear: "on bench" }],
    ["take pear; put pear on barrow", "nowhere on the barrow", { pear: "carried player" }],
    ["put pear in crate", "(first opening the crate)", { pear: "in crate" }],
    [
      "put pear in barrow; put rope in barrow",
      "no more room in the barrow",
      { pear: "in barrow", rope: "carried player" },
    ],
    ["put cup in jug; put jug in cup", "two places at once", { cup: "in jug", jug: "carried player" }],
    ["put pear in barrow; empty barrow", "You drop the pear.", { pear: "in Yard" }],
    ["put pear in barrow; empty barrow into cart", "in the cart", { pear: "in cart" }],
    ["throw pear at ostler", "think better of it", { pear: "carried player" }],
  ],
  "hiding and finding": [
    ["take iron key", "can't see", { "iron key": "under mat" }],
    ["look under mat; take iron key", "You take the iron key.", { "iron key": "carried player" }],
    ["look behind mat", "nothing behind the mat", {}],
    ["search poster", "Behind the poster you find a note.", {}],
    ["take mat", "uncovers an iron key", { "iron key": "in Yard" }],
    ["put pear under mat; take pear", "You take the pear.", { pear: "carried player" }],
    ["take pear; put pear under bench", "poor hiding place", { pear: "carried player" }],
    ["look in crate", "In the crate you see a stool.", { crate: ["open"] }],
    ["search ostler", "would not care", {}],
  ],
  "locks and lids": [
    ["open chest", "The chest is locked.", { chest: ["closed", "locked"] }],
    ["unlock chest", "no key that fits", { chest: ["locked"] }],
    ["take brass key; open chest", "revealing a coin", { chest: ["open", "unlocked"] }],
    ["take brass key; unlock chest with pear", "The pear doesn't fit the chest.", { chest: ["locked"] }],
    ["unlock chest with brass key", "You unlock the chest with the brass key.", { chest: ["closed", "unlocked"] }],
    ["take brass key; open chest; lock chest", "(first closing the chest)", { chest: ["closed", "locked"] }],
    ["open crate; open crate", "already open", {}],
    ["get the chest open using the brass key", "revealing a coin", { chest: ["open"] }],
    ["lock crate", "can't see a way to lock", {}],
  ],
  going: [
    ["west", "From here you can go north, east and down.", { player: "in Yard" }],
    ["north", "The gate is locked.", { player: "in Yard" }],
    ["take mat; take iron key; go through gate", "Barn", { player: "in Barn", gate: ["open"] }],
    ["east; leave", "Cobbles.", { player: "in Yard" }],
    ["leave", "From here you can go", { player: "in Yard" }],
    ["climb down", "dark", { player: "in Pit" }],
    ["sit on bench; east", "(first getting off the bench)", { player: "in Lane" }],
    ["get in crate; sit on stool; close crate; east", "Lane", { player: "in Lane", crate: ["open"] }],
    ["get in crate; sit on stool; stand", "You get off the stool.", { player: "in crate" }],
    ["get in cart; east", "in the cart", { player: "in cart", cart: "in Lane" }],
    ["sit on gate", "for going through", { player: "in Yard" }],
    ["push barrow east", "You push the barrow in with you.", { player: "in Lane", barrow: "in Lane" }],
    ["push barrow north", "The gate is locked.", { player: "in Yard", barrow: "in Yard" }],
    ["push post east", "nothing comes of it", { player: "in Yard", post: "in Yard" }],
    ["take mat; take iron key; push gate", "You open the gate.", { gate: ["open"] }],
    ["east; west; look east", "That way leads to the Lane.", {}],
  ],
  "lamps, clothes and food": [
    ["light lantern", "You switch on the lantern.", { lantern: ["on"] }],
    ["switch lantern; switch lantern", "You switch off the lantern.", { lantern: ["off"] }],
    ["take pear; down; x pear", "too dark", {}],
    ["remove boots", "You take off the boots.", { boots: "carried player" }],
    ["wear boots", "already wearing", { boots: "worn player" }],
    ["undress; dress", "You put on the boots.", { boots: "worn player" }],
    ["remove boots; put boots on my feet", "You put on the boots.", { boots: "worn player" }],
    ["put the lantern on", "You switch on the lantern.", { lantern: ["on"] }],
    ["get the lantern going", "You switch on the lantern.", { lantern: ["on"] }],
    ["have the pear for lunch", "You eat the pear.", { pear: "gone" }],
    ["wear pear", "can't wear", { pear: "in Yard" }],
    ["eat pear", "You eat the pear.", { pear: "gone" }],
    ["eat rope", "not for eating", { rope: "in Yard" }],
  ],
  "the senses": [
    ["smell", "Wet straw.", {}],
    ["listen", "A drip.", {}],
    ["lick pear", "Gritty.", { pear: "in Yard" }],
    ["read poster", "WANTED.", {}],
    ["read pear", "nothing written", {}],
    ["touch moon", "out of reach", {}],
    ["x ostler", "The ostler is carrying a whip.", {}],
    ["take pear; i", "You are carrying a pear. You are wearing some boots.", {}],
  ],
  "cords, liquids and parts": [
    ["tie rope to post; x rope", "The rope is tied to the post.", { rope: "in Yard" }],
    ["tie rope to post; take rope", "(first untying the rope)", { rope: "carried player" }],
    ["tie rope to bench", "nowhere on the bench", {}],
    ["drink water", "You drink some of the water.", { water: "in Yard" }],
    ["fill jug; pour jug into cup; x cup", "In the cup you see some water.", { water: "in Yard" }],
    ["fill jug; pour jug into cup; drink from jug", "no liquid in the jug", {}],
    ["fill cup; drink from cup; x cup", "The cup is empty.", {}],
    ["take clock apart", "frees a spring", { spring: "in Yard" }],
    ["dismantle clock; put spring in clock; assemble clock; take spring", "part of the clock", {}],
    ["assemble clock", "no loose pieces", {}],
  ],
  people: [
    ["give pear to ostler", "doesn't want the pear", { pear: "carried player" }],
    ["show boots to Anna", "Anna glances at the boots", { boots: "worn player" }],
    ["give pear to Anna", "You give the pear to Anna.", { pear: "carried Anna" }],
    ["ostler, take the pear", "The ostler politely declines.", { pear: "in Yard" }],
    ["Anna, take the pear", "Anna takes the pear.", { pear: "carried Anna" }],
    ["Anna, go east", "Anna goes east.", { Anna: "in Lane", player: "in Yard" }],
    ["say open sesame", 'You say "open sesame".', {}],
    ["ask ostler about horses", "The ostler has nothing to say about that.", {}],
  ],
};

describe.each(Object.entries(cases))("%s", (_, rows) => {
  test.each(rows)("%s", async (lines, reply, outcome) => {
    const { text, where, states } = await inYard(lines);
    expect(text).toContain(reply);
    for (const [name, expected] of Object.entries(outcome)) {
      if (Array.isArray(expected)) expect(states(name)).toEqual(expect.arrayContaining(expected));
      else expect(where(name)).toBe(expected);
    }
  });
});
