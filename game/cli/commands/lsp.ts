/** `verbtree lsp`: the language server, on standard input and output. */

import { createConnection } from "vscode-languageserver/node.js";
import { serve } from "../../authoring/lsp/server.ts";
import { sourcesFor } from "../files/load-story.ts";
import { UnreadableFile } from "../files/story-sources.ts";

export interface LspOptions {
  readonly library?: string[];
}

/** It resolves only if its output fails. The protocol's library ends the process when the editor says so, or goes away. */
export function lsp({ library }: LspOptions): Promise<number> {
  serve(createConnection(process.stdin, process.stdout), (entry, overlay) => {
    try {
      return sourcesFor(entry, { libraries: library, overlay });
    } catch (error) {
      if (error instanceof UnreadableFile) return undefined;
      throw error;
    }
  });
  return new Promise((resolve) => process.stdout.once("error", () => resolve(0)));
}
