// The same grid in Inform 6, where Debian's inform6-compiler, inform6-library, frotz, glulxe, libglktermw-dev and gcc are installed.
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gridInInform, gridScript } from "./grid.mjs";
import { measure, newFile } from "./measure.mjs";

const LIBRARY = "/usr/share/inform6/library";
const GLK = "/usr/lib/libglktermw.a";

export const hasInform = [
  LIBRARY,
  GLK,
  "/usr/bin/inform6",
  "/usr/games/dfrotz",
  "/usr/games/glulxe",
  "/usr/bin/gcc",
].every(existsSync);

const HEADER_WRITER = String.raw`
#include <stdio.h>
#include "glk.h"
#include "gi_dispa.h"
int main(void) {
  puts("System_file;\nConstant GLK_NULL 0;");
  for (glui32 at = gidispatch_count_intconst(); at-- > 0;) {
    gidispatch_intconst_t *constant = gidispatch_get_intconst(at);
    printf("Constant %s $%x;\n", constant->name, constant->val);
  }
  for (glui32 at = gidispatch_count_functions(); at-- > 0;) {
    gidispatch_function_t *call = gidispatch_get_function(at);
    printf("[ glk_%s _vararg_count result; @glk %u _vararg_count result; return result; ];\n", call->name, call->id);
  }
}`;

/** Debian's library has no infglk.h, which Glulx needs, so one is written from Glk's own tables. */
function glkHeaderFolder() {
  const cwd = dirname(newFile("writer.c", HEADER_WRITER));
  const run = (program, ...flags) => execFileSync(program, flags, { cwd });
  run("ar", "x", GLK, "gi_dispa.o");
  run(
    "gcc",
    "-w",
    "-static",
    "-no-pie",
    "-I/usr/include/glktermw",
    "-Wl,--unresolved-symbols=ignore-all",
    "-o",
    "writer",
    "writer.c",
    "gi_dispa.o",
  );
  writeFileSync(join(cwd, "infglk.h"), run("./writer"));
  return cwd;
}

/** The Z-machine is Inform's faster target, but holds only the smallest grid. */
export function playInInform(side, machines, turns) {
  const small = side <= 10 && machines === 0;
  const source = newFile("grid.inf", gridInInform(side, machines));
  const game = join(dirname(source), small ? "grid.z8" : "grid.ulx");
  const compiling = measure([
    "inform6",
    `+include_path=${glkHeaderFolder()},${LIBRARY}`,
    "-~S",
    small ? "-v8" : "-G",
    source,
    game,
  ]);
  const player = small
    ? ["/usr/games/dfrotz", "-m", "-q", game]
    : ["/usr/games/glulxe", "-width", "80", "-height", "24", "-defprompt", "no", game];
  const leave = ["quit", "y", "", ""];
  const [idle, busy] = [measure(player, leave), measure(player, [...gridScript(side, turns), ...leave])];
  if (!busy.printed.includes("Dropped")) throw new Error("Inform did not play the script");
  return { toPrompt: compiling.seconds + idle.seconds, rate: turns / (busy.seconds - idle.seconds) };
}
