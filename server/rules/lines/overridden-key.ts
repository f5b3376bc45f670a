import { isSideKey } from "../../htop/syntax/keys";
import { effectOf } from "../../htop/resolver/effect";
import { isKeyRead, keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { lineAt } from "../../htop/syntax/parse";
import { bytes } from "../../text/bytes";
import { removeLineFix } from "../support/line-edits";
import type { Rule } from "../support/rule";

export const overriddenKey: Rule = {
  code: "overridden-key",
  severity: "warning",
  summary: "A later line sets the same thing.",
  explanation:
    "The last line wins, also where two keys are names for one setting, as `left_meters` and `column_meters_0` are. If both lines say the same, or the earlier one is there for older releases, it is only an info.",
  example: bytes`delay=50\ndelay=15\n`,
  comparesLines: true,
  check({ file, reader, layouts, meterLines, target }, report) {
    const reportPair = (earlier: KnownEntry, later: KnownEntry): void => {
      if (!isKeyRead(earlier) || !isKeyRead(later) || later.value === "") return;
      // A hidden line between the two may start another screen.
      if (later.keyInfo.role === "option" && file.hasHiddenLines) return;
      const line = `line ${lineAt(file, later.start).number}`;
      const isScreen = earlier.keyInfo.role === "screen";
      const fixes = isScreen ? [] : [removeLineFix(earlier)];
      const isForOlderReleases = isSideKey(earlier.keyInfo) && later.keyInfo.name !== earlier.keyInfo.name;
      if (!earlier.isOpaque && !later.isOpaque && effectOf(earlier, target) === effectOf(later, target)) {
        report(keySpan(earlier), `${line} sets this again, to the same value`, fixes, "info");
      } else {
        const lost = isScreen ? "these columns" : "this line";
        report(
          keySpan(earlier),
          `htop ignores ${lost}: ${line} sets the same thing`,
          fixes,
          isForOlderReleases ? "info" : undefined,
        );
      }
    };
    for (const [earlier, later] of reader.overrides) reportPair(earlier, later);

    // A layout that follows meters does worse, and has a rule of its own.
    const firstMeters = meterLines[0]?.start ?? Infinity;
    layouts.forEach((later, index) => {
      const earlier = layouts[index - 1];
      if (earlier && later.start < firstMeters) reportPair(earlier, later);
    });
  },
};
