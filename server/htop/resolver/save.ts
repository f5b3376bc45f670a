import { bytes, joinBytes, NO_BYTES, utf8Bytes, type ByteString } from "../../text/bytes";
import { releaseName } from "../catalog/releases";
import { identifyKey, METERS_KEY, MODES_KEY, type KeyInfo } from "../syntax/keys";
import type { Target } from "../machine/target";
import { columnsIn, DYNAMIC_COLUMN, dynamicName, numbersOrNames, PID } from "./columns";
import { EMPTY_COLUMN, type MeterColumn } from "./header";
import type { Assignment } from "./reader";
import type { HtopState } from "./resolve";
import { sortColumn, type Screen } from "./screen";

const savedKeys = ({ catalog }: Target): ByteString[] => utf8Bytes(catalog.format.saves).split(" ");

/** htop writes a dynamic column's bare name here, and what C's printf makes of a column that has no name. */
function sortKeyName(screen: Screen<Assignment>, option: string, { catalog }: Target): ByteString {
  if (screen.options[option] === -1) return NO_BYTES;
  const name = utf8Bytes(sortColumn(screen, option, catalog)?.name ?? "(null)");
  return dynamicName(name) ?? name;
}

function meterValue(
  keyInfo: KeyInfo,
  column: MeterColumn<Assignment> | undefined,
  { dialect }: Target,
): ByteString {
  if (!column?.names.length) return dialect.writesEmptyColumnMark ? EMPTY_COLUMN : NO_BYTES;
  if (keyInfo.role === "meters") return joinBytes(column.names, " ");
  const modes = column.modes.map((mode) => (dialect.savesModesUnsigned ? mode >>> 0 : mode));
  return joinBytes(modes, " ");
}

/** Undefined where htop leaves the line out. */
function optionValue(keyInfo: KeyInfo, screen: Screen<Assignment>, target: Target): ByteString | undefined {
  const number = screen.options[keyInfo.option] ?? 0;
  if (keyInfo.valueKind === "text") return screen.dynamic;
  const isDynamic = screen.dynamic !== undefined;
  if (isDynamic && keyInfo.option === "tree_view_always_by_pid") return undefined;
  if (keyInfo.valueKind !== "column") return bytes`${number}`;
  const name = sortKeyName(screen, keyInfo.option, target);
  if (!isDynamic) return name;
  return number === PID || number === -1 ? undefined : bytes`Dynamic(${name})`;
}

/** With screens, htop writes a dynamic column here by a number that we can't know: it is left out. */
function legacyValue(keyInfo: KeyInfo, screen: Screen<Assignment>, { catalog, dialect }: Target): ByteString {
  if (keyInfo.valueKind !== "columns") {
    const number = screen.options[keyInfo.option] ?? 0;
    return bytes`${number === DYNAMIC_COLUMN ? PID : number}`;
  }
  const words = numbersOrNames(screen.columns, catalog);
  return joinBytes(dialect.hasScreens ? words.filter((word) => typeof word === "number") : words, " ");
}

/** A screen's lines, in the target's order and spelling. */
export function screenLines(screen: Screen<Assignment>, target: Target): ByteString[] {
  const columns = columnsIn(screen.columns, target.catalog).map(({ name }) => utf8Bytes(name));
  const lines = [bytes`screen:${screen.name}=${joinBytes(columns, " ")}`];
  for (const key of savedKeys(target)) {
    const keyInfo = identifyKey(key);
    const value = keyInfo?.role === "option" ? optionValue(keyInfo, screen, target) : undefined;
    if (value !== undefined) lines.push(bytes`${key}=${value}`);
  }
  return lines;
}

function linesFor(key: ByteString, { target, values, header, screens }: HtopState): ByteString[] {
  const keyInfo = identifyKey(key);
  if (!keyInfo || keyInfo.role === "option" || key === MODES_KEY) return [];
  switch (keyInfo.role) {
    case "version":
      return [bytes`${key}=${utf8Bytes(releaseName(target.release))}`];
    case "format":
      return [bytes`${key}=${target.catalog.format.version}`];
    case "setting":
      return [bytes`${key}=${values.get(key) ?? 0}`];
    case "layout":
      return [bytes`${key}=${utf8Bytes(header.layout.name)}`];
    case "legacy":
      return screens.slice(0, 1).map((screen) => bytes`${key}=${legacyValue(keyInfo, screen, target)}`);
    case "screen":
      return screens.flatMap((screen) => screenLines(screen, target));
    case "meters":
    case "modes":
      if (key !== METERS_KEY)
        return [bytes`${key}=${meterValue(keyInfo, header.columns[keyInfo.column], target)}`];
      return header.columns.flatMap((column, index) => [
        bytes`${key}${index}=${meterValue(keyInfo, column, target)}`,
        bytes`${utf8Bytes(MODES_KEY)}${index}=${meterValue({ ...keyInfo, role: "modes" }, column, target)}`,
      ]);
  }
}

/** The file that the target would save, without its comments. */
export function savedFile(state: HtopState): ByteString {
  const lines = savedKeys(state.target).flatMap((key) => linesFor(key, state));
  return bytes`${joinBytes(lines, "\n")}\n`;
}
