/** Authors' commands: lines that start with "/" under --debug. They take no turn. */

import { didYouMean } from "../language/report.ts";
import { ACCOUNT_COMMANDS } from "./debug-accounts.ts";
import { CHANGE_COMMANDS } from "./debug-changes.ts";
import { type AuthorCommand, complain, show } from "./debug-replies.ts";
import { VIEW_COMMANDS } from "./debug-views.ts";
import type { Sitting } from "./sitting.ts";

function restart(sitting: Sitting): true {
  sitting.restart();
  return true;
}

const BUILT_IN: readonly AuthorCommand[] = [
  ...CHANGE_COMMANDS,
  ...VIEW_COMMANDS,
  ...ACCOUNT_COMMANDS,
  { usage: "/restart", purpose: "a new game at once", run: restart },
];

function wordOf(line: string): string {
  return line.split(/\s/, 1)[0]?.toLowerCase() ?? "";
}

/** `more` holds the commands that need what only a front end has, such as files. */
export async function runAuthorsLine(
  sitting: Sitting,
  line: string,
  more: readonly AuthorCommand[] = [],
): Promise<void> {
  const commands = [...BUILT_IN, ...more];
  const word = wordOf(line);
  const command = commands.find(({ usage }) => wordOf(usage) === word);
  if (command) {
    const done = await command.run(sitting, line.slice(word.length).trim());
    if (done && command.changes) sitting.lines.push(line);
  } else if (word === "/help" || word === "/") {
    const width = Math.max(...commands.map(({ usage }) => usage.length)) + 2;
    show(
      sitting,
      commands.map(({ usage, purpose }) => usage.padEnd(width) + purpose),
    );
  } else {
    const advice =
      didYouMean(
        word,
        commands.map(({ usage }) => wordOf(usage)),
      ) ?? "/help lists them.";
    complain(sitting, `There is no author's command "${word}". ${advice}`);
  }
}
