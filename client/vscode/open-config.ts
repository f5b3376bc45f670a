import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { commands, languages, Uri, window, workspace } from "vscode";
import { onDefinitePlatform, type TargetChoice } from "../../server/htop/machine/target";
import { resolve } from "../../server/htop/resolver/resolve";
import { savedFile } from "../../server/htop/resolver/save";
import { readEditorSettings } from "../../server/lsp/documents/editor-settings";
import { parseArguments } from "../../server/project/arguments";
import { localMachine } from "../../server/project/local-machine";
import { optionsFor } from "../../server/project/settings/options";
import { readFile } from "../../server/project/read-file";
import { aboutPath } from "../../server/project/user-error";
import { findUserFile, ownFileOf, type UserFile } from "../../server/project/user-file";
import { describePassing, passedOver } from "../../server/project/user-file/passed-over";
import { NO_BYTES, toBuffer } from "../../server/text/bytes";
import { escapeText } from "../../server/text/display";
import { LANGUAGE } from "./language";
import type { Recogniser } from "./recogniser";

const CREATE = "Create It";

function editorSettings(): TargetChoice {
  const { settings } = readEditorSettings(workspace.getConfiguration().get(LANGUAGE) ?? {});
  return optionsFor(undefined, { args: parseArguments([], {}), editor: settings }).options;
}

async function open(path: string, recogniser: Recogniser): Promise<void> {
  // $HTOPRC may have any name.
  const uri = Uri.file(path);
  recogniser.expect(uri);
  // Unlike `openTextDocument`, this takes a file with a NUL, and offers to open it anyway.
  await commands.executeCommand("vscode.open", uri);
  const document = workspace.textDocuments.find((opened) => opened.uri.toString() === uri.toString());
  if (document) await languages.setTextDocumentLanguage(document, LANGUAGE);
}

/** Writes what htop would save now, so that it goes on looking as it does. */
function create({ usual, reads, target }: UserFile): void {
  const machine = { ...target.machine, cpus: localMachine().cpus };
  const here = onDefinitePlatform({ ...target, machine, isSystemWide: true });
  const current = reads ? readFile(reads.path) : NO_BYTES;
  const state = resolve(current, here);
  mkdirSync(dirname(usual.path), { recursive: true, mode: 0o700 });
  writeFileSync(usual.path, toBuffer("crash" in state ? current : savedFile(state)), { flag: "wx" });
}

/** Messages are safe to show, but VS Code would make a link of `[text](command:…)` in a path. */
const withoutLinks = (message: string): string => message.replaceAll("](", "] (");

async function offerToCreate(file: UserFile, reason: string, recogniser: Recogniser): Promise<void> {
  const { path } = file.usual;
  const message = `${reason} Create ${escapeText(path)}, with the settings that htop has now?`;
  if ((await window.showInformationMessage(withoutLinks(message), CREATE)) !== CREATE) return;
  try {
    create(file);
  } catch (error) {
    return void window.showErrorMessage(withoutLinks(aboutPath(path, error).message));
  }
  await open(path, recogniser);
}

/** Opens the file that htop would read. If that is none of the user's, says why, or offers to create it. */
export async function openConfig(recogniser: Recogniser): Promise<void> {
  const file = findUserFile(editorSettings());
  const { reads, usual } = file;
  // A file that is empty, or too new, is still the one to edit.
  const editable = ownFileOf(file) ?? (usual.stats && !usual.obstacle ? usual : reads);
  if (editable) await open(editable.path, recogniser);
  if (ownFileOf(file)) return;

  const [passed] = passedOver(file);
  const reason = passed ? `${describePassing(passed, file)}.` : "You have no htoprc yet.";
  if (!usual.stats && !usual.obstacle) void offerToCreate(file, reason, recogniser);
  else void window.showWarningMessage(withoutLinks(`${reason} "htoprc-lsp doctor" tells more.`));
}
