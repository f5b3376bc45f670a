import { lineAt } from "../../htop/syntax/parse";
import { overwrittenNames, readingsIn, wordsOfName } from "../../rules/names/readings";
import type { Options } from "../../rules/support/options";
import { contextsFor } from "../../analysis/run-rules";
import { toBuffer, type Word } from "../../text/bytes";
import { abbreviate, count, escapeText } from "../../text/display";
import type { Edit } from "../../text/edits";
import { encodingTitle } from "../../text/encodings";
import { isOtherwiseUtf8, type NameReadings } from "../../text/readings";
import { sourceOf, type Source } from "../../text/source";
import { analyze } from "../../analysis/analyze";
import { fixAll } from "../../analysis/fix-all";
import type { FileReport } from "../formats/reporter";
import type { Input } from "../inputs";
import type { Io } from "../io";
import { replaceFile } from "../../project/replace-file";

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

/** So that nothing is lost unseen: a note on each name in another encoding that these edits write over. */
function lostNames(source: Source, options: Options, edits: Edit[]): string[] {
  if (options.namesFrom) return [];
  const [context] = contextsFor(source, options);
  const readingsFor = readingsIn(context, MAX_READ_NAMES);
  return overwrittenNames(context, edits).flatMap((name) => {
    const note = describeLost(name, readingsFor(name));
    return note ? `${lineAt(context.file, name.start).number}: ${note}` : [];
  });
}

/** Writes the fixes, and reports on what remains. Standard input goes to standard output. */
export function fixFile({ path, outsidePath }: Input, source: Source, options: Options, io: Io): FileReport {
  const { bytes, edits, count: fixed } = fixAll(source, options);
  if (path === "-") io.stdout.write(toBuffer(fixed > 0 ? bytes : source.original));
  if (fixed === 0) return { path, analysis: analyze(source, options), fixed };

  const notes = lostNames(source, options, edits).map((note) => `${escapeText(path)}:${note}`);
  if (outsidePath)
    notes.unshift(
      `${escapeText(path)}: the file that changed is ${escapeText(outsidePath)}, where a link leads`,
    );
  const links = path === "-" ? 0 : replaceFile(path, source.original, bytes);
  if (links > 0) io.tell(`${escapeText(path)}: the fix is also in its ${count(links, "other hard link")}`);
  return { path, analysis: analyze(sourceOf(bytes), options), fixed, notes };
}
