import { EMPTY_COLUMN, findMeter, meterName } from "../../htop/resolver/header";
import { wordsOf } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { isHidden } from "../../htop/syntax/value";
import { bytes, type ByteString } from "../../text/bytes";
import { isAllowed } from "../support/allowed";
import type { Rule } from "../support/rule";
import { explainUnknownName } from "../support/unknown-name";

export const unknownMeter: Rule = {
  code: "unknown-meter",
  severity: "warning",
  summary: "The header lists a meter that the target doesn't have.",
  explanation:
    "htop doesn't show it, though it keeps the name when it saves. The fix corrects letter case; the editor offers the nearest meter. For a fork's meters, set `allowMeters`.",
  example: bytes`column_meters_0=CPU Uptme\ncolumn_meter_modes_0=1 2\n`,
  check({ file, meterLines, target, options }, report) {
    const isFine = (word: ByteString): boolean =>
      findMeter(word, target) !== undefined ||
      word === EMPTY_COLUMN ||
      isHidden(word) ||
      isAllowed(meterName(word), options.allowMeters);
    for (const entry of meterLines) {
      if (entry.keyInfo.role !== "meters") continue;
      for (const word of wordsOf(file, entry)) {
        if (isFine(word.text)) continue;
        const text = meterName(word.text);
        const problem = `htop doesn't show ${quote(word.text)}`;
        if (target.catalog.meters.has(text)) {
          report(word, `${problem}: the parameter must be a number`);
        } else {
          const name = { start: word.start, end: word.start + text.length, text };
          const { reason, fixes, severity } = explainUnknownName("meters", name, target);
          report(word, `${problem}: ${reason}`, fixes, severity);
        }
      }
    }
  },
};
