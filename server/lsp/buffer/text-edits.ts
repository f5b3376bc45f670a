// Turns edits of bytes into edits of an editor's text, as far as that can be done.
import type { TextEdit } from "vscode-languageserver";
import { toBuffer, type ByteString, type Span } from "../../text/bytes";
import { applyEditsWithin, groupEdits, type Edit, type EditGroup } from "../../text/edits";
import { decodeText } from "./contents";
import type { Snapshot } from "./snapshot";

export interface TextChange {
  textEdits: TextEdit[];
  /** The edits that they stand for. Those that no text edit can make are left out. */
  made: Edit[];
  /** Any editor that applies them will save the right bytes, and we will see that it did. */
  isExact: boolean;
}

// Neovim counts columns after these in its own way.
const UNCOUNTABLE = /[\0\r\uFFFD\uDC80-\uDCFF]/u;

function newBytes({ map }: Snapshot, { start, end, edits }: EditGroup): ByteString {
  return applyEditsWithin(map.source.text, { start: map.offsetOf(start), end: map.offsetOf(end) }, edits);
}

function addEdit(change: TextChange, group: EditGroup, textEdit: TextEdit): void {
  change.textEdits.push(textEdit);
  for (const edit of group.edits) change.made.push(edit);
}

function addByColumns(snapshot: Snapshot, edits: Edit[], change: TextChange): void {
  const { text, disguises, encoding } = snapshot.contents;
  for (const group of groupEdits(edits, (edit) => snapshot.cover(edit))) {
    const bytes = newBytes(snapshot, group);
    const decoded = decodeText(bytes, encoding);
    const isSendable = decoded.isWellFormed() && !decoded.includes("\r");
    const isHidden = disguises?.slice(group.start, group.end).some((unit) => unit !== undefined);
    if (!isSendable || isHidden || text.slice(group.start, group.end).includes("\r")) change.isExact = false;
    // An editor that shows U+FFFD for ill-formed bytes loses them at the next save in any case.
    if (!decoded.isWellFormed() && !disguises) continue;
    const newText = decoded.isWellFormed() ? decoded : toBuffer(bytes).toString();
    addEdit(change, group, { range: snapshot.rangeOfText(group), newText });
  }
}

function addByLines(snapshot: Snapshot, edits: Edit[], change: TextChange): void {
  const { text, encoding, disguises } = snapshot.contents;
  let lines = { start: 0, end: -1 };
  const linesAround = (edit: Edit): Span => {
    const { start, end } = snapshot.cover(edit);
    if (end > lines.end) {
      const newline = text.indexOf("\n", end);
      const from = start <= lines.end ? lines.start : text.slice(0, start).lastIndexOf("\n") + 1;
      lines = { start: from, end: newline < 0 ? text.length : newline };
    }
    return lines;
  };
  for (const group of groupEdits(edits, linesAround)) {
    const old = text.slice(group.start, group.end);
    const newText = UNCOUNTABLE.test(old) ? decodeText(newBytes(snapshot, group), encoding) : undefined;
    if (newText === undefined || !newText.isWellFormed() || newText.includes("\r")) {
      if (newText !== undefined) change.isExact = false;
      addByColumns(snapshot, group.edits, change);
      continue;
    }
    if (disguises) change.isExact = false;
    const { start, end } = snapshot.rangeOfText(group);
    // Past the last line, 0.7 would add an empty one. Too high a column is safe.
    const isLast = group.end >= text.length - 1;
    const range = {
      start,
      end: isLast ? { ...end, character: Buffer.byteLength(old) } : { line: end.line + 1, character: 0 },
    };
    addEdit(change, group, { range, newText: isLast ? newText : `${newText}\n` });
  }
}

export function textChangeFor(snapshot: Snapshot, edits: Edit[]): TextChange {
  const { client, contents, map } = snapshot;
  const isDosBuffer =
    client.hasLineEndOption && contents.text.includes("\r\n") && !/(?<!\r)\n/.test(contents.text);
  const isOutOfReach = ({ start, end }: Edit): boolean =>
    start < map.offsetOf(0) ||
    (isDosBuffer && end > start && map.source.text.startsWith("\r\n", end - 1) && end - start === 1);
  const possible = edits.filter((edit) => !isOutOfReach(edit));
  const change: TextChange = {
    textEdits: [],
    made: [],
    isExact: possible.length === edits.length && !contents.wide,
  };
  (client.needsWholeLines ? addByLines : addByColumns)(snapshot, possible, change);
  return change;
}
