import { analyze, type Analysis } from "../../analysis/analyze";
import type { Finding } from "../../analysis/finding";
import type { Suggested } from "../../analysis/fixing/suggestions";
import type { Fixed } from "../../analysis/fixing/trial";
import { replaceFile } from "../../host/replace-file";
import { lineAt } from "../../htop/syntax/parse";
import type { Context } from "../../model/context";
import { overwrittenNames, readingsIn, wordsOfName } from "../../rules/names/readings";
import { toBuffer, type Word } from "../../text/bytes";
import { abbreviate, count, escapeText } from "../../text/display";
import { encodingTitle } from "../../text/encodings";
import { isOtherwiseUtf8, type NameReadings } from "../../text/readings";
import { sourceOf } from "../../text/source";
import { shownPath, type FileReport } from "../formats/reporter";
import type { Input } from "../inputs";
import type { Io } from "../io";

// The detector takes a few milliseconds for each name. Those beyond get their bytes told.
const MAX_READ_NAMES = 1000;
const MAX_TOLD_BYTES = 256;

/** Undefined for UTF-8 with some damage, whose good characters stay. */
function describeLost(name: Word, found: NameReadings | undefined): string | undefined {
  const words = wordsOfName(name);
  if (!found)
    return isOtherwiseUtf8(words) ? undefined : `the name was "${abbreviate(words, MAX_TOLD_BYTES)}"`;
  const [best] = found.readings;
  const verb = found.isProbable ? "was probably" : "may have been";
  return best && `the name ${verb} "${escapeText(best.name)}" (${encodingTitle(best.encoding)})`;
}

export type Fixes = Fixed & Partial<Suggested>;

const MAX_TOLD_DIFFERENCES = 100;

/** What htop now does differently, and each name in another encoding that was written over. */
function notesOn(context: Context, { edits, differences = [], convertedNames = [] }: Fixes): string[] {
  const notes = differences.slice(0, MAX_TOLD_DIFFERENCES).map((difference) => ` ${difference}`);
  if (differences.length > notes.length)
    notes.push(` and ${count(differences.length - notes.length, "more change")}`);
  const lineOf = (offset: number): number => lineAt(context.file, offset).number;
  const readLines = new Set(convertedNames.map(lineOf));
  const lost = context.options.namesFrom
    ? []
    : overwrittenNames(context, edits).filter(({ start }) => !readLines.has(lineOf(start)));
  const readingsFor = readingsIn(context, MAX_READ_NAMES);
  for (const name of lost) {
    const text = describeLost(name, readingsFor(name));
    if (text) notes.push(`${lineOf(name.end)}: ${text}`);
  }
  return notes;
}

/** One fix may end several findings. */
function countGone(before: Finding[], after: Finding[]): number {
  const gone = new Map<string, number>();
  for (const { code } of before) gone.set(code, (gone.get(code) ?? 0) + 1);
  for (const { code } of after) gone.set(code, (gone.get(code) ?? 0) - 1);
  return [...gone.values()].reduce((sum, amount) => sum + Math.max(0, amount), 0);
}

/** Writes the fixes, and reports on what remains. Standard input goes to standard output. */
export function fixFile(
  { path, isStdin, outsidePath }: Input,
  before: Analysis,
  fixes: Fixes,
  io: Io,
): FileReport {
  const { file, options } = before.context;
  const { original } = file.source;
  if (isStdin) io.stdout.write(toBuffer(fixes.count > 0 ? fixes.bytes : original));
  if (fixes.count === 0) return { path, analysis: before, fixed: 0 };

  const name = shownPath(path);
  const notes = notesOn(before.context, fixes).map((note) => `${name}:${note}`);
  if (outsidePath)
    notes.unshift(`${name}: the file that changed is ${escapeText(outsidePath)}, where a link leads`);
  const links = isStdin ? 0 : replaceFile(path, original, fixes.bytes);
  if (links > 0) io.tell(`${name}: the fix is also in its ${count(links, "other hard link")}`);
  const analysis = analyze(sourceOf(fixes.bytes), options);
  return {
    path,
    analysis,
    fixed: Math.max(fixes.count, countGone(before.findings, analysis.findings)),
    notes,
  };
}
