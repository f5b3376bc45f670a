import { bytes } from "../../text/bytes";
import { count } from "../../text/display";
import { measureName } from "../../htop/drawing/screen-name";
import type { Rule } from "../rule";

export const tabPadding: Rule = {
  code: "tab-padding",
  severity: "info",
  summary: "htop pads a tab, because it counts the name's bytes.",
  explanation:
    "Every release reserves one column for each byte of a name, so a name that is not ASCII is followed by blanks: `[Café ]`. Nothing is lost.",
  example: bytes`screen:Caf\xC3\xA9=PID Command\n`,
  check({ oddNames }, report) {
    for (const name of oddNames) {
      if (!name.isClean) continue;
      const { bytes, columns } = measureName(name.text);
      const padding = count(bytes - columns, "blank");
      report(
        name,
        `htop pads this tab with ${padding}: it reserves ${bytes} bytes for ${count(columns, "column")} of text`,
      );
    }
  },
};
