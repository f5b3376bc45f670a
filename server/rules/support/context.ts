import { isMeterKey } from "../../htop/syntax/keys";
import { bytes, isPrintableAscii } from "../../text/bytes";
import { Reading } from "../../htop/resolver/reading";
import { isKnown, keySpan, type Entry, type KnownEntry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import type { Target } from "../../htop/machine/target";
import { isAmong } from "./allowed";
import { inspectName, type OddName } from "./inspect-name";
import type { Options } from "./options";

/**
 * A file's lines sorted for the rules, and htop's reading of them as they were meant: with the slips that
 * one rule reports put right, so that they don't set off the others.
 */
export class Context {
  readonly reading: Reading<KnownEntry>;
  /** Lines that are not as htop writes them. */
  readonly irregular: Entry[] = [];
  /** The irregular lines whose value the target would use. */
  readonly irregularValues: KnownEntry[] = [];
  /** Lines whose key the target doesn't read. */
  readonly foreign: KnownEntry[] = [];
  /** Lines that the target reads and uses, by the kind of their value. */
  readonly numbers: KnownEntry[] = [];
  readonly sortKeys: KnownEntry[] = [];
  readonly layouts: KnownEntry[] = [];
  readonly meterLines: KnownEntry[] = [];
  /** Every `screen:` line, with columns or without. */
  readonly screens: KnownEntry[] = [];
  /** The screen names that are not plain ASCII. */
  readonly oddNames: OddName[] = [];
  /** The version line at which the target gives up. */
  tooNewFormat: KnownEntry | undefined;
  /** No slip keeps a line from taking effect as it was meant to. */
  readonly isReadAsMeant: boolean;

  constructor(
    readonly file: ParsedFile,
    readonly entries: Entry[],
    readonly target: Target,
    readonly options: Options,
  ) {
    this.reading = new Reading(target);
    // The layout is meant for the meters wherever it stands.
    const layout = entries.findLast((entry) => entry.use?.role === "layout" && entry.value !== "");
    if (layout && isKnown(layout)) this.reading.take(layout);
    let hasRunOnLine = false;
    for (const entry of entries) {
      hasRunOnLine ||= entry.isRunOn;
      if (!entry.isPlain && this.isAllowed(entry)) continue;
      if (!entry.isPlain) this.irregular.push(entry);
      if (isKnown(entry)) this.sort(entry);
    }
    const wipesMeters = layout !== undefined && layout.start > (this.meterLines[0]?.start ?? Infinity);
    const isCutShort = this.tooNewFormat !== undefined || file.source.wide !== undefined;
    this.isReadAsMeant = this.irregular.length === 0 && !hasRunOnLine && !wipesMeters && !isCutShort;
  }

  isAllowed(entry: Entry): boolean {
    const { allowKeys } = this.options;
    return allowKeys !== undefined && isAmong(textOf(this.file, keySpan(entry)), allowKeys);
  }

  private sort(entry: KnownEntry): void {
    const { use } = entry;
    if (use.role === "screen") {
      this.screens.push(entry);
      if (entry.separator && !isPrintableAscii(use.suffix))
        this.oddNames.push(inspectName(entry, this.target.machine));
    }
    if (entry.spelling === "nearest") {
      if (this.fillsGap(entry)) this.take(entry);
    } else if (!this.target.catalog.keys.has(use.name)) {
      this.foreign.push(entry);
    } else if (this.take(entry)) {
      if (!entry.isPlain && !entry.isOpaque) this.irregularValues.push(entry);
      if (use.valueKind === "number" && !entry.isOpaque) this.numbers.push(entry);
      else if (use.valueKind === "column" && !entry.isOpaque) this.sortKeys.push(entry);
      else if (use.role === "layout") this.layouts.push(entry);
      else if (isMeterKey(use)) this.meterLines.push(entry);
    }
  }

  /** Whether other lines depend on what a misspelt key was meant to set. */
  private fillsGap({ use }: KnownEntry): boolean {
    const column = this.reading.header.columns[use.column];
    if (isMeterKey(use)) return !column?.[use.role === "meters" ? "namesLine" : "modesLine"];
    return use.role === "screen" || use.role === "option" || use.role === "format";
  }

  private take(entry: KnownEntry): boolean {
    const { reading } = this;
    switch (entry.use.role) {
      case "meters":
      case "modes":
        return !reading.isInLayout(entry) || reading.take(entry);
      case "screen":
        return reading.take(entry) && entry.value !== "";
      case "layout":
        return entry.value !== "";
      case "format":
        if (entry.isOpaque)
          return reading.take({ ...entry, value: bytes`${this.target.catalog.format.version}` });
        if (reading.isTooNew(entry)) this.tooNewFormat ??= entry;
    }
    return entry.value !== "" && reading.take(entry);
  }
}
