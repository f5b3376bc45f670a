import type { Entry } from "../../htop/syntax/entry";
import { textOf } from "../../htop/syntax/parse";
import { splitWords } from "../../htop/syntax/value";
import type { Context } from "../../model/context";
import { hasAllowedKey } from "../../model/options";
import { bytes } from "../../text/bytes";
import { insert, replace } from "../../text/edits";
import { fateOf } from "../support/consequence";
import { quickFix, removeLineFix, type Fix } from "../support/fix";
import { fitsList } from "../support/list-items";
import type { Rule } from "../support/rule";
import { adviceFor } from "./invented/advice";

/** Any other line may be an attempt to set something. */
const HEADING = /^\s*\[[\w. -]+\]\s*$/;

const isNoSetting = ({ keyInfo, separator, keyStart, keyEnd }: Entry): boolean =>
  !keyInfo && (separator !== "=" || keyEnd === keyStart);

/** For the second half of a list that an editor wrapped. */
function joinFixes(context: Context, line: Entry, above: Entry | undefined): Fix[] {
  if (above?.next !== line.start || above.commentAt >= 0 || above.isQuoted || above.value === "") return [];
  const words = splitWords(textOf(context.file, line), line.start);
  if (!words.every(({ text }) => fitsList(text, above, context.target))) return [];
  const lineBreak = { start: above.valueEnd, end: line.keyStart };
  return [quickFix("Join it to the line above", replace(lineBreak, bytes` `))];
}

export const notASetting: Rule = {
  code: "not-a-setting",
  severity: "warning",
  summary: "A line is neither a setting nor a comment.",
  explanation:
    "htop skips what it doesn't understand, such as a section heading or the second half of a wrapped list. Join the list again, or make the line a comment by starting it with `#`, `;` or `//`. `--` starts one too, except in a flag such as `--delay=20`.",
  example: bytes`[display]\ndelay=50\n`,
  check(context, report) {
    const { file, entries, options } = context;
    for (const [index, entry] of entries.entries()) {
      if (!isNoSetting(entry) || hasAllowedKey(file, entry, options)) continue;
      const givesUp = !HEADING.test(textOf(file, entry));
      const comment = quickFix("Make it a comment", insert(entry.keyStart, bytes`# `), { givesUp });
      // An invented key may come without its "=", as in `theme: dark`.
      const meant = (): Fix[] => (entry.separator === "=" ? [] : (adviceFor(context, entry)?.fixes ?? []));
      report(
        { start: entry.keyStart, end: entry.end },
        `This is not of the form key=value, so ${fateOf(entry, context)}`,
        [...joinFixes(context, entry, entries[index - 1]), meant, comment, removeLineFix(entry)],
      );
    }
  },
};
