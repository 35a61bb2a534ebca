// Keeps every line that a test of the parser or of conversation sends, with its reply, in the __snapshots__ beside it.
// A test asserts what must hold. The snapshot shows whatever else a change did to the wording: `npm test -- -u` accepts it.
import { afterEach } from "vitest";

const RECORDED = /test\/(?:parser|conversation)\/(?!any-line)/;
const LONGEST_LINE = 200;
const exchanges = [];

function note(line, { text, error }) {
  if (!line.startsWith("/")) exchanges.push(`> ${line.slice(0, LONGEST_LINE)}${error ? `  [${error}]` : ""}\n${text}`);
}

/** The same session, with its replies noted. */
export function recording(session) {
  return {
    ...session,
    async send(line) {
      const reply = await session.send(line);
      note(line, reply);
      return reply;
    },
    async sendAll(lines) {
      const replies = await session.sendAll(lines);
      for (const [at, reply] of replies.entries()) note(lines[at], reply);
      return replies;
    },
  };
}

/** Call it from the set-up of each test file. */
export function compareAfterEachTest() {
  exchanges.length = 0;
  afterEach(({ task, expect }) => {
    const noted = exchanges.splice(0);
    if (noted.length > 0 && RECORDED.test(task.file.filepath)) expect(noted.join("\n\n")).toMatchSnapshot();
  });
}
