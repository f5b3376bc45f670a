import {
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type SymbolInformation,
} from "vscode-languageserver";
import type { Span } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import { byPosition } from "../../text/edits";
import { keySpan, nameOf, type KnownEntry } from "../../htop/syntax/entry";
import { knownEntries, screenBlocks } from "../../htop/syntax/lookup";
import type { ParsedFile } from "../../htop/syntax/parse";
import type { Snapshot } from "../documents/buffer/snapshot";

const MAX_SYMBOLS = 5000;
const HEADER_ROLES = ["layout", "meters", "modes"];

const headerLines = (file: ParsedFile): KnownEntry[] =>
  knownEntries(file)
    .filter(({ keyInfo }) => HEADER_ROLES.includes(keyInfo.role))
    .slice(0, MAX_SYMBOLS);

function outline(snapshot: Snapshot): DocumentSymbol[] {
  const { file } = snapshot.context;
  const shown = ({ start, end }: Span): string => abbreviate(file.source.text.slice(start, end));
  const lineSymbol = (entry: KnownEntry): DocumentSymbol => ({
    name: shown(keySpan(entry)),
    detail: shown({ start: entry.valueStart, end: entry.valueEnd }),
    kind: SymbolKind.Property,
    range: snapshot.rangeOf(entry),
    selectionRange: snapshot.rangeOf(keySpan(entry)),
  });

  const hasStruct = snapshot.client.symbolKinds.has(SymbolKind.Struct);
  const screenKind: SymbolKind = hasStruct ? SymbolKind.Struct : SymbolKind.Class;
  const blocks = screenBlocks(file).slice(0, MAX_SYMBOLS);
  const symbols: DocumentSymbol[] = blocks.map(({ screen, options, start, end }) => ({
    ...lineSymbol(screen),
    // Editors refuse a blank name.
    name: shown(nameOf(screen)).trim() || "(no name)",
    kind: screenKind,
    range: snapshot.rangeOf({ start, end }),
    selectionRange: snapshot.rangeOf(nameOf(screen)),
    children: options.slice(0, MAX_SYMBOLS).map(lineSymbol),
  }));

  const header = headerLines(file);
  const [first, last] = [header[0], header.at(-1)];
  if (first && last) {
    symbols.push({
      ...lineSymbol(first),
      name: "Header",
      detail: snapshot.context.reader.header.layout.name,
      kind: SymbolKind.Namespace,
      range: snapshot.rangeOf({ start: first.start, end: last.end }),
      children: header.map(lineSymbol),
    });
  }
  return symbols.sort((a, b) => a.range.start.line - b.range.start.line);
}

export function documentSymbols(snapshot: Snapshot, uri: string): DocumentSymbol[] | SymbolInformation[] {
  const symbols = outline(snapshot);
  return snapshot.client.nestsSymbols
    ? symbols
    : symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
}

export function foldingRanges(snapshot: Snapshot): FoldingRange[] {
  const { file } = snapshot.context;
  const spans: Span[] = screenBlocks(file).slice(0, MAX_SYMBOLS);
  const header = headerLines(file);
  const [first, last] = [header[0], header.at(-1)];
  if (first && last) spans.push({ start: first.start, end: last.end });
  return spans
    .sort(byPosition)
    .map((span) => snapshot.rangeOf(span))
    .map(({ start, end }) => ({ startLine: start.line, endLine: end.line }))
    .filter(({ startLine, endLine }) => endLine > startLine);
}
