// A file's text goes into Markdown only through these, so that it stays text.
import { measure } from "../../../shared/measure";

const longestBackticks = (text: string): number =>
  Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));

/** Text with no control characters, as a code span. It also works in a table's cell. */
export function code(text: string): string {
  const longestRun = longestBackticks(text);
  const fence = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 || (/^ | $/.test(text) && text.trim() !== "") ? " " : "";
  return `${fence}${padding}${text}${padding}${fence}`;
}

/** A code block keeps runs of blanks, which a code span doesn't in every editor. */
export function codeBlock(line: string): string {
  const fence = "`".repeat(Math.max(2, longestBackticks(line)) + 1);
  return `${fence}text\n${line}\n${fence}`;
}

/** Padded, for editors that show a table as it is typed and only hide the backticks. */
export function table(rows: string[][]): string {
  const [head = [], ...body] = rows.map((row) => row.map((cell) => cell.replaceAll("|", "\\|")));
  const widthOf = (cell = ""): number => measure(cell.replace(/^`+|`+$/g, "")).columns;
  const widths = head.map((_, column) => Math.max(3, ...[head, ...body].map((row) => widthOf(row[column]))));
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => cell + " ".repeat((widths[column] ?? 0) - widthOf(cell))).join(" | ")} |`;
  return [head, widths.map((width) => `:${"-".repeat(width - 2)}:`), ...body].map(line).join("\n");
}

export const paragraphs = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join("\n\n");
