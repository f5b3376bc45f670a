import { lineAt } from "../htop/syntax/parse";
import { readingsIn } from "../rules/names/readings";
import type { Options } from "../rules/support/options";
import { contextsFor } from "../analysis/run-rules";
import { overlaps, toBuffer } from "../text/bytes";
import { count, escapeText } from "../text/display";
import type { Edit } from "../text/edits";
import { encodingTitle } from "../text/encodings";
import { sourceOf, type Source } from "../text/source";
import { analyze } from "../analysis/analyze";
import { fixAll } from "../analysis/fix-all";
import type { FileReport } from "./formats/reporter";
import type { Input } from "./inputs";
import type { Io } from "./io";
import { replaceFile } from "../project/replace-file";

/** So that nothing is lost unseen: the readings of the names that these edits write over. */
function lostNames(source: Source, options: Options, edits: Edit[]): string[] {
  if (options.namesFrom) return [];
  const [context] = contextsFor(source, options);
  const readingsFor = readingsIn(context);
  return context.unusualNames.flatMap((name) => {
    const [best] = readingsFor(name)?.readings ?? [];
    if (!best || !edits.some((edit) => overlaps(edit, name))) return [];
    const line = lineAt(context.file, name.start).number;
    return `${line}: the name was probably "${escapeText(best.name)}" (${encodingTitle(best.encoding)})`;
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
