// What the user chose in a file, as opposed to htop's defaults.
import { chooseTarget, onDefinitePlatform, type Target } from "../../htop/machine/target";
import { EMPTY_COLUMN } from "../../htop/resolver/header";
import { resolve } from "../../htop/resolver/resolve";
import { savedFile } from "../../htop/resolver/save";
import { WriterDefaults } from "../../htop/resolver/writer-defaults";
import { isKnown } from "../../htop/syntax/entry";
import { parse, wordsOf, type ParsedFile } from "../../htop/syntax/parse";
import { localMachine } from "../../host/local-machine";
import { readFile } from "../../host/read-file";
import { attempt } from "../../host/user-file/place";
import { NO_BYTES, type ByteString, type Text } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import { sourceOf } from "../../text/source";

const bytesAt = (path: string): ByteString => attempt(() => readFile(path)) ?? NO_BYTES;

/** Undefined if htop crashes. */
function savedBy(target: Target, bytes: ByteString): ByteString | undefined {
  const state = resolve(bytes, onDefinitePlatform(target));
  return "crash" in state ? undefined : savedFile(state);
}

/** Whether the file is what this htop writes by itself. Sorting and the tree don't count: they change in passing. */
export function hasOnlyDefaults(path: string, target: Target): boolean {
  const here = { ...target, machine: localMachine() };
  // With no file, htop turns the tabs on, as it does for the system-wide one.
  const files = [savedBy(here, bytesAt(path)), savedBy({ ...here, isSystemWide: true }, NO_BYTES)];
  const [own, defaults] = files.map((file) => file?.replace(/^.*(sort_|tree_view=).*\n/gm, ""));
  return own === defaults;
}

interface Setting {
  label: Text;
  /** What tells it from others with that label: its screen's label, or a header column's modes. */
  place?: Text;
  offset: number;
}

/** A value counts only if its key is among `typedKeys`: htop fills in the others when it saves. */
function* settingsIn(file: ParsedFile, typedKeys: Set<string>): Generator<Setting> {
  let screen: Text | undefined;
  for (const entry of file.entries.filter(isKnown)) {
    const { keyInfo, value, start: offset } = entry;
    const { role, name, suffix } = keyInfo;
    if ((role === "setting" || role === "option") && !typedKeys.has(name)) continue;
    if (role === "screen") yield { label: (screen = `the screen "${abbreviate(suffix)}"`), offset };
    if (role === "setting" || role === "layout") yield { label: `${name}=${abbreviate(value)}`, offset };
    if (role === "option") yield { label: `${name}=${abbreviate(value)}`, place: screen, offset };
    if (role === "modes" && value !== EMPTY_COLUMN)
      yield { label: "the arrangement of the meters", place: `${suffix} ${value}`, offset };
    for (const { text, start } of role === "screen" || role === "meters" ? wordsOf(file, entry) : []) {
      if (role === "screen") yield { label: `the column ${abbreviate(text)}`, place: screen, offset: start };
      else if (text !== EMPTY_COLUMN) yield { label: `the meter ${abbreviate(text)}`, offset: start };
    }
  }
}

/** What the user chose with a newer htop, and is gone from the file once the target has saved it. */
export function droppedFrom(path: string, target: Target): Text[] {
  const bytes = bytesAt(path);
  const entries = parse(sourceOf(bytes)).entries.filter(isKnown);
  const typedKeys = new Set(entries.map(({ keyInfo }) => keyInfo.name));
  const writer = chooseTarget(entries, { platform: target.platform });
  const saved = writer.release > target.release ? savedBy(target, bytes) : undefined;
  if (saved === undefined) return [];
  // Both in the newer htop's own spelling.
  const asWritten = (file: ByteString): ParsedFile => parse(sourceOf(savedBy(writer, file) ?? NO_BYTES));
  const before = asWritten(bytes);
  const defaults = new WriterDefaults(before);
  const keyOf = ({ label, place }: Setting): Text => `${place ?? ""}${label}`;
  const kept = new Set(Array.from(settingsIn(asWritten(saved), typedKeys), keyOf));
  const dropped = [...settingsIn(before, typedKeys)].filter(
    (setting) => !kept.has(keyOf(setting)) && !defaults.asksForNothing(setting.offset),
  );
  const labels = new Set(dropped.map(({ label }) => label));
  // A screen that is gone is named without its parts.
  return [...new Set(dropped.filter(({ place }) => !labels.has(place ?? "")).map(({ label }) => label))];
}
