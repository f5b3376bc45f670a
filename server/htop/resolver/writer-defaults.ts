// Tells what a person chose from what only repeats a default of the htop that wrote the file.
import { lastIndexAtMost } from "../../../shared/search";
import { joinBytes, NO_BYTES, utf8Bytes, type ByteString } from "../../text/bytes";
import { rememberedFor } from "../../text/remembered";
import { Catalog, catalogOf, EVERYTHING } from "../catalog/catalog";
import { FACTS } from "../catalog/releases";
import type { DefaultScreen } from "../catalog/types";
import { chooseTarget, targetOf, type Target } from "../machine/target";
import { isKnown, type KnownEntry } from "../syntax/entry";
import { isMeterKey, isSideKey } from "../syntax/keys";
import { wordsOf, type ParsedFile } from "../syntax/parse";
import { plainInteger, splitList, startsWithDigit } from "../syntax/primitives";
import { findColumn } from "./columns";
import { DEFAULT_LAYOUT, defaultHeader, emptyHeader } from "./header";
import { INITIAL_OPTIONS } from "./screen";

/** One number of CPUs for each default header. */
const CPU_COUNTS = [4, 8, 16, 32, 128, 129];

/** A column's number, whether the word is that or its name. */
const numberOf = (word: ByteString): number => findColumn(word, EVERYTHING)?.number ?? NaN;
const numbersOf = (list: ByteString): number[] => splitList(list).map(numberOf);

/** The same for a line of any release that sets the same thing. */
const slotOf = ({ keyInfo }: KnownEntry): string =>
  isMeterKey(keyInfo) ? `${keyInfo.role} ${keyInfo.column}` : keyInfo.option;

const meaningOf = ({ keyInfo, value }: KnownEntry): string =>
  keyInfo.valueKind.startsWith("column") ? numbersOf(value).join() : value;

interface UsualScreen extends DefaultScreen {
  numbers: number[];
  /** Each way that htop saves its columns, as `meaningOf` gives them. */
  savedLists: string[];
}

function usualScreen(screen: DefaultScreen): UsualScreen {
  const columns = utf8Bytes(screen.columns);
  // A build without delay accounting leaves those columns out, and in 3.2.0 and 3.2.1 all after them too.
  const lists = [
    columns,
    columns.replace(/ \w+_DELAY/g, NO_BYTES),
    columns.replace(/ \w+_DELAY.*/, NO_BYTES),
  ];
  return { ...screen, numbers: numbersOf(columns), savedLists: lists.map((list) => numbersOf(list).join()) };
}

interface ScreenLines {
  /** The default screen that it was made from. */
  origin: UsualScreen | undefined;
  lines: KnownEntry[];
  defaultColumnStarts: Set<number>;
}

/** What a release writes by itself. */
const usualOf = rememberedFor((catalog: Catalog) => {
  const writer = targetOf({ oldest: catalog.newest, release: catalog.newest, isBeyondCatalog: false }, "any");
  const headerLines = new Set<string>();
  for (const cpus of CPU_COUNTS) {
    const { columns } = defaultHeader(emptyHeader(DEFAULT_LAYOUT), { ...writer, machine: { cpus } });
    for (const [index, { names, modes }] of columns.entries()) {
      headerLines.add(`meters ${index} ${joinBytes(names, " ")}`);
      headerLines.add(`modes ${index} ${modes.join(" ")}`);
    }
  }
  // Those of earlier releases too, since a file keeps its screens through an upgrade.
  const screens = catalogOf(0, writer.release, "any").select(FACTS.defaultScreens).map(usualScreen);
  return { headerLines, screens };
});

export const writerDefaults = rememberedFor((file: ParsedFile) => new WriterDefaults(file));

class WriterDefaults {
  private readonly writer: Target;
  private readonly defaultScreens: UsualScreen[];
  private readonly headerLines: Set<string>;
  private readonly lines: KnownEntry[];
  private readonly starts: number[];
  private readonly screenOf = new Map<KnownEntry, ScreenLines>();
  private readonly firstScreen: ScreenLines | undefined;
  /** What the keys that even htop 3.0 reads say, by slot. */
  private readonly oldKeys = new Map<string, string>();

  constructor(private readonly file: ParsedFile) {
    this.writer = chooseTarget(file.entries, {});
    ({ screens: this.defaultScreens, headerLines: this.headerLines } = usualOf(this.writer.catalog));

    this.lines = file.entries.filter(isKnown);
    this.starts = this.lines.map(({ start }) => start);
    let legacy: ScreenLines | undefined;
    let screen: ScreenLines | undefined;
    for (const line of this.lines) {
      const { role, name } = line.keyInfo;
      if (role === "screen") screen = this.screenFrom(line, !screen);
      if (name === "fields") legacy = this.screenFrom(line, true);
      this.firstScreen ??= screen;
      const owner = role === "legacy" ? legacy : role === "screen" || role === "option" ? screen : undefined;
      owner?.lines.push(line);
      if (owner) this.screenOf.set(line, owner);
      if (role === "legacy" || isSideKey(line.keyInfo)) this.oldKeys.set(slotOf(line), meaningOf(line));
    }
  }

  /** Whether htop wrote the file, and nobody has changed a setting. htop always writes the older keys. */
  get isUntouched(): boolean {
    return this.oldKeys.size > 0 && this.lines.every((line) => this.repeatsDefault(line));
  }

  /** Whether nothing that the person chose is lost if htop doesn't know the key, column or value at this offset. */
  asksForNothing(offset: number): boolean {
    const line = this.lineAt(offset);
    if (!line) return false;
    if (offset <= line.separatorAt) return this.canBeSkipped(line);
    if (line.keyInfo.valueKind !== "columns") return this.repeatsDefault(line);
    return this.screenOf.get(line)?.defaultColumnStarts.has(offset) === true;
  }

  private screenFrom(line: KnownEntry, isFirst: boolean): ScreenLines {
    const origin = this.originOf(line, isFirst);
    const screen = { origin, lines: [], defaultColumnStarts: new Set<number>() };
    if (!origin) return screen;
    for (const { start, text } of wordsOf(this.file, line)) {
      if (origin.numbers.includes(numberOf(text))) screen.defaultColumnStarts.add(start);
    }
    return screen;
  }

  private lineAt(offset: number): KnownEntry | undefined {
    const line = this.lines[lastIndexAtMost(this.starts, offset)];
    return line && offset < line.end ? line : undefined;
  }

  /** A screen goes with its options. htop repeats its first screen in the older keys, for releases without screens. */
  private canBeSkipped(line: KnownEntry): boolean {
    const isInOldKey = (other: KnownEntry): boolean => this.oldKeys.get(slotOf(other)) === meaningOf(other);
    const { role, suffix } = line.keyInfo;
    if (isMeterKey(line.keyInfo) && isInOldKey(line)) return true;
    const screen = this.screenOf.get(line);
    if (role !== "screen" || !screen) return this.repeatsDefault(line);
    return (
      this.defaultScreens.some(({ name }) => name === suffix) &&
      screen.lines.every(
        (part) => this.repeatsDefault(part) || (screen === this.firstScreen && isInOldKey(part)),
      )
    );
  }

  /** The default screen of this name that it shares the most columns with, if that is over half of them. */
  private originOf({ keyInfo, value }: KnownEntry, isFirst: boolean): UsualScreen | undefined {
    const listed = new Set(numbersOf(value));
    let best: { screen: UsualScreen; shared: number } | undefined;
    for (const screen of this.defaultScreens) {
      if (screen.name !== keyInfo.suffix && !(isFirst && screen.position === 0)) continue;
      const shared = screen.numbers.filter((number) => listed.has(number)).length;
      if (shared > (best?.shared ?? screen.numbers.length / 2)) best = { screen, shared };
    }
    return best?.screen;
  }

  repeatsDefault(line: KnownEntry): boolean {
    const { keyInfo, value } = line;
    const key = this.writer.possible.keys.get(keyInfo.name);
    // htop writes a number after an old sort key, so a name is a person's.
    const isName = keyInfo.role === "legacy" && keyInfo.valueKind === "column" && !startsWithDigit(value);
    if (!key || line.isOpaque || isName) return false;
    switch (keyInfo.role) {
      case "version":
        return true;
      case "format":
        return plainInteger(value) === this.writer.catalog.format.version;
      case "setting":
        return [key.default, key.fallback].includes(plainInteger(value));
      case "layout":
        return value === DEFAULT_LAYOUT.name;
      case "meters":
      case "modes":
        return this.headerLines.has(`${slotOf(line)} ${value}`);
      case "screen":
        return this.defaultScreens.some(
          (screen) => screen.name === keyInfo.suffix && screen.savedLists.includes(meaningOf(line)),
        );
      case "legacy":
      case "option":
        return this.repeatsScreenDefault(line);
    }
  }

  private repeatsScreenDefault(line: KnownEntry): boolean {
    const { option } = line.keyInfo;
    const origin = this.screenOf.get(line)?.origin;
    if (option === "fields")
      return this.defaultScreens.some(({ savedLists }) => savedLists.includes(meaningOf(line)));
    // Every default screen puts the highest first.
    const sorting = origin && { sort_key: numberOf(utf8Bytes(origin.sortKey)), sort_direction: -1 };
    const usual: Record<string, number> = { ...INITIAL_OPTIONS, ...sorting };
    return plainInteger(meaningOf(line)) === usual[option];
  }
}
