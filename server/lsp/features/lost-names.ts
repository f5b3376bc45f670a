// What the editor shows and offers for a name that has been overwritten since the document was opened.
import { MAX_FINDINGS, type Finding } from "../../analysis/finding";
import { replaceInName } from "../../edit/name";
import { nameOf } from "../../htop/syntax/entry";
import type { Options } from "../../model/options";
import { colourRemainsIn } from "../../rules/names/colour-sequence";
import { describeReading, readingEdits } from "../../rules/names/readings";
import { quickFix, type Fix } from "../../rules/support/fix";
import { LOST_NAME } from "../../settings/editor-rules";
import { NO_BYTES, touches, type Span, type Text } from "../../text/bytes";
import { count, listOf } from "../../text/display";
import { encodingTitle } from "../../text/encodings";
import type { Snapshot } from "../documents/buffer/snapshot";
import type { FormerName, LostName } from "../documents/name-memory";
import type { Overwritten } from "../documents/overwritten-names";

const warnsOfLostNames = ({ rules }: Options): boolean => rules?.[LOST_NAME.code] !== "off";

/** The names that one save or fix has overwritten. */
export interface NameLoss {
  /** `overwrote 3 names: Память, Сервер and Диски` */
  description: Text;
  canRestore: boolean;
}

/** Undefined if none of the names could be read. It spells them out, since it may be the last record of them. */
export function lossOf({ names, count: overwritten }: Overwritten, options: Options): NameLoss | undefined {
  const spell = (isProbable: boolean): Text[] =>
    names
      .flatMap((name) => (name?.isProbable === isProbable ? name.readings.slice(0, 1) : []))
      .map(describeReading);
  const probable = spell(true);
  const spelled = [...new Set([...probable, ...spell(false).map((name) => `perhaps ${name}`)])];
  if (spelled.length === 0 || !warnsOfLostNames(options)) return undefined;
  const rest = names.length > spelled.length ? [`${names.length - spelled.length} more`] : [];
  const list = listOf([...spelled, ...rest], overwritten < names.length ? "or" : "and");
  return { description: `overwrote ${count(overwritten, "name")}: ${list}`, canRestore: probable.length > 0 };
}

const isSure = ({ candidates }: LostName): boolean => candidates.length === 1;

/** Each candidate's best reading comes before any other. */
function restoringFixes(lost: LostName): Fix[] {
  const fixesFor = ({ readings, hidden, isProbable }: FormerName): Fix[] =>
    readings.flatMap((reading, index) => {
      const edits = readingEdits(lost.name, reading.encoding, hidden);
      const title = `Restore ${describeReading(reading)} (${encodingTitle(reading.encoding)})`;
      return edits ? quickFix(title, edits, { isLikeliest: isSure(lost) && isProbable && index === 0 }) : [];
    });
  const fixes = lost.candidates.map(fixesFor);
  return [...fixes.flatMap((own) => own.slice(0, 1)), ...fixes.flatMap((own) => own.slice(1))];
}

/** Those that get a warning. A name that reads as no word keeps only its quick-fixes. */
export function probableLosses({ lostNames, options }: Snapshot): LostName[] {
  if (!warnsOfLostNames(options)) return [];
  return lostNames.filter(({ candidates }) => candidates.some(({ isProbable }) => isProbable));
}

/** Gives every name that has a warning and one candidate its best reading. */
export function restoreAll(snapshot: Snapshot): Fix | undefined {
  const losses = probableLosses(snapshot);
  const sure = losses.filter(isSure);
  const edits = sure.flatMap((lost) => restoringFixes(lost)[0]?.edits ?? []);
  const share = sure.length < losses.length ? `${sure.length} of the` : "all";
  const title = `Restore ${share} ${count(losses.length, "overwritten name")}`;
  return sure.length > 0 ? quickFix(title, edits) : undefined;
}

/** What to say after `restoreAll`. */
export function describeRestored(snapshot: Snapshot | undefined): Text {
  const losses = snapshot ? probableLosses(snapshot) : [];
  const restored = losses.filter(isSure).length;
  const rest = losses.length - restored;
  const choose = `Choose the name of ${count(rest, "screen")} with a quick-fix: the edits leave it unclear which was which`;
  if (restored > 0)
    return `Restored ${count(restored, "name")}. ${rest > 0 ? `${choose}. Then save` : "Now save"} the file`;
  return rest > 0 ? choose : "Nothing is left to restore: the names have changed, or the file is gone";
}

function findingAt({ start, end }: Span, message: Text, fixes: Fix[], { rules }: Options): Finding {
  const chosen = rules?.[LOST_NAME.code];
  const severity = chosen && chosen !== "off" ? chosen : LOST_NAME.severity;
  return {
    code: LOST_NAME.code,
    severity,
    message,
    start,
    end,
    fixes: fixes.map((fix) => ({ ...fix, verdict: "harmless" })),
  };
}

function describeLost(lost: LostName): Text {
  const names = lost.candidates.flatMap(({ readings }) => readings.slice(0, 1).map(describeReading));
  const list = listOf(names.length < lost.candidates.length ? [...names, "another"] : names, "or");
  const step = isSure(lost)
    ? " before it was overwritten. Restore it"
    : ", whose screens look alike. Choose one";
  return `This name was probably ${list}${step} before you close the file or reload the window`;
}

export function lostNameFindings(snapshot: Snapshot): Finding[] {
  return probableLosses(snapshot)
    .slice(0, MAX_FINDINGS)
    .map((lost) => findingAt(lost.name, describeLost(lost), restoringFixes(lost), snapshot.options));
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
