// Says a difference between two files in words.
import { joinBytes, utf8Bytes, type Text } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import type { Target } from "../machine/target";
import { columnsIn } from "../resolver/columns";
import type { Difference, Side } from "../resolver/differences";
import { MODE_NAMES } from "../resolver/header";
import { isDirection, sortColumn, sortKeyOption } from "../resolver/screen";
import { KNOWN_KEYS } from "../syntax/keys";
import { quote } from "../syntax/quote";
import { wasSortedBackwards } from "./meanings";
import { meaningIn, rangeOf } from "./ranges";

const MAX_LIST_BYTES = 200;

/** `Black Night` for a colour scheme, `graph` for a mode. */
export function describeSide(
  { kind, name }: Difference,
  { value, screen }: Side<unknown>,
  target: Target,
): Text {
  if (typeof value !== "number") return abbreviate(value, MAX_LIST_BYTES) || "none";
  if (kind === "meter") return `header column ${value}`;
  if (kind === "mode") return MODE_NAMES[value] ?? `${value}`;
  const key = KNOWN_KEYS.get(kind === "option" ? `.${name}` : name);
  const column =
    screen && isDirection(name) ? sortColumn(screen, sortKeyOption(name), target.catalog) : undefined;
  const isBackwards = column && target.dialect.sortsUsageBackwards && wasSortedBackwards(column);
  return (key && meaningIn(isBackwards ? -value : value, rangeOf(key, target.catalog))) ?? `${value}`;
}

/** What differs: `delay`, `the meter Swap`, `the column PPID on "Main"`. */
export function describeSubject({ kind, name, before, after }: Difference, { dialect }: Target): Text {
  const screen = (after ?? before)?.screen;
  const place = screen && dialect.hasScreens ? ` on ${quote(screen.name)}` : "";
  if (kind === "screen") return `the screen ${quote(name)}`;
  return `${kind === "meter" || kind === "column" ? `the ${kind} ` : ""}${abbreviate(name)}${place}`;
}

function describePlace(difference: Difference, after: Side<unknown>, target: Target): Text {
  const { kind, change } = difference;
  const neighbour = after.follows && (kind === "screen" ? quote(after.follows) : abbreviate(after.follows));
  const place = after.follows === undefined ? "first" : `after ${neighbour}`;
  if (kind === "meter") return `${place} in ${describeSide(difference, after, target)}`;
  if (kind !== "screen" || change !== "added" || !after.screen) return place;
  const names = columnsIn(after.screen.columns, target.catalog).map(({ name }) => utf8Bytes(name));
  return `${place}, with ${abbreviate(joinBytes(names, " "), MAX_LIST_BYTES) || "no columns"}`;
}

/** `color_scheme: Default → Black Night`, or `the meter Swap: removed`. */
export function describeDifference(difference: Difference, target: Target): Text {
  const { kind, change, before, after } = difference;
  const [old, fresh] = [before, after].map((side) => side && describeSide(difference, side, target));
  if (kind === "crash") return after ? `htop crashes, as ${fresh}` : "htop no longer crashes";
  const subject = describeSubject(difference, target);
  if (!after) return `${subject}: ${difference.isRepeat ? "one of several " : ""}removed`;
  if (change !== "changed") return `${subject}: ${change}, ${describePlace(difference, after, target)}`;
  return kind === "screen" ? `${subject}: renamed to "${fresh}"` : `${subject}: ${old} → ${fresh}`;
}
