// Fixes that put something which htop reads in the place of a line with an invented key.
import type { Column, Layout } from "../../../htop/catalog/types";
import { wasSortedBackwards } from "../../../htop/descriptions/meanings";
import { describeNumber, rangeOf } from "../../../htop/descriptions/ranges";
import { columnsIn } from "../../../htop/resolver/columns";
import { defaultHeader } from "../../../htop/resolver/header";
import { defaultScreens, sortColumn, type Screen } from "../../../htop/resolver/screen";
import { keySpan, valueSpan, type Entry, type KnownEntry } from "../../../htop/syntax/entry";
import type { KeyInfo } from "../../../htop/syntax/keys";
import { misspeltKey } from "../../../htop/syntax/meant-key";
import { textOf } from "../../../htop/syntax/parse";
import { quote } from "../../../htop/syntax/quote";
import { bytes, joinBytes, utf8Bytes, type ByteString } from "../../../text/bytes";
import { insert, remove, replace, type Edit } from "../../../text/edits";
import { headerIn, inUsualMode, setHeader, setItems, type ListedMeter } from "../../header/meter-edits";
import { updateCopy } from "../../screens/legacy-copy";
import { treeLacksSortKey } from "../../screens/sorting";
import type { Context } from "../../../model/context";
import { quickFix, type Fix } from "../../support/finding";
import { insertLineAfter, insertLineBefore, lineEndOf, removeLine } from "../../support/line-edits";

/** Where htop does already what the line asks for. */
export const NO_CHANGE = "no change";
export type Change = Fix | typeof NO_CHANGE;

/** A column that htop doesn't have stays as it was typed, and gets a finding of its own. */
export type ListedColumn = Column | ByteString;
type OptionValue = number | ListedColumn[];

export const nameOfColumn = (column: ListedColumn): ByteString =>
  typeof column === "string" ? column : utf8Bytes(column.name);

function spell(value: OptionValue, isLegacy: boolean): ByteString[] {
  if (typeof value === "number") return [bytes`${value}`];
  return value.map((column) =>
    isLegacy && typeof column !== "string" ? bytes`${column.number}` : nameOfColumn(column),
  );
}

export class Changes {
  /** The screen above an option or a line between two screens, and else the first. */
  readonly screen: Screen<KnownEntry> | undefined;

  constructor(
    readonly context: Context,
    private readonly entry: Entry,
  ) {
    const { screens } = context.reader;
    const above = screens.findLast(({ line }) => line && line.start < entry.start);
    const isItsOwn = context.file.text[entry.keyStart] === "." || above !== screens.at(-1);
    this.screen =
      (isItsOwn ? above : undefined) ?? screens[0] ?? defaultScreens<KnownEntry>(context.target)[0];
  }

  /** Whether the line's key is this one with a few wrong letters, so that its value is in htop's own terms. */
  isMisspelt({ option }: KeyInfo): boolean {
    return misspeltKey(textOf(this.context.file, keySpan(this.entry)))?.option === option;
  }

  get columns(): Column[] {
    return this.screen ? columnsIn(this.screen.columns, this.context.target.catalog) : [];
  }

  /** As htop shows it. Undefined where it is unclear which mode is whose. */
  get header(): ListedMeter[][] | undefined {
    const { reader, meterLines, target } = this.context;
    if (meterLines.some(({ value }) => value !== "")) return headerIn(this.context);
    const { columns } = defaultHeader(reader.header, target);
    const meters = columns.map(({ names }) => names.map((name) => inUsualMode(name, target)));
    const count = reader.header.columns.length;
    return count === 1 ? [meters.flat()] : reader.header.columns.map((_, column) => meters[column] ?? []);
  }

  /** For a setting or a screen's option. */
  setNumber(key: KeyInfo, number: number): Change | undefined {
    const { reader, target } = this.context;
    const value = describeNumber(number, rangeOf(key, target.catalog));
    if (key.role !== "setting") {
      const values = new Map([
        [key.option, number],
        ...(key.option === "tree_view" && number ? this.treeOrder() : []),
      ]);
      return this.setOptions(`Set ${key.option} to ${value}`, values);
    }
    const line = reader.settings.get(key.name);
    if (line?.isOpaque) return undefined;
    if (line && reader.setting(key.name) === number) return NO_CHANGE;
    const title = `Set ${key.name} to ${value}`;
    if (line?.keyInfo.name !== key.name)
      return quickFix(title, [
        ...(line ? [removeLine(line)] : []),
        ...this.rewrite([bytes`${utf8Bytes(key.name)}=${number}`]),
      ]);
    return quickFix(title, [replace(valueSpan(line), bytes`${number}`), ...this.rewrite([])]);
  }

  /** Without a direction it takes the column's usual one, unless the screen has one that was not meant for another column. */
  sortBy(option: string, column: Column, direction?: number): Change | undefined {
    const { catalog, dialect } = this.context.target;
    const sortsTree =
      option === "sort_key" && this.screen?.options.tree_view === 1 && catalog.keys.has("tree_sort_key");
    const values = new Map<string, OptionValue>();
    for (const key of sortsTree ? [option, "tree_sort_key"] : [option]) {
      const directionKey = key.replace("key", "direction");
      const hadOtherKey = this.lineFor(key) && this.screen?.options[key] !== column.number;
      const sign = dialect.sortsUsageBackwards && wasSortedBackwards(column) ? -1 : 1;
      values.set(key, [column]);
      if (direction || hadOtherKey || !this.lineFor(directionKey))
        values.set(directionKey, sign * (direction ?? (column.descending || sign < 0 ? -1 : 1)));
    }
    return this.setOptions(`Sort ${option === "sort_key" ? "" : "the tree "}by ${column.name}`, values);
  }

  setColumns(title: string, columns: ListedColumn[]): Change | undefined {
    if (columns.map(nameOfColumn).join() === this.columns.map(nameOfColumn).join()) return NO_CHANGE;
    return columns.length > 0 ? this.setOptions(title, new Map([["fields", columns]])) : undefined;
  }

  setHeader(title: string, columns: ListedMeter[][], layout?: Layout): Change {
    const { file, layouts, meterLines, target, usedLines } = this.context;
    const layoutLine = layouts.at(-1);
    const keepsLayout = !layout || layout.name === layoutLine?.value;
    if (keepsLayout && JSON.stringify(columns) === JSON.stringify(this.header)) return NO_CHANGE;
    const edits: Edit[] = [];
    const lines: ByteString[] = [];
    if (layout) {
      const name = utf8Bytes(layout.name);
      if (layoutLine) edits.push(replace(valueSpan(layoutLine), name));
      else if (meterLines[0]) edits.push(insertLineBefore(file, meterLines[0], bytes`header_layout=${name}`));
      else lines.push(bytes`header_layout=${name}`);
    }
    if (target.dialect.needsFields && !usedLines.some(({ keyInfo }) => keyInfo.name === "fields"))
      lines.push(bytes`fields=${joinBytes(spell(this.columns, true), " ")}`);
    return quickFix(title, [...edits, ...this.rewrite(lines), ...setHeader(this.context, columns)]);
  }

  /** A tree has a sort key of its own. It gets that of the list, where the file gives one. */
  private treeOrder(): [string, OptionValue][] {
    const { screen } = this;
    const { target } = this.context;
    const column = screen && sortColumn(screen, "sort_key", target.catalog);
    if (!column || !treeLacksSortKey({ ...screen, options: { ...screen.options, tree_view: 1 } }, target))
      return [];
    return [
      ["tree_sort_key", [column]],
      ["tree_sort_direction", screen.options.sort_direction ?? 1],
    ];
  }

  /** The screen's line for an option, other than the invented one, which the reader may have taken for it. */
  private lineFor(option: string): KnownEntry | undefined {
    const line = this.screen?.setBy.get(option);
    return line === this.entry
      ? this.context.reader.overrides.find(([, later]) => later === line)?.[0]
      : line;
  }

  private setOptions(action: string, values: Map<string, OptionValue>): Change | undefined {
    const { screen, entry } = this;
    const { file, reader, target } = this.context;
    if (!screen || file.hasHiddenLines) return undefined;
    // Legacy keys keep htop's default screens, but only a screen's line has names for its columns.
    const anchor = screen.line ?? reader.defaultScreensLine;
    const needsScreen =
      !anchor &&
      target.dialect.hasScreens &&
      (reader.ignoresLegacyKeys || values.has("fields") || file.text[entry.keyStart] === ".");
    const isLegacy = !screen.line && !needsScreen;
    const sort = sortColumn(screen, "sort_key", target.catalog);
    const defaults: [string, OptionValue][] = [
      ["fields", this.columns],
      ["sort_key", sort ? [sort] : 0],
      ["sort_direction", screen.options.sort_direction ?? 1],
    ];

    const edits: Edit[] = [];
    const added: ByteString[] = [];
    for (const [option, value] of needsScreen ? new Map([...defaults, ...values]) : values) {
      const line = this.lineFor(option);
      const key = isLegacy ? option : option === "fields" ? "screen:" : `.${option}`;
      if (line?.isOpaque || !target.catalog.keys.has(key)) return undefined;
      if (line) edits.push(...setItems(file, line, spell(value, line.keyInfo.role === "legacy")));
      else
        added.push(
          bytes`${utf8Bytes(key)}${key === "screen:" ? screen.name : bytes``}=${joinBytes(spell(value, isLegacy), " ")}`,
        );
    }
    if (edits.length === 0 && added.length === 0) return NO_CHANGE;
    const asOldKeys = new Map(
      Array.from(values, ([option, value]) => [option, joinBytes(spell(value, true), " ")]),
    );
    edits.push(...updateCopy(this.context, screen, asOldKeys));

    const title = `${action} on ${target.dialect.hasScreens ? `the screen ${quote(screen.name)}` : "the screen"}`;
    const above = reader.screens.findLast(({ line }) => line && line.start < entry.start);
    const staysInPlace = !anchor || (screen.line ? above === screen : !above);
    if (staysInPlace) return quickFix(title, [...edits, ...this.rewrite(added)]);
    return quickFix(title, [
      ...edits,
      ...added.map((text) => insertLineAfter(file, anchor, text)),
      ...this.rewrite([]),
    ]);
  }

  /** Puts these lines in the place of the invented one. Its comment stays, on a line of its own. */
  private rewrite(lines: ByteString[]): Edit[] {
    const { entry } = this;
    const { file } = this.context;
    const lineEnd = lineEndOf(file, entry);
    if (entry.commentAt >= 0) {
      const below = insert(entry.end, joinBytes(lines.map((line) => bytes`${lineEnd}${line}`)));
      return [remove({ start: entry.start, end: entry.commentAt }), ...(lines.length > 0 ? [below] : [])];
    }
    if (lines.length === 0) return [removeLine(entry)];
    return [replace(entry, joinBytes(lines, "\n").replaceAll("\n", lineEnd))];
  }
}
