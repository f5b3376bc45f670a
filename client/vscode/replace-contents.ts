import { EndOfLine, Range, TextEdit, window, workspace, WorkspaceEdit, type TextDocument } from "vscode";
import { commonPrefix, commonSuffix } from "../../shared/search";

const PLACEHOLDER = "?";

/** A workspace edit that leaves the text as it is gets dropped, so a placeholder goes in first. */
async function editUnseen(
  document: TextDocument,
  range: Range,
  text: string,
  eol: EndOfLine,
): Promise<boolean> {
  const apply = (...edits: TextEdit[]): Thenable<boolean> => {
    const change = new WorkspaceEdit();
    change.set(document.uri, edits);
    return workspace.applyEdit(change);
  };
  const placeholder = new Range(range.start, range.start.translate(0, PLACEHOLDER.length));
  return (
    (await apply(TextEdit.replace(range, PLACEHOLDER))) &&
    apply(TextEdit.replace(placeholder, text), TextEdit.setEndOfLine(eol))
  );
}

/** Gives a document a new text and its line ends, and leaves it unsaved even if it looks the same. */
export async function replaceContents(document: TextDocument, contents: string): Promise<boolean> {
  const text = contents.replace(/\r\n?|\n/g, document.eol === EndOfLine.CRLF ? "\r\n" : "\n");
  // Whole lines, so that no surrogate pair and no CRLF is cut, and at least one.
  const [oldLines, lines] = [document.getText().split(/(?<=\n)/), text.split(/(?<=\n)/)];
  const head = Math.min(commonPrefix(oldLines, lines), oldLines.length - 1, lines.length - 1);
  const tail = commonSuffix(oldLines, lines, head + 1);
  const range = document.validateRange(new Range(head, 0, oldLines.length - tail, 0));
  const changed = lines.slice(head, lines.length - tail).join("");
  const eol = contents.includes("\r\n") ? document.eol : EndOfLine.LF;

  // An editor's own edit goes through even then, and is one undo step.
  const editor = window.visibleTextEditors.find((visible) => visible.document === document);
  if (!editor) return editUnseen(document, range, changed, eol);
  return editor.edit((builder) => {
    builder.replace(range, changed);
    if (eol !== document.eol) builder.setEndOfLine(eol);
  });
}
