import { utf8Bytes, type ByteString } from "../../text/bytes";
import type { KeyUse } from "../syntax/keys";
import { atoi } from "../syntax/primitives";
import type { Target } from "../machine/target";
import { findColumn, PID, readColumnList, type ColumnList } from "./columns";

/** What 3.2.0 and 3.2.1 keep for a sort key that they don't know. */
const NO_COLUMN = -2;

export interface Screen<Line> {
  name: ByteString;
  /** Its `screen:` line. The default screens have none. */
  line: Line | undefined;
  columns: ColumnList;
  /** By option name, without the dot. Sort keys are column numbers. */
  options: Record<string, number>;
  dynamic: ByteString | undefined;
  /** The line that last set each option. */
  setBy: Map<string, Line>;
}

export function newScreen<Line>(name: ByteString, line?: Line): Screen<Line> {
  return {
    name,
    line,
    columns: { numbers: [], isComplete: true },
    options: {
      sort_key: PID,
      tree_sort_key: PID,
      sort_direction: 1,
      tree_sort_direction: 1,
      tree_view: 0,
      tree_view_always_by_pid: 0,
      all_branches_collapsed: 0,
      stable_tree_view: 0,
    },
    dynamic: undefined,
    setBy: new Map(),
  };
}

function naturalDirection(sortKey: number, { catalog }: Target): number {
  return catalog.columnsByNumber.get(sortKey)?.descending ? -1 : 1;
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
export const sortKeyOption = (direction: string): string => direction.replace("direction", "key");

/** The number that htop stores for a dotted or legacy key. */
export function readOption(use: KeyUse, value: ByteString, { catalog, dialect }: Target): number {
  if (use.valueKind === "column") {
    if (use.role === "legacy" && !dialect.legacySortKeyTakesName) return atoi(value);
    return findColumn(value, catalog)?.number ?? (dialect.stopsAtUnknownColumn ? NO_COLUMN : PID);
  }
  const number = atoi(value);
  return number === 0 || number === 1 || isDirection(use.option) || use.option === "stable_tree_view"
    ? number
    : 1;
}

export function setOption<Line>(screen: Screen<Line>, use: KeyUse, value: ByteString, target: Target): void {
  if (use.valueKind === "columns") screen.columns = readColumnList(value, target);
  else if (use.valueKind === "text") screen.dynamic = value;
  else screen.options[use.option] = readOption(use, value, target);
}

export function repairOptions<Line>({ options }: Screen<Line>, target: Target): void {
  for (const [option, value] of Object.entries(options)) {
    if (isDirection(option) && Math.abs(value) !== 1) {
      options[option] = naturalDirection(options[sortKeyOption(option)] ?? PID, target);
    }
    if (option === "stable_tree_view" && (value < 0 || value > 2)) options[option] = 0;
  }
}
