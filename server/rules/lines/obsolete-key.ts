import { describeReleases, lifetimeOf } from "../../htop/catalog/availability";
import { keySpan } from "../../htop/syntax/entry";
import { statusOf } from "../../htop/machine/target";
import { bytes } from "../../text/bytes";
import { removeLineFix } from "../support/line-edits";
import type { Rule } from "../support/rule";
import { linesWithUnsupportedKey } from "./unsupported-keys";

export const obsoleteKey: Rule = {
  code: "obsolete-key",
  severity: "info",
  summary: "A key belongs to earlier releases.",
  explanation:
    "The target no longer reads it. A key that is off, in a file that such a release may have written, draws nothing.",
  example: bytes`hide_threads=1\n`,
  check(context, report) {
    const { target } = context;
    for (const entry of linesWithUnsupportedKey(context)) {
      const { name } = entry.keyInfo;
      const status = statusOf(target, ({ keys }) => keys.has(name));
      if (status === "too-new" || (status === "possible" && entry.value === "0")) continue;
      const releases = describeReleases(lifetimeOf("keys", name));
      report(keySpan(entry), `${target.label} ignores this line: only ${releases} read it`, [
        removeLineFix(entry),
      ]);
    }
  },
};
