import { otherLineOf } from "../../edit/header";
import type { KnownEntry } from "../../htop/syntax/entry";
import { textOf, typedValue, wordsOf, type ParsedFile } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { isList, PUNCTUATION } from "../../htop/syntax/value";
import type { Context } from "../../model/context";
import { bytes, NO_BYTES, type ByteString, type Span, type Word } from "../../text/bytes";
import { replace, type Edit } from "../../text/edits";
import { removeModesOfSlips } from "../header/column-fixes";
import { consequenceOf, isBalanced, withConsequence } from "../support/consequence";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

/** An edit for each gap that is not one space between two items. */
function respace(file: ParsedFile, entry: KnownEntry): Edit[] {
  const edits: Edit[] = [];
  const setGap = (gap: Span, wanted: ByteString): void => {
    if (textOf(file, gap) !== wanted) edits.push(replace(gap, wanted));
  };
  let previous: Word | undefined;
  for (const word of wordsOf(file, entry)) {
    if (previous) setGap({ start: previous.end, end: word.start }, bytes` `);
    else setGap({ start: entry.valueStart, end: word.start }, NO_BYTES);
    previous = word;
  }
  setGap({ start: previous?.end ?? entry.valueStart, end: entry.valueEnd }, NO_BYTES);
  return edits;
}

function describeGap(gap: ByteString): string {
  if (/[,;]/.test(gap)) return gap.includes(",") ? "a comma" : "a semicolon";
  if (PUNCTUATION.test(gap)) return quote(gap);
  return gap.includes("\t") ? "a tab" : /^ +$/.test(gap) ? "a double space" : "another kind of blank";
}

/** Whether a header column has as many modes as meters once its lists are spaced rightly. */
function isBalancedAsMeant(line: KnownEntry, { reader }: Context): boolean {
  const column = reader.header.columns[line.keyInfo.column];
  return column?.names.length === column?.modes.length;
}

export const listSeparator: Rule = {
  code: "list-separator",
  severity: "warning",
  summary: "The items of a list are not separated by single spaces.",
  explanation:
    "htop splits a list at every space, and nowhere else. A comma or a tab becomes part of a name. A double space makes an empty item, which upsets the count of meters and modes in the header. Put one space between the items.",
  example: bytes`column_meters_0=CPU  Memory\ncolumn_meter_modes_0=1 1\n`,
  check(context, report) {
    const { file, nonCanonicalValues } = context;
    for (const entry of nonCanonicalValues) {
      const edits = isList(entry.keyInfo.valueKind) ? respace(file, entry) : [];
      const [first] = edits;
      if (!first) continue;
      const gaps = edits.map((edit) => textOf(file, edit));
      // Where an extra mode makes up for a double space, closing the gap alone would break the header.
      const agreesAsTyped = isBalanced(entry, context);
      const isHarmless = agreesAsTyped && gaps.every((gap) => /^ +$/.test(gap));
      const isSure =
        !gaps.some((gap) => PUNCTUATION.test(gap)) && (!agreesAsTyped || isBalancedAsMeant(entry, context));
      // Commas on both lines keep their counts equal, so they must go together.
      const partner = agreesAsTyped && !isSure ? otherLineOf(entry, context) : undefined;
      const consequence = isHarmless
        ? undefined
        : consequenceOf(entry, typedValue(file, entry).text, context);
      report(
        first,
        withConsequence(
          `This list has ${describeGap(textOf(file, first))} where one space belongs`,
          consequence,
        ),
        [
          quickFix(
            "Separate with single spaces",
            [...edits, ...removeModesOfSlips(context, entry), ...(partner ? respace(file, partner) : [])],
            {
              givesUp: false,
              isSure,
            },
          ),
        ],
        consequence?.severity ?? "info",
      );
    }
  },
};
