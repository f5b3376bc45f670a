import { defaultScreens } from "../../htop/resolver/screen";
import { keySpan } from "../../htop/syntax/entry";
import { bytes, joinBytes } from "../../text/bytes";
import { guess } from "../support/finding";
import { insertLineBefore } from "../support/line-edits";
import type { Rule } from "../support/rule";

export const missingFields: Rule = {
  code: "missing-fields",
  severity: "error",
  summary: "htop 3.0 throws away the header of a file without fields.",
  explanation:
    "htop 3.0 takes a file without a `fields=` line for unreadable, and uses its default header. The rule applies only when 3.0 is the target. The editor offers to add the default columns.",
  example: bytes`left_meters=CPU\nleft_meter_modes=1\n`,
  exampleOptions: { htopVersion: "3.0" },
  comparesLines: true,
  check({ file, entries, meterLines: [first], target }, report) {
    if (!target.dialect.needsFields || !first || file.hasHiddenLines) return;
    if (entries.some(({ keyInfo }) => keyInfo?.name === "fields")) return;
    const fields = bytes`fields=${joinBytes(defaultScreens(target)[0]?.columns.numbers ?? [], " ")}`;
    report(keySpan(first), `${target.label} throws away the whole header: the file has no "fields=" line`, [
      guess("Add the default columns", insertLineBefore(file, first, fields)),
    ]);
  },
};
