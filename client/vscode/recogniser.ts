import { posix } from "node:path";
import { languages, type TextDocument, type Uri } from "vscode";
import { looksLikeHtoprc } from "../../server/project/file-content";
import { classifyFileName } from "../../server/project/file-names";
import { BINARY_LANGUAGE, CANDIDATE_LANGUAGE, LANGUAGE, PLAIN_TEXT } from "./language";

/** Finds the htoprc files that the manifest's patterns can't. */
export class Recogniser {
  private readonly known = new Set<string>();
  private readonly seen = new WeakSet<TextDocument>();

  /** This file is an htoprc, whatever its name and content. */
  expect(uri: Uri): void {
    this.known.add(uri.toString());
  }

  /** For each document that opens, which it also does when its language changes. */
  async notice(document: TextDocument): Promise<void> {
    const { languageId } = document;
    // Plain text after another language is the user's choice.
    const isUnclaimed = languageId === PLAIN_TEXT && !this.seen.has(document);
    this.seen.add(document);
    if (!isUnclaimed && languageId !== CANDIDATE_LANGUAGE && languageId !== BINARY_LANGUAGE) return;
    if (this.isHtoprc(document)) await languages.setTextDocumentLanguage(document, LANGUAGE);
    else if (languageId === CANDIDATE_LANGUAGE) await languages.setTextDocumentLanguage(document, PLAIN_TEXT);
  }

  private isHtoprc(document: TextDocument): boolean {
    if (this.known.has(document.uri.toString())) return true;
    const kind = classifyFileName(posix.basename(document.uri.path));
    return kind === "sure" || (kind === "suggests" && looksLikeHtoprc(document.getText()));
  }
}
