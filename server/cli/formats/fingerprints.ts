import { createHash } from "node:crypto";
import { lineAt, type ParsedFile } from "../../htop/syntax/parse";
import type { Finding } from "../../rules/support/finding";

function hash(...parts: string[]): string {
  return createHash("sha256").update(parts.join("\0")).digest("hex").slice(0, 16);
}

/**
 * Names each finding of a file by its rule and its line's text, so that the name survives a move of the line.
 * Findings that are alike in both are numbered.
 */
export function fingerprinter(path: string, file: ParsedFile): (finding: Finding) => string {
  const { text } = file.source;
  const lineHashes = new Map<number, string>();
  const counts = new Map<string, number>();

  const hashOfLine = (start: number): string => {
    const end = text.indexOf("\n", start);
    return hash(text.slice(start, end < 0 ? text.length : end).trim());
  };

  return (finding) => {
    const { start } = lineAt(file, finding.start);
    const lineHash = lineHashes.get(start) ?? hashOfLine(start);
    lineHashes.set(start, lineHash);
    const name = hash(path, finding.code, lineHash);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return `${name}:${count}`;
  };
}
