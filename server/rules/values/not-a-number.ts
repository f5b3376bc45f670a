import { setValue } from "../../edit/lines";
import { asRead } from "../../htop/descriptions/meanings";
import { describeRange, rangeOf } from "../../htop/descriptions/ranges";
import { isDirection } from "../../htop/resolver/screen";
import type { KnownEntry } from "../../htop/syntax/entry";
import { typedValue } from "../../htop/syntax/parse";
import { isInteger } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import { unmask } from "../../htop/syntax/template";
import { truthValue } from "../../htop/syntax/value";
import type { Context } from "../../model/context";
import { bytes, NO_BYTES, utf8Text, type ByteString } from "../../text/bytes";
import { noteAscending } from "../screens/sorting";
import { effectAsTyped } from "../support/consequence";
import { quickFix, removeLineFix, type Fix } from "../support/fix";
import { changeNumberFix, numbersMeant } from "../support/meant-number";
import type { Rule } from "../support/rule";

/** Word processors and web pages turn a minus into a dash, and input methods make digits wide. */
const inAscii = (typed: ByteString): string =>
  utf8Text(unmask(typed))
    .normalize("NFKC")
    .replace(/[\p{Pd}\u2212]/gu, "-");

/** For an old key, whose number for a direction depends on the release. */
function directionFix(context: Context, entry: KnownEntry, direction: number): Fix {
  const number = asRead(entry.keyInfo, direction, context.reader);
  return quickFix(`Change to ${number} (${direction === 1 ? "ascending" : "descending"})`, [
    ...(direction === 1 ? noteAscending(context, entry) : []),
    setValue(entry, bytes`${number}`),
  ]);
}

export const notANumber: Rule = {
  code: "not-a-number",
  severity: "warning",
  summary: "A value is not a whole number.",
  explanation:
    "htop reads the digits that a value starts with, and 0 if there are none: `true` is off, and `1.5` is 1. The fix turns `true`, `yes`, `on` and their opposites into 1 and 0. Other values get a suggestion, such as `15` for a delay of `1.5s`, or `5` for the colour scheme `night`.",
  example: bytes`highlight_base_name=true\n`,
  check(context, report) {
    const { file, nonCanonicalValues, target } = context;
    for (const entry of nonCanonicalValues) {
      const word = typedValue(file, entry);
      if (entry.keyInfo.valueKind !== "number" || isInteger(word.text)) continue;
      const range = rangeOf(entry.keyInfo, target.catalog);
      const effect = (value: ByteString): ByteString => effectAsTyped(entry, value, target);
      const read = effect(entry.isQuoted ? NO_BYTES : word.text);
      const meant = numbersMeant(entry.keyInfo, inAscii(word.text), target.catalog);
      const isSure = range.isFlag && truthValue(word.text) !== undefined;
      const [first = 0] = meant;
      const isDirectionInWords = isDirection(entry.keyInfo.name) && /^[a-z]/i.test(word.text);
      const fixes = meant.map((number) =>
        isDirectionInWords
          ? directionFix(context, entry, number)
          : changeNumberFix(word, number, range, isSure),
      );
      const isAsRead =
        effect(bytes`${isDirectionInWords ? asRead(entry.keyInfo, first, context.reader) : first}`) === read;
      // It may have been meant otherwise, and this only ends the finding.
      if (fixes[0] && isAsRead && meant.length > 1) fixes[0].givesUp = true;
      const isRightByLuck = meant.length === 1 && isAsRead;
      const problem = `${quote(word.text)} is not a whole number, so htop reads it as ${read}`;
      report(
        word,
        `${problem}. Use ${describeRange(range)}`,
        fixes.length > 0 ? fixes : [removeLineFix(entry)],
        isRightByLuck ? "info" : undefined,
      );
    }
  },
};
