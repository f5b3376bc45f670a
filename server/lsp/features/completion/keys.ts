import { CompletionItemKind } from "vscode-languageserver";
import { describeKey } from "../../../htop/descriptions/keys";
import { isMeterKey, KNOWN_KEYS, METERS_KEY, SCREEN_KEY, type KeyInfo } from "../../../htop/syntax/keys";
import { holds, knownEntries, screenBlocks } from "../../../htop/syntax/lookup";
import type { Context } from "../../../model/context";
import type { Word } from "../../../text/bytes";
import { usualFirst } from "./ranking";
import { resemblesName } from "./slot";
import type { Suggestion } from "./suggestion";

/** The keys that would take effect on the line at `offset`, and that no other line sets. */
function usableKeys(context: Context, offset: number): [string, KeyInfo][] {
  const { file, target, reader, layouts, meterLines } = context;
  const { keys } = target.catalog;
  const block = screenBlocks(file).findLast(({ screen }) => screen.end < offset);
  const slotOf = (keyInfo: KeyInfo): string =>
    isMeterKey(keyInfo)
      ? `${keyInfo.role} ${keyInfo.column}`
      : (keys.get(keyInfo.name)?.savedAs ?? keyInfo.name);
  const setters = [
    ...knownEntries(file).filter(({ keyInfo }) => keyInfo.role !== "option"),
    ...(block?.options ?? []),
  ];
  const taken = new Set(
    setters.filter((entry) => !holds(entry, offset)).map(({ keyInfo }) => slotOf(keyInfo)),
  );
  const hasScreenLines = reader.ignoresLegacyKeys || reader.screens.some(({ line }) => line);

  return [...KNOWN_KEYS].filter(([, keyInfo]) => {
    const key = keys.get(keyInfo.name);
    if (!key || key.savedAs || taken.has(slotOf(keyInfo))) return false;
    if (keyInfo.role === "legacy") return !hasScreenLines;
    if (keyInfo.role === "option")
      return block !== undefined && (keyInfo.name !== ".dynamic" || target.platform === "pcp");
    // A layout wipes the meters above it.
    if (keyInfo.role === "layout") return meterLines.every(({ start }) => start >= offset);
    if (!isMeterKey(keyInfo)) return true;
    const isInLayout =
      keyInfo.column < reader.header.columns.length && layouts.every(({ start }) => start < offset);
    return isInLayout && keyInfo.name.endsWith("_") === keys.has(METERS_KEY);
  });
}

function newScreen(): Suggestion {
  const columns = "PID USER PERCENT_CPU PERCENT_MEM Command";
  const lines = [
    `${SCREEN_KEY}\${1:Name}=\${2:${columns}}`,
    ".sort_key=${3:PERCENT_CPU}",
    ".sort_direction=${4:-1}",
  ];
  return {
    label: SCREEN_KEY,
    detail: "A new screen, with its columns.",
    kind: CompletionItemKind.Snippet,
    text: `${SCREEN_KEY}Name=${columns}`,
    snippet: lines.join("\n"),
  };
}

/** Whether the word at the start of a line is still being typed, and is no finished line's key. */
function isOpen({ text }: Word, typed: string, hasSeparator: boolean): boolean {
  if (hasSeparator && KNOWN_KEYS.has(text)) return false;
  const rest = text.slice(typed.length);
  return rest === "" || (typed !== "" && !KNOWN_KEYS.has(rest) && resemblesName(text, KNOWN_KEYS));
}

/** `key` is the word at the start of the line, and `tail` the rest of the line. */
export function keySuggestions(context: Context, key: Word, offset: number, tail: string): Suggestion[] {
  const hasSeparator = /^[ \t]*=/.test(tail);
  const typed = key.text.slice(0, offset - key.start);
  if ((!hasSeparator && tail.trim() !== "") || !isOpen(key, typed, hasSeparator)) return [];

  const order = usualFirst(context, "keys");
  const usable = usableKeys(context, key.start).sort(
    ([, a], [, b]) => order.indexOf(a.name) - order.indexOf(b.name),
  );
  const current: Suggestion[] = [];
  const legacy: Suggestion[] = [];
  for (const [label, { name, role }] of usable) {
    (role === "legacy" ? legacy : current).push({
      label,
      topic: name,
      detail: describeKey(name),
      kind: CompletionItemKind.Property,
      text: hasSeparator ? label : `${label}=`,
      leadsToValue: !hasSeparator,
    });
  }
  // Some editors don't filter by a word that has no letter yet.
  if (key.text === ".") return current.filter(({ label }) => label.startsWith("."));
  // A new screen in the middle of another would take over the options below it.
  const isInScreen = screenBlocks(context.file).some(({ start, end }) => start < key.start && key.end < end);
  if (!hasSeparator && !isInScreen && context.target.dialect.hasScreens) current.push(newScreen());
  return [...current, ...legacy];
}
