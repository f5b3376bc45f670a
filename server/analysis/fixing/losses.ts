// A loss is something that the person chose, that worked, and that htop no longer has after an edit.
import { lastIndexAtMost } from "../../../shared/search";
import type { Text } from "../../../shared/text";
import { findColumn } from "../../htop/resolver/columns";
import type { Difference } from "../../htop/resolver/differences";
import { effectOf } from "../../htop/resolver/effect";
import { findLayout } from "../../htop/resolver/header";
import type { TypedLine } from "../../htop/resolver/resolve";
import { entryAt } from "../../htop/syntax/lookup";
import { splitList } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import { MASK } from "../../htop/syntax/template";
import { Context } from "../../model/context";
import { abbreviate, listOf } from "../../text/display";
import { byPosition, offsetsAfter, type Edit } from "../../text/edits";
import { once, rememberedFor } from "../../text/remembered";
import { changedLines, type Effect } from "./comparison";

export interface Loss {
  /** The line that set it. */
  line: TypedLine;
  /** None where the line is lost as a whole. */
  difference?: Difference<TypedLine>;
}

const MAX_NAMED = 8;

/** Whether a slip gave htop this value, or this screen an option that was meant for another. */
function isMishap({ kind, name, before }: Difference<TypedLine>, line: TypedLine, context: Context): boolean {
  const { file, target } = context;
  const entry = entryAt(file, line.start);
  if (!entry?.keyInfo || entry.value === "") return true;
  const meant = { keyInfo: entry.keyInfo, value: entry.value };
  const words = splitList(entry.value);
  if (kind === "mode" || kind === "screen") return false;
  if (kind === "meter") return !words.includes(name);
  if (kind === "column") return !words.some((word) => findColumn(word, target.catalog)?.name === name);
  if (kind === "layout" && !findLayout(entry.value, target.catalog)) return true;
  if (entry.keyInfo.valueKind === "column" && !findColumn(entry.value, target.catalog)) return true;
  if (effectOf(meant, target) !== effectOf(line, target)) return true;
  if (line.keyInfo.role !== "option") return false;
  const above = context.screens[lastIndexAtMost(screenStarts(context), line.start)];
  return above?.start !== before?.screen?.line?.start || context.strayOptions.has(entry);
}

const screenStarts = rememberedFor(({ screens }: Context) => screens.map(({ start }) => start));

/** The lines that a difference takes something from. A screen goes with all that sets it up. */
function linesHarmed({ kind, change, before }: Difference<TypedLine>): TypedLine[] {
  if (kind === "screen" && change === "removed")
    return before?.line ? [before.line] : [...(before?.screen?.setBy.values() ?? [])];
  const takesAway = change === "removed" || (change === "changed" && kind !== "screen");
  return takesAway && before?.line ? [before.line] : [];
}

/**
 * The lines that stay in the file and stop taking effect, where nothing need be missing for it: a list that a longer one
 * replaces, and a value that a template's tag prints.
 */
function displacedLines(effect: Effect, edits: Edit[]): TypedLine[] {
  const { target, before, differences } = effect;
  const isOpaque = ({ value }: TypedLine): boolean => value.includes(MASK);
  const changesList = differences.some(({ kind }) => kind === "column" || kind === "meter");
  if (!changesList && !before.lines.some(isOpaque)) return [];
  const offsetAfter = offsetsAfter(edits);
  const { stopped, started } = changedLines(effect, edits);
  const takenOver = new Set(started.map((line) => effectOf(line, target)));
  return stopped.filter((line) => {
    if (isOpaque(line)) return !started.some(({ value }) => value === line.value);
    const isList = ["columns", "meters"].includes(line.keyInfo.valueKind) && line.value.trim() !== "";
    const stays = offsetAfter(line.start + 1) !== undefined;
    return changesList && isList && stays && !takenOver.has(effectOf(line, target));
  });
}

export function lossesIn(effect: Effect, edits: Edit[], context: Context): Loss[] {
  // A screen whose name and columns both change looks like another, but its line shows that it is not.
  const stopped = once(() => new Set(changedLines(effect, edits).stopped));
  const isGone = ({ kind, isRepeat }: Difference, line: TypedLine): boolean =>
    kind === "screen" ? stopped().has(line) : !(kind === "column" && isRepeat);
  const seen = effect.differences.flatMap((difference) =>
    linesHarmed(difference)
      .filter((line) => isGone(difference, line) && !isMishap(difference, line, context))
      .map((line) => ({ line, difference })),
  );
  const blamed = new Set(seen.map(({ line }) => line));
  const unseen = displacedLines(effect, edits).filter((line) => !blamed.has(line));
  return [...seen, ...unseen.map((line) => ({ line }))].sort((a, b) => byPosition(a.line, b.line));
}

/** `the meters Swap and Clock, and "delay=5"` */
export function describeLosses(losses: Loss[]): Text {
  const groups = new Map<string, Set<Text>>();
  for (const { line, difference } of losses) {
    const { kind = "line", name = line.text } = difference ?? {};
    const isNamed = kind === "meter" || kind === "column" || kind === "screen" || kind === "mode";
    const noun = !isNamed ? "" : kind === "mode" ? "mode of" : kind;
    const item = !isNamed ? quote(line.text) : kind === "screen" ? quote(name) : abbreviate(name);
    groups.set(noun, (groups.get(noun) ?? new Set<Text>()).add(item));
  }
  const parts = Array.from(groups, ([noun, items]) => {
    const named = [...items].slice(0, MAX_NAMED);
    if (items.size > MAX_NAMED) named.push(`${items.size - MAX_NAMED} more`);
    const label = items.size > 1 ? noun.replace(/^\w+/, "$&s") : noun;
    return `${label && `the ${label} `}${listOf(named, "and")}`;
  });
  return parts.join(", and ");
}
