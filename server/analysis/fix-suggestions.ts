// Applies the safe fixes and the first suggestions, as someone would who takes our advice in an editor.
import { ignoredLegacyKey } from "../rules/screens/ignored-legacy-key";
import type { Finding, Fix } from "../rules/support/finding";
import type { Options } from "../model/options";
import type { ByteString, Text } from "../text/bytes";
import { applyEdits, byPosition, composeEdits, offsetsBefore, type Edit } from "../text/edits";
import { narrowSource, type Source } from "../text/source";
import { analyze, type Analysis } from "./analyze";
import { OffsetSet } from "./fixing/proposals";
import { unfixed, type Fixed } from "./fixing/trial";

/** A fix that was applied, and where its finding starts in the file as it was. */
export interface Applied {
  code: string;
  start: number;
  title: Text;
  isReading: boolean;
}

/** Each round analyses the whole file, so a large one gets few. */
const MAX_ANALYSED_BYTES = 1024 * 1024;
/** One suggestion may change what the next should be, so this many are taken one by one. */
const MAX_SINGLE_ROUNDS = 100;
const BULK_ROUNDS = 20;

const WORD_BYTE = /[A-Za-z\d\x80-\xFF]/;

/** Taking out a quote or a dot loses nothing. */
function onlyDeletes({ edits }: Fix, text: ByteString): boolean {
  const deletesWords = edits.some(({ start, end }) => WORD_BYTE.test(text.slice(start, end)));
  return deletesWords && !edits.some((edit) => WORD_BYTE.test(edit.text));
}

/** The suggestion that `--fix-suggestions` takes for a finding, if it takes one. */
export function suggestionFor({ severity, fixes: [first] }: Finding, text: ByteString): Fix | undefined {
  if (severity === "info" || !first || first.isSafe || first.isHeldBack) return undefined;
  return onlyDeletes(first, text) ? undefined : first;
}

/** `--names-from` makes its own reading the safe fix. */
function probableReading({ fixes }: Finding): Fix | undefined {
  const isAskedFor = fixes.some(({ isSafe, encoding }) => isSafe && encoding);
  return isAskedFor ? undefined : fixes.find(({ isLikeliest, encoding }) => isLikeliest && encoding);
}

interface Round {
  taken: [Finding, Fix][];
  edits: Edit[];
  count: number;
}

function roundOf(
  { findings, context }: Analysis,
  fixFor: (finding: Finding) => Fix | undefined,
  most = Infinity,
): Round | undefined {
  const changed = new OffsetSet(context.file.text.length);
  const taken: Round["taken"] = [];
  for (const finding of findings) {
    const fix = taken.length < most ? fixFor(finding) : undefined;
    if (!fix || changed.hasAny(fix.edits)) continue;
    changed.add(fix.edits);
    taken.push([finding, fix]);
  }
  const edits = taken.flatMap(([, fix]) => fix.edits).sort(byPosition);
  return taken.length > 0 ? { taken, edits, count: taken.length } : undefined;
}

/** Readings come first, as a safe fix writes U+FFFD over a name. */
function nextRound(
  analysis: Analysis,
  most: number,
  isLeftAlone: (finding: Finding) => boolean,
): Round | undefined {
  const { safeFixes, context } = analysis;
  const readings = roundOf(analysis, probableReading);
  if (readings) return readings;
  if (safeFixes.count === 0)
    return roundOf(
      analysis,
      (finding) => (isLeftAlone(finding) ? undefined : suggestionFor(finding, context.file.source.text)),
      most,
    );
  const safe = roundOf(analysis, ({ fixes }) => fixes.find(({ isSafe }) => isSafe));
  return { ...safeFixes, taken: safe?.taken ?? [] };
}

/**
 * Where the old keys start that ask for nothing. A fix to the first screen can make them look edited, and applying them
 * would then undo it.
 */
function staleCopiesIn({ context, findings }: Analysis): Set<number> {
  const warned = new Set(findings.filter(({ severity }) => severity !== "info").map(({ start }) => start));
  const copies = context.reader.ignoredLegacyLines.filter(
    ({ isCanonical, start }) => isCanonical && !warned.has(start),
  );
  return new Set(copies.map(({ start }) => start));
}

export function fixWithSuggestions(source: Source, options: Options): Fixed & { applied: Applied[] } {
  const singleRounds = Math.min(MAX_SINGLE_ROUNDS, Math.floor(MAX_ANALYSED_BYTES / (source.text.length + 1)));
  const fixed = { ...unfixed(source), applied: [] as Applied[] };
  let staleCopies: Set<number> | undefined;
  for (let index = 0; index < singleRounds + BULK_ROUNDS; index++) {
    const analysis = analyze(index === 0 ? source : narrowSource(fixed.bytes), options);
    const originalOffset = offsetsBefore(fixed.edits);
    staleCopies ??= staleCopiesIn(analysis);
    const isLeftAlone = ({ code, start }: Finding): boolean =>
      code === ignoredLegacyKey.code && staleCopies?.has(originalOffset(start)) === true;
    const round = nextRound(analysis, index < singleRounds ? 1 : Infinity, isLeftAlone);
    if (!round) break;
    for (const [{ code, start }, { title, encoding }] of round.taken)
      fixed.applied.push({ code, start: originalOffset(start), title, isReading: encoding !== undefined });
    fixed.edits = composeEdits(fixed.edits, fixed.bytes, round.edits);
    fixed.bytes = applyEdits(fixed.bytes, round.edits);
    fixed.count += round.count;
  }
  return fixed;
}
