// How htop turns a word into a process column. Columns are held by the number that `fields=` has for them.
import { latin1Text, utf8Bytes, type ByteString } from "../../text/bytes";
import type { Catalog } from "../catalog/catalog";
import type { Column } from "../catalog/types";
import { atoi, isInteger, splitList, startsWithDigit } from "../syntax/primitives";
import type { Target } from "../machine/target";

export const PID = 0;
export const COMMAND = 1;
/** Stands for any of pcp-htop's own columns, whose numbers depend on its definition files. No `int` is as large. */
export const DYNAMIC_COLUMN = 2 ** 31;

const DYNAMIC_WORD = /^Dynamic\([\w:]{1,29}\)$/;

/** `fds` for `Dynamic(fds)`; undefined for any other word. */
export function dynamicName(word: ByteString): ByteString | undefined {
  return DYNAMIC_WORD.test(word) ? word.slice("Dynamic(".length, -1) : undefined;
}

/** pcp-htop's columns are defined in other files, so any name may exist there. */
export function mayBeDynamic(word: ByteString, { platform }: Target): boolean {
  return (platform === "any" || platform === "pcp") && DYNAMIC_WORD.test(word);
}

function dynamicColumn(word: ByteString, { platform }: Catalog): Column | undefined {
  const name = platform === "pcp" ? dynamicName(word) : undefined;
  if (name === undefined) return undefined;
  return { name: latin1Text(word), number: DYNAMIC_COLUMN, title: `${latin1Text(name)} ` };
}

/** A word that starts with a digit is a number; any other is a name. */
export function findColumn(word: ByteString, catalog: Catalog): Column | undefined {
  if (startsWithDigit(word)) return catalog.columnsByNumber.get(atoi(word));
  return catalog.columns.get(word) ?? dynamicColumn(word, catalog);
}

/** Before there were screens every word was a number, so a name read as 0, which is PID. */
export function columnAsRead(word: ByteString, { catalog, dialect }: Target): Column | undefined {
  if (dialect.hasScreens) return findColumn(word, catalog);
  // 3.1 also takes any start of this prefix for a dynamic column, even the empty word of a double space.
  if (dialect.readsDynamicColumns && "Dynamic(".startsWith(word.slice(0, 8)))
    return dynamicColumn(word, catalog);
  return catalog.columnsByNumber.get(atoi(word));
}

export interface ColumnList {
  numbers: number[];
  /** What each DYNAMIC_COLUMN among the numbers stands for, in their order. */
  dynamicColumns: Column[];
  /** Whether every word named the column that it was read as, and nothing else. */
  isComplete: boolean;
}

export const columnList = (numbers: number[]): ColumnList => ({
  numbers,
  dynamicColumns: [],
  isComplete: true,
});

/** The most columns that fit in a screen's list. With screens, the list's end mark takes one of its slots. */
export function maxColumns({ catalog, dialect }: Target): number {
  return dialect.hasScreens ? catalog.columnSlots - 1 : catalog.columnSlots;
}

function isReadWhole(word: ByteString, column: Column, { dialect }: Target): boolean {
  if (startsWithDigit(word)) return isInteger(word);
  return dialect.hasScreens || column.number === DYNAMIC_COLUMN;
}

export function readColumnList(value: ByteString, target: Target): ColumnList {
  const { stopsAtUnknownColumn, onTooManyColumns } = target.dialect;
  const words = splitList(value);
  if (onTooManyColumns === "drops") words.splice(maxColumns(target));
  const list = columnList([]);
  for (const word of words) {
    const column = columnAsRead(word, target);
    if (!column || !isReadWhole(word, column, target)) list.isComplete = false;
    if (!column && stopsAtUnknownColumn) break;
    if (column) list.numbers.push(column.number);
    if (column?.number === DYNAMIC_COLUMN) list.dynamicColumns.push(column);
  }
  return list;
}

export function columnsIn({ numbers, dynamicColumns }: ColumnList, catalog: Catalog): Column[] {
  const dynamic = dynamicColumns.values();
  return numbers.flatMap((number) => {
    const column = number === DYNAMIC_COLUMN ? dynamic.next().value : catalog.columnsByNumber.get(number);
    return column ?? [];
  });
}

/** Each column by its number, or by its name where the number can't be known. */
export function numbersOrNames(list: ColumnList, catalog: Catalog): (number | ByteString)[] {
  return columnsIn(list, catalog).map(({ number, name }) =>
    number === DYNAMIC_COLUMN ? utf8Bytes(name) : number,
  );
}
