import { isMeterKey } from "../../htop/syntax/keys";
import { bytes, isPrintableAscii } from "../../text/bytes";
import { Reader } from "../../htop/resolver/reader";
import { isKnown, keySpan, type Entry, type KnownEntry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import type { Target } from "../../htop/machine/target";
import { isAmong } from "./allowed";
import { inspectName, type UnusualName } from "./inspect-name";
import type { Options } from "./options";

/**
 * A file's lines sorted for the rules, and htop's reading of them as they were meant: with the slips that
 * one rule reports put right, so that they don't set off the others.
 */
export class Context {
  readonly reader: Reader<KnownEntry>;
  /** Lines that are not as htop writes them. */
  readonly nonCanonical: Entry[] = [];
  /** The non-canonical lines whose value the target would use. */
  readonly nonCanonicalValues: KnownEntry[] = [];
  /** Lines whose key the target doesn't read. */
  readonly unsupportedKeys: KnownEntry[] = [];
  /** Lines that the target reads and uses, by the kind of their value. */
  readonly numbers: KnownEntry[] = [];
  readonly sortKeys: KnownEntry[] = [];
  readonly layouts: KnownEntry[] = [];
  readonly meterLines: KnownEntry[] = [];
  /** Every `screen:` line, with columns or without. */
  readonly screens: KnownEntry[] = [];
  /** The screen names that are not plain ASCII. */
  readonly unusualNames: UnusualName[] = [];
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
    this.reader = new Reader(target);
    // The layout is meant for the meters wherever it stands.
    const layout = entries.findLast((entry) => entry.keyInfo?.role === "layout" && entry.value !== "");
    if (layout && isKnown(layout)) this.reader.take(layout);
    let hasRunOnLine = false;
    for (const entry of entries) {
      hasRunOnLine ||= entry.isRunOn;
      if (!entry.isCanonical && this.isAllowed(entry)) continue;
      if (!entry.isCanonical) this.nonCanonical.push(entry);
      if (isKnown(entry)) this.sort(entry);
    }
    const wipesMeters = layout !== undefined && layout.start > (this.meterLines[0]?.start ?? Infinity);
    const isCutShort = this.tooNewFormat !== undefined || file.source.wide !== undefined;
    this.isReadAsMeant = this.nonCanonical.length === 0 && !hasRunOnLine && !wipesMeters && !isCutShort;
  }

  isAllowed(entry: Entry): boolean {
    const { allowKeys } = this.options;
    return allowKeys !== undefined && isAmong(textOf(this.file, keySpan(entry)), allowKeys);
  }

  private sort(entry: KnownEntry): void {
    const { keyInfo } = entry;
    if (keyInfo.role === "screen") {
      this.screens.push(entry);
      if (entry.separator && !isPrintableAscii(keyInfo.suffix))
        this.unusualNames.push(inspectName(entry, this.target.machine));
    }
    if (entry.spelling === "nearest") {
      if (this.fillsGap(entry)) this.take(entry);
    } else if (!this.target.catalog.keys.has(keyInfo.name)) {
      this.unsupportedKeys.push(entry);
    } else if (this.take(entry)) {
      if (!entry.isCanonical && !entry.isOpaque) this.nonCanonicalValues.push(entry);
      if (keyInfo.valueKind === "number" && !entry.isOpaque) this.numbers.push(entry);
      else if (keyInfo.valueKind === "column" && !entry.isOpaque) this.sortKeys.push(entry);
      else if (keyInfo.role === "layout") this.layouts.push(entry);
      else if (isMeterKey(keyInfo)) this.meterLines.push(entry);
    }
  }

  /** Whether other lines depend on what a misspelt key was meant to set. */
  private fillsGap({ keyInfo }: KnownEntry): boolean {
    const column = this.reader.header.columns[keyInfo.column];
    if (isMeterKey(keyInfo)) return !column?.[keyInfo.role === "meters" ? "namesLine" : "modesLine"];
    return keyInfo.role === "screen" || keyInfo.role === "option" || keyInfo.role === "format";
  }

  private take(entry: KnownEntry): boolean {
    const { reader } = this;
    switch (entry.keyInfo.role) {
      case "meters":
      case "modes":
        return !reader.isInLayout(entry) || reader.take(entry);
      case "screen":
        return reader.take(entry) && entry.value !== "";
      case "layout":
        return entry.value !== "";
      case "format":
        if (entry.isOpaque)
          return reader.take({ ...entry, value: bytes`${this.target.catalog.format.version}` });
        if (reader.isTooNew(entry)) this.tooNewFormat ??= entry;
    }
    return entry.value !== "" && reader.take(entry);
  }
}
