// The action that turns a rule off. The server writes the settings file itself, since an editor would leave an edit unsaved.
import { basename, dirname, relative } from "node:path";
import { pathToFileURL } from "node:url";
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type Diagnostic,
  type Position,
  type Range,
} from "vscode-languageserver";
import { LOST_NAME, RULE_CODES } from "../../settings/editor-rules";
import { editsToTurnOff, turnOffInFile } from "../../host/turn-off-rule";
import { describeError, UserError } from "../../host/user-error";
import { escapeText } from "../../text/display";
import { SERVER_COMMANDS, type UnsavedText } from "../connection/protocol";
import { Positions } from "../documents/buffer/positions";
import type { Document } from "../documents/document";
import type { Workspace } from "../documents/workspace";
import { diagnosticsOf } from "./diagnostics";

const isAfter = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) > 0;

/** The codes of the diagnostics under the selection, or else of those on its lines. */
function codesAt(diagnostics: Diagnostic[], { start, end }: Range): Set<Diagnostic["code"]> {
  const onLines = diagnostics.filter(
    ({ range }) => range.start.line <= end.line && start.line <= range.end.line,
  );
  const under = onLines.filter(({ range }) => !isAfter(range.start, end) && !isAfter(start, range.end));
  return new Set((under.length > 0 ? under : onLines).map(({ code }) => code));
}

/** One for each rule. They name no diagnostic, because editors sort an action that does before a fix that doesn't. */
export function turnOffActions(
  { client, settings }: Workspace,
  document: Document,
  { range, context: { only } }: CodeActionParams,
): (CodeAction | Command)[] {
  const kind = CodeActionKind.QuickFix;
  const isWanted = only?.some((base) => base === kind || base === CodeActionKind.Empty) ?? true;
  const configPath = settings.configPathFor(document.path);
  if (!isWanted || configPath === undefined) return [];
  // Turning lost-name off would hide the last record of a name.
  const codes = [...codesAt(diagnosticsOf(document, client), range)].filter(
    (code) => code !== LOST_NAME.code,
  );
  return codes.map((code) => {
    const title = `Turn off ${code} in ${escapeText(basename(configPath))}`;
    const command = { title, command: SERVER_COMMANDS.turnOffRule, arguments: [document.uri, code] };
    return client.hasActionLiterals ? { title, kind, command } : command;
  });
}

async function turnOffInEditor(
  { peer, client }: Workspace,
  { uri, text }: UnsavedText,
  code: string,
): Promise<void> {
  const positions = new Positions(text, client);
  const edits = editsToTurnOff(text, code).map(({ offset, length, content }) => ({
    range: { start: positions.positionOf(offset), end: positions.positionOf(offset + length) },
    newText: content,
  }));
  if (!(await peer.applyEdit({ changes: { [uri]: edits } })))
    throw new UserError("the editor refused the edit");
  if (!(await peer.syncFile(uri))) throw new UserError("the editor has the edit, but could not save it");
}

/** A file with unsaved edits is changed in the editor and saved, so that the two changes don't clash. */
async function turnOff(workspace: Workspace, path: string, code: string): Promise<void> {
  const { peer, client } = workspace;
  if (!client.unsavedFiles) return turnOffInFile(path, code);
  const uri = pathToFileURL(path).href;
  const unsaved = await peer.unsavedText(uri);
  if (unsaved) return turnOffInEditor(workspace, unsaved, code);
  turnOffInFile(path, code);
  await peer.syncFile(uri);
}

/** Tells the user how it went, since the settings file is seldom open. */
export async function turnOffRule(
  workspace: Workspace,
  document: Document,
  argument: unknown,
): Promise<void> {
  const { peer, settings } = workspace;
  // A nearer settings file may have appeared since the last look.
  workspace.refresh();
  const path = settings.configPathFor(document.path);
  const code = RULE_CODES.find((known) => known === argument);
  if (path === undefined || code === undefined) return;
  const folder = document.path && (settings.folders.holding(document.path) ?? dirname(document.path));
  const shownPath = escapeText(folder ? relative(folder, path) : path);
  try {
    await turnOff(workspace, path, code);
    workspace.refresh();
    peer.inform(`Turned off ${code} in ${shownPath}`);
  } catch (error) {
    peer.warn(`Can't turn off ${code} in ${shownPath}: ${describeError(error)}`);
  }
}
