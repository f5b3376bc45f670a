// Rewrites `fields=`, the legacy sort keys and the left and right meters as screens and header columns.
import { onDefinitePlatform, type Target } from "../htop/machine/target";
import { differences } from "../htop/resolver/differences";
import { DEFAULT_LAYOUT } from "../htop/resolver/header";
import type { Assignment } from "../htop/resolver/reader";
import { resolve, typedLines, type HtopState } from "../htop/resolver/resolve";
import { screenLines } from "../htop/resolver/save";
import type { Screen } from "../htop/resolver/screen";
import { keySpan, valueSpan, type KnownEntry } from "../htop/syntax/entry";
import { isMeterKey, isSideKey, METERS_KEY, MODES_KEY } from "../htop/syntax/keys";
import { knownEntries } from "../htop/syntax/lookup";
import type { ParsedFile } from "../htop/syntax/parse";
import { readLines } from "../htop/syntax/primitives";
import { bytes, joinBytes, NO_BYTES, utf8Bytes, type ByteString } from "../text/bytes";
import { applyEdits, byPosition, insert, replace, type Edit } from "../text/edits";
import { removeLine } from "./lines";
import { withColumnNames } from "./screen";

const isSideMeters = ({ keyInfo }: KnownEntry): boolean => isSideKey(keyInfo);

function linesRead(file: ParsedFile): KnownEntry[] {
  const starts = new Set(typedLines(readLines(file.text)).map(({ start }) => start));
  return knownEntries(file).filter(({ start }) => starts.has(start));
}

export function legacyLines(file: ParsedFile): KnownEntry[] {
  return linesRead(file).filter((line) => line.keyInfo.role === "legacy" || isSideMeters(line));
}

function meterEdits(lines: KnownEntry[]): Edit[] {
  const sides = lines.filter(isSideMeters);
  const edits = sides.map((line) =>
    replace(
      keySpan(line),
      utf8Bytes((line.keyInfo.role === "meters" ? METERS_KEY : MODES_KEY) + line.keyInfo.column),
    ),
  );
  const first = lines.find(({ keyInfo }) => isMeterKey(keyInfo));
  if (sides.length === 0 || !first || lines.some(({ keyInfo }) => keyInfo.role === "layout")) return edits;
  return [insert(first.start, utf8Bytes(`header_layout=${DEFAULT_LAYOUT.name}\n`)), ...edits];
}

/** A screen as htop saves it, but with each column that was typed, known here or not. */
function linesOf(screen: Screen<Assignment>, state: HtopState, target: Target): ByteString[] {
  return screenLines(screen, state.target).map((line, index) => {
    const key = line.slice(0, line.indexOf("="));
    const typed = screen.setBy.get(index === 0 ? "fields" : key.slice(1));
    if (!typed || typed.keyInfo.valueKind === "number") return line;
    return bytes`${key}=${withColumnNames(typed.value, target)}`;
  });
}

function screenEdits(file: ParsedFile, state: HtopState, target: Target): Edit[] {
  const lines = linesRead(file);
  const firstScreen = lines.find(({ keyInfo }) => keyInfo.role === "screen");
  const screens = state.screens.filter(({ line }) => !line);
  const legacy = lines.filter(
    ({ keyInfo, start }) =>
      keyInfo.role === "legacy" || (keyInfo.role === "option" && start < (firstScreen?.start ?? Infinity)),
  );
  if (!screens[0]?.setBy.size || !lines[0]) return [];

  const written = screens.flatMap((screen) => linesOf(screen, state, target));
  const { version } = target.catalog.format;
  const format = lines.filter(({ keyInfo }) => keyInfo.role === "format");
  const edits = format.map((line) => replace(valueSpan(line), bytes`${version}`));
  if (format.length === 0) edits.push(insert(lines[0].start, bytes`config_reader_min_version=${version}\n`));
  edits.push(...legacy.map(removeLine));

  const isOpenEnded = !firstScreen && !file.text.endsWith("\n") && edits.at(-1)?.end !== file.text.length;
  const block = bytes`${isOpenEnded ? bytes`\n` : NO_BYTES}${joinBytes(written, "\n")}\n`;
  edits.push(insert(firstScreen?.start ?? file.text.length, block));
  return edits;
}

function isConvertible({ tags, source, carriageReturns, conflicts }: ParsedFile): boolean {
  return tags.length === 0 && !source.wide && carriageReturns.length === 0 && conflicts.length === 0;
}

/** Undefined where there is nothing to convert, or where htop would read the result differently. */
export function modernise(file: ParsedFile, target: Target): Edit[] | undefined {
  if (!target.dialect.hasScreens || !isConvertible(file)) return undefined;
  const definite = onDefinitePlatform(target);
  const before = resolve(file.text, definite);
  if ("crash" in before) return undefined;
  const edits = [...screenEdits(file, before, target), ...meterEdits(linesRead(file))].sort(byPosition);
  if (edits.length === 0) return undefined;
  const after = resolve(applyEdits(file.text, edits), definite);
  return differences(before, after).length === 0 ? edits : undefined;
}
