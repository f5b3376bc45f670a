// The rules read a file as it was meant. This keeps their findings true of the file as it is typed.
// docs/analysis.md has an example.
import { lastIndexAtMost } from "../../shared/search";
import { isKeyRead, isKnown, type Entry, type KnownEntry } from "../htop/syntax/entry";
import { isMeterKey } from "../htop/syntax/keys";
import { textOf, type ParsedFile } from "../htop/syntax/parse";
import { Context } from "../rules/support/context";
import type { Rule } from "../rules/support/rule";

/** With the value that htop finds on it: blanks, quotes and all, up to a second `=`. */
function withTypedValue(file: ParsedFile, entry: KnownEntry): KnownEntry {
  if (entry.isCanonical || entry.isOpaque) return entry;
  const afterSeparator = textOf(file, { start: entry.separatorAt + 1, end: entry.end });
  const [value = entry.value] = afterSeparator.split("=", 1);
  return { ...entry, value };
}

/** What htop makes of a file, slips and all. */
export class AsTyped {
  /** Has only the lines that htop reads, with the values that it finds there. */
  private readonly typed: Context;
  /** The start of the version line at which htop gives up, if there is one. */
  private readonly stopsAt: number;
  private readonly entryStarts: number[];
  private readonly findingStarts = new Map<Rule, Set<number>>();

  constructor(private readonly meant: Context) {
    const { file, entries, target, options, reader } = meant;
    const readable = entries.filter(isKnown).filter(isKeyRead);
    const lines = readable.map((entry) => withTypedValue(file, entry));
    const tooNewFormat = target.isBeyondCatalog ? undefined : lines.find((line) => reader.isTooNew(line));
    this.stopsAt = tooNewFormat?.start ?? Infinity;
    const reached = lines.filter(({ start }) => start <= this.stopsAt);
    const isTypedAsMeant = entries.every((entry, index) => entry === reached[index]);
    this.typed = isTypedAsMeant ? meant : new Context(file, reached, target, options);
    this.entryStarts = entries.map(({ start }) => start);
  }

  /** Whether the rule finds something at this offset in the lines as typed too. */
  confirms(rule: Rule, offset: number): boolean {
    let starts = this.findingStarts.get(rule);
    if (!starts) {
      starts = startsOfFindings(rule, this.typed);
      this.findingStarts.set(rule, starts);
    }
    return starts.has(offset);
  }

  /** Whether a finding is about what a line sets, while another slip keeps that line from taking effect. */
  waitsOnAnotherSlip(rule: Rule, offset: number): boolean {
    const { entries, file } = this.meant;
    const entry = entries[lastIndexAtMost(this.entryStarts, offset)];
    if (!entry || offset >= entry.end || this.takesEffect(entry)) return false;
    if (rule.comparesLines) return true;
    const isInValue = offset > entry.separatorAt;
    // A NUL does its harm on any line.
    return isInValue && file.text[offset] !== "\0";
  }

  private takesEffect(entry: Entry): boolean {
    const { file, layouts } = this.typed;
    if (file.source.wide || !isKeyRead(entry) || entry.start > this.stopsAt) return false;
    const lastLayout = layouts.at(-1);
    const isMeterLine = isKnown(entry) && isMeterKey(entry.keyInfo);
    const isWipedByLayout = isMeterLine && lastLayout !== undefined && entry.start < lastLayout.start;
    return !isWipedByLayout;
  }
}

function startsOfFindings(rule: Rule, context: Context): Set<number> {
  const starts = new Set<number>();
  rule.check(context, ({ start }) => starts.add(start));
  return starts;
}
