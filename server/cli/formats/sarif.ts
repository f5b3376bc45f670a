import type * as Crypto from "node:crypto";
import { isAbsolute } from "node:path";
import type { Finding, Offer } from "../../analysis/finding";
import { describeOmitted } from "../../analysis/finding-list";
import { VERSION } from "../../host/version";
import { lineAt, type ParsedFile } from "../../htop/syntax/parse";
import type { Severity } from "../../model/options";
import { RULES } from "../../rules/all";
import type { Rule } from "../../rules/support/rule";
import { fromEscapedText, latin1Text, toBuffer, toEscapedText } from "../../text/bytes";
import { escapeText } from "../../text/display";
import type { Source } from "../../text/source";
import { byteRange, locator } from "./locate";
import { safeJson, tellOfFixes, type OutputFormat } from "./reporter";
import { repositoryPath } from "./repository-paths";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const LEVELS: Record<Severity, string> = { error: "error", warning: "warning", info: "note" };

const percentEncoded = (byte: string): string =>
  `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

function uriOf(path: string): string {
  const encoded = latin1Text(fromEscapedText(path)).replace(/[^\w./~-]/g, percentEncoded);
  return isAbsolute(path) ? `file://${encoded.startsWith("/") ? "" : "/"}${encoded}` : encoded;
}

/** In a SARIF message, braces make a placeholder and brackets a link. */
const messageOf = (text: string): object => ({
  text: text.replace(/[{}]/g, "$&$&").replace(/\[([^\]]*)\]\(/g, "\\[$1\\]("),
});

const ruleJson = ({ code, severity, summary, explanation }: Rule): object => ({
  id: code,
  shortDescription: { text: summary },
  fullDescription: { text: explanation },
  help: { text: `${summary} ${explanation}`, markdown: `${summary}\n\n${explanation}` },
  defaultConfiguration: { level: LEVELS[severity] },
});

function fixJson({ title, edits, verdict }: Offer, source: Source, artifactLocation: object): object {
  const whole = [{ start: 0, end: source.original.length, text: source.text }];
  const replacements = (source.wide ? whole : edits).map(({ start, end, text: bytes }) => {
    const text = toEscapedText(toBuffer(bytes));
    return {
      deletedRegion: { byteOffset: start, byteLength: end - start },
      insertedContent: {
        text: text.isWellFormed() ? text : undefined,
        binary: Buffer.from(bytes, "latin1").toString("base64"),
      },
    };
  });
  return {
    description: messageOf(title),
    artifactChanges: [{ artifactLocation, replacements }],
    properties: { safe: verdict === "safe" },
  };
}

function hash(...parts: string[]): string {
  // Loaded late: every other format would pay for it at start-up.
  const { createHash } = require("node:crypto") as typeof Crypto;
  return createHash("sha256").update(parts.join("\0")).digest("hex").slice(0, 16);
}

/**
 * Names each finding of a file by its rule and its line's text, so that the name survives a move of the line.
 * Findings that are alike in both are numbered.
 */
function fingerprinter(path: string, file: ParsedFile): (finding: Finding) => string {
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

export const sarif: OutputFormat = (output, io) => {
  const tool = { driver: { name: "htoprc-lsp", version: VERSION, rules: RULES.map(ruleJson) } };
  const notifications: object[] = [];
  let separator = "\n";
  output.write(
    `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"tool":${safeJson(tool)},"columnKind":"unicodeCodePoints","results":[`,
  );
  return {
    add(report) {
      tellOfFixes(report, io);
      const { path, analysis } = report;
      const { context, findings, omitted } = analysis;
      if (findings.length === 0) return;
      const { source } = context.file;
      const name = repositoryPath(path);
      const artifactLocation = { uri: uriOf(name) };
      const fingerprint = fingerprinter(name, context.file);
      const locate = locator(context.file);
      for (const finding of findings) {
        const { line, column, endLine, endColumn } = locate(finding);
        const region = {
          startLine: line,
          startColumn: column,
          endLine,
          endColumn,
          ...byteRange(source, finding),
        };
        const result = {
          ruleId: finding.code,
          ruleIndex: RULES.findIndex(({ code }) => code === finding.code),
          level: LEVELS[finding.severity],
          message: messageOf(finding.message),
          locations: [{ physicalLocation: { artifactLocation, region } }],
          // GitHub's uploader works out its own `primaryLocationLineHash`, and warns of one that differs.
          partialFingerprints: { "htoprcLineHash/v1": fingerprint(finding) },
          fixes:
            finding.fixes.length > 0
              ? finding.fixes.map((fix) => fixJson(fix, source, artifactLocation))
              : undefined,
        };
        output.write(separator + safeJson(result));
        separator = ",\n";
      }
      if (omitted > 0)
        notifications.push({
          level: "note",
          message: messageOf(`${escapeText(name)}: ${describeOmitted(omitted)}`),
        });
    },
    finish(faults) {
      const errors = faults.map((fault) => ({ level: "error", message: messageOf(fault) }));
      const invocation = {
        executionSuccessful: faults.length === 0,
        toolExecutionNotifications: [...notifications, ...errors],
      };
      output.write(`\n],"invocations":[${safeJson(invocation)}]}]}\n`);
    },
  };
};
