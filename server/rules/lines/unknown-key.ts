import { quote } from "../../htop/syntax/quote";
import { bytes, utf8Bytes } from "../../text/bytes";
import { replace } from "../../text/edits";
import type { KeyInfo } from "../../htop/syntax/keys";
import { keySpan } from "../../htop/syntax/entry";
import { textOf } from "../../htop/syntax/parse";
import { guess, safeFix } from "../support/finding";
import { removeLineFix } from "../support/line-edits";
import type { Rule } from "../support/rule";

const spellingOf = (keyInfo: KeyInfo): string =>
  keyInfo.role === "screen" ? "screen" : keyInfo.name + keyInfo.suffix;

export const unknownKey: Rule = {
  code: "unknown-key",
  severity: "warning",
  summary: "No htop release has this key.",
  explanation:
    "htop compares keys exactly, skips those that it doesn't know, and drops them when it next saves. The fix corrects letter case; the editor also offers the nearest key. For a fork's keys, set `allowKeys`.",
  example: bytes`hide_kernel_thread=0\n`,
  check({ file, nonCanonical, target }, report) {
    for (const entry of nonCanonical) {
      const { keyInfo, spelling } = entry;
      if (spelling === "exact" || (!keyInfo && (entry.separator !== "=" || entry.keyEnd === entry.keyStart)))
        continue;
      const span = keySpan(entry);
      const meant = keyInfo && spellingOf(keyInfo);
      if (meant && spelling === "case") {
        report(span, `htop ignores this line: letter case matters, and the key is "${meant}"`, [
          safeFix(`Change to ${meant}`, replace(span, utf8Bytes(meant))),
        ]);
        continue;
      }
      const problem = `there is no key ${quote(textOf(file, span))}${meant ? `; did you mean "${meant}"?` : ""}`;
      const fixes = [
        ...(meant ? [guess(`Change to ${meant}`, replace(span, utf8Bytes(meant)))] : []),
        removeLineFix(entry),
      ];
      if (target.isBeyondCatalog)
        report(span, `in ${target.label}, the newest known here, ${problem}`, fixes, "info");
      else report(span, `htop ignores this line: ${problem}`, fixes);
    }
  },
};
