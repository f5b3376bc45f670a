// A hover is written once, and comes out as Markdown or as plain text. A file's text goes in only as code, so it stays text.
import { MarkupKind } from "vscode-languageserver";
import { measure } from "../../../shared/measure";

export interface Markup {
  kind: MarkupKind;
  bold(text: string): string;
  /** A file's text, with no control characters. It also works in a table's cell. */
  code(text: string): string;
  /** It keeps runs of blanks, which a code span doesn't in every editor. */
  codeBlock(line: string): string;
  /** The first row is the heading. */
  table(rows: string[][]): string;
}

export const paragraphs = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join("\n\n");

/** Pads each cell to the width of its column. */
function aligned(rows: string[][], widthOf: (cell: string) => number): string[][] {
  const [head = []] = rows;
  const widths = head.map((_, column) => Math.max(...rows.map((row) => widthOf(row[column] ?? ""))));
  const padded = (cell: string, column: number): string =>
    cell + " ".repeat((widths[column] ?? 0) - widthOf(cell));
  return rows.map((row) => row.map(padded));
}

const plainWidth = (cell: string): number => measure(cell).columns;

function plainTable(rows: string[][]): string {
  const lines = aligned(rows, plainWidth).map((row) => row.join("  ").trimEnd());
  return lines.join("\n");
}

/** Padded too, for editors that show a table as it is typed and only hide the backticks. */
function markdownTable(rows: string[][]): string {
  const escaped = rows.map((row) => row.map((cell) => cell.replaceAll("|", "\\|")));
  const [head = [], ...body] = aligned(escaped, (cell) => plainWidth(cell.replace(/^`+|`+$/g, "")));
  const rule = head.map((cell) => `${":-".padEnd(cell.length - 1, "-")}:`);
  return [head, rule, ...body].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

const longestBackticks = (text: string): number =>
  Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));

function codeSpan(text: string): string {
  const longestRun = longestBackticks(text);
  const fence = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 || (/^ | $/.test(text) && text.trim() !== "") ? " " : "";
  return `${fence}${padding}${text}${padding}${fence}`;
}

function codeBlock(line: string): string {
  const fence = "`".repeat(Math.max(2, longestBackticks(line)) + 1);
  return `${fence}text\n${line}\n${fence}`;
}

const asItIs = (text: string): string => text;

export const MARKDOWN: Markup = {
  kind: MarkupKind.Markdown,
  bold: (text) => `**${text}**`,
  code: codeSpan,
  codeBlock,
  table: markdownTable,
};

export const PLAIN_TEXT: Markup = {
  kind: MarkupKind.PlainText,
  bold: asItIs,
  code: asItIs,
  codeBlock: asItIs,
  table: plainTable,
};
