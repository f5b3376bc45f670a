import { lastIndexAtMost } from "../../shared/search";
import type { Machine } from "../htop/machine/machine";
import { overlaps } from "../text/bytes";
import type { Source } from "../text/source";
import type { Entry } from "../htop/syntax/entry";
import { parse, type ParsedFile } from "../htop/syntax/parse";
import { chooseTarget } from "../htop/machine/target";
import { RULES } from "../rules/all";
import { ruleChecker } from "./as-typed";
import { Context } from "../rules/support/context";
import type { Finding, Fix } from "../rules/support/finding";
import { wideEncoding } from "../rules/file/wide-encoding";
import type { Options } from "../rules/support/options";
import { findInEveryRendering } from "./renderings";
import type { Report, Rule } from "../rules/support/rule";

export type Sink = (finding: Finding) => void;

const NO_FIXES: Fix[] = [];
const SINGLE_LINE_RULES = RULES.filter((rule) => !rule.comparesLines);
const COMPARING_RULES = RULES.filter((rule) => rule.comparesLines);

function runRules(rules: Rule[], context: Context, sink: Sink): void {
  const chosen = context.options.rules;
  let current: Rule;
  const report: Report = ({ start, end }, message, fixes = NO_FIXES, severity = current.severity) => {
    const choice = chosen?.[current.code];
    sink({
      code: current.code,
      severity: choice && choice !== "off" ? choice : severity,
      message,
      start,
      end,
      fixes,
    });
  };
  const check = ruleChecker(context, report);
  for (current of rules) {
    if (chosen?.[current.code] !== "off") check(current);
  }
}

/** Keeps fixes out of template tags, and out of a file that must be converted first. */
function withUsableFixes({ tags, source }: ParsedFile, sink: Sink): Sink {
  if (tags.length === 0 && !source.wide) return sink;
  const starts = tags.map((tag) => tag.start);
  const isUsable = (fix: Fix): boolean =>
    !source.wide &&
    fix.edits.every((edit) => {
      const tag = tags[lastIndexAtMost(starts, edit.end - 1)];
      return !tag || !overlaps(tag, edit);
    });
  return (finding) =>
    sink(
      finding.code === wideEncoding.code ? finding : { ...finding, fixes: finding.fixes.filter(isUsable) },
    );
}

/** One for each machine that the file runs on, and at least one. */
export function contextsFor(source: Source, options: Options): [Context, ...Context[]] {
  const file = parse(source);
  const contextOn = (machine?: Machine): Context =>
    new Context(file, file.entries, chooseTarget(file.entries, options, machine), options);
  const [first, ...others] = options.targetMachines ?? [];
  return [contextOn(first), ...others.map(contextOn)];
}

/** Hands over every finding for one machine, in no set order. A safe fix here is only its rule's proposal. */
export function visitFindings(context: Context, visit: Sink): void {
  const { file, target, options } = context;
  const sink = withUsableFixes(file, visit);
  if (file.tags.every(({ kind }) => kind === "value" || kind === "silent")) {
    runRules(RULES, context, sink);
    return;
  }
  runRules(SINGLE_LINE_RULES, context, sink);
  const findIn = (entries: Entry[], found: Sink): void =>
    runRules(COMPARING_RULES, new Context(file, entries, target, options), found);
  findInEveryRendering(file, findIn).forEach(sink);
}
