// Applies the safe fixes and the first suggestions, as someone would who takes our advice in an editor.
import type { Text } from "../../../shared/text";
import { withCopyInStep } from "../../edit/legacy-copy";
import { describeDifference } from "../../htop/descriptions/differences";
import type { Target } from "../../htop/machine/target";
import { entryAt } from "../../htop/syntax/lookup";
import type { ParsedFile } from "../../htop/syntax/parse";
import { Context } from "../../model/context";
import type { Options, Severity } from "../../model/options";
import type { Fix } from "../../rules/support/fix";
import type { ByteString } from "../../text/bytes";
import { listOf } from "../../text/display";
import { applyEdits, byPosition, composeEdits, offsetsBefore, type Edit } from "../../text/edits";
import { narrowSource, type Source } from "../../text/source";
import type { Offer } from "../finding";
import type { Found } from "../run-rules";
import { Survey } from "../survey";
import { Budget } from "./budget";
import { Comparison, type Effect } from "./comparison";
import { aimOf, givesUp, Judge } from "./judge";
import { OffsetSet } from "./proposals";
import { unfixed, type Fixed } from "./trial";

export interface Suggested extends Fixed {
  /** Where the names start that were converted from another encoding, in the file as it was. */
  convertedNames: number[];
  /** What htop now does differently. */
  differences: Text[];
  /** The budget ran out, so a second run may do more. */
  isUnfinished: boolean;
}

/** One suggestion may change what the next should be, so fewer than this are taken one by one if the budget allows. */
const SINGLE_ROUNDS = 50;
/** What even the largest file gets. They are kept for rounds that take many suggestions at once. */
const MIN_SURVEYS = 20;

type Taken = [found: Found, fix: Fix];

interface Round {
  edits: Edit[];
  count: number;
  convertedNames?: number[];
}

/** Whether `--fix-suggestions` takes this offer, if it is the first of its finding. */
export const isTakenUnasked = (
  severity: Severity,
  offer: Offer | undefined,
  text: ByteString,
): offer is Offer => severity !== "info" && offer?.verdict === "harmless" && !givesUp(offer, text);

function withoutOverlaps(candidates: Taken[], { text }: ParsedFile): Taken[] {
  const changed = new OffsetSet(text.length);
  return candidates.filter(([, { edits }]) => {
    if (changed.hasAny(edits)) return false;
    changed.add(edits);
    return true;
  });
}

const roundOf = (taken: Taken[]): Round | undefined =>
  taken.length > 0
    ? { edits: taken.flatMap(([, fix]) => fix.edits).sort(byPosition), count: taken.length }
    : undefined;

/** `--names-from` makes its own reading the safe fix. */
function readingsRound(findings: Found[], { file, unusualNames }: Context): Round | undefined {
  const screens = new Set(
    unusualNames.filter(({ isUtf8 }) => !isUtf8).map(({ start }) => entryAt(file, start)),
  );
  const candidates = findings.flatMap((found): Taken[] => {
    if (!screens.has(entryAt(file, found.start)) || found.sureFix?.encoding) return [];
    const reading = found.fixes().find(({ isLikeliest, encoding }) => isLikeliest && encoding);
    return reading ? [[found, reading]] : [];
  });
  const taken = withoutOverlaps(candidates, file);
  const round = roundOf(taken);
  return round && { ...round, convertedNames: taken.map(([{ start }]) => start) };
}

function singleRound(faults: Found[], judge: Judge, { source }: ParsedFile): Round | undefined {
  for (const found of faults) {
    // A line that can only be removed would use up the budget, round after round.
    if (found.fixes().every((fix) => givesUp(fix, source.text))) continue;
    const [first] = judge.offersFor(found);
    if (isTakenUnasked(found.severity, first, source.text)) return { edits: first.edits, count: 1 };
  }
  return undefined;
}

/** As many first suggestions as don't overlap, if together they cost nothing. */
function bulkRound(faults: Found[], judge: Judge, budget: Budget, file: ParsedFile): Round | undefined {
  const candidates = faults.flatMap((found): Taken[] => {
    budget.charge("suggestion");
    const [first] = judge.bystandersOf(found).length === 0 ? found.fixes() : [];
    return first && !first.isSure && !givesUp(first, file.source.text) ? [[found, first]] : [];
  });
  const taken = withoutOverlaps(candidates, file);
  const round = roundOf(taken);
  const aim = taken.flatMap(([found, fix]) => aimOf(fix, found, file));
  return round && !judge.costOf(round.edits, aim) ? round : undefined;
}

/** Readings come first, as a safe fix writes U+FFFD over a name. */
function nextRound(survey: Survey, budget: Budget, index: number): Round | undefined {
  const { context, findings } = survey;
  const readings = readingsRound(findings, context);
  if (readings) return readings;
  const judge = new Judge(survey, budget);
  const { fixed } = judge.safeFixes;
  const faults = findings.filter(({ severity }) => severity !== "info");
  const isInBulk = Math.max(index, faults.length) >= SINGLE_ROUNDS || budget.surveysLeft <= MIN_SURVEYS;
  const round =
    fixed.count > 0
      ? fixed
      : ((isInBulk ? bulkRound(faults, judge, budget, context.file) : undefined) ??
        singleRound(faults, judge, context.file));
  return round && { count: round.count, edits: withCopyInStep(context.newest, round.edits, faults) };
}

function describeEffects(effects: Iterable<Effect>, machines: number): Text[] {
  const targetsByLine = new Map<Text, Set<Target>>();
  for (const { target, differences } of effects) {
    for (const line of differences.map((difference) => describeDifference(difference, target)))
      targetsByLine.set(line, (targetsByLine.get(line) ?? new Set<Target>()).add(target));
  }
  return Array.from(targetsByLine, ([line, targets]) => {
    const names = Array.from(targets, ({ machine }) => machine.name ?? "");
    return targets.size < machines ? `on ${listOf(names, "and")}: ${line}` : line;
  });
}

export function fixWithSuggestions(source: Source, options: Options): Suggested {
  let survey = new Survey(source, options);
  const { machines } = survey.context;
  const budget = new Budget(survey.context, MIN_SURVEYS);
  const fixed = { ...unfixed(source), convertedNames: [] as number[] };
  for (let index = 0; !budget.isSpent; index++) {
    const round = nextRound(survey, budget, index);
    if (!round) break;
    fixed.convertedNames.push(...(round.convertedNames ?? []).map(offsetsBefore(fixed.edits)));
    fixed.edits = composeEdits(fixed.edits, fixed.bytes, round.edits);
    fixed.bytes = applyEdits(fixed.bytes, round.edits);
    fixed.count += round.count;
    budget.charge("survey");
    survey = new Survey(narrowSource(fixed.bytes), options);
  }
  const isUnfinished = budget.isSpent;
  const targets = fixed.count > 0 ? machines.map(({ target }) => target) : [];
  const effects = new Comparison(source, budget).effectsOf(fixed.bytes, targets);
  return { ...fixed, differences: describeEffects(effects, machines.length), isUnfinished };
}
