import { dialectOf } from "../../htop/machine/dialect";
import type { Target } from "../../htop/machine/target";
import { dynamicName, findColumn, mayBeDynamic } from "../../htop/resolver/columns";
import type { KnownEntry } from "../../htop/syntax/entry";
import { typedValue } from "../../htop/syntax/parse";
import { splitList, startsWithDigit } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import type { Context } from "../../model/context";
import { isAllowed } from "../../model/options";
import { bytes, latin1Text, type ByteString, type Word } from "../../text/bytes";
import { replace } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";
import { isChosen, type Report, type Rule } from "../support/rule";
import {
  explainNameForNumber,
  explainUnknownColumn,
  messageOf,
  type Explanation,
} from "../support/unknown-name";

const EFFECT = "sorts by PID";

function needsNumber({ keyInfo, value }: KnownEntry, { dialect }: Target): boolean {
  return keyInfo.role === "legacy" && !dialect.legacySortKeyTakesName && !startsWithDigit(value);
}

function isAccepted(entry: KnownEntry, { target, options }: Context): boolean {
  if (isAllowed(entry.value, options.allowColumns)) return true;
  if (needsNumber(entry, target)) return false;
  if (mayBeDynamic(entry.value, target)) return target.platform === "any" || !target.dialect.repairsValues;
  return findColumn(entry.value, target.catalog) !== undefined;
}

function changeTo(word: Word, key: ByteString): Fix[] {
  return [quickFix(`Change to ${latin1Text(key)}`, replace(word, key))];
}

/** `listed` has the words of every screen's columns. */
function explainSortKey(word: Word, listed: Set<ByteString>, target: Target): Explanation {
  if (mayBeDynamic(word.text, target)) {
    return {
      problem: `Sorting by a dynamic column is not kept in ${target.label}`,
      severity: "info",
      fixes: [],
    };
  }
  const unwrapped = dynamicName(word.text);
  if (unwrapped !== undefined && target.catalog.columns.has(unwrapped)) {
    return {
      problem: "Only pcp-htop has dynamic columns",
      severity: "warning",
      fixes: changeTo(word, unwrapped),
    };
  }

  const explanation = explainUnknownColumn(word, target);
  const wrapped = bytes`Dynamic(${word.text})`;
  // By custom, their names are in lower case.
  const looksDynamic =
    target.platform === "pcp" && explanation.fixes.length === 0 && /^[a-z]/.test(word.text);
  if (!mayBeDynamic(wrapped, target) || !(listed.has(wrapped) || looksDynamic)) return explanation;
  return {
    problem: `There is no column ${quote(word.text)}`,
    hint: `pcp-htop saves its own columns like this, but reads them only as ${quote(wrapped)}`,
    severity: "warning",
    fixes: changeTo(word, wrapped),
  };
}

/** The newest release takes a name for a legacy key, but a file that names no release may meet an older one. */
function reportNamesForNumbers({ file, target }: Context, accepted: KnownEntry[], report: Report): void {
  if (dialectOf(target.oldest).legacySortKeyTakesName) return;
  for (const entry of accepted) {
    if (entry.keyInfo.role !== "legacy" || !target.catalog.columns.has(entry.value) || entry.value === "PID")
      continue;
    const word = typedValue(file, entry);
    const message = "htop before 3.5.3 needs a number here, or it sorts by PID";
    report(word, message, explainNameForNumber(word, target, EFFECT).fixes, "info");
  }
}

export const unknownSortKey: Rule = {
  code: "unknown-sort-key",
  severity: "warning",
  summary: "A sort key is not one of htop's columns.",
  explanation:
    "htop then sorts by PID. Before 3.5.3, the legacy `sort_key` takes only a number. A column of pcp-htop's own is written `Dynamic(name)`. The fix corrects letter case, and other mistakes get a suggestion.",
  example: bytes`screen:Main=PID PERCENT_CPU Command\n.sort_key=CPU%\n`,
  isChosen,
  check(context, report) {
    const { file, usedLines, screens, reader, target } = context;
    const sortKeys = usedLines.filter(({ keyInfo, isOpaque }) => keyInfo.valueKind === "column" && !isOpaque);
    reportNamesForNumbers(
      context,
      sortKeys.filter((entry) => isAccepted(entry, context)),
      report,
    );
    const rejected = sortKeys.filter((entry) => !isAccepted(entry, context));
    if (rejected.length === 0) return;
    const listed = new Set(screens.flatMap(({ value }) => splitList(value)));
    const dynamicScreens = reader.screens.filter(({ dynamic }) => dynamic !== undefined);
    const underDynamic = new Set(dynamicScreens.flatMap(({ setBy }) => [...setBy.values()]));
    for (const entry of rejected) {
      // Outside pcp-htop, it is the `.dynamic` line that did this.
      if (target.platform !== "pcp" && underDynamic.has(entry) && dynamicName(entry.value)) continue;
      const word = typedValue(file, entry);
      if (needsNumber(entry, target)) {
        const { message, fixes } = explainNameForNumber(word, target, EFFECT);
        report(word, message, fixes);
      } else {
        const explanation = explainSortKey(word, listed, target);
        report(word, messageOf(explanation, EFFECT), explanation.fixes, explanation.severity);
      }
    }
  },
};
