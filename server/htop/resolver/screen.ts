import { utf8Bytes, type ByteString } from "../../text/bytes";
import { EVERYTHING, type Catalog } from "../catalog/catalog";
import type { Column } from "../catalog/types";
import type { Target } from "../machine/target";
import { SCREEN_OPTIONS, type KeyInfo } from "../syntax/keys";
import { atoi } from "../syntax/primitives";
import { columnList, DYNAMIC_COLUMN, findColumn, PID, readColumnList, type ColumnList } from "./columns";

/** What 3.2.0 and 3.2.1 keep for a sort key that they don't know. */
const NO_COLUMN = -2;

export interface Screen<Line> {
  name: ByteString;
  /** Its `screen:` line. The default screens have none. */
  line: Line | undefined;
  columns: ColumnList;
  /** By option name, without the dot. Sort keys are column numbers. */
  options: Record<string, number>;
  /** What a sort key that is DYNAMIC_COLUMN stands for, by option name. */
  dynamicSortKeys: Record<string, Column | undefined>;
  dynamic: ByteString | undefined;
  /** The line that last set each option. */
  setBy: Map<string, Line>;
}

export const INITIAL_OPTIONS: Record<string, number> = Object.fromEntries(
  [...SCREEN_OPTIONS].flatMap(([option, { initial }]) => (initial === undefined ? [] : [[option, initial]])),
);

export function newScreen<Line>(name: ByteString, line?: Line): Screen<Line> {
  return {
    name,
    line,
    columns: columnList([]),
    options: { ...INITIAL_OPTIONS },
    dynamicSortKeys: {},
    dynamic: undefined,
    setBy: new Map(),
  };
}

function naturalDirection(sortKey: number, { catalog, dialect }: Target): number {
  // The tables of 3.0 mark no column as descending, though a patched build has that order.
  const column = EVERYTHING.columns.get(catalog.columnsByNumber.get(sortKey)?.name ?? "");
  return column?.descending && !dialect.sortsUsageBackwards ? -1 : 1;
}

export function defaultScreens<Line>(target: Target): Screen<Line>[] {
  return target.catalog.defaultScreens.map(({ name, numbers, sortNumber }) => {
    const screen = newScreen<Line>(utf8Bytes(name));
    screen.columns.numbers = [...numbers];
    screen.options.sort_key = sortNumber;
    screen.options.sort_direction = naturalDirection(sortNumber, target);
    return screen;
  });
}

export const isDirection = (option: string): boolean => option.endsWith("direction");
export const sortKeyOption = (direction: string): string =>
  direction.startsWith("tree_") ? "tree_sort_key" : "sort_key";

/** The options that order the flat list and the tree. */
export const SORT_KEYS = [...SCREEN_OPTIONS]
  .filter(([, { kind }]) => kind === "column")
  .map(([option]) => option);

/** The one that orders the view which a screen starts in. */
export const activeSortKey = <Line>({ options }: Screen<Line>): string =>
  options.tree_view ? "tree_sort_key" : "sort_key";

/** `option` is one of SORT_KEYS. */
export function sortColumn<Line>(screen: Screen<Line>, option: string, catalog: Catalog): Column | undefined {
  const number = screen.options[option] ?? PID;
  return number === DYNAMIC_COLUMN ? screen.dynamicSortKeys[option] : catalog.columnsByNumber.get(number);
}

/** The number that htop stores for a dotted or legacy key. */
export function readOption(keyInfo: KeyInfo, value: ByteString, { catalog, dialect }: Target): number {
  if (keyInfo.valueKind === "column") {
    if (keyInfo.role === "legacy" && !dialect.legacySortKeyTakesName) return atoi(value);
    return findColumn(value, catalog)?.number ?? (dialect.stopsAtUnknownColumn ? NO_COLUMN : PID);
  }
  const number = atoi(value);
  return SCREEN_OPTIONS.get(keyInfo.option)?.kind === "flag" && number !== 0 ? 1 : number;
}

export function setOption<Line>(
  screen: Screen<Line>,
  keyInfo: KeyInfo,
  value: ByteString,
  target: Target,
): void {
  if (keyInfo.valueKind === "columns") {
    screen.columns = readColumnList(value, target);
  } else if (keyInfo.valueKind === "text") {
    screen.dynamic = value;
  } else {
    const number = readOption(keyInfo, value, target);
    screen.options[keyInfo.option] = number;
    if (number === DYNAMIC_COLUMN) screen.dynamicSortKeys[keyInfo.option] = findColumn(value, target.catalog);
  }
}

export function repairOptions<Line>({ options }: Screen<Line>, target: Target): void {
  // The sort keys come first, so a direction is chosen for the repaired key.
  for (const [option, value] of Object.entries(options)) {
    if (SORT_KEYS.includes(option) && value === DYNAMIC_COLUMN) options[option] = PID;
    if (isDirection(option) && Math.abs(value) !== 1) {
      options[option] = naturalDirection(options[sortKeyOption(option)] ?? PID, target);
    }
    if (option === "stable_tree_view" && (value < 0 || value > 2)) options[option] = 0;
  }
}
