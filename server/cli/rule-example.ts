import { analyze } from "../analysis/analyze";
import { isSafe, mainFix } from "../analysis/finding";
import { NODE_SERVICES } from "../host/services";
import type { Rule } from "../rules/support/rule";
import type { ByteString } from "../text/bytes";
import { escapeLines } from "../text/display";
import { applyEdits } from "../text/edits";
import { sourceOf } from "../text/source";
import { describeFindings } from "./formats/pretty";

export interface RuleExample {
  /** Names the settings that it needs, if any. */
  heading: string;
  file: string;
  /** What `check` really prints for this rule. */
  output: string;
  fix?: { heading: string; file: string };
}

const shown = (bytes: ByteString): string => escapeLines(bytes).trimEnd();

export function exampleOf({ code, example, exampleOptions: options = {} }: Rule): RuleExample {
  const source = sourceOf(example);
  const analysis = analyze(source, { ...options, ...NODE_SERVICES });
  const findings = analysis.findings.filter((finding) => finding.code === code);
  const fix = findings[0] && mainFix(findings[0]);
  const settings = Object.entries(options).map(([key, value]) =>
    key === "targetMachines" ? `machines ${JSON.stringify(value)}` : `${key} ${value}`,
  );
  return {
    heading: settings.length > 0 ? `Example, with ${settings.join(" and ")}:` : "Example:",
    file: shown(example),
    output: describeFindings("htoprc", { ...analysis, findings }, (_, text) => text).trimEnd(),
    fix: fix && {
      heading: isSafe(fix) ? "After --fix:" : "After the suggestion:",
      file: shown(isSafe(fix) ? analysis.safeFixes.bytes : applyEdits(source.text, fix.edits)),
    },
  };
}
