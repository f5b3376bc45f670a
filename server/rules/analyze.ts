import { lastIndexAtMost } from "../../shared/search";
import { overlaps } from "../text/bytes";
import type { Source } from "../text/source";
import type { Entry } from "../htop/syntax/entry";
import { parse, type ParsedFile } from "../htop/syntax/parse";
import { chooseTarget } from "../htop/machine/target";
import { RULES } from "./all";
import { Context } from "./context";
import type { Finding, Fix } from "./finding";
import { FindingList, type Counts } from "./findings";
import { wideEncoding } from "./file/wide-encoding";
import type { Options } from "./options";
import { findInEveryRendering } from "./renderings";
import type { Report, Rule } from "./rule";

export interface Analysis {
  context: Context;
  /** At most MAX_FINDINGS. Their offsets are in the source's `text`. */
  findings: Finding[];
  /** Of all findings, shown or not. */
  counts: Counts;
  omitted: number;
}

type Sink = (finding: Finding) => void;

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
  for (current of rules) if (chosen?.[current.code] !== "off") current.check(context, report);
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

/** Hands over every finding, in no set order. */
export function visitFindings(source: Source, options: Options, visit: Sink): Context {
  const file = parse(source);
  const context = new Context(file, file.entries, chooseTarget(file.entries, options), options);
  const sink = withUsableFixes(file, visit);
  if (file.tags.every(({ kind }) => kind === "value" || kind === "silent")) {
    runRules(RULES, context, sink);
  } else {
    runRules(SINGLE_LINE_RULES, context, sink);
    const findIn = (entries: Entry[], found: Sink): void =>
      runRules(COMPARING_RULES, new Context(file, entries, context.target, options), found);
    findInEveryRendering(file, findIn).forEach(sink);
  }
  return context;
}

/** The one analysis behind both the editor and `check`. */
export function analyze(source: Source, options: Options): Analysis {
  const list = new FindingList();
  const context = visitFindings(source, options, (finding) => list.add(finding));
  const findings = list.finish();
  const { counts } = list;
  return {
    context,
    findings,
    counts,
    omitted: counts.error + counts.warning + counts.info - findings.length,
  };
}
