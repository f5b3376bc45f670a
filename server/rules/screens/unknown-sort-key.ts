import { startsWithDigit } from "../../htop/syntax/primitives";
import { findColumn, mayBeDynamic } from "../../htop/resolver/columns";
import { typedValue } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { bytes } from "../../text/bytes";
import type { Rule } from "../rule";
import { judgeColumn, judgeNameForNumber } from "../unknown-name";

export const unknownSortKey: Rule = {
  code: "unknown-sort-key",
  severity: "warning",
  summary: "A sort key names no column of the target.",
  explanation:
    "htop then sorts by PID. Before 3.5.3, the legacy `sort_key` takes only a number. The fix corrects letter case; the editor offers the rest.",
  example: bytes`screen:Main=PID PERCENT_CPU Command\n.sort_key=CPU%\n`,
  check({ file, sortKeys, target, options }, report) {
    for (const entry of sortKeys) {
      const { use, value } = entry;
      const needsNumber =
        use.role === "legacy" && !target.dialect.legacySortKeyTakesName && !startsWithDigit(value);
      if (!needsNumber && (findColumn(value, target.catalog) || mayBeDynamic(value, target))) continue;
      if (options.allowColumns?.includes(value)) continue;
      const word = typedValue(file, entry);
      const { reason, fixes, severity } = (needsNumber ? judgeNameForNumber : judgeColumn)(word, target);
      report(word, `htop sorts by PID, not by ${quote(value)}: ${reason}`, fixes, severity);
    }
  },
};
