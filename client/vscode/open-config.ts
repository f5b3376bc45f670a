import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { languages, Uri, window, workspace } from "vscode";
import { LANGUAGE } from "./language";

/** Opens the file that htop would read. */
export async function openConfig(): Promise<void> {
  const { HTOPRC, XDG_CONFIG_HOME } = process.env;
  const own = HTOPRC || join(XDG_CONFIG_HOME || join(homedir(), ".config"), "htop", "htoprc");
  const candidates = [own, ...(HTOPRC ? [] : [join(homedir(), ".htoprc")]), "/etc/htoprc"];
  const path = candidates.find((candidate) => existsSync(candidate));
  if (!path) {
    void window.showInformationMessage(
      `There is no htoprc yet. htop writes ${own} when you first change a setting in it.`,
    );
    return;
  }
  // $HTOPRC may have any name.
  const document = await workspace.openTextDocument(Uri.file(path));
  await window.showTextDocument(await languages.setTextDocumentLanguage(document, LANGUAGE));
}
