import { quote } from "../../htop/syntax/quote";
import { bytes } from "../../text/bytes";
import { listOf } from "../../text/display";
import { DEFAULT_LAYOUT, findLayout } from "../../htop/resolver/header";
import { typedValue } from "../../htop/syntax/parse";
import type { Rule } from "../support/rule";
import { explainUnknownName } from "../support/unknown-name";

export const unknownLayout: Rule = {
  code: "unknown-layout",
  severity: "warning",
  summary: "The header layout is not one that the target has.",
  explanation: `htop then uses \`${DEFAULT_LAYOUT.name}\`. The widths in a layout's name can't be chosen freely. The fix corrects letter case; the editor offers the nearest layout.`,
  example: bytes`header_layout=two_30_70\n`,
  check({ file, layouts, target }, report) {
    for (const entry of layouts) {
      if (entry.isOpaque || findLayout(entry.value, target.catalog)) continue;
      const word = typedValue(file, entry);
      const { reason, fixes, severity } = explainUnknownName("layouts", word, target);
      const choices = fixes.length > 0 ? "" : `; it has ${listOf([...target.catalog.layouts.keys()], "and")}`;
      report(
        word,
        `htop uses ${DEFAULT_LAYOUT.name}, not ${quote(word.text)}: ${reason}${choices}`,
        fixes,
        severity,
      );
    }
  },
};
