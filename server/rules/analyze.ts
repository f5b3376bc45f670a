import { lastIndexAtMost } from "../../shared/search";
import { overlaps } from "../htop/bytes";
import type { Source } from "../htop/source";
import { Branches } from "../htop/syntax/branches";
import { parse, type ParsedFile } from "../htop/syntax/parse";
import { chooseTarget } from "../htop/target";
import { RULES } from "./all";
import { Context } from "./context";
import { FindingList, type Counts } from "./findings";
import { wideEncoding } from "./file/wide-encoding";
import type { Finding, Fix, Options, Report, Rule } from "./rule";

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
const MOST_RENDERINGS = 64;
const MOST_RENDERED_LINES = 100_000;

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

/** Reports what rules that compare lines find in every rendering that has the line in question. */
function runOnRenderings(rules: Rule[], { file, target, options }: Context, sink: Sink): void {
  const branches = new Branches(file.tags);
  const affordable = Math.max(2, Math.floor(MOST_RENDERED_LINES / (file.entries.length + file.tags.length)));
  const renderings = branches.renderings(Math.min(MOST_RENDERINGS, affordable));
  const sightings = new Map<string, number>();
  for (const taken of renderings) {
    const entries = file.entries.filter((entry) => taken.has(branches.at(entry.start)));
    runRules(rules, new Context(file, entries, target, options), (finding) => {
      const id = `${finding.code} ${finding.start}`;
      const seen = (sightings.get(id) ?? 0) + 1;
      sightings.set(id, seen);
      const branch = branches.at(finding.start);
      if (seen === renderings.filter((rendering) => rendering.has(branch)).length) sink(finding);
    });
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

/** Hands over every finding, in no set order. */
export function visitFindings(source: Source, options: Options, visit: Sink): Context {
  const file = parse(source);
  const context = new Context(file, file.entries, chooseTarget(file.entries, options), options);
  const sink = withUsableFixes(file, visit);
  if (file.tags.length === 0) {
    runRules(RULES, context, sink);
  } else {
    runRules(
      RULES.filter((rule) => !rule.comparesLines),
      context,
      sink,
    );
    runOnRenderings(
      RULES.filter((rule) => rule.comparesLines),
      context,
      sink,
    );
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
