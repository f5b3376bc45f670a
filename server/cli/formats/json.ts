import { isSafe, type Finding } from "../../analysis/finding";
import { releaseName } from "../../htop/catalog/releases";
import { measureName } from "../../htop/drawing/screen-name";
import { nameOf } from "../../htop/syntax/entry";
import { lineAt } from "../../htop/syntax/parse";
import { invalidBytes } from "../../rules/names/invalid-bytes";
import type { NameReading } from "../../text/readings";
import { byteRange, locator } from "./locate";
import { patchText } from "./patch";
import { safeJson, type FileReport, type OutputFormat } from "./reporter";

function readingsOf({ code, fixes }: Finding): NameReading[] | undefined {
  if (code !== invalidBytes.code) return undefined;
  return fixes.flatMap(({ encoding, name, verdict }) =>
    encoding && name && verdict !== "safe" ? { encoding, name } : [],
  );
}

function fileJson({ path, analysis: { context, findings, omitted }, fixed, diff }: FileReport): object {
  const { file, options, target } = context;
  const locate = locator(file);
  const screens = context.screens
    .filter(({ separator }) => separator !== "")
    .map((screen) => {
      const { start, end } = nameOf(screen);
      const { name, bytes, codePoints, columns } = measureName(
        file.source.text.slice(start, end),
        options.charset,
        target.machine,
      );
      return { name, line: lineAt(file, start).number, bytes, codePoints, columns };
    });
  const diagnostics = findings.map((finding) => ({
    code: finding.code,
    severity: finding.severity,
    message: finding.message,
    machines: finding.machines,
    ...locate(finding),
    ...byteRange(file.source, finding),
    fixes: finding.fixes.map((fix) => ({ title: fix.title, safe: isSafe(fix) })),
    readings: readingsOf(finding),
  }));
  return {
    path: path.toWellFormed(),
    htopVersion: releaseName(target.release),
    screens,
    diagnostics,
    omitted,
    fixed,
    diff: diff === null ? "" : diff && patchText(diff),
  };
}

export const json: OutputFormat = (output, io) => {
  let separator = "\n";
  output.write('{"files":[');
  return {
    add(report) {
      output.write(separator + safeJson(fileJson(report)));
      separator = ",\n";
      for (const note of report.notes ?? []) io.tell(note);
    },
    finish: (faults) => output.write(`\n],"errors":${safeJson(faults)}}\n`),
  };
};
