/** Compiles the world language that ink quotes in `holds`, `value_of` and `perform`. */

import type { Compilation } from "../../language/compile.ts";
import type { InkCall, InkRequest } from "../../story/ink.ts";
import type { Site } from "../../story/logic.ts";
import { InkCommand, isCommand, knotPathOf } from "../containers.ts";
import { Container, type Divert, StringValue } from "../inkjs.ts";
import type { InkScore } from "./awards.ts";

export type InkReporter = (site: Site, code: string, message: string, culprit?: string) => void;
export type NameUse = Compilation["knots"][number];

export class Requests {
  /** The knots and ink variables that world language names, in world files or quoted in ink. */
  readonly knots: NameUse[];
  readonly variables: NameUse[];
  readonly scores: InkScore[] = [];
  private readonly compilation: Compilation;
  private readonly report: InkReporter;
  private readonly repeats = new Map<string, number>();

  constructor(compilation: Compilation, report: InkReporter) {
    this.compilation = compilation;
    this.report = report;
    this.knots = [...compilation.knots];
    this.variables = [...compilation.inkVariables];
  }

  /** Undefined, after a report, if it is faulty. */
  read(call: Divert, site: Site): InkCall | undefined {
    const name = call.targetPathString ?? "";
    const content = call.parent instanceof Container ? call.parent.content : [];
    const [opening, literal, closing] = content.slice(0, content.indexOf(call)).slice(-3);
    const isLiteral = isCommand(opening, InkCommand.BeginString) && isCommand(closing, InkCommand.EndString);
    if (!isLiteral || !(literal instanceof StringValue) || call.externalArgs !== 1) {
      this.report(site, "E083", `${name} takes one piece of plain text in quotes, so that it can be checked.`, name);
      return undefined;
    }
    const text = literal.value?.trim() ?? "";
    const request = this.compile(name, text, knotPathOf(call));
    if ("effect" in request && request.effect.kind === "score") this.scores.push({ ...request.effect, site });
    if (!("problem" in request)) return { ...this.placed(request, site), path: call.path.toString(), site };
    this.report(site, "E083", request.problem, text);
    return undefined;
  }

  private compile(kind: string, text: string, knot: string): InkRequest | { problem: string } {
    if (kind === "holds") {
      const condition = this.compilation.readCondition(text);
      return "problem" in condition ? condition : { kind, condition };
    }
    if (kind === "value_of") {
      const value = this.compilation.readValue(text);
      return "problem" in value ? value : { kind, value };
    }
    const key = `${knot}: ${text}`;
    const repeat = (this.repeats.get(key) ?? 0) + 1;
    this.repeats.set(key, repeat);
    const effect = this.compilation.readEffect(text, `${key} ${repeat}`);
    if ("problem" in effect) return effect;
    return { kind: "perform", effect };
  }

  /** Lays every part of a request at the ink line that makes it. */
  private placed(request: InkRequest, site: Site): InkRequest {
    return JSON.parse(JSON.stringify(request), (key, value) => {
      if (value?.kind === "ink") this.variables.push({ name: value.variable, site });
      if (value?.kind === "play" && value.knot.kind === "constant") this.knots.push({ name: value.knot.value, site });
      return key === "site" ? site : value;
    });
  }
}
