import type { Meter } from "../../htop/catalog/types";
import { dialectOf } from "../../htop/machine/dialect";
import {
  ALL_MODES,
  EMPTY_COLUMN,
  findMeter,
  isMode,
  MODE_NAMES,
  modeLabel,
  usualMode,
} from "../../htop/resolver/header";
import { wordsOf } from "../../htop/syntax/parse";
import { atoi, isInteger } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import { isHidden } from "../../htop/syntax/value";
import { bytes, NO_BYTES, type Word } from "../../text/bytes";
import { listOf } from "../../text/display";
import { replace } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix } from "../support/fix";
import type { Report, Rule } from "../support/rule";
import { atMisplacedSpace } from "./misplaced-space";

function checkMode({ file, target }: Context, word: Word, meter: Meter | undefined, report: Report): void {
  const allowed = meter?.modes ?? ALL_MODES;
  const mode = atoi(word.text);
  const isNumber = isInteger(word.text);
  if (isNumber ? mode === 0 || allowed.includes(mode) : word.text === EMPTY_COLUMN || isHidden(word.text))
    return;

  const named = MODE_NAMES.findIndex((name) => name.toLowerCase() === word.text.toLowerCase());
  const meant = [named, mode].find((choice) => !isNumber && allowed.includes(choice));
  const usualFirst = new Set([usualMode(meter), ...allowed]);
  const fixes = (meant === undefined ? [...usualFirst] : [meant]).map((choice) => {
    return quickFix(`Change to ${modeLabel(choice)}`, replace(word, bytes`${choice}`), {
      givesUp: meant === undefined,
    });
  });
  const modes = listOf(allowed.map(modeLabel), "or");
  const choices = `Choose ${modes}`;
  const olderReleasesDiffer = dialectOf(target.oldest).crashesOnBadMode;
  if (target.isBeyondCatalog && isNumber && mode > 0) {
    report(
      word,
      `Mode ${mode} may be new. In ${target.label}, the newest that we know, ${meter?.name ?? "a meter"} takes ${modes}`,
      fixes,
      "info",
    );
  } else if (!isMode(mode)) {
    const fallback = `uses the meter's default${olderReleasesDiffer ? ", and 3.3 and earlier crash" : ""}`;
    const effect = target.dialect.crashesOnBadMode ? "crashes" : fallback;
    report(word, `There is no mode ${quote(word.text)}, so ${target.label} ${effect}. ${choices}`, fixes);
  } else if (!isNumber) {
    const message = `${quote(word.text)} is not a number, so htop reads it as ${modeLabel(mode)}. ${choices}`;
    report(word, message, fixes, allowed.includes(mode) ? "info" : "warning");
  } else {
    // Earlier releases allowed every mode, and later ones write back the number that they read.
    const mayBeInherited = olderReleasesDiffer || file.text.startsWith("# Beware!");
    const message = `This meter has no ${MODE_NAMES[mode]} mode, so ${target.label} shows it as ${MODE_NAMES[usualMode(meter)]}. ${choices}`;
    report(word, message, fixes, mayBeInherited ? "info" : "warning");
  }
}

export const badMeterMode: Rule = {
  code: "bad-meter-mode",
  severity: "error",
  summary: "A meter has a mode that doesn't exist, or that it doesn't support.",
  explanation:
    "The modes are 1 (bar), 2 (text), 3 (graph) and 4 (LED), and 0 asks for the meter's default. Any other number crashes htop up to 3.3. Since 3.4, some meters have only some of the modes, and fall back to their default. Choose one that the meter has.",
  example: bytes`column_meters_0=CPU Memory\ncolumn_meter_modes_0=1 9\n`,
  check(context, report) {
    const { file, meterLines, reader, target } = context;
    const isMiscounted = atMisplacedSpace(context);
    for (const entry of meterLines) {
      if (entry.keyInfo.role !== "modes") continue;
      const column = reader.header.columns[entry.keyInfo.column];
      const isPaired =
        column?.modesLine === entry && column.names.length === column.modes.length && !entry.isOpaque;
      const meterAt = (index: number): Meter | undefined =>
        isPaired ? findMeter(column.names[index] ?? NO_BYTES, target) : undefined;
      for (const [index, word] of wordsOf(file, entry).entries()) {
        if (!isMiscounted(word)) checkMode(context, word, meterAt(index), report);
      }
    }
  },
};
