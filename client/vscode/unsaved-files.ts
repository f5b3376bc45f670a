// Lets the server change a file that has unsaved edits, without losing them.
import { realpathSync } from "node:fs";
import { Uri, workspace, type TextDocument } from "vscode";

function realPathOf({ fsPath }: Uri): string {
  try {
    return realpathSync.native(fsPath);
  } catch {
    return fsPath;
  }
}

/** Under any of the file's names: in dotfiles it is often a link. */
function unsavedDocument(uri: string): TextDocument | undefined {
  const path = realPathOf(Uri.parse(uri));
  return workspace.textDocuments.find(
    (document) => document.isDirty && document.uri.scheme === "file" && realPathOf(document.uri) === path,
  );
}

export function unsavedText({ uri }: { uri: string }): { uri: string; text: string } | null {
  const document = unsavedDocument(uri);
  return document ? { uri: document.uri.toString(), text: document.getText() } : null;
}

/** VS Code reloads a document without unsaved edits by itself. */
export async function syncFile({ uri }: { uri: string }): Promise<boolean> {
  return (await unsavedDocument(uri)?.save()) ?? true;
}
