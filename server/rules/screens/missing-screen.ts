import type { Target } from "../../htop/machine/target";
import { activeSortKey, setOption, sortColumn, type Screen } from "../../htop/resolver/screen";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { textOf } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import type { UnreadScreen } from "../../htop/syntax/unread-screen";
import { describeWideSign } from "../../htop/syntax/wide-signs";
import { bytes } from "../../text/bytes";
import { replace } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix, type Fix } from "../support/fix";
import type { LostScreen } from "../../model/lost-screens";
import type { Report, Rule } from "../support/rule";
import {
  addScreenLine,
  columnsFor,
  fixesForComment,
  nameForNewScreen,
  reachAScreen,
  removeOptions,
  theOptions,
} from "./option-fixes";

/** The screen that gets options which were not meant for it. */
interface Receiver {
  screen: Screen<KnownEntry>;
  quotedName: string;
}

interface Effect {
  /** Follows "the options". */
  clause: string;
  isHarmless: boolean;
}

function describeEffect({ screen, quotedName }: Receiver, options: KnownEntry[], target: Target): Effect {
  const after = { ...screen, options: { ...screen.options }, dynamicSortKeys: { ...screen.dynamicSortKeys } };
  for (const { keyInfo, value } of options) if (value !== "") setOption(after, keyInfo, value, target);
  const differs = (option: string): boolean => after.options[option] !== screen.options[option];
  const ending = options.length === 1 ? "s" : "";
  if (after.dynamic === screen.dynamic && !Object.keys(after.options).some(differs))
    return { clause: `only repeat${ending} what ${quotedName} has`, isHarmless: true };

  const sortKey = activeSortKey(after);
  const column = differs(sortKey) ? sortColumn(after, sortKey, target.catalog) : undefined;
  let clause = `now change${ending} ${quotedName}`;
  if (differs("tree_view")) clause += `, which becomes ${after.options.tree_view ? "a tree" : "a flat list"}`;
  else if (column) clause += `, which is then sorted by ${column.name}`;
  return { clause, isHarmless: false };
}

function putColonIn(context: Context, { key, name, equals }: UnreadScreen): Fix {
  if (name.text === "") {
    const gap = { start: key.end, end: equals.end };
    return quickFix("Put the colon in, and a name", replace(gap, bytes`:${nameForNewScreen(context)}=`));
  }
  const edits = [replace({ start: key.end, end: name.start }, bytes`:`)];
  if (textOf(context.file, equals) !== "=") edits.push(replace(equals, bytes`=`));
  return quickFix("Put the colon in", edits);
}

function reportLeftovers(
  context: Context,
  { line, options }: LostScreen,
  effect: Effect,
  report: Report,
): void {
  const [first] = options;
  const severity = effect.isHarmless ? "info" : undefined;
  if (line?.mark) {
    const message = `This screen is commented out, so ${theOptions(options)} under it ${effect.clause}`;
    const fixes = fixesForComment(context, line.mark, options);
    report({ start: line.mark.start, end: line.name.end }, message, fixes, severity);
  } else if (first) {
    const message = `A "screen:" line is missing above this one, so ${theOptions(options)} here ${effect.clause}`;
    const fixes = [removeOptions(options), addScreenLine(context, first, columnsFor(context, options))];
    report(keySpan(first), message, fixes, severity);
  }
}

export const missingScreen: Rule = {
  code: "missing-screen",
  severity: "warning",
  summary: "A `screen:` line is commented out, deleted, or typed without its colon.",
  explanation:
    "htop then gives the options under it, the keys that start with a dot, to the screen above. Bring the line back, or comment out or delete the options too. We take a line for deleted when most of a screen's options come a second time, or sort by a column that it doesn't show.",
  example: bytes`screen:Main=PID Command\n#screen:Tree=PID Command\n.tree_view=1\n`,
  comparesLines: true,
  check(context, report) {
    const { file, reader, lostScreens, target } = context;
    const receivers = reader.screens.map((screen) => ({ screen, quotedName: quote(screen.name) }));
    const receiversByLine = new Map(receivers.map((receiver) => [receiver.screen.line, receiver]));
    for (const lost of lostScreens) {
      const { line, options, above } = lost;
      const receiver = above ? receiversByLine.get(above) : receivers[0];
      const isTaken = receiver && target.dialect.hasScreens && reachAScreen(context, lost);
      const effect = isTaken ? describeEffect(receiver, options, target) : undefined;
      if (line && !line.mark) {
        const harm =
          effect && !effect.isHarmless ? `, and ${theOptions(options)} under it ${effect.clause}` : "";
        const wide = describeWideSign(textOf(file, { start: line.key.end, end: line.name.start }));
        const cause = wide
          ? `This line has ${wide} instead of ":"`
          : "This is not of the form screen:NAME=COLUMNS";
        const message = `${cause}, so htop makes no screen of it${harm}`;
        report({ start: line.key.start, end: line.name.end }, message, [putColonIn(context, line)]);
      } else if (effect) {
        reportLeftovers(context, lost, effect, report);
      }
    }
  },
};
