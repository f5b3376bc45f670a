import { rangeOf } from "../../htop/descriptions/ranges";
import type { Target } from "../../htop/machine/target";
import { effectOf } from "../../htop/resolver/effect";
import { isKnown, keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { bytes } from "../../text/bytes";
import { insert } from "../../text/edits";
import { fateOf } from "../support/consequence";
import { quickFix, removeLineFix, type Fix } from "../support/fix";
import type { Rule } from "../support/rule";

// htop itself writes an empty header column like this, and an empty screen has a rule of its own.
const MAY_BE_EMPTY = new Set(["screen", "meters", "modes", "version"]);

/** In many config files, a flag's name alone turns it on. */
function turnOnFixes({ keyInfo, separator, keyEnd }: KnownEntry, { catalog }: Target): Fix[] {
  const isFlag = keyInfo.valueKind === "number" && rangeOf(keyInfo, catalog).isFlag;
  return isFlag && separator === "" ? [quickFix('Turn it on, with "=1"', insert(keyEnd, bytes`=1`))] : [];
}

export const emptyValue: Rule = {
  code: "empty-value",
  severity: "warning",
  summary: "A key has no value.",
  explanation:
    "htop skips a line with nothing after `=`. If a space or a comment follows, it reads that as 0. Give the key a value, or remove the line.",
  example: bytes`delay=\n`,
  check(context, report) {
    const { nonCanonical, screens, target } = context;
    for (const entry of nonCanonical) {
      if (!isKnown(entry) || entry.value !== "" || entry.spelling === "nearest") continue;
      if (
        MAY_BE_EMPTY.has(entry.keyInfo.role) &&
        (entry.separator === "=" || entry.keyInfo.role === "screen")
      )
        continue;
      if (entry.keyInfo.name === "fields" && screens[0]?.value === "") continue;
      const line =
        context.typed.reads(entry) && entry.keyInfo.valueKind === "number" && context.typed.lineOf(entry);
      const effect = line ? `htop reads it as ${effectOf(line, target)}` : fateOf(entry, context);
      report(keySpan(entry), `This key has no value, so ${effect}`, [
        ...turnOnFixes(entry, target),
        removeLineFix(entry),
      ]);
    }
  },
};
