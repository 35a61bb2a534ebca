/** Authors' commands: lines that start with "/" under --debug. They take no turn. */

import { didYouMean } from "../../language/diagnostics/report.ts";
import type { SessionContext } from "../context.ts";
import { CHANGE_COMMANDS } from "./changes.ts";
import { VIEW_COMMANDS } from "./inspection.ts";
import { type AuthorCommand, complain, show } from "./replies.ts";
import { ACCOUNT_COMMANDS } from "./tracing.ts";

function restart(session: SessionContext): true {
  session.restart();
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
  session: SessionContext,
  line: string,
  more: readonly AuthorCommand[] = [],
): Promise<void> {
  const commands = [...BUILT_IN, ...more];
  const word = wordOf(line);
  const command = commands.find(({ usage }) => wordOf(usage) === word);
  if (command) {
    const done = await command.run(session, line.slice(word.length).trim());
    if (done && command.changes) session.lines.push(line);
  } else if (word === "/help" || word === "/") {
    const width = Math.max(...commands.map(({ usage }) => usage.length)) + 2;
    show(
      session,
      commands.map(({ usage, purpose }) => usage.padEnd(width) + purpose),
    );
  } else {
    const advice =
      didYouMean(
        word,
        commands.map(({ usage }) => wordOf(usage)),
      ) ?? "/help lists them.";
    complain(session, `There is no author's command "${word}". ${advice}`);
  }
}
