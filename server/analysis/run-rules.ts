// Runs the rules on a file, for one machine at a time.
import { lastIndexAtMost } from "../../shared/search";
import { AsTyped } from "../htop/resolver/as-typed";
import { Branches } from "../htop/syntax/branches";
import type { Entry } from "../htop/syntax/entry";
import type { ParsedFile } from "../htop/syntax/parse";
import { atoi } from "../htop/syntax/primitives";
import { Context } from "../model/context";
import { RULES } from "../rules/all";
import { notAnHtoprc, otherKindOf } from "../rules/file/not-an-htoprc";
import { wideEncoding } from "../rules/file/wide-encoding";
import { missingFields } from "../rules/header/missing-fields";
import type { Finding, Fix } from "../rules/support/finding";
import type { Rule } from "../rules/support/rule";
import { bytes, overlaps } from "../text/bytes";
import type { Edit } from "../text/edits";
import { lossFilter } from "./losses";

/** Findings are handed over one by one, since a large file can have more than fit in memory. */
export type Visitor = (finding: Finding) => void;

const SINGLE_LINE_RULES = RULES.filter((rule) => !rule.comparesLines);
const COMPARING_RULES = RULES.filter((rule) => rule.comparesLines);

/** Hands over every finding for one machine, in no set order. A safe fix here is only its rule's proposal. */
export function visitFindings(context: Context, visit: Visitor): void {
  const { file } = context;
  const usableFixes = usableFixesIn(file);
  const weighLoss = lossFilter(context);
  const handOver: Visitor = (found) => {
    const finding = weighLoss(found);
    if (finding) visit({ ...finding, fixes: usableFixes(finding) });
  };

  if (otherKindOf(context)) {
    runRules([notAnHtoprc], context, handOver);
    return;
  }

  const hasBranches = file.tags.some(({ kind }) => kind !== "value" && kind !== "silent");
  if (!hasBranches) {
    runRules(RULES, context, handOver);
    return;
  }

  // Lines in two branches of a template never meet, so lines are compared in one rendering at a time.
  runRules(SINGLE_LINE_RULES, context, handOver);
  const compared = findInEveryRendering(context, (rendering) => {
    const findings: Finding[] = [];
    runRules(COMPARING_RULES, rendering, (finding) => findings.push(finding));
    return findings;
  });
  compared.forEach(handOver);
}

/** The rules read a file as it was meant. This keeps their findings true of the file as it is typed. */
function runRules(rules: Rule[], context: Context, visit: Visitor): void {
  const entryStarts = context.entries.map(({ start }) => start);
  let typedContext: Context | undefined;
  for (const rule of rules) {
    const chosenSeverity = context.options.rules?.[rule.code];
    if (chosenSeverity === "off") continue;
    let confirmed: Set<number> | undefined;
    rule.check(context, ({ start, end }, message, fixes = [], severity = rule.severity) => {
      if (rule.comparesLines) {
        confirmed ??= startsOfFindings(rule, (typedContext ??= contextAsTyped(context)));
        if (!confirmed.has(start)) return;
      }
      const entry = context.entries[lastIndexAtMost(entryStarts, start)];
      const waits = entry && start < entry.end && isAboutEffect(rule, start, entry, context.file);
      visit({
        code: rule.code,
        severity: chosenSeverity ?? severity,
        message:
          waits && context.typed.isBlocked(entry) ? `${message} (once this line takes effect)` : message,
        start,
        end,
        fixes,
      });
    });
  }
}

/**
 * Whether a finding is about what its line sets, and not about how it is typed. A NUL does its harm on any line,
 * and a missing `fields=` is itself what blocks the line.
 */
function isAboutEffect(rule: Rule, offset: number, entry: Entry, { text }: ParsedFile): boolean {
  if (rule === missingFields) return false;
  return rule.comparesLines === true || (offset > entry.separatorAt && text[offset] !== "\0");
}

/** A context with only the lines that htop reads, and the keys and values that it finds on them. */
function contextAsTyped(meant: Context): Context {
  const { file, target, options, typed } = meant;
  const entries = meant.entries.flatMap((entry): Entry | [] => {
    const line = typed.lineOf(entry);
    if (!line) return [];
    if (entry.isOpaque || (entry.isCanonical && entry.end === line.end)) return entry;
    const value = line.keyInfo.valueKind === "number" ? bytes`${atoi(line.value)}` : line.value;
    return { ...entry, keyInfo: line.keyInfo, spelling: "exact", value };
  });
  const isTypedAsMeant = meant.entries.every((entry, index) => entry === entries[index]);
  return isTypedAsMeant ? meant : new Context(file, entries, target, options, typed);
}

function startsOfFindings(rule: Rule, context: Context): Set<number> {
  const starts = new Set<number>();
  rule.check(context, ({ start }) => starts.add(start));
  return starts;
}

/** Keeps fixes out of template tags, and out of a file that must be converted first. */
function usableFixesIn({ tags, source }: ParsedFile): (finding: Finding) => Fix[] {
  if (source.wide) return ({ code, fixes }) => (code === wideEncoding.code ? fixes : []);

  const tagStarts = tags.map(({ start }) => start);
  const touchesTag = (edit: Edit): boolean => {
    const tag = tags[lastIndexAtMost(tagStarts, edit.end - 1)];
    return tag !== undefined && overlaps(tag, edit);
  };
  return ({ fixes }) => fixes.filter(({ edits }) => !edits.some(touchesTag));
}

const MIN_RENDERINGS = 2;
const MAX_RENDERINGS = 64;
const MAX_RENDERED_LINES = 100_000;

/** What is found in every rendering, or way that a template's conditions can go, that has the line in question. */
function findInEveryRendering(
  { file, target, options }: Context,
  findIn: (rendering: Context) => Finding[],
): Finding[] {
  const branches = new Branches(file.tags);
  const branchOf = ({ start }: Entry | Finding): number => branches.at(start);
  const unseenBranches = new Set(file.entries.map(branchOf));
  let kept: Finding[] = [];

  for (const takenBranches of branches.renderings(renderingLimit(file))) {
    const isRendered = (item: Entry | Finding): boolean => takenBranches.has(branchOf(item));
    const hasUnseenLines = [...takenBranches].some((branch) => unseenBranches.has(branch));
    // It could neither add a finding nor refute one.
    if (!hasUnseenLines && !kept.some(isRendered)) continue;
    const typed = new AsTyped(file, target, (offset) => takenBranches.has(branches.at(offset)));
    const found = findIn(new Context(file, file.entries.filter(isRendered), target, options, typed));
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

export function idOf({ code, start }: Finding): string {
  return `${code} ${start}`;
}
