import { addScreen, changeScreen, screensOf } from "../../edit/screen";
import { wasSortedBackwards } from "../../htop/descriptions/meanings";
import type { Target } from "../../htop/machine/target";
import { columnsIn } from "../../htop/resolver/columns";
import type { HtopState } from "../../htop/resolver/resolve";
import { isDirection, sortColumn, sortKeyOption, type Screen } from "../../htop/resolver/screen";
import type { KeyInfo } from "../../htop/syntax/keys";
import { isInteger } from "../../htop/syntax/primitives";
import { UserError } from "../../host/user-error";
import { describeUnknown } from "../../settings/setting-kinds";
import { bytes, joinBytes, utf8Text, type ByteString } from "../../text/bytes";
import { escapeBytes } from "../../text/display";
import type { Goal } from "./goal";
import { columnFor, itemsIn, numberFor } from "./values";

/** Columns by name, and anything else as a number. */
function valueFor(
  key: KeyInfo,
  typed: ByteString,
  screen: Screen<unknown> | undefined,
  target: Target,
): ByteString {
  if (key.valueKind === "column") return columnFor(typed, target);
  if (key.valueKind === "columns")
    return joinBytes(
      itemsIn(typed).map((word) => columnFor(word, target)),
      " ",
    );
  const number = numberFor(key, typed, target);
  const isNamedDirection = isDirection(key.option) && !isInteger(typed);
  const column = isNamedDirection && screen && sortColumn(screen, sortKeyOption(key.option), target.catalog);
  return bytes`${column && target.dialect.sortsUsageBackwards && wasSortedBackwards(column) ? -number : number}`;
}

function valueOn(
  screen: Screen<unknown>,
  { option, valueKind }: KeyInfo,
  { catalog }: Target,
): string | undefined {
  if (valueKind === "column") return sortColumn(screen, option, catalog)?.name;
  if (valueKind === "number") return `${screen.options[option]}`;
  return columnsIn(screen.columns, catalog)
    .map(({ name }) => name)
    .join(" ");
}

/** Without a name it is for the first screen. A `screen:` key adds a screen that is not there. */
export function screenGoal(
  key: KeyInfo,
  typed: ByteString,
  { screens, target }: HtopState,
  name?: ByteString,
): Goal {
  const isMeant = (screen: Screen<unknown>): boolean => name === undefined || screen.name === name;
  const isNew = !screens.some(isMeant);
  if (name !== undefined && isNew && key.role !== "screen") {
    if (!target.dialect.hasScreens) throw new UserError(`${target.label} has no screens: leave out --screen`);
    const names = screens.map((screen) => escapeBytes(screen.name));
    throw new UserError(describeUnknown("screen", utf8Text(name), names));
  }
  const value = valueFor(key, typed, screens.find(isMeant), target);
  return {
    isMetIn(state) {
      const screen = state.screens.find(isMeant);
      return screen !== undefined && valueOn(screen, key, target) === value;
    },
    editsFor(context) {
      const screen = screensOf(context).find(isMeant);
      if (screen) return changeScreen(context, screen, new Map([[key.option, value]]));
      return isNew ? addScreen(context, key.suffix, value) : undefined;
    },
    covers(difference) {
      if (key.option === "fields") return difference.kind === (isNew ? "screen" : "column");
      // htop 3.5.3 takes a direction of 0 from the sort key.
      const followsKey = isDirection(difference.name) && sortKeyOption(difference.name) === key.option;
      return difference.name === key.option || followsKey;
    },
    dependsOn: ({ option, role }) => option === key.option || role === "screen",
  };
}
