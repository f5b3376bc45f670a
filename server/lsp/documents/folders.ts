import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { InitializeParams, WorkspaceFoldersChangeEvent } from "vscode-languageserver";

/** Undefined for a URI that is not a file's. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** The folders that the editor has open. Patterns in its settings are relative to them. */
export class Folders {
  private readonly uris: Set<string>;

  constructor({ workspaceFolders, rootUri }: InitializeParams) {
    this.uris = new Set(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
  }

  change({ added, removed }: WorkspaceFoldersChangeEvent): void {
    for (const { uri } of removed) this.uris.delete(uri);
    for (const { uri } of added) this.uris.add(uri);
  }

  /** The innermost one. */
  holding(path: string | undefined): string | undefined {
    const folders = [...this.uris].flatMap((uri) => pathOf(uri) ?? []);
    const holders = folders.filter((folder) =>
      path?.startsWith(folder.endsWith(sep) ? folder : folder + sep),
    );
    return holders.sort((a, b) => b.length - a.length)[0];
  }
}
