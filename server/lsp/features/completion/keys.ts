import { CompletionItemKind } from "vscode-languageserver-types";
import { describeKey } from "../../../htop/descriptions/keys";
import { KNOWN_KEYS, METERS_KEY, SCREEN_KEY, type KeyUse } from "../../../htop/syntax/keys";
import { holds, knownEntries, screenBlocks } from "../../../htop/syntax/lookup";
import type { Context } from "../../../rules/support/context";
import type { Suggestion } from "./suggestion";

/** The keys that would take effect on the line at `offset`, and that no other line sets. */
function usableKeys({ file, target, reading }: Context, offset: number): [string, KeyUse][] {
  const { keys } = target.catalog;
  const block = screenBlocks(file).findLast(({ screen }) => screen.end < offset);
  const slotOf = ({ name, role, column }: KeyUse): string =>
    role === "meters" || role === "modes" ? `${role} ${column}` : (keys.get(name)?.savedAs ?? name);
  const setters = [
    ...knownEntries(file).filter(({ use }) => use.role !== "option"),
    ...(block?.options ?? []),
  ];
  const taken = new Set(setters.filter((entry) => !holds(entry, offset)).map(({ use }) => slotOf(use)));
  const hasScreenLines = reading.ignoresLegacyKeys || reading.screens.some(({ line }) => line);

  return [...KNOWN_KEYS].filter(([, use]) => {
    const key = keys.get(use.name);
    if (!key || key.savedAs || taken.has(slotOf(use))) return false;
    if (use.role === "legacy") return !hasScreenLines;
    if (use.role === "option")
      return block !== undefined && (use.name !== ".dynamic" || target.platform === "pcp");
    if (use.role !== "meters" && use.role !== "modes") return true;
    return use.column < reading.header.columns.length && use.name.endsWith("_") === keys.has(METERS_KEY);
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

export function keySuggestions(context: Context, offset: number, hasSeparator: boolean): Suggestion[] {
  const suggestions: Suggestion[] = usableKeys(context, offset).map(([label, use]) => ({
    label,
    detail: describeKey(use.name),
    kind: CompletionItemKind.Property,
    text: hasSeparator ? label : `${label}=`,
    leadsToValue: !hasSeparator,
  }));
  if (hasSeparator || !context.target.dialect.hasScreens) return suggestions;
  return [...suggestions, newScreen()];
}
