import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { DiagnosticSeverity, type CodeDescription, type Diagnostic } from "vscode-languageserver";
import type { Finding } from "../../analysis/finding";
import { describeOmitted } from "../../analysis/finding-list";
import { manualPage, REFERENCE_PAGE } from "../../host/manual";
import { TOO_LARGE } from "../../host/read-file";
import { REFERENCE_SECTIONS } from "../../htop/descriptions/reference";
import type { Options } from "../../model/options";
import { RULES } from "../../rules/all";
import { FILE_TOO_LARGE } from "../../settings/editor-rules";
import type { Text } from "../../text/bytes";
import type { Client } from "../connection/client-traits";
import { REPLACEMENT } from "../documents/buffer/contents";
import type { Snapshot } from "../documents/buffer/snapshot";
import type { Document } from "../documents/document";
import { describeOutOfReach, fixesInReach, needsUtf8, reachesAll } from "../fixes/out-of-reach";
import { lostNameFindings } from "./lost-names";

interface Heading {
  url: string;
  /** From 1. */
  line: number;
}

function headingsOf(page: string): [string, Heading][] {
  const path = manualPage(page);
  if (!path) return [];
  const url = pathToFileURL(path).href;
  const lines = readFileSync(path, "utf8").split(/\r?\n/);
  return lines.flatMap((text, index) => (text.startsWith("##") ? [[text, { url, line: index + 1 }]] : []));
}

let headings: Map<string, Heading> | undefined;

/** A finding about an unknown name leads to the list of names, and any other to its rule. */
export function linkToRule(code: string, { hasCodeLinks, linksByLine }: Client): CodeDescription | undefined {
  if (!hasCodeLinks) return undefined;
  headings ??= new Map(["rules.md", REFERENCE_PAGE].flatMap(headingsOf));
  const section = REFERENCE_SECTIONS[code];
  const heading = headings.get(section ? `## ${section}` : `### ${code}`);
  const anchor = section?.toLowerCase() ?? code;
  return heading && { href: `${heading.url}#${linksByLine ? `L${heading.line}` : anchor}` };
}

const SOURCE = "htoprc";
const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** A hint has no squiggle, so a good fix that leads to one doesn't seem to cause a new problem. */
function severityOf({ code, severity }: Finding): DiagnosticSeverity {
  const showsAsHint = severity === "info" && RULES.some((rule) => rule.code === code && rule.showsAsHint);
  return showsAsHint ? DiagnosticSeverity.Hint : SEVERITIES[severity];
}

const LOSES_BYTES =
  "Saving in this editor writes U+FFFD over every bad byte in the file. To keep a name, convert it first";
const SPLITS_LINE = "Saving in this editor breaks the line at each lone CR, so fix this first";

function harmOfSaving(snapshot: Snapshot, finding: Finding): Text | undefined {
  const { text, originalBytes } = snapshot.contents;
  if (!originalBytes || snapshot.client.keepsBadBytes) return undefined;
  const { start, end } = snapshot.cover(finding);
  const hidden = originalBytes.slice(start, end);
  if (finding.code === "unprintable-character")
    return hidden.some((bytes) => bytes === "\r") ? SPLITS_LINE : undefined;
  const isMarked = hidden.some((bytes, step) => bytes !== undefined && text[start + step] === REPLACEMENT);
  return finding.code === "invalid-bytes" && isMarked ? LOSES_BYTES : undefined;
}

/** Adds what a finding means in this editor. Each harm of saving is told once, on the first finding that has it. */
function messageMaker(snapshot: Snapshot): (finding: Finding) => Text {
  const firstWith = new Map(
    snapshot.analysis.findings.toReversed().map((finding) => [harmOfSaving(snapshot, finding), finding]),
  );
  return (finding) => {
    const harm = harmOfSaving(snapshot, finding);
    const message = harm && firstWith.get(harm) === finding ? `${finding.message}\n${harm}` : finding.message;
    if (reachesAll(snapshot) || finding.fixes.length === 0 || fixesInReach(snapshot, finding).length > 0)
      return message;
    const step = describeOutOfReach(snapshot, finding.fixes);
    // For a name the step comes first: the name may be lost without it.
    return needsUtf8(snapshot, finding.fixes) ? `${step}\n${message}` : `${message}\n${step}`;
  };
}

export function diagnosticMaker(snapshot: Snapshot): (finding: Finding) => Diagnostic {
  const messageOf = messageMaker(snapshot);
  return (finding) => ({
    range: snapshot.rangeOf(finding),
    severity: severityOf(finding),
    code: finding.code,
    codeDescription: linkToRule(finding.code, snapshot.client),
    source: SOURCE,
    message: messageOf(finding),
  });
}

function tooLargeDiagnostics({ rules }: Options, client: Client): Diagnostic[] {
  const { code, severity } = FILE_TOO_LARGE;
  const level = rules?.[code] ?? severity;
  if (level === "off") return [];
  const message = TOO_LARGE.replace("it", "this file");
  const codeDescription = linkToRule(code, client);
  return [{ range: START, severity: SEVERITIES[level], code, codeDescription, source: SOURCE, message }];
}

export function diagnosticsOf({ snapshot, options }: Document, client: Client): Diagnostic[] {
  if (!snapshot) return tooLargeDiagnostics(options, client);
  const { findings, omitted } = snapshot.analysis;
  const diagnosticOf = diagnosticMaker(snapshot);
  const diagnostics = findings.map(diagnosticOf);
  const last = diagnostics.at(-1);
  if (last && omitted > 0) last.message = `${last.message as string}\n${describeOmitted(omitted)}.`;
  return [...diagnostics, ...lostNameFindings(snapshot).map(diagnosticOf)];
}
