import { bytes, utf8Bytes } from "../../text/bytes";
import { count } from "../../text/display";
import { measureName } from "../../htop/drawing/screen-name";
import type { Rule } from "../support/rule";

const REPLACEMENT = utf8Bytes("\uFFFD");

export const tabPadding: Rule = {
  code: "tab-padding",
  severity: "info",
  summary: "htop pads a tab, because it counts the name's bytes.",
  explanation:
    "Every release reserves one column for each byte of a name, so a name that is not ASCII is followed by blanks: `[Café ]`. Nothing is lost, so editors show it faintly. A name with U+FFFD, which the safe fix writes, draws nothing.",
  showsAsHint: true,
  example: bytes`screen:Caf\xC3\xA9=PID Command\n`,
  check({ unusualNames }, report) {
    for (const name of unusualNames) {
      if (!name.isClean || name.machine.locale === "c" || name.text.includes(REPLACEMENT)) continue;
      const { bytes, columns } = measureName(name.text, undefined, name.machine);
      const padding = count(bytes - columns, "blank");
      report(
        name,
        `htop pads this tab with ${padding}: it reserves ${bytes} bytes for ${count(columns, "column")} of text`,
      );
    }
  },
};
