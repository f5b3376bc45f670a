import { FACTS } from "../../htop/catalog/releases";
import { effectOf } from "../../htop/resolver/effect";
import { writerDefaults } from "../../htop/resolver/writer-defaults";
import { keySpan, type Entry, type KnownEntry } from "../../htop/syntax/entry";
import { isMeterKey, isSideKey } from "../../htop/syntax/keys";
import { lineAt, textOf } from "../../htop/syntax/parse";
import { splitList } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import { bytes } from "../../text/bytes";
import { isRepeatedMeterKey, vacantColumnFixes } from "../header/column-fixes";
import type { Context } from "../../model/context";
import { quickFix, type Fix } from "../support/fix";
import { moveValue, removeLine } from "../../edit/lines";
import type { Report, Rule } from "../support/rule";

/** A build without sensors, or a release between two that we know, leaves out a few keys. */
const MAX_KEYS_BETWEEN = 3;

let closePairs: Set<string> | undefined;

function findClosePairs(): Set<string> {
  const pairs = new Set<string>();
  for (const { saves } of FACTS.formats) {
    const keys = saves.split(" ");
    for (const [index, key] of keys.entries()) {
      for (const next of keys.slice(index + 1, index + 2 + MAX_KEYS_BETWEEN)) pairs.add(`${key} ${next}`);
    }
  }
  // These start the next header column, and the next screen.
  return pairs.add("column_meter_modes_ column_meters_").add(".all_branches_collapsed screen:");
}

/** Whether some release saves `next` just after `key`. That tells htop's own lines from those that a person added. */
function savesSoonAfter(key: string, next: string): boolean {
  closePairs ??= findClosePairs();
  return closePairs.has(`${key} ${next}`);
}

type Override = [earlier: KnownEntry, later: KnownEntry];

function overridesIn(context: Context): Override[] {
  const { file, reader, layouts, meterLines } = context;
  // A layout that follows meters does worse, and has a rule of its own.
  const earlyLayouts = layouts.filter(({ start }) => start < (meterLines[0]?.start ?? Infinity));
  const layoutOverrides = earlyLayouts.flatMap((earlier, index): Override[] => {
    const later = earlyLayouts[index + 1];
    return later ? [[earlier, later]] : [];
  });
  return [...reader.overrides, ...layoutOverrides].filter(([earlier, later]) => {
    // A hidden line between the two may start another screen.
    const mayBeForTwoScreens = later.keyInfo.role === "option" && file.hasHiddenLines;
    return (
      context.typed.reads(earlier) && context.typed.reads(later) && later.value !== "" && !mayBeForTwoScreens
    );
  });
}

/** For each line that is overridden, the one that counts in the end. */
function winnersOf(overrides: Override[]): Map<KnownEntry, KnownEntry> {
  const winners = new Map<KnownEntry, KnownEntry>();
  for (const [earlier, later] of overrides.toReversed()) winners.set(earlier, winners.get(later) ?? later);
  return winners;
}

/** The lines that stand between the same neighbours as in a file that htop saves. */
function linesInHtopsOrder(entries: Entry[]): Set<Entry> {
  const nameAt = (index: number): string => entries[index]?.keyInfo?.name ?? "";
  const followsItsNeighbour = (index: number): boolean =>
    index === 0 || savesSoonAfter(nameAt(index - 1), nameAt(index));
  return new Set(entries.filter((_, index) => followsItsNeighbour(index) && followsItsNeighbour(index + 1)));
}

/** A header column's meters and modes are one thing, so their overrides are one group. Any other is alone. */
function groupsOf(overrides: Override[]): Override[][] {
  const groups = new Map<string | Override, Override[]>();
  const timesSeen = new Map<string, number>();
  for (const override of overrides) {
    const { keyInfo } = override[1];
    const slot = `${keyInfo.role} ${keyInfo.column}`;
    const nth = timesSeen.get(slot) ?? 0;
    timesSeen.set(slot, nth + 1);
    const id = isMeterKey(keyInfo) ? `${keyInfo.column} ${nth}` : override;
    groups.set(id, [...(groups.get(id) ?? []), override]);
  }
  return [...groups.values()];
}

const nameOf = (line: KnownEntry, { file }: Context): string => `line ${lineAt(file, line.start).number}`;

function removalOf(lines: KnownEntry[]): Fix {
  return quickFix(
    lines.length > 1 ? "Remove these meters and their modes" : "Remove this line",
    lines.map(removeLine),
  );
}

/** Makes the losers count. Not offered where it would leave a header column with more or fewer modes than meters. */
function keepLosersFixes(contests: Override[], winner: KnownEntry, context: Context): Fix[] {
  const isAlone = contests.length === 1;
  const lengths = contests.flat().map(({ value }) => splitList(value).length);
  const [loserLength, otherLength] = isAlone ? lengths : [lengths[0], lengths[2]];
  if (isMeterKey(winner.keyInfo) && loserLength !== otherLength) return [];

  const canMove = contests.every(
    ([loser, { keyInfo }]) => loser.keyInfo.name === keyInfo.name && !loser.isOpaque && loser.value !== "",
  );
  const edits = contests.flatMap(([loser, winner]) =>
    canMove ? moveValue(loser, winner, loser.value) : removeLine(winner),
  );
  const what = isAlone ? "this value" : "these meters and modes";
  const changes = contests.map(([, line]) => line);
  return [quickFix(`Use ${what} instead of ${nameOf(winner, context)}`, edits, { changes })];
}

/** `contests` has each loser with the line that counts in the end. */
function fixesFor(
  contests: Override[],
  [loser, winner]: Override,
  isLoserMeant: boolean,
  context: Context,
): Fix[] {
  const keepLosers = keepLosersFixes(contests, winner, context);
  if (loser.keyInfo.role === "screen") {
    // Without its line, the screen would lose its name and its options.
    const title = `Move the columns of ${nameOf(winner, context)} here`;
    const move = quickFix(title, moveValue(winner, loser, winner.value), { givesUp: true });
    if (winner.isOpaque) return keepLosers;
    // A `fields=` with htop's default columns asks for nothing.
    return writerDefaults(context.file).repeatsDefault(winner)
      ? [...keepLosers.map((fix) => ({ ...fix, givesUp: false })), move]
      : [move, ...keepLosers];
  }
  const removal = removalOf(contests.map(([line]) => line));
  return isLoserMeant ? [...keepLosers, removal] : [removal, ...keepLosers];
}

function reportRepeat(
  group: Override[],
  [earlier, repeat]: Override,
  context: Context,
  report: Report,
): void {
  // The lines below a screen or the version depend on it.
  const fix = ["screen", "format"].includes(earlier.keyInfo.role)
    ? quickFix(`Remove ${nameOf(repeat, context)}`, removeLine(repeat))
    : removalOf(group.map(([line]) => line));
  report(
    keySpan(earlier),
    `This is set again on ${nameOf(repeat, context)}, to the same value`,
    [fix],
    "info",
  );
}

export const overriddenKey: Rule = {
  code: "overridden-key",
  severity: "warning",
  summary: "A later line sets the same thing.",
  explanation:
    "The last line wins, also where two keys are names for one setting, as `left_meters` and `column_meters_0` are. Keep the one that you mean. If you copied a header column's lines for another column, give them that column's number.",
  example: bytes`delay=50\ndelay=15\n`,
  comparesLines: true,
  check(context, report) {
    const { file, entries, target } = context;
    const overrides = overridesIn(context);
    if (overrides.length === 0) return;
    const winners = winnersOf(overrides);
    const htopsOwn = linesInHtopsOrder(entries);
    const doTheSame = ([one, other]: Override): boolean =>
      !one.isOpaque && !other.isOpaque && effectOf(one, target) === effectOf(other, target);

    for (const group of groupsOf(overrides)) {
      const contests = group.map(([earlier, later]): Override => [earlier, winners.get(earlier) ?? later]);
      const [repeat] = [group, contests].find((pairs) => pairs.every(doTheSame)) ?? [];
      if (repeat) reportRepeat(group, repeat, context, report);
      const contest = contests.find((pair) => !doTheSame(pair));
      if (repeat || !contest) continue;

      const [loser, winner] = contest;
      const isForOlderReleases = isSideKey(loser.keyInfo) && winner.keyInfo.name !== loser.keyInfo.name;
      const wasAddedAbove = htopsOwn.has(winner) && !htopsOwn.has(loser) && !isForOlderReleases;
      // Lines that were copied for a vacant column, and kept their number.
      const copies = group.some((pair) => isRepeatedMeterKey(...pair)) ? group.map(([, later]) => later) : [];
      const subject = copies.length > 1 ? "the later lines" : "the later line";
      const renumbering = copies.length > 0 ? vacantColumnFixes(context, copies, subject) : [];
      const setting = quote(textOf(file, { start: winner.keyStart, end: winner.valueEnd }));
      const lost = loser.keyInfo.role === "screen" ? "these columns" : "this line";
      report(
        keySpan(loser),
        `${setting} on ${nameOf(winner, context)} sets this again, so htop ignores ${lost}`,
        [...renumbering, ...fixesFor(contests, contest, wasAddedAbove, context)],
        isForOlderReleases ? "info" : undefined,
      );
    }
  },
};
