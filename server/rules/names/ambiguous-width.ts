import { bytes } from "../../text/bytes";
import { count } from "../../text/display";
import { clusterWidth, measureName } from "../../htop/drawing/screen-name";
import type { Rule } from "../support/rule";

export const ambiguousWidth: Rule = {
  code: "ambiguous-width",
  severity: "info",
  summary: "Terminals disagree about a screen name's width.",
  explanation:
    "htop and ncurses add up the width of each code point. Newer terminals lay out whole grapheme clusters, such as an emoji with its modifiers. Where the two differ, the tab bar shifts on some terminals.",
  example: bytes`screen:\xE2\x9D\xA4\xEF\xB8\x8F=PID Command\n`,
  check({ unusualNames }, report) {
    for (const name of unusualNames) {
      if (!name.isClean || name.machine.locale === "c") continue;
      const size = measureName(name.text, undefined, name.machine);
      const clusters = clusterWidth(size);
      if (clusters === size.columns) continue;
      report(
        name,
        `ncurses counts ${count(size.columns, "column")} for this name, but newer terminals draw ${clusters}`,
      );
    }
  },
};
