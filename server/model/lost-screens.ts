// Finds the options whose `screen:` line htop doesn't see. It gives them to the screen above.
import type { KnownEntry } from "../htop/syntax/entry";
import { textOf, type ParsedFile } from "../htop/syntax/parse";
import { splitList } from "../htop/syntax/primitives";
import { MASK } from "../htop/syntax/template";
import type { UnreadScreen } from "../htop/syntax/unread-screen";
import { byPosition } from "../text/edits";

export interface LostScreen {
  /** Undefined if it was deleted. */
  line: UnreadScreen | undefined;
  options: KnownEntry[];
  /** The nearest `screen:` line above that is one. */
  above: KnownEntry | undefined;
}

/** The options under a screen's line, read or not, or those above the first. */
interface Section extends LostScreen {
  /** Those of `above`. */
  columns: Set<string>;
}

/** htop writes at least this many under each screen. */
const MIN_SAVED_OPTIONS = 7;
const BLANK_LINE = /\n[ \t]*\r?\n/;

const between = (file: ParsedFile, upper: KnownEntry, lower: KnownEntry): string =>
  textOf(file, { start: upper.end, end: lower.start });

/**
 * Whether some options are another screen's, and not changes to this screen's own: they set most of the same things
 * again, or sort by a column that it doesn't show.
 */
export function areAnotherScreens(
  options: KnownEntry[],
  screen: { own: KnownEntry[]; columns: Set<string> },
  isSetApart = false,
): boolean {
  const ownKeys = new Set(screen.own.map(({ keyInfo }) => keyInfo.name));
  const repeats = options.filter(({ keyInfo }) => ownKeys.has(keyInfo.name));
  const sortsByOther = repeats.some(
    ({ keyInfo, value }) => keyInfo.valueKind === "column" && value !== "PID" && !screen.columns.has(value),
  );
  if (sortsByOther && options.length > 1) return true;
  const shareRepeated = repeats.length / Math.max(ownKeys.size, options.length);
  if (sortsByOther || isSetApart) return shareRepeated >= 0.5;
  return repeats.length > 1 && shareRepeated > 0.5;
}

/** Cuts before each key that comes again, or at a blank line since it last came. */
function splitAtRepeats(file: ParsedFile, options: KnownEntry[]): KnownEntry[][] {
  const runs: KnownEntry[][] = [];
  let run: KnownEntry[] = [];
  for (const option of options) {
    const earlier = run.findIndex(({ keyInfo }) => keyInfo.name === option.keyInfo.name);
    run.push(option);
    if (earlier < 0) continue;
    const afterBlank = run.findLastIndex((line, index) => {
      const previous = run[index - 1];
      return index > earlier && previous !== undefined && BLANK_LINE.test(between(file, previous, line));
    });
    const cut = afterBlank < 0 ? run.length - 1 : afterBlank;
    runs.push(run.slice(0, cut));
    run = run.slice(cut);
  }
  return [...runs, run];
}

/** The options under one line, as one list for each screen that they seem to be for. */
function splitIntoScreens(file: ParsedFile, { options, columns }: Section): KnownEntry[][] {
  const [first = [], ...rest] = splitAtRepeats(file, options);
  if (rest.length === 0 || file.hasHiddenLines) return [options];
  let current = { own: first, all: [...first] };
  const screens = [current];
  for (const run of rest) {
    const [upper, lower] = [current.all.at(-1), run[0]];
    const gap = upper && lower ? between(file, upper, lower) : "";
    const isSetApart = BLANK_LINE.test(gap);
    // A template sets options again under a condition, and one line added to a screen is a change of mind.
    const isChange = gap.includes(MASK) || (run.length === 1 && !isSetApart);
    const isNew = !isChange && areAnotherScreens(run, { own: current.own, columns }, isSetApart);
    if (isNew) {
      current = { own: run, all: [] };
      screens.push(current);
    }
    current.all.push(...run);
  }
  return screens.map(({ all }) => all);
}

/** People keep a screen's former line beside it as a comment. And a hidden line may be the screen's new one. */
function isOnlyAComment(file: ParsedFile, line: UnreadScreen, above: KnownEntry | undefined): boolean {
  return line.mark !== undefined && (line.name.text === above?.keyInfo.suffix || file.hasHiddenLines);
}

/** The same for a screen that was renamed: htop's own options can be meant only for the bare line above. */
function isFormerLine({ line, options, above }: LostScreen): boolean {
  return line?.mark !== undefined && line.start === above?.next && options.length >= MIN_SAVED_OPTIONS;
}

function sectionsOf(file: ParsedFile, lines: KnownEntry[]): Section[] {
  let section: Section = { line: undefined, options: [], above: undefined, columns: new Set() };
  const sections = [section];
  for (const line of [...lines, ...file.unreadScreens].sort(byPosition)) {
    if (!("keyInfo" in line)) {
      if (isOnlyAComment(file, line, section.above)) continue;
      section = { ...section, line, options: [] };
      sections.push(section);
    } else if (line.keyInfo.role === "screen") {
      section = { line: undefined, options: [], above: line, columns: new Set(splitList(line.value)) };
      sections.push(section);
    } else if (line.keyInfo.role === "option") {
      section.options.push(line);
    }
  }
  return sections;
}

export function findLostScreens(file: ParsedFile, lines: KnownEntry[]): LostScreen[] {
  return sectionsOf(file, lines).flatMap((section) => {
    const { line, above } = section;
    if (!line && !above) return [];
    const [own = [], ...others] = splitIntoScreens(file, section);
    const deleted = others.map((options) => ({ line: undefined, options, above }));
    const unread = { line, options: own, above };
    const isCommentedOutWhole = line?.mark !== undefined && own.length === 0;
    return !line || isCommentedOutWhole || isFormerLine(unread) ? deleted : [unread, ...deleted];
  });
}
