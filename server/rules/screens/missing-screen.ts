import { activeSortKey, setOption, sortColumn, type Screen } from "../../htop/resolver/screen";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { textOf } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import type { UnreadScreen } from "../../htop/syntax/unread-screen";
import type { Target } from "../../htop/machine/target";
import { bytes } from "../../text/bytes";
import { replace } from "../../text/edits";
import type { Context } from "../support/context";
import { guess, type Fix } from "../support/finding";
import type { Rule } from "../support/rule";
import {
  addScreenLine,
  columnsFor,
  fixesForComment,
  nameForNewScreen,
  reachAScreen,
  removeOptions,
  theOptions,
} from "./stray-options";

/** What the options do to a screen that they were not meant for. Undefined if it has the same values. */
function describeChange(
  screen: Screen<KnownEntry>,
  options: KnownEntry[],
  target: Target,
): string | undefined {
  const after = { ...screen, options: { ...screen.options }, dynamicSortKeys: { ...screen.dynamicSortKeys } };
  for (const { keyInfo, value } of options) if (value !== "") setOption(after, keyInfo, value, target);
  const differs = (option: string): boolean => after.options[option] !== screen.options[option];
  if (after.dynamic === screen.dynamic && !Object.keys(after.options).some(differs)) return undefined;

  const name = quote(screen.name);
  if (differs("tree_view"))
    return `${name}, which becomes ${after.options.tree_view ? "a tree" : "a flat list"}`;
  const sortKey = activeSortKey(after);
  const column = differs(sortKey) && sortColumn(after, sortKey, target.catalog);
  return column ? `${name}, which is then sorted by ${column.name}` : name;
}

function putColonIn(context: Context, { key, name, equals }: UnreadScreen): Fix {
  if (name.text === "") {
    const gap = { start: key.end, end: equals.end };
    return guess("Put the colon in, and a name", replace(gap, bytes`:${nameForNewScreen(context)}=`));
  }
  const edits = [replace({ start: key.end, end: name.start }, bytes`:`)];
  if (textOf(context.file, equals) !== "=") edits.push(replace(equals, bytes`=`));
  return guess("Put the colon in", ...edits);
}

export const missingScreen: Rule = {
  code: "missing-screen",
  severity: "warning",
  summary: "A `screen:` line is commented out, deleted, or typed without its colon.",
  explanation:
    "htop then gives the dotted keys under it to the screen above. A deleted line shows where most of a screen's options come a second time, or sort by a column that it doesn't show. If they change nothing there, it is only an info. The editor offers to put the colon in, or to let the options go the way of their line.",
  example: bytes`screen:Main=PID Command\n#screen:Tree=PID Command\n.tree_view=1\n`,
  comparesLines: true,
  check(context, report) {
    const { reader, lostScreens, target } = context;
    const screensByLine = new Map(reader.screens.map((screen) => [screen.line, screen]));
    for (const lost of lostScreens) {
      const { line, options, above } = lost;
      const [first] = options;
      const receiver = above ? screensByLine.get(above) : reader.screens[0];
      const isTaken = receiver !== undefined && target.dialect.hasScreens && reachAScreen(context, lost);
      const change = isTaken ? describeChange(receiver, options, target) : undefined;
      const effect = change ? `now ${options.length === 1 ? "changes" : "change"} ${change}` : undefined;

      if (line && !line.mark) {
        const harm = effect ? `, so ${theOptions(options)} under it ${effect}` : "";
        const message = `htop makes no screen of this line${harm}: it takes the form screen:NAME=COLUMNS`;
        report({ start: line.key.start, end: line.name.end }, message, [putColonIn(context, line)]);
        continue;
      }
      if (!first || !isTaken) continue;
      const outcome =
        effect ?? `only ${options.length === 1 ? "repeats" : "repeat"} what ${quote(receiver.name)} has`;
      const severity = effect ? undefined : "info";
      if (line?.mark) {
        const message = `this screen is commented out, so ${theOptions(options)} under it ${outcome}`;
        const fixes = fixesForComment(context, line.mark, options);
        report({ start: line.mark.start, end: line.name.end }, message, fixes, severity);
      } else {
        const message = `a "screen:" line is missing above this one, so ${theOptions(options)} here ${outcome}`;
        const fixes = [removeOptions(options), addScreenLine(context, first, columnsFor(context, options))];
        report(keySpan(first), message, fixes, severity);
      }
    }
  },
};
