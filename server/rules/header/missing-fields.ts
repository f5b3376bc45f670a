import { addFieldsLine } from "../../edit/screen";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import type { Context } from "../../model/context";
import { bytes } from "../../text/bytes";
import { listOf } from "../../text/display";
import { byPosition } from "../../text/edits";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

/** The settings that htop forces to this value where the file says otherwise. */
function linesSetBackTo(value: number, { reader, target }: Context): KnownEntry[] {
  const isSetBack = ([name, line]: [string, KnownEntry]): boolean =>
    target.catalog.keys.get(name)?.fallback === value && !line.isOpaque && reader.setting(name) !== value;
  return [...reader.settings].filter(isSetBack).map(([, line]) => line);
}

export const missingFields: Rule = {
  code: "missing-fields",
  severity: "error",
  summary: "htop 3.0 undoes part of a file that has no `fields=` line.",
  explanation:
    "htop 3.0 takes a file without a `fields=` line for unreadable. It shows its default header, and forces a few settings such as `header_margin`. Add the line.",
  example: bytes`left_meters=CPU\nleft_meter_modes=1\n`,
  exampleOptions: { htopVersion: "3.0" },
  comparesLines: true,
  blocksItsLine: true,
  check(context, report) {
    const { file, entries, meterLines, target } = context;
    if (!target.dialect.needsFields || file.hasHiddenLines) return;
    if (entries.some(({ keyInfo }) => keyInfo?.name === "fields")) return;

    const losesHeader = meterLines.length > 0;
    const effects = losesHeader ? ["throws away the whole header"] : [];
    const lostSettings: KnownEntry[] = [];
    for (const value of [1, 0]) {
      const lines = linesSetBackTo(value, context);
      const names = lines.map(({ keyInfo }) => keyInfo.name);
      if (names.length > 0) effects.push(`sets ${listOf(names, "and")} back to ${value}`);
      lostSettings.push(...lines);
    }
    const first = meterLines[0] ?? lostSettings.sort(byPosition)[0];
    if (!first) return;

    const columns = context.screens.length > 0 ? "the first screen's" : "the default";
    report(
      keySpan(first),
      `The file has no "fields=" line, so ${target.label} ${effects.join(", and ")}`,
      [quickFix(`Add "fields=" with ${columns} columns`, addFieldsLine(context, first))],
      losesHeader ? "error" : "warning",
    );
  },
};
