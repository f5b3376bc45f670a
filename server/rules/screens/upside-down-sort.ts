import { changeScreen, keyBeside } from "../../edit/screen";
import { wasSortedBackwards } from "../../htop/descriptions/meanings";
import { dialectOf } from "../../htop/machine/dialect";
import { valueSpan, type Entry } from "../../htop/syntax/entry";
import { plainInteger } from "../../htop/syntax/primitives";
import type { Context } from "../../model/context";
import { isSavedByHtop } from "../../model/saved-by-htop";
import { bytes } from "../../text/bytes";
import { replace, type Edit } from "../../text/edits";
import { quickFix } from "../support/fix";
import type { Report, Rule } from "../support/rule";
import { activeSort, directionInComments, noteAscending, undirectedSort } from "./sorting";

const VERSION_BEFORE_3_1 = /^v?(?:[0-2]\.|3\.0\b)/;

/** htop 3.1 turned the directions round, and was the first to write these two keys. */
function showsHtop31OrLater({ keyInfo, value }: Entry): boolean {
  return keyInfo?.role === "version" ? !VERSION_BEFORE_3_1.test(value) : keyInfo?.role === "format";
}

/** htop writes them first. Further down, as home-manager sorts them, a person has copied them. */
const isFromNewerHtop = (context: Context): boolean =>
  context.entries.slice(0, isSavedByHtop(context) ? undefined : 1).some(showsHtop31OrLater);

/** Whether an old key's 1 is a person's slip: htop didn't write it, and no comment says that it is meant. */
const isOneBySlip = (context: Context): boolean =>
  !isSavedByHtop(context) && !isFromNewerHtop(context) && !directionInComments(context);

/** For a direction that seems to be written for the other side of that change. */
function checkOldDirection(context: Context, report: Report): void {
  const { nonCanonical, reader, target } = context;
  const [screen] = reader.screens;
  const sort = screen && activeSort(screen, target);
  const line = sort && screen.setBy.get(sort.direction);
  if (!sort || line?.keyInfo.role !== "legacy" || !wasSortedBackwards(sort.column)) return;

  const isBackwards = target.dialect.sortsUsageBackwards;
  const lowestFirst = isBackwards ? -1 : 1;
  if (plainInteger(line.value) !== lowestFirst) return;
  // A direction that such an htop wrote is the user's choice.
  const isChosen = isBackwards
    ? !isFromNewerHtop(context) && isSavedByHtop(context)
    : isFromNewerHtop(context);
  if (isChosen || directionInComments(context) === "ascending") return;
  // A line that has a slip may be meant to sort by another column.
  const isKeyClear = screen.setBy.has(sort.key) || nonCanonical.length === 0;
  const isSlip = !isBackwards && isKeyClear && isOneBySlip(context);

  const isPatched = dialectOf(target.release).sortsUsageBackwards;
  const when = isBackwards
    ? "means highest first only since 3.1"
    : `meant highest first only ${isPatched ? "until Debian patched 3.0" : "before 3.1"}`;
  report(
    valueSpan(line),
    `${lowestFirst} ${when}, so ${target.label} puts the lowest ${sort.column.name} first`,
    [
      quickFix(
        `Put the highest first, with ${-lowestFirst}`,
        replace(valueSpan(line), bytes`${-lowestFirst}`),
      ),
      ...(isSlip
        ? [quickFix("Keep the lowest first, and say so in a comment", noteAscending(context, line))]
        : []),
    ],
    isSlip ? "warning" : undefined,
  );
}

function checkMissingDirections(context: Context, report: Report): void {
  const { reader, target } = context;
  for (const screen of reader.screens) {
    const sort = undirectedSort(screen, target);
    const line = sort && screen.setBy.get(sort.key);
    if (!sort || !line) continue;
    const key = keyBeside(line, sort.direction);
    const hasOldOne =
      screen === reader.screens[0] &&
      reader.ignoredLegacyLines.some(
        ({ keyInfo, value }) => keyInfo.name === sort.direction && value === "1",
      );
    const add = (value: number): Edit[] =>
      changeScreen(context, screen, new Map([[sort.direction, bytes`${value}`]]), { below: line }) ?? [];
    report(
      valueSpan(line),
      `This screen has no "${key}", so htop puts the lowest ${sort.column.name} first`,
      [
        quickFix(`Put the highest first, with ${key}=-1`, add(-1)),
        quickFix(`Keep the lowest first, with ${key}=1`, [...noteAscending(context, line), ...add(1)]),
      ],
      hasOldOne && isOneBySlip(context) ? "warning" : undefined,
    );
  }
}

export const upsideDownSort: Rule = {
  code: "upside-down-sort",
  severity: "info",
  summary: "A screen starts with the idlest process first.",
  explanation:
    "A screen with no `.sort_direction` sorts ascending, and so does `sort_direction=1`. Write `-1` for the busiest process first. htop 3.0 had the two the other way round for usage columns, except in Debian's build, so an old file can turn upside down on a new htop, and a new file on 3.0. In a file that htop didn't write, `sort_direction=1` is a warning, unless a comment says \"ascending\".",
  example: bytes`screen:Main=PID PERCENT_CPU Command\n.sort_key=PERCENT_CPU\n`,
  comparesLines: true,
  check(context, report) {
    if (context.file.hasHiddenLines) return;
    checkOldDirection(context, report);
    if (!context.target.dialect.sortsUsageBackwards) checkMissingDirections(context, report);
  },
};
