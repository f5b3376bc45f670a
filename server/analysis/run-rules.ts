// Runs the rules on a file, for one machine at a time.
import { lastIndexAtMost } from "../../shared/search";
import type { Machine } from "../htop/machine/machine";
import { chooseTarget } from "../htop/machine/target";
import { parse, type ParsedFile } from "../htop/syntax/parse";
import { RULES } from "../rules/all";
import { notAnHtoprc, otherKindOf } from "../rules/file/not-an-htoprc";
import { wideEncoding } from "../rules/file/wide-encoding";
import { Context } from "../rules/support/context";
import type { Finding, Fix } from "../rules/support/finding";
import type { Options } from "../rules/support/options";
import type { Rule } from "../rules/support/rule";
import { overlaps } from "../text/bytes";
import type { Edit } from "../text/edits";
import type { Source } from "../text/source";
import { AsTyped } from "./as-typed";
import { findInEveryRendering } from "./renderings";

/** Findings are handed over one by one, since a large file can draw more than fit in memory. */
export type Visitor = (finding: Finding) => void;

const SINGLE_LINE_RULES = RULES.filter((rule) => !rule.comparesLines);
const COMPARING_RULES = RULES.filter((rule) => rule.comparesLines);

/** One for each machine that the file runs on, and at least one. */
export function contextsFor(source: Source, options: Options): [Context, ...Context[]] {
  const file = parse(source);
  const contextOn = (machine?: Machine): Context => {
    const target = chooseTarget(file.entries, options, machine);
    return new Context(file, file.entries, target, options);
  };
  const [first, ...others] = options.targetMachines ?? [];
  return [contextOn(first), ...others.map(contextOn)];
}

/** Hands over every finding for one machine, in no set order. A safe fix here is only its rule's proposal. */
export function visitFindings(context: Context, visit: Visitor): void {
  const { file, target, options } = context;
  const usableFixes = usableFixesIn(file);
  const handOver: Visitor = (finding) => visit({ ...finding, fixes: usableFixes(finding) });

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
  const compared = findInEveryRendering(file, (entries) => {
    const rendering = new Context(file, entries, target, options);
    const findings: Finding[] = [];
    runRules(COMPARING_RULES, rendering, (finding) => findings.push(finding));
    return findings;
  });
  compared.forEach(handOver);
}

function runRules(rules: Rule[], context: Context, visit: Visitor): void {
  let asTyped: AsTyped | undefined;
  for (const rule of rules) {
    const chosenSeverity = context.options.rules?.[rule.code];
    if (chosenSeverity === "off") continue;
    rule.check(context, ({ start, end }, message, fixes = [], severity = rule.severity) => {
      asTyped ??= new AsTyped(context);
      if (rule.comparesLines && !asTyped.confirms(rule, start)) return;
      const condition = asTyped.waitsOnAnotherSlip(rule, start) ? "once this line takes effect, " : "";
      visit({
        code: rule.code,
        severity: chosenSeverity ?? severity,
        message: condition + message,
        start,
        end,
        fixes,
      });
    });
  }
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
