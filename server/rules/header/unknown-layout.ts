import type { Layout } from "../../htop/catalog/types";
import { DEFAULT_LAYOUT, findLayout } from "../../htop/resolver/header";
import { typedValue } from "../../htop/syntax/parse";
import type { Context } from "../../model/context";
import { bytes, utf8Bytes } from "../../text/bytes";
import { replace } from "../../text/edits";
import { nearestIn } from "../../text/nearest";
import { quickFix } from "../support/fix";
import { isChosen, type Rule } from "../support/rule";
import { explainUnknownName, messageOf } from "../support/unknown-name";

/** So that `33_33_33` counts as widths in percent. */
const MAX_ROUNDING = 2;

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** The first number may count the others, as in `2_30_70`. */
function widthsIn(typed: string): number[] {
  const numbers = (typed.match(/\d+/g) ?? []).map(Number);
  return numbers.length > 2 && numbers[0] === numbers.length - 1 && /^\d/.test(typed)
    ? numbers.slice(1)
    : numbers;
}

/** htop takes the digits that a value starts with for a layout's number, whatever follows. */
const hasWidthsAfterNumber = (value: string): boolean => /^\d+[-_]\d/.test(value);

/** The layout that has as many columns, or else the closest number of them, and then the most similar widths. */
function layoutWithWidths(wanted: number[], { target }: Context): string {
  const columnsOff = ({ widths }: Layout): number => Math.abs(widths.length - wanted.length);
  const percentOff = ({ widths }: Layout): number =>
    sum(widths.map((width, index) => Math.abs(width - (100 * (wanted[index] ?? 0)) / sum(wanted))));
  const layouts = [...target.catalog.layouts.values()];
  const [best = DEFAULT_LAYOUT] = layouts.sort(
    (a, b) => columnsOff(a) - columnsOff(b) || percentOff(a) - percentOff(b),
  );
  return best.name;
}

/** By its widths if they add up, or else by its spelling, if that leaves room for the `columns` that have meters. */
function layoutMeant(typed: string, columns: number, context: Context): string | undefined {
  const { layouts } = context.target.catalog;
  const widths = widthsIn(typed);
  const fillsScreen = Math.abs(sum(widths) - 100) <= MAX_ROUNDING;
  const isRatio = widths.length > 1 && widths.every((width) => width > 0 && width < 10);
  if (fillsScreen || isRatio) return widths.length >= columns ? layoutWithWidths(widths, context) : undefined;
  const bySpelling = layouts.get(nearestIn(layouts, typed) ?? "");
  return bySpelling && bySpelling.widths.length >= columns ? bySpelling.name : undefined;
}

function columnsWithMeters({ meterLines, target }: Context): number {
  const most = Math.max(...Array.from(target.catalog.layouts.values(), ({ widths }) => widths.length));
  const highest = meterLines.reduce((found, { keyInfo }) => Math.max(found, keyInfo.column), -1);
  return Math.min(highest + 1, most);
}

export const unknownLayout: Rule = {
  code: "unknown-layout",
  severity: "warning",
  summary: "htop has no such header layout.",
  explanation: `htop then uses \`${DEFAULT_LAYOUT.name}\`. The widths in a layout's name can't be chosen freely. The fix corrects letter case, and the suggestion is the nearest layout that has room for the meters.`,
  example: bytes`header_layout=two_30_70\n`,
  isChosen,
  check(context, report) {
    const { file, layouts, target } = context;
    const unknown = layouts.filter(
      ({ isOpaque, value }) =>
        !isOpaque && (!findLayout(value, target.catalog) || hasWidthsAfterNumber(value)),
    );
    const columns = unknown.length > 0 ? columnsWithMeters(context) : 0;
    for (const entry of unknown) {
      const word = typedValue(file, entry);
      const meant = layoutMeant(word.text, columns, context);
      const equalWidths = Array<number>(columns || DEFAULT_LAYOUT.widths.length).fill(1);
      const nearest = meant ?? layoutWithWidths(equalWidths, context);
      // Unless it makes room for meters, it is not what the line asks for.
      const givesUp = !meant && columns <= DEFAULT_LAYOUT.widths.length;
      const explanation = explainUnknownName("layouts", word, target, { likeliest: nearest });
      const { fixes, severity } = explanation;
      const used = findLayout(entry.value, target.catalog) ?? DEFAULT_LAYOUT;
      report(
        word,
        messageOf(explanation, `uses ${used.name}`),
        fixes[0]?.isSure
          ? fixes
          : [quickFix(`Change to ${nearest}`, replace(word, utf8Bytes(nearest)), { givesUp })],
        severity,
      );
    }
  },
};
