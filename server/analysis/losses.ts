// A loss is a finding that a machine's htop lacks something which the file names. It matters only if the person chose it.
import { WriterDefaults } from "../htop/resolver/writer-defaults";
import { unknownLayout } from "../rules/header/unknown-layout";
import { unknownMeter } from "../rules/header/unknown-meter";
import { keyNotBuilt } from "../rules/lines/key-not-built";
import { keyTooNew } from "../rules/lines/key-too-new";
import { obsoleteKey } from "../rules/lines/obsolete-key";
import { unknownColumn } from "../rules/screens/unknown-column";
import { unknownSortKey } from "../rules/screens/unknown-sort-key";
import type { Context } from "../model/context";
import type { Finding } from "../rules/support/finding";
import { formatTooNew } from "../rules/values/format-too-new";
import { outOfRange } from "../rules/values/out-of-range";

const LOSS_RULES = [
  keyTooNew,
  keyNotBuilt,
  obsoleteKey,
  formatTooNew,
  unknownColumn,
  unknownSortKey,
  unknownMeter,
  unknownLayout,
  outOfRange,
];

export const isLoss = ({ code }: Finding): boolean => LOSS_RULES.some((rule) => rule.code === code);

/** Gives each finding as it should be reported on this machine, or undefined for the loss of a mere default. */
export function lossFilter({ file, target, options }: Context): (finding: Finding) => Finding | undefined {
  let defaults: WriterDefaults | undefined;
  let hasInfo = false;
  return (finding) => {
    if (!isLoss(finding)) return finding;
    const { code, start } = finding;
    defaults ??= new WriterDefaults(file);
    if (code === formatTooNew.code) return defaults.isUntouched ? undefined : finding;
    if (!defaults.asksForNothing(start)) return finding;
    if (code !== unknownColumn.code || !target.dialect.stopsAtUnknownColumn) return undefined;

    // The rest of the list goes with this column, and that may be Command.
    if (defaults.hasChoiceAfter(start)) return finding;
    if (hasInfo) return undefined;
    hasInfo = true;
    return options.rules?.[code] ? finding : { ...finding, severity: "info" };
  };
}
