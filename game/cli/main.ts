/** The `verbtree` command. Each subcommand's code is loaded only when it is asked for. */

import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { printable } from "../story/prose.ts";
import { VERSION } from "./build-info.ts";
import { WRONG_USAGE } from "./output.ts";
import { watchStreams } from "./streams.ts";

const STORY = "a world file, a folder with a story.world, or the name of a bundled story";

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

let status = 0;
const program = new Command("verbtree")
  .description("Play, write, test and prove parser text adventures. With no command, it plays.")
  .version(VERSION)
  .configureOutput({
    outputError: (text, write) => write(printable(text)),
  })
  .showHelpAfterError('Try "verbtree --help".')
  .exitOverride();

const library = (): Option =>
  new Option("--library <dir>", "a folder that INCLUDE may also reach; may be repeated").argParser(
    (folder, folders: string[] = []) => [...folders, folder],
  );

/** A subcommand that loads a story. */
function storyCommand(name: string, description: string, { isDefault = false, story = "<story>" } = {}): Command {
  return program.command(name, { isDefault }).description(description).argument(story, STORY).addOption(library());
}

const allowScripts = (): Option => new Option("--allow-scripts", "let the story's own JavaScript run");

storyCommand("play", "play a story; with none, the main game", { isDefault: true, story: "[story]" })
  .option("--plain", "plain lines, even on a terminal; suits screen readers")
  .addOption(new Option("--json", "one JSON object for the opening and for each line").conflicts("plain"))
  .option("--saves <dir>", "where saves go; by default, your data folder")
  .option("--new", "start a new game")
  .addOption(new Option("--resume", "go on with the unfinished game").conflicts("new"))
  .option("--seed <n>", "make the game's luck repeatable", wholeNumber)
  .option("--debug", 'allow authors\' commands, which start with "/"')
  .addOption(new Option("--watch", "reload the story at each edit, and keep the game").implies({ debug: true }))
  .addOption(allowScripts())
  .action(async (story, options) => {
    status = await (await import("./commands/play.ts")).play(story, options);
  });

program
  .command("new")
  .description("make a small story to start from")
  .argument("<dir>", "the folder to put it in")
  .action(async (folder) => {
    status = (await import("./commands/new.ts")).create(folder);
  });

storyCommand("check", "print every mistake and warning in a story")
  .option("--json", "print them as JSON")
  .option("--prose", "also list the nouns in descriptions that name no thing")
  .option("--against <old-story>", "also list what saves made with an older version of the story would lose")
  .action(async (story, options) => {
    status = await (await import("./commands/check.ts")).check(story, options);
  });

storyCommand("test", "play the transcripts in a story's tests folder")
  .option("--update", "accept the story's replies into the transcripts")
  .option("--coverage", "list the texts, rules and transitions that no transcript reached")
  .addOption(allowScripts())
  .action(async (story, options) => {
    status = await (await import("./commands/test.ts")).test(story, options);
  });

const format = (...more: string[]): Option =>
  new Option("--format <format>", "what to write").choices(["text", "mermaid", "dot", ...more]).default("text");

storyCommand("map", "draw a story's rooms")
  .addOption(format())
  .action(async (story, options) => {
    status = await (await import("./commands/draw.ts")).map(story, options);
  });

storyCommand("diagram", "draw a machine, a scale, a routine or the capability tree")
  .argument("[name]", 'what to draw, or "capabilities"; by default, all of the story\'s own')
  .addOption(format("plantuml", "gsm", "lsm"))
  .option("--puzzles", "draw which steps to a win need which, as Mermaid unless another format is asked for")
  .action(async (story, name, options, command) => {
    const { diagram, puzzles } = await import("./commands/draw.ts");
    const format = command.getOptionValueSource("format") === "default" ? "mermaid" : options.format;
    if (options.puzzles && name !== undefined) command.error("--puzzles draws the whole story, and takes no name.");
    status = await (options.puzzles ? puzzles(story, { ...options, format }) : diagram(story, name, options));
  });

storyCommand("prove", "find whether a story can be won, and whether a player can get stuck", { story: "[story]" })
  .option("--json", "print the verdict as JSON")
  .option("--seconds <n>", "how long it may take; 60 by default")
  .option("--from <save>", "ask only whether the game in this save file can still be won")
  .addOption(allowScripts())
  .action(async (story, options) => {
    status = await (await import("./commands/prove.ts")).prove(story, options);
  });

storyCommand("publish", "write one HTML file that plays offline")
  .option("--out <file>", "the file to write; by default, the story's name with .html")
  .addOption(allowScripts())
  .action(async (story, options) => {
    status = await (await import("./commands/publish.ts")).publish(story, options);
  });

program
  .command("lsp")
  .description("run the language server, on standard input and output")
  .addOption(library())
  .option("--stdio", "has no effect; some editors pass it")
  // The protocol's library reads this one from the command line for itself.
  .option("--clientProcessId <pid>", "the editor's process; the server ends when that does", wholeNumber)
  .action(async (options) => {
    status = await (await import("./commands/lsp.ts")).lsp(options);
  });

const EXAMPLES: Readonly<Record<string, string>> = {
  diagram: "my-story clockwork --format mermaid",
  publish: "my-story --out game.html",
  lsp: "--library my-library",
};
for (const command of program.commands) {
  const name = command.name();
  if (name === "play") continue;
  const example = `verbtree ${name} ${EXAMPLES[name] ?? "my-story"}`;
  command.showHelpAfterError(`It is written like this: ${example}\nFor more, try "verbtree ${name} --help".`);
}

function statusAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  process.stderr.write(`verbtree: ${printable(error instanceof Error ? error.message : String(error))}\n`);
  if (process.env.VERBTREE_TRACE && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  return 1;
}

const exit = watchStreams();

program
  .parseAsync()
  .then(() => status, statusAfter)
  .then(exit);
