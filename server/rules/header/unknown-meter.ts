import { EMPTY_COLUMN, findMeter, meterName } from "../../htop/resolver/header";
import { wordsOf } from "../../htop/syntax/parse";
import { splitList } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import { isHidden } from "../../htop/syntax/value";
import { isAllowed } from "../../model/options";
import { bytes, type ByteString } from "../../text/bytes";
import { replace } from "../../text/edits";
import { quickFix } from "../support/fix";
import { isChosen, type Rule } from "../support/rule";
import { explainUnknownName, messageOf, modeIn } from "../support/unknown-name";
import { meterRemover } from "./column-fixes";
import { atMisplacedSpace } from "./misplaced-space";

/** `CPU(2)` for `CPU2` or `cpu[2]`, where the nearest name would lose the number. */
function numberedCpu(typed: string): string | undefined {
  const [, number] = /^cpu[\W_]?(\d+)\W?$/i.exec(typed) ?? [];
  return number && `CPU(${number})`;
}

export const unknownMeter: Rule = {
  code: "unknown-meter",
  severity: "warning",
  summary: "The header lists a meter that htop doesn't have.",
  explanation:
    "htop doesn't show it, though it keeps the name when it saves. The fix corrects letter case, and other mistakes get a suggestion. For a fork's meters, set `allowMeters`.",
  example: bytes`column_meters_0=CPU Uptme\ncolumn_meter_modes_0=1 2\n`,
  isChosen,
  check(context, report) {
    const { file, meterLines, reader, target, options } = context;
    const isMiscounted = atMisplacedSpace(context);
    const isFine = (word: ByteString): boolean =>
      findMeter(word, target) !== undefined ||
      word === EMPTY_COLUMN ||
      isHidden(word) ||
      isAllowed(meterName(word), options.allowMeters);
    for (const entry of meterLines) {
      if (entry.keyInfo.role !== "meters") continue;
      const removalOf = meterRemover(file, entry, reader.header.columns[entry.keyInfo.column]);
      const listed = new Set<string>(splitList(entry.value));
      for (const [position, word] of wordsOf(file, entry).entries()) {
        if (isFine(word.text) || isMiscounted(word)) continue;
        // The name alone would lose the mode of `Swap(text)`.
        const text = modeIn(word.text) ? word.text : meterName(word.text);
        if (target.catalog.meters.has(text)) {
          const withoutParameter = quickFix(`Change to ${quote(text)}`, replace(word, text));
          report(
            word,
            `The parameter of ${quote(word.text)} is not a number, so htop doesn't show the meter`,
            [withoutParameter, removalOf(position)],
          );
        } else {
          const name = { start: word.start, end: word.start + text.length, text };
          const clues = { listed, likeliest: numberedCpu(text) };
          const explanation = explainUnknownName("meters", name, target, clues);
          report(
            word,
            messageOf(explanation, "doesn't show it"),
            [...explanation.fixes, removalOf(position)],
            explanation.severity,
          );
        }
      }
    }
  },
};
