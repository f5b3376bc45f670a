import { lifetimeOf } from "../../htop/catalog/availability";
import { releaseName } from "../../htop/catalog/releases";
import { keySpan } from "../../htop/syntax/entry";
import { statusOf } from "../../htop/machine/target";
import { bytes } from "../../text/bytes";
import { removeLineFix } from "../support/line-edits";
import type { Rule } from "../support/rule";
import { linesByKey, linesWithUnsupportedKey, otherKeyFixes } from "./unsupported-keys";

export const keyTooNew: Rule = {
  code: "key-too-new",
  severity: "warning",
  summary: "A key came in a later release than the target.",
  explanation:
    "The target skips the line, and drops it when it next saves. If you have upgraded htop since it wrote the file, correct `htop_version` or set the target yourself. Before 3.2 there are no screens, so the editor offers the key without its dot.",
  example: bytes`htop_version=3.2.2\nshow_cached_memory=0\n`,
  check(context, report) {
    const { target, tooNewFormat, screens } = context;
    const lines = linesByKey(context);
    for (const entry of linesWithUnsupportedKey(context)) {
      // The lines that the target never reaches need no finding each.
      if (tooNewFormat && entry.start > tooNewFormat.start) return;
      const { name, role, option } = entry.keyInfo;
      const needsScreens = role === "option" && !target.dialect.hasScreens;
      const isCoveredByScreen = needsScreens && entry.start > (screens[0]?.start ?? Infinity);
      if (role === "version" || role === "format" || isCoveredByScreen) continue;
      if (statusOf(target, ({ keys }) => keys.has(name)) !== "too-new") continue;
      const since = releaseName(lifetimeOf("keys", name).first);
      const withoutDot = needsScreens ? otherKeyFixes(context, entry, option, lines.get(option)) : [];
      const what = role === "screen" ? "screens" : withoutDot.length > 0 ? "keys with a dot" : "this key";
      const message = `${target.label} ignores this line: ${what} came in ${since}`;
      report(keySpan(entry), message, [...withoutDot, removeLineFix(entry)]);
    }
  },
};
