import { commands, languages, Uri, window, workspace } from "vscode";
import { findUserFile } from "../../server/project/user-file";
import { LANGUAGE } from "./language";
import type { Recogniser } from "./recogniser";

/** Opens the file that htop would read. */
export async function openConfig(recogniser: Recogniser): Promise<void> {
  const settings = workspace.getConfiguration(LANGUAGE);
  const { path, savePath } = findUserFile({
    htopVersion: settings.get<string | null>("htopVersion") ?? undefined,
    platform: settings.get<string>("platform"),
  });
  if (!path) {
    void window.showInformationMessage(
      `There is no htoprc yet. htop writes ${savePath} when you first change a setting in it.`,
    );
    return;
  }
  // $HTOPRC may have any name.
  const uri = Uri.file(path);
  recogniser.expect(uri);
  // Unlike `openTextDocument`, this takes a file with a NUL, and offers to open it anyway.
  await commands.executeCommand("vscode.open", uri);
  const document = workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
  if (document) await languages.setTextDocumentLanguage(document, LANGUAGE);
}
