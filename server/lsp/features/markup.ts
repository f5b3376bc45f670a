// A hover is written once, and comes out as Markdown or as plain text.
import { MarkupKind } from "vscode-languageserver";
import { measure } from "../../../shared/measure";
import { code, codeBlock, table } from "./markdown";

export interface Markup {
  kind: MarkupKind;
  bold(text: string): string;
  /** A file's text, with no control characters. */
  code(text: string): string;
  codeBlock(line: string): string;
  /** The first row is the heading. */
  table(rows: string[][]): string;
}

function plainTable(rows: string[][]): string {
  const widthOf = (cell = ""): number => measure(cell).columns;
  const [head = []] = rows;
  const widths = head.map((_, column) => Math.max(...rows.map((row) => widthOf(row[column]))));
  const padded = (cell: string, column: number): string =>
    cell + " ".repeat((widths[column] ?? 0) - widthOf(cell));
  return rows.map((row) => row.map(padded).join("  ").trimEnd()).join("\n");
}

const asItIs = (text: string): string => text;

export const MARKDOWN: Markup = {
  kind: MarkupKind.Markdown,
  bold: (text) => `**${text}**`,
  code,
  codeBlock,
  table,
};

export const PLAIN_TEXT: Markup = {
  kind: MarkupKind.PlainText,
  bold: asItIs,
  code: asItIs,
  codeBlock: asItIs,
  table: plainTable,
};
