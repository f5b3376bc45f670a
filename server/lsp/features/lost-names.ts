// What the editor shows and offers for a name that has been overwritten since the document was opened.
import { nameOf } from "../../htop/syntax/entry";
import { LOST_NAME } from "../../settings/editor-rules";
import { colourRemainsIn } from "../../rules/names/colour-sequence";
import { describeReading, readingEdits } from "../../rules/names/readings";
import { replaceInName } from "../../edit/name";
import { MAX_FINDINGS, quickFix, type Finding, type Fix } from "../../rules/support/finding";
import type { Options } from "../../model/options";
import { NO_BYTES, touches, type Span, type Text } from "../../text/bytes";
import { count, listOf } from "../../text/display";
import { encodingTitle } from "../../text/encodings";
import type { NameReadings } from "../../text/readings";
import type { Snapshot } from "../documents/buffer/snapshot";
import type { LostName } from "../documents/name-memory";

const MAX_NAMES_IN_MESSAGE = 10;

const warnsOfLostNames = ({ rules }: Options): boolean => rules?.[LOST_NAME.code] !== "off";

/** The names that one save or fix has overwritten. */
export interface Loss {
  /** `overwrote 3 names: Память, Сервер and Диски` */
  description: Text;
  canRestore: boolean;
}

/** Undefined if none of the names could be read. It spells them out, since it may be the last record of them. */
export function lossOf(names: (NameReadings | undefined)[], options: Options): Loss | undefined {
  const spell = (isProbable: boolean): Text[] =>
    names
      .flatMap((name) => (name?.isProbable === isProbable ? name.readings.slice(0, 1) : []))
      .map(describeReading);
  const probable = spell(true);
  const spelled = [...probable, ...spell(false).map((name) => `perhaps ${name}`)].slice(
    0,
    MAX_NAMES_IN_MESSAGE,
  );
  if (spelled.length === 0 || !warnsOfLostNames(options)) return undefined;
  const rest = names.length > spelled.length ? [`${names.length - spelled.length} more`] : [];
  const description = `overwrote ${count(names.length, "name")}: ${listOf([...spelled, ...rest], "and")}`;
  return { description, canRestore: probable.length > 0 };
}

function restoringFixes({ name, former }: LostName): Fix[] {
  return former.readings.flatMap((reading, index) => {
    const edits = readingEdits(name, reading.encoding, former.bytes);
    const title = `Restore ${describeReading(reading)} (${encodingTitle(reading.encoding)})`;
    return edits ? quickFix(title, edits, { isLikeliest: former.isProbable && index === 0 }) : [];
  });
}

/** Those that get a warning. A name that reads as no word keeps only its quick-fixes. */
export function probableLosses({ lostNames, options }: Snapshot): LostName[] {
  return warnsOfLostNames(options) ? lostNames.filter(({ former }) => former.isProbable) : [];
}

/** Gives every name that has a warning its best reading. */
export function restoreAll(snapshot: Snapshot): Fix | undefined {
  const losses = probableLosses(snapshot);
  const edits = losses.flatMap((lost) => restoringFixes(lost)[0]?.edits ?? []);
  const title = `Restore all ${count(losses.length, "overwritten name")}`;
  return losses.length > 0 ? quickFix(title, edits) : undefined;
}

function findingAt({ start, end }: Span, message: Text, fixes: Fix[], { rules }: Options): Finding {
  const chosen = rules?.[LOST_NAME.code];
  const severity = chosen && chosen !== "off" ? chosen : LOST_NAME.severity;
  return { code: LOST_NAME.code, severity, message, start, end, fixes };
}

export function lostNameFindings(snapshot: Snapshot): Finding[] {
  return probableLosses(snapshot)
    .slice(0, MAX_FINDINGS)
    .map((lost) => {
      const [best] = lost.former.readings;
      const message = `This name was probably ${best && describeReading(best)} before it was overwritten. Restore it before you close the file`;
      return findingAt(lost.name, message, restoringFixes(lost), snapshot.options);
    });
}

/** Findings that are never shown, and are here for their fixes: the other lost names, and what a fix left of a colour. */
export function unshownFindings(snapshot: Snapshot, selection: Span): Finding[] {
  const { context, lostNames, options } = snapshot;
  const shown = new Set(probableLosses(snapshot));
  const screens = context.screens.filter((screen) => touches(screen, selection)).slice(0, MAX_FINDINGS);
  const losses = new Map(lostNames.filter((lost) => !shown.has(lost)).map((lost) => [lost.name.start, lost]));
  return screens.map(nameOf).map((name) => {
    const lost = losses.get(name.start);
    const fixes = lost ? restoringFixes(lost) : [];
    const remains = replaceInName(name, colourRemainsIn(name), NO_BYTES);
    if (remains.length > 0) fixes.push(quickFix("Remove what is left of the colour sequences", remains));
    return findingAt(name, "", fixes, options);
  });
}
