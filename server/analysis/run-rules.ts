// Runs the rules on a file, for one machine at a time.
import { lastIndexAtMost } from "../../shared/search";
import type { Text } from "../../shared/text";
import { AsTyped } from "../htop/resolver/as-typed";
import { Branches } from "../htop/syntax/branches";
import type { Entry } from "../htop/syntax/entry";
import { entryAt } from "../htop/syntax/lookup";
import type { ParsedFile } from "../htop/syntax/parse";
import { atoi } from "../htop/syntax/primitives";
import { Context } from "../model/context";
import type { Severity } from "../model/options";
import { RULES } from "../rules/all";
import type { Fix } from "../rules/support/fix";
import type { Rule } from "../rules/support/rule";
import { bytes, overlaps, type Span } from "../text/bytes";
import { rememberedFor } from "../text/remembered";

/** What a rule has reported for one machine. Its words and its suggestions are not worked out yet. */
export interface Found extends Span {
  rule: Rule;
  context: Context;
  severity: Severity;
  sureFix: Fix | undefined;
  describe(): Text;
  fixes(): Fix[];
}

/** Findings are handed over one by one, since a large file can have more than fit in memory. */
type Visitor = (found: Found) => void;

/** Hands over every finding for one machine, in no set order. */
export function visitFindings(context: Context, visit: Visitor, rules = RULES): void {
  const sole = RULES.find((rule) => rule.takesOver?.(context));
  const hasBranches = context.file.tags.some(({ kind }) => kind !== "value" && kind !== "silent");
  if (sole || !hasBranches) return runRules(sole ? [sole] : rules, context, visit);

  // Lines in two branches of a template never meet, so lines are compared in one rendering at a time.
  const comparing = rules.filter((rule) => rule.comparesLines);
  runRules(
    rules.filter((rule) => !rule.comparesLines),
    context,
    visit,
  );
  const compared = findInEveryRendering(context, (rendering) => {
    const findings: Found[] = [];
    runRules(comparing, rendering, (found) => findings.push(found));
    return findings;
  });
  compared.forEach(visit);
}

/** What one rule finds on a machine. */
export function idsFoundBy(rule: Rule, context: Context): Set<string> {
  const ids = new Set<string>();
  visitFindings(context, (found) => ids.add(idOf(found)), [rule]);
  return ids;
}

/** The rules read a file as it was meant. This keeps their findings true of the file as it is typed. */
function runRules(rules: Rule[], context: Context, visit: Visitor): void {
  const { file, options } = context;
  let typedContext: Context | undefined;
  for (const rule of rules) {
    const chosenSeverity = options.rules?.[rule.code];
    if (chosenSeverity === "off") continue;
    let confirmed: Set<number> | undefined;
    rule.check(context, ({ start, end }, message, fixes = [], severity = rule.severity) => {
      if (rule.isChosen?.(context, start) === false) return;
      if (rule.comparesLines && (typedContext ??= contextAsTyped(context)) !== context) {
        confirmed ??= startsOfFindings(rule, typedContext);
        if (!confirmed.has(start)) return;
      }
      const isUsable = (fix: Fix): boolean => canBeMade(fix, file);
      visit({
        rule,
        context,
        severity: chosenSeverity ?? severity,
        start,
        end,
        sureFix: fixes.find(
          (fix): fix is Fix => typeof fix !== "function" && fix.isSure === true && isUsable(fix),
        ),
        describe: () =>
          (typeof message === "function" ? message() : message) + conditionOf(rule, start, context),
        fixes: () => fixes.flatMap((fix) => (typeof fix === "function" ? fix() : fix)).filter(isUsable),
      });
    });
  }
}

/** For a finding about what its line sets, where a slip keeps htop from reading that line. A NUL does its harm anyway. */
function conditionOf(rule: Rule, offset: number, { file, typed }: Context): Text {
  const entry = entryAt(file, offset);
  if (!entry || offset >= entry.end || rule.blocksItsLine) return "";
  const isAboutEffect = rule.comparesLines || (offset > entry.separatorAt && file.text[offset] !== "\0");
  return isAboutEffect && typed.isBlocked(entry) ? " (once this line takes effect)" : "";
}

/** A context with only the lines that htop reads, and the keys and values that it finds on them. */
function contextAsTyped(meant: Context): Context {
  const { typed } = meant;
  const entries = meant.entries.flatMap((entry): Entry | [] => {
    const line = typed.lineOf(entry);
    if (!line) return [];
    if (entry.isOpaque || (entry.isCanonical && entry.end === line.end)) return entry;
    const value = line.keyInfo.valueKind === "number" ? bytes`${atoi(line.value)}` : line.value;
    return { ...entry, keyInfo: line.keyInfo, spelling: "exact", value };
  });
  const isTypedAsMeant = meant.entries.every((entry, index) => entry === entries[index]);
  return isTypedAsMeant ? meant : meant.with(entries, typed);
}

function startsOfFindings(rule: Rule, context: Context): Set<number> {
  const starts = new Set<number>();
  rule.check(context, ({ start }) => starts.add(start));
  return starts;
}

const tagStarts = rememberedFor(({ tags }: ParsedFile) => tags.map(({ start }) => start));

/** Keeps fixes out of template tags, and out of a file that must be converted first, which takes no edits. */
function canBeMade({ edits }: Fix, file: ParsedFile): boolean {
  if (file.source.wide) return edits.length === 0;
  return !edits.some((edit) => {
    const tag = file.tags[lastIndexAtMost(tagStarts(file), edit.end - 1)];
    return tag !== undefined && overlaps(tag, edit);
  });
}

const MIN_RENDERINGS = 2;
const MAX_RENDERINGS = 64;
const MAX_RENDERED_LINES = 100_000;

/** What is found in every rendering, or way that a template's conditions can go, that has the line in question. */
function findInEveryRendering(context: Context, findIn: (rendering: Context) => Found[]): Found[] {
  const { file, target } = context;
  const branches = new Branches(file.tags);
  const branchOf = ({ start }: Entry | Found): number => branches.at(start);
  const unseenBranches = new Set(file.entries.map(branchOf));
  let kept: Found[] = [];

  for (const takenBranches of branches.renderings(renderingLimit(file))) {
    const isRendered = (item: Entry | Found): boolean => takenBranches.has(branchOf(item));
    const hasUnseenLines = [...takenBranches].some((branch) => unseenBranches.has(branch));
    // It could neither add a finding nor refute one.
    if (!hasUnseenLines && !kept.some(isRendered)) continue;
    const typed = new AsTyped(file, target, (offset) => takenBranches.has(branches.at(offset)));
    const found = findIn(context.with(file.entries.filter(isRendered), typed));
    const foundIds = new Set(found.map(idOf));

    // A rendering that has a finding's line, and not the finding, refutes it.
    kept = kept.filter((finding) => !isRendered(finding) || foundIds.has(idOf(finding)));
    // So only the first rendering that has a line can add findings on it.
    kept = kept.concat(found.filter((finding) => unseenBranches.has(branchOf(finding))));
    for (const branch of takenBranches) unseenBranches.delete(branch);
  }
  return kept;
}

function renderingLimit({ entries, tags }: ParsedFile): number {
  const affordable = Math.floor(MAX_RENDERED_LINES / (entries.length + tags.length));
  return Math.min(Math.max(affordable, MIN_RENDERINGS), MAX_RENDERINGS);
}

export const idOf = ({ rule, start }: Found): string => `${rule.code} ${start}`;
