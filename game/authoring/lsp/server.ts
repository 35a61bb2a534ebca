/** The language server: answers an editor from the compiler's own tables. */

import {
  type Connection,
  DiagnosticSeverity,
  DidChangeWatchedFilesNotification,
  type Diagnostic as Finding,
  type Location,
  MarkupKind,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import { completionsAt } from "./completion.ts";
import { LEGEND, outlineOf, rangeOf, semanticTokensOf } from "./display.ts";
import { hoverFor } from "./hover.ts";
import type { Mention } from "./marks.ts";
import { type FilePosition, isWorldFile, type Project } from "./project.ts";
import { type Loader, Workspace } from "./workspace.ts";

/** Diagnostics wait for a pause in the typing. */
const PAUSE_MS = 200;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ["{"] },
  definitionProvider: true,
  referencesProvider: true,
  hoverProvider: true,
  documentSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
};

function findingOf({ line, column, length, severity, code, message, suggestion }: Diagnostic): Finding {
  const start = { line: Math.max(0, line - 1), character: Math.max(0, column - 1) };
  return {
    range: { start, end: { ...start, character: start.character + length } },
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "verbtree",
    message: suggestion ? `${message} ${suggestion}` : message,
  };
}

/** Gives a function to call after each change. */
function diagnosing(connection: Connection, workspace: Workspace): () => void {
  let timer: NodeJS.Timeout | undefined;
  let published = new Set<string>();
  async function publish(due: NodeJS.Timeout | undefined): Promise<void> {
    const found = await workspace.diagnostics();
    if (due !== timer) return;
    for (const uri of new Set([...published, ...found.keys()])) {
      await connection.sendDiagnostics({ uri, diagnostics: (found.get(uri) ?? []).map(findingOf) });
    }
    published = new Set(found.keys());
  }
  return () => {
    clearTimeout(timer);
    timer = setTimeout(() => publish(timer).catch((error) => connection.console.error(String(error))), PAUSE_MS);
  };
}

export function serve(connection: Connection, load: Loader): void {
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(load);
  const changed = diagnosing(connection, workspace);
  const textOf = (uri: string): string => documents.get(uri)?.getText() ?? "";
  const rowsOf = (uri: string): string[] => textOf(uri).split(/\r\n?|\n/);
  const located = (project: Project, places: readonly FilePosition[]): Location[] =>
    places.map((place) => ({ uri: workspace.uriOf(project, place.path), range: rangeOf(place) }));

  async function aboutName<T>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (project: Project, mention: FilePosition<Mention>) => T,
  ): Promise<T | null> {
    const opened = await workspace.storyOf(textDocument.uri);
    const mention = opened?.project.mentionAt(opened.path, position.line, position.character);
    return opened && mention ? answer(opened.project, mention) : null;
  }

  function reread(): void {
    workspace.forget();
    changed();
  }

  connection.onInitialize(({ capabilities }) => {
    if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: "**/*.{world,ink}" }];
      connection.onInitialized(() => {
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
      });
    }
    return { capabilities: CAPABILITIES, serverInfo: { name: "verbtree" } };
  });
  connection.onDidChangeWatchedFiles(reread);
  documents.onDidSave(reread);
  documents.onDidChangeContent(({ document }) => {
    workspace.update(document.uri, document.getText());
    changed();
  });
  documents.onDidClose(({ document }) => {
    workspace.update(document.uri, undefined);
    changed();
  });

  connection.onDefinition((at) =>
    aboutName(at, (project, mention) => located(project, project.definitionsOf(mention))),
  );
  connection.onReferences((at) =>
    aboutName(at, (project, mention) => {
      const wanted = project.referencesTo(mention).filter(({ declares }) => at.context.includeDeclaration || !declares);
      return located(project, wanted);
    }),
  );
  connection.onHover((at) =>
    aboutName(at, (project, mention) => {
      const value = hoverFor(project, mention);
      return value ? { contents: { kind: MarkupKind.Markdown, value }, range: rangeOf(mention) } : null;
    }),
  );
  connection.onCompletion(async ({ textDocument: { uri }, position }) => {
    const opened = isWorldFile(uri) ? await workspace.recentStoryOf(uri) : undefined;
    // What fits depends on the words so far, so the editor must ask again as they grow.
    return { isIncomplete: true, items: opened ? completionsAt(opened.project.compiled, textOf(uri), position) : [] };
  });
  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    const opened = await workspace.storyOf(uri);
    return opened ? outlineOf(opened.project.layoutOf(opened.path), rowsOf(uri)) : [];
  });
  connection.languages.semanticTokens.on(async ({ textDocument: { uri } }) => {
    const opened = isWorldFile(uri) ? await workspace.storyOf(uri) : undefined;
    return opened ? semanticTokensOf(opened.project.marksOf(opened.path), rowsOf(uri)) : { data: [] };
  });

  documents.listen(connection);
  connection.listen();
}
