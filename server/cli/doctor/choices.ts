// What the user chose in a file, as opposed to htop's defaults.
import { localMachine } from "../../host/local-machine";
import { readFile } from "../../host/read-file";
import { attempt } from "../../host/user-file/place";
import { describeSide, describeSubject } from "../../htop/descriptions/differences";
import { isInRange, rangeOf } from "../../htop/descriptions/ranges";
import { chooseTarget, onDefinitePlatform, type Target } from "../../htop/machine/target";
import { findColumn } from "../../htop/resolver/columns";
import { differences, type Difference } from "../../htop/resolver/differences";
import { resolve, type TypedLine } from "../../htop/resolver/resolve";
import { savedFile } from "../../htop/resolver/save";
import { writerDefaults } from "../../htop/resolver/writer-defaults";
import { isKnown, type KnownEntry } from "../../htop/syntax/entry";
import { isMeterKey } from "../../htop/syntax/keys";
import { parse, wordsOf, type ParsedFile } from "../../htop/syntax/parse";
import { plainInteger } from "../../htop/syntax/primitives";
import { NO_BYTES, utf8Text, type ByteString, type Text } from "../../text/bytes";
import { sourceOf } from "../../text/source";

const bytesAt = (path: string): ByteString => attempt(() => readFile(path)) ?? NO_BYTES;

/** Whether the file is what this htop writes by itself. Sorting and the tree don't count: they change in passing. */
export function hasOnlyDefaults(path: string, target: Target): boolean {
  const here = onDefinitePlatform({ ...target, machine: localMachine() });
  const found = differences(resolve(NO_BYTES, here), resolve(bytesAt(path), here));
  // A build without delay accounting leaves those columns out.
  return found.every(({ name }) => /sort_|^tree_view$|_DELAY$/.test(name));
}

/** The arguments that make `set` do what a file asks for. None if it has columns or meters, as a whole config does. */
export function looseSettingsIn(path: string, { catalog }: Target): Text[] {
  const entries = parse(sourceOf(bytesAt(path))).entries.filter(isKnown);
  if (entries.some(({ keyInfo }) => keyInfo.valueKind === "columns" || isMeterKey(keyInfo))) return [];
  const isSure = ({ keyInfo, spelling, value }: KnownEntry): boolean => {
    if (spelling === "nearest" || keyInfo.role === "format" || !catalog.keys.has(keyInfo.name)) return false;
    if (keyInfo.valueKind === "number") return isInRange(plainInteger(value), rangeOf(keyInfo, catalog));
    return keyInfo.valueKind === "layout"
      ? catalog.layouts.has(value)
      : keyInfo.valueKind === "column" && findColumn(value, catalog) !== undefined;
  };
  return entries.filter(isSure).map(({ keyInfo, value }) => `${keyInfo.name}=${utf8Text(value)}`);
}

/** The places in the file that a difference undoes. None if htop supplied what was there before. */
function offsetsOf(
  { kind, name, before }: Difference<TypedLine>,
  file: ParsedFile,
  writer: Target,
): number[] {
  // A meter comes in where htop has replaced the header.
  const entries = file.entries.filter(({ start, keyInfo }) =>
    kind === "meter" && !before ? keyInfo && isMeterKey(keyInfo) : start === before?.line?.start,
  );
  if (kind !== "column")
    return entries.map(({ start, valueStart }) => (kind === "screen" ? start : valueStart));
  const words = entries.flatMap((entry) => wordsOf(file, entry));
  return words
    .filter(({ text }) => findColumn(text, writer.catalog)?.name === name)
    .map(({ start }) => start);
}

function describeChoice(difference: Difference, writer: Target): Text {
  const { kind, change, before } = difference;
  if (!before || kind === "mode" || (kind === "meter" && change === "moved"))
    return "the arrangement of the meters";
  const subject = describeSubject(difference, writer);
  return change === "changed" && kind !== "screen"
    ? `${subject} (${describeSide(difference, before, writer)})`
    : subject;
}

/** What the user chose with a newer htop, and is gone from the file once the target has saved it. */
export function droppedFrom(path: string, target: Target): Text[] {
  const bytes = bytesAt(path);
  const file = parse(sourceOf(bytes));
  const writer = onDefinitePlatform(chooseTarget(file.entries, { platform: target.platform }));
  const asRead = resolve(bytes, onDefinitePlatform(target));
  if (writer.release <= target.release || "crash" in asRead) return [];
  const defaults = writerDefaults(file);
  const dropped = differences(resolve(bytes, writer), resolve(savedFile(asRead), writer)).filter(
    (difference) => offsetsOf(difference, file, writer).some((offset) => !defaults.asksForNothing(offset)),
  );
  return [...new Set(dropped.map((difference) => describeChoice(difference, writer)))];
}
