// The rules read a file as it was meant. This keeps their findings true of the file as it is typed.
import { lastIndexAtMost } from "../../shared/search";
import { isKeyRead, isKnown, type Entry, type KnownEntry } from "../htop/syntax/entry";
import { isMeterKey } from "../htop/syntax/keys";
import { textOf, type ParsedFile } from "../htop/syntax/parse";
import { Context } from "../rules/support/context";
import type { Report, Rule } from "../rules/support/rule";

const IF_READ = "once this line takes effect, ";

/** With the value that htop finds on it: blanks, quotes and all, up to a second `=`. */
function withTypedValue(file: ParsedFile, entry: KnownEntry): KnownEntry {
  if (entry.isCanonical || entry.isOpaque) return entry;
  const [value = entry.value] = textOf(file, { start: entry.separatorAt + 1, end: entry.end }).split("=", 1);
  return { ...entry, value };
}

/** What htop makes of a file that has slips. */
class AsTyped {
  readonly context: Context;
  private readonly starts: number[];
  /** Where the last line starts that htop reads. */
  private readonly lastRead: number;

  constructor(private readonly meant: Context) {
    const { file, entries, target, options, reader } = meant;
    const read = entries.filter(isKnown).filter(isKeyRead);
    const typed = read.map((entry) => withTypedValue(file, entry));
    const stop = target.isBeyondCatalog ? undefined : typed.find((entry) => reader.isTooNew(entry));
    this.lastRead = stop?.start ?? Infinity;
    const reached = typed.filter(({ start }) => start <= this.lastRead);
    this.context = new Context(file, reached, target, options);
    this.starts = entries.map(({ start }) => start);
  }

  entryAt(offset: number): Entry | undefined {
    const entry = this.meant.entries[lastIndexAtMost(this.starts, offset)];
    return entry && offset < entry.end ? entry : undefined;
  }

  takesEffect(entry: Entry): boolean {
    if (this.meant.file.source.wide || !isKeyRead(entry) || entry.start > this.lastRead) return false;
    const isMeterLine = entry.keyInfo && isMeterKey(entry.keyInfo);
    const lastLayout = this.context.layouts.at(-1);
    return !(isMeterLine && lastLayout && entry.start < lastLayout.start);
  }
}

function startsFound(rule: Rule, context: Context): Set<number> {
  const starts = new Set<number>();
  rule.check(context, ({ start }) => starts.add(start));
  return starts;
}

/**
 * A finding that compares lines stands only if the lines as typed draw it too. One about what a line sets says so
 * where another slip keeps that line from taking effect.
 */
function checkAsTyped(rule: Rule, context: Context, asTyped: () => AsTyped, report: Report): void {
  let confirmed: Set<number> | undefined;
  rule.check(context, (where, message, fixes, severity) => {
    if (rule.comparesLines) {
      confirmed ??= startsFound(rule, asTyped().context);
      if (!confirmed.has(where.start)) return;
    }
    const entry = asTyped().entryAt(where.start);
    // A NUL does its harm on any line.
    const isAboutValue = entry && where.start > entry.separatorAt && context.file.text[where.start] !== "\0";
    const isPremature = entry && (isAboutValue || rule.comparesLines) && !asTyped().takesEffect(entry);
    report(where, isPremature ? IF_READ + message : message, fixes, severity);
  });
}

/** Runs one rule after another on a context. */
export function ruleChecker(context: Context, report: Report): (rule: Rule) => void {
  if (context.isReadAsMeant) return (rule) => rule.check(context, report);
  let known: AsTyped | undefined;
  const asTyped = (): AsTyped => (known ??= new AsTyped(context));
  return (rule) => checkAsTyped(rule, context, asTyped, report);
}
