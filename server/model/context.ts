import type { Machine } from "../htop/machine/machine";
import { chooseTarget, type Target } from "../htop/machine/target";
import { AsTyped } from "../htop/resolver/as-typed";
import { Reader } from "../htop/resolver/reader";
import { isKnown, type Entry, type KnownEntry } from "../htop/syntax/entry";
import { isMeterKey } from "../htop/syntax/keys";
import { parse, type ParsedFile } from "../htop/syntax/parse";
import { bytes, isPrintableAscii } from "../text/bytes";
import { rememberedFor } from "../text/remembered";
import type { Source } from "../text/source";
import { inspectName, type UnusualName } from "./inspect-name";
import { findLostScreens, type LostScreen } from "./lost-screens";
import { hasAllowedKey, type Options } from "./options";
import { findPastedCopies, type Copies } from "./pasted-copies";

/** Feeds htop's reader each line with its slips put right, so that one slip doesn't set off other rules. */
class AsMeant {
  readonly reader: Reader<KnownEntry>;
  readonly usedLines: KnownEntry[] = [];
  tooNewFormat: KnownEntry | undefined;

  constructor(
    lines: KnownEntry[],
    private readonly target: Target,
  ) {
    this.reader = new Reader(target);
    // The layout is meant for the meters wherever it stands, so it is read first.
    const layouts = lines.filter(({ keyInfo, value }) => keyInfo.role === "layout" && value !== "");
    const layout = layouts.findLast(({ spelling }) => spelling !== "nearest") ?? layouts.at(-1);
    if (layout) this.reader.take(layout);

    for (const line of lines) {
      if (line.spelling === "nearest") {
        // Its key is only a guess, so the rules don't check its value.
        if (this.isNeededByOtherLines(line)) this.take(line);
      } else if (target.catalog.keys.has(line.keyInfo.name)) {
        const isUsed = this.take(line);
        if (isUsed) this.usedLines.push(line);
      }
    }
  }

  private isNeededByOtherLines({ keyInfo }: KnownEntry): boolean {
    const column = this.reader.header.columns[keyInfo.column];
    if (isMeterKey(keyInfo)) return !column?.[keyInfo.role === "meters" ? "namesLine" : "modesLine"];
    return keyInfo.role === "screen" || keyInfo.role === "option" || keyInfo.role === "format";
  }

  /** False for a line whose value the target has no use for. */
  private take(line: KnownEntry): boolean {
    const { reader, target } = this;
    const hasValue = line.value !== "";
    switch (line.keyInfo.role) {
      case "meters":
      case "modes":
        // A column that the layout lacks was not meant to overwrite another.
        if (reader.isInLayout(line)) reader.take(line);
        return true;
      case "screen":
        // The options under a screen are meant for it, even if it has no columns.
        return reader.take(line) && hasValue;
      case "layout":
        // It was read first.
        return hasValue;
      case "format":
        if (line.isOpaque) return reader.take({ ...line, value: bytes`${target.catalog.format.version}` });
        // htop stops here, but the lines below are meant to be read.
        if (reader.isTooNew(line)) this.tooNewFormat ??= line;
        return hasValue && reader.take(line);
      default:
        return hasValue && reader.take(line);
    }
  }
}

const isHtopsOwn = ({ keyInfo, spelling }: Entry): boolean => keyInfo !== undefined && spelling === "exact";

const pastedCopiesIn = rememberedFor((file: ParsedFile) => findPastedCopies(file, file.entries));

/** What a rule is given: a file as it was meant, on one machine. See docs/analysis.md. */
export class Context {
  /** htop's state after the last line. */
  readonly reader: Reader<KnownEntry>;
  /** The lines whose value the target would use, were it not for their slips. */
  readonly usedLines: KnownEntry[];
  /** The version line at which the target gives up. */
  readonly tooNewFormat: KnownEntry | undefined;
  /** The options that were not meant for the screen above. The reader has not been given them. */
  readonly lostScreens: LostScreen[];
  readonly strayOptions: Set<Entry>;
  /** The reader has been given only the last copy of each. */
  readonly pastedCopies: Copies[];

  // The rest are plain filters, which several rules share.
  readonly layouts: KnownEntry[];
  readonly meterLines: KnownEntry[];
  /** Every `screen:` line, with columns or without. */
  readonly screens: KnownEntry[];
  /** The screen names that are not plain ASCII. */
  readonly unusualNames: UnusualName[];
  /** Lines that are not typed as htop writes them. */
  readonly nonCanonical: Entry[];
  /** Those of them that are used, and whose value no tag or NUL hides. */
  readonly nonCanonicalValues: KnownEntry[];

  private asTyped: AsTyped | undefined;
  /** Those of all the machines, this one among them. */
  machines: Context[] = [this];

  constructor(
    readonly file: ParsedFile,
    /** The file's own, or those of one rendering of a template. */
    readonly entries: Entry[],
    readonly target: Target,
    readonly options: Options,
    asTyped?: AsTyped,
  ) {
    this.asTyped = asTyped;
    // A fork's key is no slip, however much it looks like one.
    const checkedLines = entries.filter(
      (entry) => entry.isCanonical || isHtopsOwn(entry) || !hasAllowedKey(file, entry, options),
    );
    const knownLines = checkedLines.filter(isKnown);
    this.pastedCopies = entries === file.entries ? pastedCopiesIn(file) : findPastedCopies(file, entries);
    const repeated = new Set(this.pastedCopies.flatMap((copies) => copies.slice(0, -1).flat()));
    const linesOnce = knownLines.filter((line) => !repeated.has(line));
    this.lostScreens = findLostScreens(file, linesOnce);
    this.strayOptions = new Set(this.lostScreens.flatMap((screen) => screen.options));
    const meantLines = linesOnce.filter((line) => !this.strayOptions.has(line));
    const { reader, usedLines, tooNewFormat } = new AsMeant(meantLines, target);
    this.reader = reader;
    this.usedLines = usedLines;
    this.tooNewFormat = tooNewFormat;

    this.layouts = usedLines.filter(({ keyInfo }) => keyInfo.role === "layout");
    this.meterLines = usedLines.filter(({ keyInfo }) => isMeterKey(keyInfo));
    this.screens = knownLines.filter(({ keyInfo }) => keyInfo.role === "screen");
    this.unusualNames = this.screens
      .filter(({ separator, keyInfo }) => separator !== "" && !isPrintableAscii(keyInfo.suffix))
      .map((screen) => inspectName(screen, target.machine));
    this.nonCanonical = checkedLines.filter(({ isCanonical }) => !isCanonical);
    this.nonCanonicalValues = usedLines.filter(({ isCanonical, isOpaque }) => !isCanonical && !isOpaque);
  }

  /** What htop makes of the same lines, slips and all. Ask it before saying what htop does with one. */
  get typed(): AsTyped {
    return (this.asTyped ??= new AsTyped(this.file, this.target));
  }

  /** The same machine, with other lines: those that htop reads, or those of one rendering. */
  with(entries: Entry[], typed: AsTyped): Context {
    return Object.assign(new Context(this.file, entries, this.target, this.options, typed), {
      machines: this.machines,
    });
  }

  /** Edits are made for the newest htop, which reads the most of the file. So the machines' order never changes one. */
  get newest(): Context {
    return this.machines.toSorted((a, b) => newestFirst(a.target, b.target))[0] ?? this;
  }
}

export const newestFirst = (a: Target, b: Target): number =>
  b.release - a.release || ((a.machine.name ?? "") < (b.machine.name ?? "") ? -1 : 1);

/** One for each machine that the file runs on, and at least one. */
export function contextsFor(source: Source, options: Options): [Context, ...Context[]] {
  const file = parse(source);
  const contextOn = (machine?: Machine): Context =>
    new Context(file, file.entries, chooseTarget(file.entries, options, machine), options);
  const [first, ...others] = options.targetMachines ?? [];
  const contexts: [Context, ...Context[]] = [contextOn(first), ...others.map(contextOn)];
  for (const context of contexts) context.machines = contexts;
  return contexts;
}

/** Those of all the machines that the file runs on. */
export const targetsOf = ({ machines }: Context): Target[] => machines.map(({ target }) => target);
