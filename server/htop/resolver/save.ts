import type { ByteString } from "../../text/bytes";
import { releaseName } from "../catalog/releases";
import { identifyKey, METERS_KEY, MODES_KEY, SCREEN_KEY, type KeyUse } from "../syntax/keys";
import type { Target } from "../machine/target";
import { PID } from "./columns";
import { EMPTY_COLUMN, type MeterColumn } from "./header";
import type { Assignment } from "./reading";
import type { Settings } from "./resolve";
import type { Screen } from "./screen";

/** What C's printf makes of a column that has no name. */
function columnName(number: number, { catalog }: Target): string {
  return number === -1 ? "" : (catalog.columnsByNumber.get(number)?.name ?? "(null)");
}

function meterValue(
  use: KeyUse,
  column: MeterColumn<Assignment> | undefined,
  { dialect }: Target,
): ByteString {
  if (!column?.names.length) return dialect.writesEmptyColumnMark ? EMPTY_COLUMN : "";
  if (use.role === "meters") return column.names.join(" ");
  return column.modes.map((mode) => (dialect.savesModesUnsigned ? mode >>> 0 : mode)).join(" ");
}

/** Undefined where htop leaves the line out. */
function optionValue(use: KeyUse, screen: Screen<Assignment>, target: Target): ByteString | undefined {
  const number = screen.options[use.option] ?? 0;
  if (use.valueKind === "text") return screen.dynamic;
  if (screen.dynamic === undefined)
    return use.valueKind === "column" ? columnName(number, target) : `${number}`;
  if (use.option === "tree_view_always_by_pid") return undefined;
  if (use.valueKind !== "column") return `${number}`;
  return number === PID || number === -1 ? undefined : `Dynamic(${columnName(number, target)})`;
}

/** A screen's lines, in the target's order and spelling. */
export function screenLines(screen: Screen<Assignment>, target: Target): ByteString[] {
  const columns = screen.columns.numbers.map((number) => columnName(number, target));
  const lines = [`${SCREEN_KEY}${screen.name}=${columns.join(" ")}`];
  for (const key of target.catalog.format.saves.split(" ")) {
    const use = identifyKey(key);
    const value = use?.role === "option" ? optionValue(use, screen, target) : undefined;
    if (value !== undefined) lines.push(`${key}=${value}`);
  }
  return lines;
}

function linesFor(key: string, { target, values, header, screens }: Settings): ByteString[] {
  const use = identifyKey(key);
  if (!use || use.role === "option" || key === MODES_KEY) return [];
  switch (use.role) {
    case "version":
      return [`${key}=${releaseName(target.release)}`];
    case "format":
      return [`${key}=${target.catalog.format.version}`];
    case "setting":
      return [`${key}=${values.get(key)}`];
    case "layout":
      return [`${key}=${header.layout.name}`];
    case "legacy":
      return [
        `${key}=${key === "fields" ? screens[0]?.columns.numbers.join(" ") : screens[0]?.options[key]}`,
      ];
    case "screen":
      return screens.flatMap((screen) => screenLines(screen, target));
    case "meters":
    case "modes":
      if (key !== METERS_KEY) return [`${key}=${meterValue(use, header.columns[use.column], target)}`];
      return header.columns.flatMap((column, index) => [
        `${METERS_KEY}${index}=${meterValue(use, column, target)}`,
        `${MODES_KEY}${index}=${meterValue({ ...use, role: "modes" }, column, target)}`,
      ]);
  }
}

/** The file that the target would save, without its comments. */
export function savedFile(settings: Settings): ByteString {
  const keys = settings.target.catalog.format.saves.split(" ");
  return `${keys.flatMap((key) => linesFor(key, settings)).join("\n")}\n`;
}
