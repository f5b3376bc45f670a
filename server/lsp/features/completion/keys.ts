import { CompletionItemKind } from "vscode-languageserver";
import { describeKey } from "../../../htop/descriptions/keys";
import { KNOWN_KEYS, METERS_KEY, SCREEN_KEY, type KeyInfo } from "../../../htop/syntax/keys";
import { holds, knownEntries, screenBlocks } from "../../../htop/syntax/lookup";
import type { Context } from "../../../rules/support/context";
import type { Word } from "../../../text/bytes";
import type { Suggestion } from "./suggestion";

/** The keys that would take effect on the line at `offset`, and that no other line sets. */
function usableKeys({ file, target, reader }: Context, offset: number): [string, KeyInfo][] {
  const { keys } = target.catalog;
  const block = screenBlocks(file).findLast(({ screen }) => screen.end < offset);
  const slotOf = ({ name, role, column }: KeyInfo): string =>
    role === "meters" || role === "modes" ? `${role} ${column}` : (keys.get(name)?.savedAs ?? name);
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
    if (keyInfo.role !== "meters" && keyInfo.role !== "modes") return true;
    return (
      keyInfo.column < reader.header.columns.length && keyInfo.name.endsWith("_") === keys.has(METERS_KEY)
    );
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

function keySuggestion(label: string, keyInfo: KeyInfo, hasSeparator: boolean): Suggestion {
  return {
    label,
    detail: describeKey(keyInfo.name),
    kind: CompletionItemKind.Property,
    text: hasSeparator ? label : `${label}=`,
    leadsToValue: !hasSeparator,
  };
}

export function keySuggestions(context: Context, typed: Word, hasSeparator: boolean): Suggestion[] {
  const current: Suggestion[] = [];
  const legacy: Suggestion[] = [];
  for (const [label, keyInfo] of usableKeys(context, typed.start)) {
    const group = keyInfo.role === "legacy" ? legacy : current;
    group.push(keySuggestion(label, keyInfo, hasSeparator));
  }
  // Some editors don't filter by a word that has no letter yet.
  if (typed.text === ".") return current.filter(({ label }) => label.startsWith("."));
  if (!hasSeparator && context.target.dialect.hasScreens) current.push(newScreen());
  return [...current, ...legacy];
}
