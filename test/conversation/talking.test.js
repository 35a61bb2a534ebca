import { describe, expect, test } from "vitest";
import { storyOf } from "../harness.js";
import { mill, sit } from "./stage.js";

const INK = `VAR trust = 0
=== miller ===
"{&Morning|Again?}," he says.
- (hub)
* "Is the wheel sound?"
  "Sound enough."
  ~ trust++
  -> hub
* {holds("player has key")} [Look, here is your key]
  He takes it.
  ~ perform("move key to it")
  ~ perform("add 1 to coins")
  You now have {value_of("coins")} coin.
  -> hub
+ [Is the sea rough?] "Always." -> hub
+ [Yes, I must go] "Mind the step." -> END
= tide
"At six."
-> DONE
= rude
"Get out."
-> END
`;
const WORLD = `  conversation = miller
  topic tide, high water = miller.tide
  topic taxes when coins is 0 = miller.rude
  Machine: mood
    State: wary
      when ink trust > 0 -> warm
        say The miller relaxes.
    State: warm
`;
const story = mill(INK, WORLD);
const MENU = `1. "Is the wheel sound?"\n2. Look, here is your key\n3. Is the sea rough?\n4. Yes, I must go`;

describe("choices", () => {
  test("TALK TO offers them, each with the line that picks it", async () => {
    const reply = await (await sit(story))("talk to miller");
    expect(reply.text).toBe(`"Morning," he says.\n\n${MENU}`);
    const choices = reply.paragraphs.flat().filter(({ style }) => style === "choice");
    expect(choices.map(({ command }) => command)).toEqual(["1", "2", "3", "4"]);
  });

  test.each(["3", "3.", "third", "choose three", "is the sea rough", "sea", "say rough", "ROUGH SEA"])(
    "%s picks one, as a turn",
    async (line) => {
      const reply = await (await sit(story))("talk to miller", line);
      expect(reply).toMatchObject({ text: `"Always."\n\n${MENU}`, turn: 2 });
    },
  );

  test("yes picks the choice that starts so", async () => {
    expect((await (await sit(story))("talk to miller", "yes")).text).toBe(`"Mind the step."`);
  });

  test("a wrong number or words that fit two take no turn", async () => {
    const type = await sit(story);
    expect(await type("talk to miller", "9")).toMatchObject({ error: "no-such-choice", turn: 1 });
    const reply = await type("say is the");
    expect(reply.text).toContain("choice 1 or 3");
    expect(reply.turn).toBe(1);
  });

  test("a command still works beside a choice that starts with its verb", async () => {
    const { text } = await (await sit(story))("talk to miller", "look");
    expect(text).toMatch(/^Mill\n/);
    expect(text).toBe("Mill\n\nThe miller is here.");
  });

  test("one is withdrawn while its condition fails", async () => {
    const type = await sit(story);
    expect((await type("talk to miller", "drop key")).text).toContain("2. Is the sea rough?");
    expect((await type("take key")).text).toContain(MENU);
  });

  test("after another command they are not listed again, until TOPICS", async () => {
    const type = await sit(story);
    expect((await type("talk to miller", "z")).text).toBe("Time passes.");
    expect((await type("z")).text).toBe("Time passes.");
    expect((await type("topics")).text).toContain(MENU);
  });

  test("one that ends the talk without a word still gets a reply", async () => {
    const type = await sit(mill("== miller\nWell?\n+ [Leave] -> END"));
    expect((await type("talk to miller", "leave")).text).toBe("You leave it at that.");
  });

  test("BYE picks the one that takes leave", async () => {
    const type = await sit(mill("== miller\nWell?\n+ [Stay] -> miller\n+ [Leave him] Off you go. -> END"));
    expect((await type("talk to miller", "bye")).text).toBe("Off you go.");
  });

  test("an answer to the parser's question is not taken for one", async () => {
    const hats = ["red", "blue"].map((colour) => `Thing: ${colour} hat\n  location = in Mill\n`).join("");
    const type = await sit(mill("== miller\nWell?\n+ [I like red] Hm. -> END", `  conversation = miller\n${hats}`));
    expect((await type("talk to miller", "take hat")).text).not.toContain("I like red");
    expect((await type("red")).text).toBe("You take the red hat.\n\n1. I like red");
  });

  test("walking away ends the talk", async () => {
    const type = await sit(story);
    expect((await type("talk to miller", "north")).text).not.toContain("1.");
    expect((await type("south")).text).not.toContain("1.");
  });
});

describe("ink and the world", () => {
  test("an effect runs once, between the lines round it", async () => {
    const type = await sit(story, { debug: true });
    expect((await type("talk to miller", "2")).text).toMatch(/^He takes it.\n\nYou now have 1 coin./);
    expect((await type("/state key")).things.key.parent).toBe("miller");
  });

  test("a machine watches an ink variable", async () => {
    expect((await (await sit(story))("talk to miller", "1")).text).toContain("The miller relaxes.");
  });

  test("an effect sees a variable that the ink has just set, and may play another knot", async () => {
    const ink = `VAR n = 0\n== miller\nOne.\n~ n = 4\n~ perform("do echo")\nThree.\n-> END\n== coda\nFour.\n-> END`;
    const world = "  conversation = miller\nEffect: echo\n  say Two is {ink n}.\n  play coda\n";
    expect((await (await sit(mill(ink, world)))("talk to miller")).text).toBe("One.\n\nTwo is 4.\n\nThree.\n\nFour.");
  });

  test("ink sees at once what its effect has done to a machine", async () => {
    const change = (verb) => `~ perform("send ${verb} to bin")\n{holds("bin is open"):Open|Shut}.`;
    const world = "  conversation = miller\nThing: bin\n  is a container, openable\n  location = in Yard\n";
    const type = await sit(mill(`== miller\n${change("open")}\n* [On]\n${change("close")}\n-> END`, world));
    expect((await type("talk to miller")).text).toMatch(/^Open\./);
    expect((await type("1")).text).toBe("Shut.");
  });

  test("a scene plays a cutscene, whose choice follows the player about", async () => {
    const scene =
      "Story: Mill\n  Machine: night\n    State: dusk\n      after 1 turns -> dark\n        play dream\n    State: dark\n";
    const files = { "talk.ink": "== dream\nA bell.\n* [Wake] You wake. -> END" };
    const type = await sit(
      storyOf(`INCLUDE talk.ink\n${scene}  id = m\n  start = A\nRoom: A\n  north = B\nRoom: B`, files),
    );
    expect((await type("z")).text).toContain("A bell.\n\n1. Wake");
    expect((await type("north", "wake")).text).toBe("You wake.");
  });

  test("each score line in ink pays once, and counts towards the maximum", async () => {
    const scoring = await mill(`== miller\nHm.\n~ perform("score 2")\n~ perform("score 2")\n-> END`);
    expect(scoring.maximumScore).toBe(4);
    expect((await (await sit(scoring))("talk to miller", "talk to miller")).score).toBe(4);
  });

  test("undo goes back to the same choices and the same luck", async () => {
    const ink = "LIST l = (a),(b),(c)\n== miller\n+ [Roll] {RANDOM(1, 100000)} {LIST_RANDOM(l)} -> miller";
    const type = await sit(mill(ink));
    const first = await type("talk to miller", "1");
    expect(first.text).toMatch(/^\d+ [abc]\n/);
    expect((await type("undo")).text).toContain("1. Roll");
    expect((await type("1")).text).toBe(first.text);
    expect((await type("1")).text).not.toBe(first.text);
  });
});

describe("topics", () => {
  test.each(["ask miller about the tide", "ask about high water", "tell miller about tides", "tell about tide"])(
    "%s",
    async (line) => expect((await (await sit(story))(line)).text).toMatch(/^(\(the miller\)\n)?"At six."$/),
  );

  test("among several people, whoever has an answer is asked", async () => {
    const crowded = mill(INK, `${WORLD}Thing: Ann\n  is a person\n  location = in Mill\n  topic eels = miller.rude\n`);
    const type = await sit(crowded);
    expect((await type("ask about tide")).text).toMatch(/"At six."$/);
    expect((await type("ask about eels")).text).toMatch(/"Get out."$/);
  });

  test("an unknown one gets the stock reply", async () => {
    expect((await (await sit(story))("ask miller about eels")).text).toBe("The miller has nothing to say about that.");
  });

  test("in mid-talk, DONE leaves the choices and END closes them", async () => {
    const type = await sit(story);
    expect((await type("talk to miller", "ask him about tide")).text).toBe(`"At six."\n\n${MENU}`);
    expect((await type("ask miller about taxes")).text).toBe(
      `"Get out."\n\nThat ends the conversation. TALK TO the miller to take it up again.`,
    );
  });

  test("TOPICS lists those that are open", async () => {
    const type = await sit(story);
    expect(await type("topics")).toMatchObject({ text: "You could ask the miller about tide or taxes.", turn: 0 });
    expect((await type("talk to miller", "2", "topics")).text).toContain("about tide.");
    expect((await type("north", "topics")).text).toContain("nobody");
  });
});

describe("an existing ink story", () => {
  const TALE = `INCLUDE more.ink
EXTERNAL chime(n)
LIST mood = (calm), cross
VAR next = -> finish
~ temp half = 7 / 2.0
Half is {half}. # a tag
<- aside
* Go on[.] <>
  bravely.
  ~ mood = cross
  -> tunnel(2) ->
- You are {mood}, {TURNS()} in. {chime(3)}
* [Last] {half} -> next
== aside
* [Stay] -> END
== finish
The end.
-> END`;
  const MORE = "== tunnel(n)\n* [Duck {n}] Ducked {n}.\n->->\n== function chime(n)\n~ return n * 2";

  test("runs from its top, with threads, tunnels, lists, glue and fallbacks", async () => {
    const type = await sit(mill(TALE, "  conversation = talk.ink", { "more.ink": MORE }));
    expect((await type("talk to miller")).text).toBe("Half is 3.5.\n\n1. Stay\n2. Go on.");
    expect((await type("2")).text).toBe("Go on bravely.\n\n1. Duck 2");
    expect((await type("1")).text).toBe("Ducked 2.\n\nYou are cross, 2 in. 6\n\n1. Last");
    expect((await type("1")).text).toBe("3.5 The end.");
  });

  test("two files each have their own top", async () => {
    const world = "  conversation = talk.ink\n  topic b = b.ink\nINCLUDE b.ink\n";
    const type = await sit(mill("First.\n* Loose end", world, { "b.ink": "Second." }));
    expect((await type("talk to miller", "1")).text).toBe("Loose end");
    expect((await type("ask miller about b")).text).toBe("Second.");
  });

  test("a word processor's arrows, dashes and quotes read as ink's", async () => {
    const ink = "== miller\n– (hub) “Well?”\n* {holds(“player has key”)} [Go] → off\n== off\nGone.\n–> END";
    const type = await sit(mill(ink));
    expect((await type("talk to miller")).text).toBe("“Well?”\n\n1. Go");
    expect((await type("1")).text).toBe("Gone.");
  });

  test("but dashes and arrows in prose stay", async () => {
    const { text } = await (await sit(mill("== miller\n— Bonjour → Paris\n-> END")))("talk to miller");
    expect(text).toBe("— Bonjour → Paris");
  });
});
