import { EndOfLine, Range, TextEdit, window, workspace, WorkspaceEdit, type TextDocument } from "vscode";
import { commonPrefix, commonSuffix } from "../../shared/search";

const PLACEHOLDER = "?";

/** Applies one edit. Through an editor, the first and the last of a series make one undo step. */
async function apply(document: TextDocument, edit: TextEdit, step: "first" | "last"): Promise<boolean> {
  const editor = window.visibleTextEditors.find((visible) => visible.document === document);
  if (!editor) {
    const change = new WorkspaceEdit();
    change.set(
      document.uri,
      edit.newEol ? [new TextEdit(edit.range, edit.newText), TextEdit.setEndOfLine(edit.newEol)] : [edit],
    );
    return workspace.applyEdit(change);
  }
  return editor.edit(
    (builder) => {
      builder.replace(edit.range, edit.newText);
      if (edit.newEol) builder.setEndOfLine(edit.newEol);
    },
    { undoStopBefore: step === "first", undoStopAfter: step === "last" },
  );
}

/**
 * Gives a document a new text and its line ends, and leaves it unsaved even if it looks the same.
 * VS Code drops an edit from U+FFFD to U+FFFD, so a placeholder goes in first.
 */
export async function replaceContents(document: TextDocument, contents: string): Promise<boolean> {
  const old = document.getText();
  const text = contents.replace(/\r\n?|\n/g, document.eol === EndOfLine.CRLF ? "\r\n" : "\n");
  // Whole lines, so that no surrogate pair and no CRLF is cut.
  const [oldLines, lines] = [old.split(/(?<=\n)/), text.split(/(?<=\n)/)];
  const head = Math.min(commonPrefix(oldLines, lines), oldLines.length - 1, lines.length - 1);
  const tail = commonSuffix(oldLines, lines, head + 1);
  const start = oldLines.slice(0, head).join("").length;
  const end = start + oldLines.slice(head, oldLines.length - tail).join("").length;

  const rangeOf = (from: number, to: number): Range =>
    new Range(document.positionAt(from), document.positionAt(to));
  if (!(await apply(document, new TextEdit(rangeOf(start, start), PLACEHOLDER), "first"))) return false;
  const edit = new TextEdit(
    rangeOf(start, end + PLACEHOLDER.length),
    lines.slice(head, lines.length - tail).join(""),
  );
  if (document.eol === EndOfLine.CRLF && !contents.includes("\r\n")) edit.newEol = EndOfLine.LF;
  return apply(document, edit, "last");
}
