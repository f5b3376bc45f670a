// What htop does differently with two files. Everything that compares two of the resolver's results asks this.
import { bytes, NO_BYTES, utf8Bytes, type ByteString } from "../../text/bytes";
import { compareLists } from "../../text/list-changes";
import type { Target } from "../machine/target";
import { SCREEN_OPTIONS } from "../syntax/keys";
import { columnsIn } from "./columns";
import { shownMeters, type Header, type MeterColumn } from "./header";
import type { Assignment } from "./reader";
import type { Crash, HtopState } from "./resolve";
import { newScreen, sortColumn, type Screen } from "./screen";

/** A thing as one of the two files has it. */
export interface Side<Line> {
  /** A number or a name. For a meter it is the header's column, and for a screen the name. */
  value: number | ByteString;
  /** The line that it comes from. None if it is htop's default. */
  line?: Line;
  /** For a screen, its columns and its options. */
  screen?: Screen<Line>;
  /** The meter, column or screen before it in its list. */
  follows?: ByteString;
}

export interface Difference<Line = Assignment> {
  kind: "crash" | "setting" | "layout" | "meter" | "mode" | "screen" | "column" | "option";
  change: "added" | "removed" | "moved" | "changed";
  /** A key without its dot, or the meter, the column or the screen. */
  name: ByteString;
  before?: Side<Line>;
  after?: Side<Line>;
  /** For one that is removed: its list still has another of that name. */
  isRepeat?: boolean;
}

type Kind = Difference["kind"];
type Item<Line> = Side<Line> & { name: ByteString; section?: number };

function changeOf<Line>(
  kind: Kind,
  name: ByteString,
  before: Side<Line>,
  after: Side<Line>,
): Difference<Line>[] {
  return before.value === after.value ? [] : [{ kind, change: "changed", name, before, after }];
}

// Most fixes change one line, and are judged on several machines. What is plainly the same is not taken apart.
const areAlike = <T>(a: T[], b: T[], isSame: (one: T, other: T) => boolean = Object.is): boolean =>
  a.length === b.length && a.every((item, index) => isSame(item, b[index] as T));

const isSameColumn = (a: MeterColumn<unknown>, b: MeterColumn<unknown>): boolean =>
  areAlike(a.names, b.names) && areAlike(a.modes, b.modes);

const isSameScreen = (a: Screen<unknown>, b: Screen<unknown>): boolean =>
  a.name === b.name && hasSameParts(a, b);

const hasSameParts = (a: Screen<unknown>, b: Screen<unknown>): boolean =>
  a.dynamic === b.dynamic &&
  a.columns.dynamicColumns.length + Object.keys(a.dynamicSortKeys).length === 0 &&
  areAlike(a.columns.numbers, b.columns.numbers) &&
  areAlike(Object.values(a.options), Object.values(b.options));

const inOrder = <T extends { name: ByteString }>(items: T[]): (T & { follows?: ByteString })[] =>
  items.map((item, index) => ({ ...item, follows: items[index - 1]?.name }));

// Of two items with one name, each goes with the one that has kept its neighbour.
const byNeighbour = ({ name, follows }: Item<unknown>): string => `${follows} ${name}`;
const byName = ({ name }: Item<unknown>): string => name;

/** `partsOf` compares an item that both lists have. */
function listDifferences<Line, T extends Item<Line>>(
  kind: Kind,
  [old, fresh]: [T[], T[]],
  likenesses: ((item: T) => string)[],
  partsOf: (before: T | undefined, after: T) => Difference<Line>[] = () => [],
): Difference<Line>[] {
  const kept = new Set(fresh.map(byName));
  return compareLists(old, fresh, likenesses).flatMap(({ before, after, isMoved }): Difference<Line>[] => {
    if (!after)
      return before
        ? [{ kind, change: "removed", name: before.name, before, isRepeat: kept.has(before.name) }]
        : [];
    const change = !before ? "added" : isMoved ? "moved" : undefined;
    const own: Difference<Line>[] = change ? [{ kind, change, name: after.name, before, after }] : [];
    return [...own, ...partsOf(before, after)];
  });
}

/** Of the meters that htop shows, in the modes that it shows them in. */
export function meterDifferences<Line>(
  old: Header<Line>,
  fresh: Header<Line>,
  target: Target,
): Difference<Line>[] {
  if (areAlike(old.columns, fresh.columns, isSameColumn)) return [];
  type Meter = Item<Line> & { mode: Side<Line> };
  const metersOf = ({ columns }: Header<Line>): Meter[] =>
    columns.flatMap((column, value) =>
      inOrder(
        shownMeters(column, target).map(({ word, position, mode }) => {
          const isAsked = mode === column.modes[position];
          const { namesLine: line, modesLine } = column;
          return {
            name: word,
            value,
            section: value,
            line,
            mode: { value: mode, line: isAsked ? modesLine : undefined },
          };
        }),
      ),
    );
  const byMode = ({ name, mode }: Meter): string => `${name} ${mode.value}`;
  const byPlace = (meter: Meter): string => `${meter.value} ${byNeighbour(meter)} ${meter.mode.value}`;
  const byColumn = ({ value, name }: Meter): string => `${value} ${name}`;
  return listDifferences<Line, Meter>(
    "meter",
    [metersOf(old), metersOf(fresh)],
    [byPlace, byMode, byColumn, byName],
    (before, after) => (before ? changeOf("mode", after.name, before.mode, after.mode) : []),
  );
}

function columnsOf<Line>(screen: Screen<Line>, { catalog }: Target): Item<Line>[] {
  const line = screen.setBy.get("fields");
  const names = columnsIn(screen.columns, catalog).map(({ name }) => utf8Bytes(name));
  return inOrder(names.map((name) => ({ name, value: name, line, screen })));
}

function optionOf<Line>(screen: Screen<Line>, option: string, { catalog }: Target): Side<Line> {
  const side = { line: screen.setBy.get(option), screen };
  const number = screen.options[option] ?? 0;
  switch (SCREEN_OPTIONS.get(option)?.kind) {
    case "text":
      return { ...side, value: screen.dynamic ?? NO_BYTES };
    case "column":
      return { ...side, value: utf8Bytes(sortColumn(screen, option, catalog)?.name ?? "no column") };
    case "direction":
      return { ...side, value: number === 1 ? 1 : -1 };
    default:
      return { ...side, value: number };
  }
}

function screenDifferences<Line>(
  old: Screen<Line>[],
  fresh: Screen<Line>[],
  target: Target,
): Difference<Line>[] {
  if (areAlike(old, fresh, isSameScreen)) return [];
  type Tab = Item<Line> & { screen: Screen<Line> };
  const tabsOf = (screens: Screen<Line>[]): Tab[] =>
    inOrder(screens.map((screen) => ({ name: screen.name, value: screen.name, line: screen.line, screen })));
  const byColumns = ({ screen }: Tab): string => screen.columns.numbers.join();
  const byAll = (tab: Tab): string => `${tab.name}=${byColumns(tab)} ${Object.values(tab.screen.options)}`;
  const byNameAndColumns = (tab: Tab): string => `${tab.name}=${byColumns(tab)}`;

  const partsOf = (before: Tab | undefined, after: Tab): Difference<Line>[] => {
    if (before && hasSameParts(before.screen, after.screen))
      return changeOf("screen", before.name, before, after);
    const former = before?.screen ?? newScreen<Line>(after.name);
    const options = [...SCREEN_OPTIONS.keys()].flatMap((option) =>
      changeOf(
        "option",
        utf8Bytes(option),
        optionOf(former, option, target),
        optionOf(after.screen, option, target),
      ),
    );
    if (!before) return options;
    const lists: [Item<Line>[], Item<Line>[]] = [columnsOf(former, target), columnsOf(after.screen, target)];
    return [
      ...changeOf("screen", before.name, before, after),
      ...listDifferences<Line, Item<Line>>("column", lists, [byNeighbour, byName]),
      ...options,
    ];
  };
  // A screen that has lost its name and kept its columns was renamed.
  const likenesses = [byAll, byNameAndColumns, byName, byColumns];
  return listDifferences<Line, Tab>("screen", [tabsOf(old), tabsOf(fresh)], likenesses, partsOf);
}

function settingDifferences<Line>(old: HtopState<Line>, fresh: HtopState<Line>): Difference<Line>[] {
  const names = [...old.values.keys()].filter((name) => old.values.get(name) !== fresh.values.get(name));
  const sideOf = ({ values, setBy }: HtopState<Line>, name: string): Side<Line> => ({
    value: values.get(name) ?? 0,
    line: setBy.get(name),
  });
  return names.flatMap((name) =>
    changeOf("setting", utf8Bytes(name), sideOf(old, name), sideOf(fresh, name)),
  );
}

/** Settings first, then the header and the screens, and their sorting and trees last. Both are of one target. */
export function differences<Line>(
  old: HtopState<Line> | Crash,
  fresh: HtopState<Line> | Crash,
): Difference<Line>[] {
  if ("crash" in old || "crash" in fresh) {
    const sideOf = (state: HtopState<Line> | Crash): Side<Line> | undefined =>
      "crash" in state ? { value: utf8Bytes(state.crash) } : undefined;
    const [before, after] = [sideOf(old), sideOf(fresh)];
    const change = !before ? "added" : after ? "changed" : "removed";
    return before?.value === after?.value
      ? []
      : [{ kind: "crash", change, name: bytes`crash`, before, after }];
  }
  const layoutOf = ({ header, setBy }: HtopState<Line>): Side<Line> => ({
    value: utf8Bytes(header.layout.name),
    line: setBy.get("header_layout"),
  });
  const ofScreens = screenDifferences(old.screens, fresh.screens, old.target);
  return [
    ...settingDifferences(old, fresh),
    ...changeOf("layout", bytes`header_layout`, layoutOf(old), layoutOf(fresh)),
    ...meterDifferences(old.header, fresh.header, old.target),
    ...ofScreens.filter(({ kind }) => kind !== "option"),
    ...ofScreens.filter(({ kind }) => kind === "option"),
  ];
}
