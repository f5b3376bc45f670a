import { decode } from "../../../shared/utf8";
import { BOM, isPrintableAscii, toBuffer, type ByteString, type Span } from "../../text/bytes";
import { originalOffset, type Source } from "../../text/source";
import { lineAt, type ParsedFile } from "../../htop/syntax/parse";

/** Lines end at LF. Columns count characters, with each ill-formed piece as one. Both start at 1. */
export interface Location {
  line: number;
  column: number;
  endLine: number;
  /** The column after the last. */
  endColumn: number;
}

function charactersIn(bytes: ByteString): number {
  if (isPrintableAscii(bytes)) return bytes.length;
  let characters = 0;
  for (const pieces = decode(toBuffer(bytes)); !pieces.next().done;) characters++;
  return characters;
}

/** Locates spans. Asked in the file's order, it counts each line only once. */
export function locator(file: ParsedFile): (span: Span) => Location {
  let known = { offset: file.hasBom ? BOM.length : 0, line: 1, column: 1 };
  const advance = (from: typeof known, offset: number): typeof known => {
    const { number, start } = lineAt(file, offset);
    const base = number === from.line ? from : { offset: start, column: 1 };
    const column = base.column + charactersIn(file.source.text.slice(base.offset, offset));
    return { offset: Math.max(offset, base.offset), line: number, column };
  };
  return ({ start, end }) => {
    known = advance(known, start);
    const after = advance(known, end);
    return { line: known.line, column: known.column, endLine: after.line, endColumn: after.column };
  };
}

export function byteRange(source: Source, { start, end }: Span): { byteOffset: number; byteLength: number } {
  const byteOffset = originalOffset(source, start);
  return { byteOffset, byteLength: originalOffset(source, end) - byteOffset };
}
