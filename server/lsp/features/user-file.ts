// Finds the htoprc that htop would read, for an editor's command that opens it.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageType } from "vscode-languageserver";
import { onDefinitePlatform } from "../../htop/machine/target";
import { resolve } from "../../htop/resolver/resolve";
import { savedFile } from "../../htop/resolver/save";
import { localMachine } from "../../host/local-machine";
import { readFile } from "../../host/read-file";
import { aboutPath } from "../../host/user-error";
import { findUserFile, ownFileOf, type UserFile } from "../../host/user-file";
import { describePassing, passedOver } from "../../host/user-file/passed-over";
import { NO_BYTES, toBuffer, type Text } from "../../text/bytes";
import { escapeText } from "../../text/display";
import type { Workspace } from "../documents/workspace";

/** Writes what htop would save now, so that htop keeps its look. */
function create({ usual, reads, target }: UserFile): void {
  const machine = { ...target.machine, cpus: localMachine().cpus };
  const here = onDefinitePlatform({ ...target, machine, isSystemWide: true });
  const current = reads ? readFile(reads.path) : NO_BYTES;
  const state = resolve(current, here);
  mkdirSync(dirname(usual.path), { recursive: true, mode: 0o700 });
  writeFileSync(usual.path, toBuffer("crash" in state ? current : savedFile(state)), { flag: "wx" });
}

async function offerToCreate({ peer, client }: Workspace, file: UserFile, reason: Text): Promise<void> {
  const { path } = file.usual;
  const question = `${reason}. Create ${escapeText(path)}, with the settings that htop has now?`;
  try {
    if (!(await peer.ask(MessageType.Info, question, "Create It"))) return;
    create(file);
    if (client.showsDocuments) peer.showDocument(pathToFileURL(path).href);
    else peer.inform(`Created ${escapeText(path)}`);
  } catch (error) {
    peer.warn(aboutPath(path, error).message);
  }
}

/** The path to open, if there is one. If htop reads no file of the user's, it says why, or offers to create one. */
export function userFileToOpen(workspace: Workspace): string | undefined {
  const { peer, settings } = workspace;
  const file = findUserFile(settings.optionsOf(undefined));
  const { reads, usual } = file;
  const own = ownFileOf(file);
  if (own) return own.path;

  const [passed] = passedOver(file);
  const reason = passed ? describePassing(passed, file) : "You have no htoprc yet";
  if (usual.stats || usual.obstacle) peer.warn(`${reason}. Run "htoprc-lsp doctor" for more`);
  else void offerToCreate(workspace, file, reason);
  // A file that is empty, or too new, is still the one to edit.
  return (usual.stats && !usual.obstacle ? usual : reads)?.path;
}
