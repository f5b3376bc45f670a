import { updateCopy } from "../../edit/legacy-copy";
import { removeLine } from "../../edit/lines";
import { setOptions, withColumnNames } from "../../edit/screen";
import type { Screen } from "../../htop/resolver/screen";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { typedValue } from "../../htop/syntax/parse";
import { splitList } from "../../htop/syntax/primitives";
import type { Context } from "../../model/context";
import { areAnotherScreens } from "../../model/lost-screens";
import { bytes } from "../../text/bytes";
import { remove } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";
import type { Rule } from "../support/rule";
import {
  addScreenLine,
  columnsFor,
  fixesForComment,
  reachAScreen,
  removeOptions,
  theOptions,
} from "./option-fixes";

function moveUnder(
  context: Context,
  screen: Screen<KnownEntry>,
  line: KnownEntry,
  options: KnownEntry[],
): Fix {
  const values = new Map(
    options.map((option) => [option.keyInfo.option, typedValue(context.file, option).text]),
  );
  // An option keeps its dot, also where a legacy key sets the same.
  const setBy = new Map([...screen.setBy].filter(([, { keyInfo }]) => keyInfo.role !== "legacy"));
  const moved = setOptions(context, { ...screen, setBy }, values, { below: line }) ?? [];
  const edits = [...options.map(removeLine), ...moved, ...updateCopy(context, screen, values)];
  return quickFix(`Move ${options.length === 1 ? "it" : "them"} under the first screen`, edits, {
    changes: [...values.keys()],
  });
}

/** Whether they are what is left of a screen whose line was deleted. */
function areLeftOver(options: KnownEntry[], screen: Screen<KnownEntry>, line: KnownEntry): boolean {
  const own = [...screen.setBy.values()].filter(({ keyInfo }) => keyInfo.role === "option");
  const outnumberOwn = own.length > 0 && options.length > own.length;
  return outnumberOwn || areAnotherScreens(options, { own, columns: new Set(splitList(line.value)) });
}

function fixesFor(context: Context, first: KnownEntry, options: KnownEntry[]): Fix[] {
  const { reader, target } = context;
  const copy = reader.ignoredLegacyLines.find(
    ({ keyInfo, isOpaque }) => keyInfo.name === "fields" && !isOpaque,
  );
  const columns = copy ? withColumnNames(copy.value, target) : columnsFor(context, options);
  const addition = addScreenLine(context, first, columns);
  const removal = removeOptions(options);

  const screen = reader.screens.find(({ line }) => line);
  if (screen?.line) {
    const move = moveUnder(context, screen, screen.line, options);
    return areLeftOver(options, screen, screen.line) ? [removal, addition] : [move, removal];
  }
  const workWithoutDot =
    !reader.ignoresLegacyKeys &&
    options.every(({ keyInfo }) => target.catalog.keys.has(keyInfo.option) && keyInfo.valueKind !== "column");
  if (!workWithoutDot) return [addition, removal];
  const edits = options.map(({ keyStart }) => remove({ start: keyStart, end: keyStart + 1 }));
  return [quickFix(`Remove the ${options.length === 1 ? "dot" : "dots"}`, edits), removal];
}

export const optionBeforeScreen: Rule = {
  code: "option-before-screen",
  severity: "warning",
  summary: "A screen's option comes before any screen.",
  explanation:
    "A key that starts with a dot is an option of the `screen:` line above it. With no such line, htop ignores it. Move it under a screen or, if its screen is gone, comment it out or delete it too.",
  example: bytes`.tree_view=1\nscreen:Main=PID Command\n`,
  comparesLines: true,
  check(context, report) {
    const { file, reader, lostScreens, target } = context;
    if (file.hasHiddenLines || !target.dialect.hasScreens) return;
    for (const lost of lostScreens) {
      const { line, options } = lost;
      if (!line?.mark || reachAScreen(context, lost)) continue;
      report(
        { start: line.mark.start, end: line.name.end },
        `This screen is commented out, so htop ignores ${theOptions(options)} under it`,
        fixesForComment(context, line.mark, options),
      );
    }

    const options = reader.optionsWithoutScreen.filter(({ spelling }) => spelling !== "nearest");
    const [first] = options;
    if (!first) return;
    const ignored = options.length === 1 ? "this line" : `these ${options.length} options`;
    const message = `There is no "screen:" line above, so htop ignores ${ignored}`;
    report(keySpan(first), message, fixesFor(context, first, options));
  },
};
