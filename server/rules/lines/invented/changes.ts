// Fixes that put something which htop reads in the place of a line with an invented key.
import { changeHeader, headerOrDefault, type ListedMeter } from "../../../edit/header";
import {
  changeScreen,
  columnsOn,
  lineOfOption,
  screensOf,
  unchosenColumns,
  type OptionValues,
} from "../../../edit/screen";
import { changeSetting } from "../../../edit/setting";
import type { Column, Layout } from "../../../htop/catalog/types";
import { asRead, wasSortedBackwards } from "../../../htop/descriptions/meanings";
import { describeNumber, rangeOf } from "../../../htop/descriptions/ranges";
import { isDirection, sortColumn, type Screen } from "../../../htop/resolver/screen";
import { writerDefaults } from "../../../htop/resolver/writer-defaults";
import type { Entry, KnownEntry } from "../../../htop/syntax/entry";
import type { KeyInfo } from "../../../htop/syntax/keys";
import { quote } from "../../../htop/syntax/quote";
import type { Context } from "../../../model/context";
import { bytes, joinBytes, utf8Bytes, type ByteString } from "../../../text/bytes";
import type { Edit } from "../../../text/edits";
import { noteAscending, treeLacksSortKey } from "../../screens/sorting";
import { quickFix, type Fix } from "../../support/fix";

/** The line is understood, but a template or the release is in the way. No other meaning is tried in its place. */
export const BLOCKED = Symbol("blocked");

/** A fix, or a sentence on what holds already, such as "The sort is descending". */
export type Change = Fix | string | typeof BLOCKED;

type Aim = Fix["changes"];

function changeOf(title: string, state: string, edits: Edit[] | undefined, changes: Aim): Change {
  if (!edits) return BLOCKED;
  return edits.length > 0 ? quickFix(title, edits, { changes, givesUp: false }) : state;
}

export class Changes {
  /** The screen above an option or a line between two screens, and else the first. */
  readonly screen: Screen<KnownEntry> | undefined;

  constructor(
    readonly context: Context,
    private readonly entry: Entry,
  ) {
    const screens = screensOf(context);
    const above = screens.findLast(({ line }) => line && line.start < entry.start);
    const isItsOwn = context.file.text[entry.keyStart] === "." || above !== screens.at(-1);
    this.screen = (isItsOwn ? above : undefined) ?? screens[0];
  }

  get columns(): ByteString[] {
    return this.screen ? columnsOn(this.screen, this.context.target) : [];
  }

  /** As htop shows it. Undefined where it is unclear which mode is whose. */
  get header(): ListedMeter[][] | undefined {
    return headerOrDefault(this.context);
  }

  /** For a setting or a screen's option. */
  setNumber(key: KeyInfo, number: number, isInWords: boolean): Change | undefined {
    const { context, entry } = this;
    const value = describeNumber(number, rangeOf(key, context.target.catalog));
    const title = `Set ${key.option} to ${value}`;
    const state = `${key.option} is ${value}`;
    if (key.role === "setting")
      return changeOf(title, state, changeSetting(context, key.name, number, entry), [key.name]);
    const order = key.option === "tree_view" && number ? this.treeOrder() : [];
    if (!isDirection(key.option))
      return this.setOptions(title, state, new Map([[key.option, bytes`${number}`], ...order]));
    const direction = number === 1 ? "ascending" : "descending";
    const values = new Map([[key.option, bytes`${asRead(key, number, context.reader)}`]]);
    return this.setOptions(
      `Sort in ${direction} order`,
      `The sort is ${direction}`,
      values,
      isInWords ? number : undefined,
    );
  }

  /** Without a direction it takes the column's usual one, unless the screen has one that was not meant for another column. */
  sortBy(option: string, column: Column, direction?: number): Change | undefined {
    const { context, screen, entry } = this;
    const { catalog, dialect } = context.target;
    const hasLine = (key: string): boolean => Boolean(screen && lineOfOption(context, screen, key, entry));
    const sortsTree =
      option === "sort_key" && screen?.options.tree_view === 1 && catalog.keys.has("tree_sort_key");
    const values: OptionValues = new Map();
    for (const key of sortsTree ? [option, "tree_sort_key"] : [option]) {
      const directionKey = key.replace("key", "direction");
      const hadOtherKey = hasLine(key) && screen?.options[key] !== column.number;
      const sign = dialect.sortsUsageBackwards && wasSortedBackwards(column) ? -1 : 1;
      values.set(key, utf8Bytes(column.name));
      if (direction || hadOtherKey || !hasLine(directionKey))
        values.set(directionKey, bytes`${sign * (direction ?? (column.descending || sign < 0 ? -1 : 1))}`);
    }
    return this.setOptions(
      `Sort ${option === "sort_key" ? "" : "the tree "}by ${column.name}`,
      `The sort is by ${column.name}`,
      values,
      direction,
    );
  }

  /** `aim` names the columns that may go. Without it, only htop's own default list may be replaced. */
  setColumns(title: string, columns: ByteString[], aim?: Aim): Change | undefined {
    const state = "The columns are like this";
    if (columns.join() === this.columns.join()) return state;
    const unchosen = this.screen && unchosenColumns(this.screen, this.context.target);
    const values = new Map([["fields", joinBytes(columns, " ")]]);
    const change = columns.length > 0 ? this.setOptions(title, state, values) : undefined;
    return typeof change === "object" ? { ...change, changes: aim ?? unchosen } : change;
  }

  /** Likewise for the meters. */
  setHeader(title: string, columns: ListedMeter[][], aim?: Aim, layout?: Layout): Change | undefined {
    const edits = changeHeader(this.context, columns, { layout, replacing: this.entry });
    return changeOf(
      title,
      "The header is like this",
      edits,
      aim ?? this.unlessChosen(this.context.meterLines),
    );
  }

  /** A header column's meters and modes are chosen together. */
  private unlessChosen(lines: KnownEntry[]): Aim {
    const chosen = lines.filter((line) => !writerDefaults(this.context.file).repeatsDefault(line));
    const columns = new Set(chosen.map(({ keyInfo }) => keyInfo.column));
    return lines.filter(({ keyInfo }) => !columns.has(keyInfo.column));
  }

  /** A tree has a sort key of its own. It gets that of the list, where the file gives one. */
  private treeOrder(): [string, ByteString][] {
    const { screen } = this;
    const { target } = this.context;
    const column = screen && sortColumn(screen, "sort_key", target.catalog);
    if (!column || !treeLacksSortKey({ ...screen, options: { ...screen.options, tree_view: 1 } }, target))
      return [];
    return [
      ["tree_sort_key", utf8Bytes(column.name)],
      ["tree_sort_direction", bytes`${screen.options.sort_direction ?? 1}`],
    ];
  }

  /** `direction` is one that the line asks for in words. */
  private setOptions(
    action: string,
    state: string,
    values: OptionValues,
    direction?: number,
  ): Change | undefined {
    const { context, screen, entry } = this;
    if (!screen || context.file.hasHiddenLines) return BLOCKED;
    const place = context.target.dialect.hasScreens ? `the screen ${quote(screen.name)}` : "the screen";
    const edits = changeScreen(context, screen, values, { replacing: entry });
    if (edits?.length && direction === 1) edits.unshift(...noteAscending(context, entry));
    return changeOf(`${action} on ${place}`, state, edits, [...values.keys()]);
  }
}
