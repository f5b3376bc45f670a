// The actions that turn a rule off, or allow one name.
// The server writes the settings file itself, since an editor would leave an edit unsaved.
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
import { EVERYTHING, type Catalog } from "../../htop/catalog/catalog";
import { findColumn } from "../../htop/resolver/columns";
import { meterName } from "../../htop/resolver/header";
import { textOf } from "../../htop/syntax/parse";
import { LOST_NAME, RULE_CODES } from "../../settings/editor-rules";
import { editsToTurnOff, turnOffInFile, type Silence } from "../../host/turn-off-rule";
import { describeError, UserError } from "../../host/user-error";
import { utf8Text, type ByteString } from "../../text/bytes";
import { escapeBytes, escapeText } from "../../text/display";
import { SERVER_COMMANDS, type UnsavedText } from "../connection/protocol";
import { Positions } from "../documents/buffer/positions";
import type { Document } from "../documents/document";
import type { Workspace } from "../documents/workspace";
import { diagnosticsOf } from "./diagnostics";

const isAfter = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) > 0;

/** The rules that find what a machine lacks, each with the setting that allows a name. */
const ALLOWED_BY = new Map<unknown, "allowKeys" | "allowMeters" | "allowColumns">([
  ["key-too-new", "allowKeys"],
  ["key-not-built", "allowKeys"],
  ["unknown-meter", "allowMeters"],
  ["unknown-column", "allowColumns"],
  ["unknown-sort-key", "allowColumns"],
]);

/** The diagnostics under the selection, or else those on its lines. */
function diagnosticsAt(diagnostics: Diagnostic[], { start, end }: Range): Diagnostic[] {
  const onLines = diagnostics.filter(
    ({ range }) => range.start.line <= end.line && start.line <= range.end.line,
  );
  const under = onLines.filter(({ range }) => !isAfter(range.start, end) && !isAfter(start, range.end));
  return under.length > 0 ? under : onLines;
}

/** The name that a diagnostic marks, if another htop has it. Allowing a misspelt one would only hide the slip. */
function lackingName({ snapshot }: Document, { code, range }: Diagnostic): ByteString | undefined {
  const list = ALLOWED_BY.get(code);
  if (!list || !snapshot) return undefined;
  const { file, machines } = snapshot.context;
  const word = textOf(file, snapshot.spanOf(range));
  if (list === "allowKeys") return word;
  const name = list === "allowMeters" ? meterName(word) : word;
  const has = (catalog: Catalog): boolean =>
    list === "allowMeters" ? catalog.meters.has(name) : !!findColumn(name, catalog);
  return has(EVERYTHING) && !machines.every(({ target }) => has(target.catalog)) ? name : undefined;
}

/** They name no diagnostic, because editors sort an action that does before a fix that doesn't. */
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
  const found = diagnosticsAt(diagnosticsOf(document, client), range).filter(
    ({ code }) => code !== LOST_NAME.code,
  );
  const argumentsByTitle = new Map<string, unknown[]>();
  for (const diagnostic of found) {
    const name = lackingName(document, diagnostic);
    if (name) argumentsByTitle.set(`Allow ${escapeBytes(name)}`, [diagnostic.code, utf8Text(name)]);
  }
  for (const { code } of found) argumentsByTitle.set(`Turn off ${code}`, [code]);
  return Array.from(argumentsByTitle, ([what, args]) => {
    const title = `${what} in ${escapeText(basename(configPath))}`;
    const command = { title, command: SERVER_COMMANDS.turnOffRule, arguments: [document.uri, ...args] };
    return client.hasActionLiterals ? { title, kind, command } : command;
  });
}

async function turnOffInEditor(
  { peer, client }: Workspace,
  { uri, text }: UnsavedText,
  silence: Silence,
): Promise<void> {
  const positions = new Positions(text, client);
  const edits = editsToTurnOff(text, silence).map(({ offset, length, content }) => ({
    range: { start: positions.positionOf(offset), end: positions.positionOf(offset + length) },
    newText: content,
  }));
  if (!(await peer.applyEdit({ changes: { [uri]: edits } })))
    throw new UserError("the editor refused the edit");
  if (!(await peer.syncFile(uri))) throw new UserError("the editor has the edit, but could not save it");
}

/** A file with unsaved edits is changed in the editor and saved, so that the two changes don't clash. */
async function turnOff(workspace: Workspace, path: string, silence: Silence): Promise<void> {
  const { peer, client } = workspace;
  if (!client.unsavedFiles) return turnOffInFile(path, silence);
  const uri = pathToFileURL(path).href;
  const unsaved = await peer.unsavedText(uri);
  if (unsaved) return turnOffInEditor(workspace, unsaved, silence);
  turnOffInFile(path, silence);
  await peer.syncFile(uri);
}

/** Tells the user how it went, since the settings file is seldom open. */
export async function turnOffRule(
  workspace: Workspace,
  document: Document,
  [rule, name]: unknown[],
): Promise<void> {
  const { peer, settings } = workspace;
  // A nearer settings file may have appeared since the last look.
  workspace.refresh();
  const path = settings.configPathFor(document.path);
  const code = RULE_CODES.find((known) => known === rule);
  if (path === undefined || code === undefined) return;
  const folder = document.path && (settings.folders.holding(document.path) ?? dirname(document.path));
  const shownPath = escapeText(folder ? relative(folder, path) : path);
  const list = ALLOWED_BY.get(code);
  const silence =
    list && typeof name === "string" ? { list, name, others: document.options[list] ?? [] } : { code };
  const [verb, done] = silence.list ? ["allow", "Allowed"] : ["turn off", "Turned off"];
  const what = `${escapeText(silence.name ?? code)} in ${shownPath}`;
  try {
    await turnOff(workspace, path, silence);
    workspace.refresh();
    peer.inform(`${done} ${what}`);
  } catch (error) {
    peer.warn(`Can't ${verb} ${what}: ${describeError(error)}`);
  }
}
