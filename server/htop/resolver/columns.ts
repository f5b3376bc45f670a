// How htop turns a word into a process column. Columns are held by the number that `fields=` has for them.
import type { ByteString } from "../../text/bytes";
import type { Catalog } from "../catalog/catalog";
import type { Column } from "../catalog/types";
import { atoi, splitList, startsWithDigit } from "../syntax/primitives";
import type { Target } from "../machine/target";

export const PID = 0;

/** A word that starts with a digit is a number; any other is a name. */
export function findColumn(word: ByteString, catalog: Catalog): Column | undefined {
  return startsWithDigit(word) ? catalog.columnsByNumber.get(atoi(word)) : catalog.columns.get(word);
}

/** Before there were screens every word was a number, so a name read as 0, which is PID. */
export function columnAsRead(word: ByteString, { catalog, dialect }: Target): Column | undefined {
  if (dialect.hasScreens) return findColumn(word, catalog);
  // 3.1 also takes any start of this prefix for a dynamic column, even the empty word of a double space.
  if (!dialect.needsFields && "Dynamic(".startsWith(word.slice(0, 8))) return undefined;
  return catalog.columnsByNumber.get(atoi(word));
}

export interface ColumnList {
  numbers: number[];
  /** Whether every word named the column that it was read as. */
  isComplete: boolean;
}

export function readColumnList(value: ByteString, target: Target): ColumnList {
  const { hasScreens, stopsAtUnknownColumn } = target.dialect;
  const list: ColumnList = { numbers: [], isComplete: true };
  for (const word of splitList(value)) {
    const column = columnAsRead(word, target);
    if (!column || !(hasScreens || startsWithDigit(word))) list.isComplete = false;
    if (column && (list.isComplete || !stopsAtUnknownColumn)) list.numbers.push(column.number);
  }
  return list;
}

/** pcp-htop's columns are defined in other files, so any name may exist there. */
export function mayBeDynamic(word: ByteString, { platform }: Target): boolean {
  return (platform === "any" || platform === "pcp") && /^Dynamic\(.+\)$/.test(word);
}
