/** Plays a session full screen, and gives the terminal back however the game ends. */

import { constants } from "node:os";
import { Queue } from "../session/queue.ts";
import { type ResumeOffer, resumeOffer, type Unfinished } from "../session/saves/resume-offer.ts";
import type { Reply, Session } from "../session/types.ts";
import type { Projections } from "../session/views/projections.ts";
import { type Paragraph, plainText, printable } from "../story/prose.ts";
import { Console, type Terminal } from "./console.ts";
import { PROMPT } from "./layout.ts";

export interface ScreenOptions {
  /** A game that was left unfinished, to be offered again. */
  readonly unfinished: Unfinished | null;
  readonly realTime: boolean;
  /** Takes a handler for each edit of the story: a new session to carry on with, or diagnostics to show. */
  readonly reloads?: (handler: (next: Session | Paragraph[]) => void) => void;
  /** The process's own by default. */
  readonly terminal?: Terminal;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const PULSE_MS = 250;
/** Preparing stalls the keyboard for a moment, so it waits for a passage long enough to keep the player reading. */
const LONG_READ = 200;
const IDLE_MS = 400;
const VIEWS = ["labels", "status", "here", "inventory", "map", "story"] as const;
const BLANK: Projections = {
  labels: {},
  status: { room: "", exits: [], score: 0, maximumScore: 0, turn: 0, ended: null },
  here: [],
  inventory: [],
  map: { rooms: [], here: 0 },
  story: [],
};

type Opener = (resume: boolean) => Promise<Session>;
type Outcome = { readonly status: number; readonly farewell?: string } | { readonly error: unknown };

/** Joins a session to the console. */
class Host {
  readonly console: Console;
  private readonly open: Opener;
  private readonly finish: (outcome: Outcome) => void;
  private session: Session;
  private unwatch: (() => void)[] = [];
  private offer: ResumeOffer | null = null;
  private prepared = false;
  /** When the last reply was shown, if it was a long one. */
  private readingSince: number | null = null;
  private over = false;
  private readonly queue = new Queue();

  constructor(session: Session, open: Opener, terminal: Terminal, finish: (outcome: Outcome) => void) {
    this.session = session;
    this.open = open;
    this.finish = (outcome) => {
      this.over = true;
      finish(outcome);
    };
    this.console = new Console(terminal, BLANK, {
      enter: (line) => this.enqueue(() => this.answer(line)),
      complete: (line) => this.session.complete(line),
      leave: () => this.finish({ status: 0 }),
    });
  }

  begin(unfinished: Unfinished | null): void {
    this.console.open();
    this.adopt(this.session, unfinished);
  }

  reload(next: Session | Paragraph[]): void {
    this.enqueue(async () => {
      this.console.story.toEnd();
      if (Array.isArray(next)) this.console.show(next);
      else this.adopt(next);
    });
  }

  pulse(realTime: boolean): void {
    if (this.queue.length > 0) return;
    if (!this.prepared && this.isReading) {
      this.prepared = true;
      this.session.prepare().catch((error: unknown) => this.finish({ error }));
    } else if (realTime && !this.offer) {
      this.enqueue(async () => this.tell([], await this.session.tick()));
    }
  }

  private get isReading(): boolean {
    const since = this.readingSince;
    return since !== null && this.console.lastActive < since && performance.now() - since > IDLE_MS;
  }

  private show(paragraphs: readonly Paragraph[]): void {
    this.console.show(paragraphs);
    this.readingSince = plainText(paragraphs).length >= LONG_READ ? performance.now() : null;
  }

  private enqueue(work: () => Promise<void>): void {
    this.queue.run(async () => (this.over ? undefined : work())).catch((error: unknown) => this.finish({ error }));
  }

  private adopt(session: Session, unfinished: Unfinished | null = null): void {
    this.offer = unfinished && resumeOffer(session, unfinished);
    for (const stop of this.unwatch) stop();
    this.session = session;
    this.unwatch = VIEWS.map((name) => session.watch(name, (view) => this.console.update({ [name]: view })));
    this.show([...session.opening.paragraphs, ...(this.offer?.paragraphs ?? [])]);
    if (unfinished) this.console.story.toEnd();
  }

  private async answer(line: string): Promise<void> {
    const { story } = this.console;
    const answer = this.offer?.answerOf(line);
    if (answer) {
      this.offer = null;
      story.clear();
      if (answer === "new game") return this.adopt(await this.open(false));
      this.console.show(this.session.opening.paragraphs);
      if (answer === "carry on") return;
    }
    const reply = await this.session.send(line);
    story.toEnd();
    this.tell(
      [
        [
          { text: PROMPT, style: "aside" },
          { text: line, style: "strong" },
        ],
      ],
      reply,
    );
  }

  private tell(echo: readonly Paragraph[], reply: Reply | null): void {
    if (reply?.quit) this.finish({ status: 0, farewell: reply.text });
    else if (reply) this.show([...echo, ...reply.paragraphs]);
  }
}

/** Resolves to the exit status. Each turn has been kept before it is shown, so leaving needs no last save. */
export async function playFullScreen(open: Opener, options: ScreenOptions): Promise<number> {
  const terminal = options.terminal ?? { input: process.stdin, output: process.stdout, env: process.env };
  const session = await open(options.unfinished !== null);
  let finish: (outcome: Outcome) => void = () => {};
  const finished = new Promise<Outcome>((resolve) => {
    finish = resolve;
  });
  const host = new Host(session, open, terminal, finish);
  const hangUp = (): void => finish({ status: 128 + constants.signals.SIGHUP });
  const hooks: [NodeJS.EventEmitter, string, (cause: unknown) => void][] = [
    ...SIGNALS.map((signal): (typeof hooks)[number] => [
      process,
      signal,
      () => finish({ status: 128 + constants.signals[signal] }),
    ]),
    [process, "uncaughtException", (error) => finish({ error })],
    [process, "exit", () => host.console.close()],
    [terminal.input, "end", hangUp],
    [terminal.input, "error", hangUp],
    [terminal.output, "error", hangUp],
  ];
  for (const [emitter, event, hook] of hooks) emitter.on(event, hook);
  const pulse = setInterval(() => host.pulse(options.realTime), PULSE_MS);
  let outcome: Outcome;
  try {
    host.begin(options.unfinished);
    options.reloads?.((next) => host.reload(next));
    outcome = await finished;
  } finally {
    clearInterval(pulse);
    host.console.close();
    // A terminal that has gone away reports the failed restoring a moment later, so those hooks stay.
    for (const [emitter, event, hook] of hooks) if (event !== "error") emitter.off(event, hook);
  }
  if ("error" in outcome) throw outcome.error;
  if (outcome.farewell) terminal.output.write(`${printable(outcome.farewell)}\n`);
  return outcome.status;
}
