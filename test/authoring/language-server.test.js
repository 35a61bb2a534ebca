import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node.js";
import { folderOf } from "./workshop.js";

const COMMAND = fileURLToPath(new URL("../../dist/verbtree.js", import.meta.url));

const FILES = {
  "story.world": `Story: Vault
  id = vault
  start = Hall

INCLUDE parts/things.world
INCLUDE talk.ink

Room: Hall
  description = A brass key might be here. {if brass key is in Hall}It is.{end}
  before go when iron chest is open:
    refuse Shut the chest first.

Thing: porter
  is a person
  location = in Hall
  conversation = porter
`,
  "parts/things.world": `# Too heavy to lift.
Thing: iron chest
  is a lockable, fixture
  location = in Hall
  key = brass key

Thing: brass key
  location = in Hall
  can pry

Thing: fan
  location = in Hall
  Machine: fold
    State: shut
      open -> open
    State: open
      close -> shut
`,
  "talk.ink": "=== porter ===\nEvening.\n-> END\n",
};

/** An editor with the story's folder, talking to the built command over its standard streams. */
async function editor(files = FILES, flags = []) {
  const folder = realpathSync(folderOf(files));
  const server = spawn(process.execPath, [COMMAND, "lsp", "--stdio", ...flags], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const [texts, diagnostics, logged] = [{ ...files }, {}, []];
  connection.onNotification("textDocument/publishDiagnostics", (report) => {
    diagnostics[basename(report.uri)] = report.diagnostics;
  });
  connection.onNotification("window/logMessage", ({ message }) => logged.push(message));
  connection.listen();
  const { capabilities } = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities: {},
  });
  await connection.sendNotification("initialized", {});

  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const opened = new Set();
  let version = 0;
  function type(name, text = texts[name]) {
    const textDocument = { uri: uriOf(name), version: ++version };
    texts[name] = text;
    if (opened.has(name))
      return connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    opened.add(name);
    return connection.sendNotification("textDocument/didOpen", {
      textDocument: { ...textDocument, languageId: "verbtree", text },
    });
  }
  /** `near` is a piece of the file, with "|" where the cursor is. */
  async function ask(method, name, near = "|", more = {}) {
    if (!opened.has(name)) await type(name);
    const at = texts[name].indexOf(near.replace("|", ""));
    expect(at).toBeGreaterThanOrEqual(0);
    const rows = texts[name].slice(0, at + near.indexOf("|")).split("\n");
    const position = { line: rows.length - 1, character: rows.at(-1).length };
    return connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, position, ...more });
  }
  const until = (check) => vi.waitFor(check, { timeout: 30_000 });
  return { server, connection, capabilities, diagnostics, logged, uriOf, type, ask, until };
}

const cited = (places) => places.map(({ uri, range }) => `${basename(uri)}:${range.start.line + 1}`);

describe("the language server", () => {
  test("reports what an unsaved edit breaks in another file, and takes it back", async () => {
    const { type, until, diagnostics } = await editor();
    await type("parts/things.world", FILES["parts/things.world"].replace("Thing: iron chest", "Thing: iron chesst"));
    await until(() => expect(diagnostics["story.world"]).toHaveLength(1));
    expect(diagnostics["story.world"][0]).toMatchObject({
      code: "E012",
      severity: 1,
      message: expect.stringContaining('Did you mean "iron chesst"'),
      range: { start: { line: 9, character: 17 }, end: { line: 9, character: 27 } },
    });
    await type("parts/things.world", `${FILES["parts/things.world"]}\nThing: medal\n`);
    await until(() => expect(diagnostics["things.world"]).toMatchObject([{ code: "W021", severity: 2 }]));
    await until(() => expect(diagnostics["story.world"]).toEqual([]));
    await type("talk.ink", "=== porter ===\n-> nowhere\n");
    await until(() => expect(diagnostics["talk.ink"]).toMatchObject([{ code: "E080", range: { start: { line: 1 } } }]));
  });

  test("checks a library's file alone, and finds it for a story that includes it", async () => {
    const library = folderOf({ "magic.world": "Category: wand\n" });
    const story =
      "INCLUDE magic.world\nStory: S\n  start = Lab\nRoom: Lab\nThing: twig\n  is a wand\n  location = in Lab\n";
    const { type, ask, until, diagnostics } = await editor({ "tale.world": story }, ["--library", library]);
    await type("spare.world", "Category: staff\n  descripton = Long.\n");
    await until(() => expect(diagnostics["spare.world"]?.map(({ code }) => code)).toEqual(["E003"]));
    expect(cited(await ask("definition", "tale.world", "a w|and"))).toEqual(["magic.world:1"]);
  });

  test("finds no fault with a file of the default world, opened with no story", async () => {
    const { connection, until, diagnostics } = await editor({});
    const url = new URL("../../content/default/things/opening.world", import.meta.url);
    const textDocument = { uri: url.href, languageId: "verbtree", version: 1, text: readFileSync(url, "utf8") };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    await until(() => expect(diagnostics["opening.world"]).toBeDefined());
    expect(Object.values(diagnostics).flat()).toEqual([]);
  });

  test("goes to definitions in other files, in ink and in the default world", async () => {
    const { ask } = await editor();
    expect(cited(await ask("definition", "story.world", "{if brass k|ey"))).toEqual(["things.world:7"]);
    expect(cited(await ask("definition", "story.world", "INCLUDE pa|rts"))).toEqual(["things.world:1"]);
    expect(cited(await ask("definition", "story.world", "= por|ter"))).toEqual(["talk.ink:1"]);
    expect(await ask("definition", "story.world", "A brass k|ey might")).toBeNull();
    const lineAt = ([{ uri, range }]) => readFileSync(new URL(uri), "utf8").split("\n")[range.start.line].trim();
    expect(lineAt(await ask("definition", "parts/things.world", "lock|able"))).toBe("Category: lockable");
    expect(lineAt(await ask("definition", "parts/things.world", "op|en -> open"))).toBe("Capability: Open");
    expect(cited(await ask("definition", "parts/things.world", "open -> op|en"))).toEqual(["things.world:16"]);
    const chestOpen = await ask("definition", "story.world", "is op|en");
    expect([chestOpen.length, lineAt(chestOpen), basename(chestOpen[0].uri)]).toEqual([
      1,
      "State: open",
      "opening.world",
    ]);
  });

  test("finds references in code and braces, but not in prose or to another machine's state", async () => {
    const { ask } = await editor();
    const uses = async (near, includeDeclaration) =>
      cited(await ask("references", "parts/things.world", near, { context: { includeDeclaration } })).sort();
    expect(await uses("Thing: bra|ss key", false)).toEqual(["story.world:9", "things.world:5"]);
    expect(await uses("State: sh|ut", true)).toEqual(["things.world:14", "things.world:17"]);
    expect((await uses("State: op|en", false)).filter((use) => /^(story|things)\./.test(use))).toEqual([
      "things.world:15",
    ]);
  });

  test("says on hover what a thing has, and where each part came from", async () => {
    const { ask } = await editor();
    const { value } = (await ask("hover", "story.world", "iron ch|est")).contents;
    expect(value).toContain("Too heavy to lift.");
    expect(value).toContain("Categories: lockable, fixture, openable, thing");
    expect(value).toContain("- key = brass key (things.world:5)");
    expect(value).toMatch(/From \*\*fixture\*\*:\n- refuses take \(default\/basics.world:\d+\)/);
    expect(value).not.toMatch(/allows take[, ](?!from|off)/);
    expect((await ask("hover", "parts/things.world", "can p|ry")).contents.value).toContain(
      "Pry → Open → Change → Act",
    );
  });

  test("completes what suits the place, in a file that does not compile", async () => {
    const { ask, type } = await editor();
    async function offered(ending) {
      await type("story.world", FILES["story.world"] + ending);
      return (await ask("completion", "story.world", `= porter\n${ending}|`)).items;
    }
    const labels = async (ending) => (await offered(ending)).map(({ label }) => label);
    expect(await labels("Ro")).toEqual(["Room:", "Routine:"]);
    expect(await labels("Projection: tide\n  sh")).toEqual(["shown when"]);
    expect(await labels("Thing: fan, continued\n  loc")).toEqual(["location ="]);
    expect(await labels("  loc")).toEqual(["location ="]);
    expect(await labels("  is a lock")).toEqual(["lockable"]);
    expect(await labels("  on unl")).toEqual(["unlock"]);
    expect(await labels("  on take:\n    ref")).toEqual(["refuse"]);
    expect(await labels("  topic rain = p")).toEqual(["porter"]);
    expect(await labels("  description = A bra")).toEqual([]);
    expect(await labels("  description = A {the bra")).toEqual(["brass key"]);
    expect((await offered("  on take:\n    move brass k"))[0].textEdit).toEqual({
      newText: "brass key",
      range: { start: { line: 17, character: 9 }, end: { line: 17, character: 16 } },
    });
  });

  test("outlines and colours a file", async () => {
    const { ask, capabilities } = await editor();
    const tree = (symbols) =>
      symbols.map(({ name, children }) => (children.length > 0 ? [name, tree(children)] : name));
    const states = [
      ["shut", ["open -> open"]],
      ["open", ["close -> shut"]],
    ];
    expect(tree(await ask("documentSymbol", "parts/things.world"))).toEqual([
      "iron chest",
      "brass key",
      ["fan", [["fold", states]]],
    ]);

    const { data } = await ask("semanticTokens/full", "story.world");
    const [rows, tokens] = [FILES["story.world"].split("\n"), []];
    for (let at = 0, row = 0, column = 0; at < data.length; at += 5) {
      column = data[at + 1] + (data[at] === 0 ? column : 0);
      row += data[at];
      const type = capabilities.semanticTokensProvider.legend.tokenTypes[data[at + 3]];
      if (row === 9 || row === 10) tokens.push(`${type} ${rows[row].slice(column, column + data[at + 2])}`);
    }
    expect(tokens.join(", ")).toBe(
      "keyword before, function go, keyword when, variable iron chest, keyword is, enumMember open, keyword refuse, string Shut the chest first.",
    );
  });

  test("answers every request on half-typed files, and exits cleanly when told to", async () => {
    const { ask, type, connection, server, logged } = await editor({ "story.world": "" });
    const whole = FILES["story.world"].replace(/INCLUDE.*\n/g, "") + FILES["parts/things.world"];
    const scraps = fc.constantFrom(
      "",
      "{",
      "}",
      ":",
      " = ",
      "->",
      "\n",
      "\n\t",
      "\n#",
      "🙂",
      "Thing:",
      "\nCategory: a\n is a type of a\n",
      "\nCapability: a\n subclass of a\n",
      "\nThing: __proto__\n",
    );
    const edits = fc.sample(fc.tuple(fc.nat(whole.length), fc.nat(40), scraps), { seed: 1, numRuns: 24 });
    for (const [at, cut, scrap] of edits) {
      const before = whole.slice(0, at) + scrap;
      await type("story.world", before + whole.slice(at + cut));
      for (const method of [
        "completion",
        "hover",
        "definition",
        "references",
        "documentSymbol",
        "semanticTokens/full",
      ]) {
        const answer = ask(method, "story.world", `${before}|`, { context: { includeDeclaration: true } });
        await expect(answer).resolves.not.toBeUndefined();
      }
    }
    expect(logged).toEqual([]);
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    expect(await once(server, "exit")).toEqual([0, null]);
  });
});
