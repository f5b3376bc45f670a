// The notes that say what htop threw away, and which findings tell why.
import type { Analysis } from "../analysis/analyze";
import type { Finding } from "../analysis/finding";
import { defaultHeader, type Header } from "../htop/resolver/header";
import type { HtopState } from "../htop/resolver/resolve";
import { lineAt } from "../htop/syntax/parse";
import { quote } from "../htop/syntax/quote";
import type { Context } from "../model/context";
import type { ByteString, Span, Text } from "../text/bytes";
import { count, listOf } from "../text/display";

const MAX_NAMED = 8;

const metersOf = ({ columns }: Header<unknown>): string =>
  JSON.stringify(columns.map(({ names, modes }) => [names, modes]));

function isHeaderReplaced({ reader }: Context, { header, target }: HtopState): boolean {
  const shown = metersOf(header);
  const asksForOne = reader.hasMeterLines || reader.header.columns.length !== header.columns.length;
  return asksForOne && shown !== metersOf(reader.header) && shown === metersOf(defaultHeader(header, target));
}

function droppedScreens(context: Context, { screens, target }: HtopState): ByteString[] {
  if (!target.dialect.hasScreens) return [];
  const kept = new Map<ByteString, number>();
  for (const { name, line } of screens) if (line) kept.set(name, (kept.get(name) ?? 0) + 1);
  const dropped: ByteString[] = [];
  for (const { keyInfo } of context.screens) {
    const left = kept.get(keyInfo.suffix) ?? 0;
    if (left > 0) kept.set(keyInfo.suffix, left - 1);
    else dropped.push(keyInfo.suffix);
  }
  return dropped;
}

function describeDropped(names: ByteString[]): Text {
  const named = names.slice(0, MAX_NAMED).map(quote);
  if (names.length > MAX_NAMED) named.push(`${names.length - MAX_NAMED} more`);
  return `htop drops the ${names.length === 1 ? "screen" : "screens"} ${listOf(named, "and")}.`;
}

/** The faults, with those on the header's and the screens' lines first. A replaced header makes any finding on it count. */
function findingsToName({ context, findings }: Analysis, isReplaced: boolean): Finding[] {
  const { file, meterLines, layouts, screens } = context;
  const linesOf = (entries: Span[]): Set<number> =>
    new Set(entries.map(({ start }) => lineAt(file, start).number));
  const headerLines = linesOf([...meterLines, ...layouts]);
  const screenLines = linesOf(screens);

  const first: Finding[] = [];
  const others: Finding[] = [];
  for (const finding of findings) {
    const { number } = lineAt(file, finding.start);
    const isFault = finding.severity !== "info";
    const isDrawn = headerLines.has(number) || screenLines.has(number);
    const explainsHeader = isReplaced && headerLines.has(number);
    if ((isFault && isDrawn) || explainsHeader) first.push(finding);
    else if (isFault) others.push(finding);
  }
  return [...first, ...others];
}

export function lossNotes(analysis: Analysis, state: HtopState, namesFindings: boolean): Text[] {
  const { context, counts } = analysis;
  // What a template's other branches hold is not lost.
  const isTemplate = context.file.tags.length > 0;
  const isReplaced = !isTemplate && isHeaderReplaced(context, state);
  const dropped = isTemplate ? [] : droppedScreens(context, state);

  const notes: Text[] = [];
  if (isTemplate)
    notes.push("This is a template: each condition shows its first branch, and ? is what a tag prints.");
  if (isReplaced) notes.push("htop throws this file's header away, and shows its default header instead.");
  if (dropped.length > 0) notes.push(describeDropped(dropped));
  if (!namesFindings) return notes;

  const named = findingsToName(analysis, isReplaced).slice(0, MAX_NAMED);
  for (const { code, message, start } of named) {
    notes.push(`Line ${lineAt(context.file, start).number}, ${code}: ${message}`);
  }
  const unnamed = counts.error + counts.warning - named.filter(({ severity }) => severity !== "info").length;
  if (unnamed > 0) notes.push(`… and ${count(unnamed, "more finding")}: see htoprc-lsp check.`);
  return notes;
}
