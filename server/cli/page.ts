// Lays text out for a terminal.
import { breakLine } from "../../shared/clip";
import type { Target } from "../htop/machine/target";
import { manualPage, REFERENCE_PAGE } from "../host/manual";
import { escapeText } from "../text/display";
import type { Paint } from "./output";

const MIN_TEXT_WIDTH = 20;

/** What the text is written for. */
export interface Page {
  width: number;
  paint: Paint;
  target: Target;
}

export function wrap(text: string, width: number, firstIndent = ""): string {
  const lines: string[] = [];
  for (let rest = text; rest !== "";) {
    const prefix = lines.length === 0 ? firstIndent : " ".repeat(firstIndent.length);
    const line = breakLine(rest, Math.max(2, width - prefix.length), " ").text;
    lines.push(prefix + line);
    rest = rest.slice(line.length).trimStart();
  }
  return lines.join("\n");
}

export const indented = (block: string): string => block.replace(/^(?=.)/gm, "  ");

/** Each text beside its label, or under it in a narrow terminal. */
export function table(rows: [label: string, text: string][], width: number): string[] {
  const labelWidth = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => {
    const indent = `  ${label.padEnd(labelWidth)}  `;
    if (width - indent.length >= MIN_TEXT_WIDTH) return wrap(text, width, indent);
    return `${wrap(label.replace(/ +/g, " "), width, "  ")}\n${wrap(text, width, "    ")}`;
  });
}

export function pointToReference(width: number): string[] {
  const path = manualPage(REFERENCE_PAGE);
  return path ? [`${wrap("Every key, column and meter is listed in", width)}\n${escapeText(path)}`] : [];
}
