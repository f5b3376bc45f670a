// Makes offers of a finding's fixes, by what htop would then do on each machine. See docs/fixes.md.
import type { Text } from "../../../shared/text";
import { EVERYTHING } from "../../htop/catalog/catalog";
import { describeDifference } from "../../htop/descriptions/differences";
import { chooseTarget } from "../../htop/machine/target";
import { Branches } from "../../htop/syntax/branches";
import { isKnown, nameOf, type Entry } from "../../htop/syntax/entry";
import { isMeterKey } from "../../htop/syntax/keys";
import { entryAt } from "../../htop/syntax/lookup";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { isList } from "../../htop/syntax/value";
import { Context } from "../../model/context";
import type { Fix } from "../../rules/support/fix";
import type { Rule } from "../../rules/support/rule";
import { overlaps, type ByteString, type Span } from "../../text/bytes";
import { applyEdits, composeEdits, type Edit } from "../../text/edits";
import { rememberedFor } from "../../text/remembered";
import { narrowSource } from "../../text/source";
import type { Offer, Verdict } from "../finding";
import { idOf, idsFoundBy, type Found } from "../run-rules";
import { Survey, type MachineFindings } from "../survey";
import { Budget } from "./budget";
import { Comparison } from "./comparison";
import { describeLosses, lossesIn, type Loss } from "./losses";
import { SafeFixes } from "./safe-fixes";

/** A column's meters, their modes and the layout. */
const MAX_FOLLOW_UPS = 3;

/** The cost of a fix that changes what is right on another machine. */
const INTRUDES = Symbol();
type Cost = Text | undefined | typeof INTRUDES;

const offerOf = (fix: Fix, verdict: Verdict, caveat?: Text): Offer => {
  const { title, edits, isLikeliest, givesUp, encoding, name } = fix;
  return {
    title: caveat ? `${title} (${caveat})` : title,
    edits,
    verdict,
    isLikeliest,
    givesUp,
    encoding,
    name,
  };
};

function sureOffer(fix: Fix, { rule, start }: Found, safeFixes: SafeFixes): Offer {
  const objection = safeFixes.objectionTo({ code: rule.code, start, edits: fix.edits });
  return offerOf(fix, objection ? "costly" : "safe", objection);
}

/** The machine that wrote the file, though the settings may list only others, or an older release. */
const writerOf = rememberedFor(({ file, machines, options }: Context): Context[] => {
  const target = chooseTarget(file.entries, {});
  const hasVersion = file.entries.some(({ keyInfo }) => keyInfo?.role === "version");
  const isElsewhere = machines.some(
    ({ target: judged }) => judged.machine.name !== undefined || judged.release < target.release,
  );
  return hasVersion && isElsewhere ? [new Context(file, file.entries, target, options)] : [];
});

const findingIds = rememberedFor(({ findings }: MachineFindings) => new Set(findings.map(idOf)));

/** What a fix is meant to change. */
export function aimOf(fix: Fix, found: Span, file: ParsedFile): (string | Span)[] {
  const { option = "", valueKind = "text" } = entryAt(file, found.start)?.keyInfo ?? {};
  const own = isList(valueKind) ? textOf(file, found) : (EVERYTHING.keys.get(option)?.savedAs ?? option);
  return [own, ...(fix.changes ?? [])];
}

const isAimedAt = (aim: (string | Span)[], { line, difference }: Loss): boolean =>
  aim.some((part) => (typeof part === "string" ? part === difference?.name : overlaps(part, line)));

export class Judge {
  private readonly comparison: Comparison;
  private readonly file: ParsedFile;
  private readonly branches: Branches;
  private readonly writerIds = new Map<Rule, Set<string>>();
  private plan: SafeFixes | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly budget: Budget,
  ) {
    this.file = survey.context.file;
    this.branches = new Branches(this.file.tags);
    this.comparison = new Comparison(this.file.source, budget);
  }

  get safeFixes(): SafeFixes {
    return (this.plan ??= new SafeFixes(this.survey, this.comparison, this.budget));
  }

  /** One at a time, so that a caller who takes the first has no other judged. */
  *offersFor(found: Found): Iterable<Offer> {
    // They have the first claim on the budget.
    const { safeFixes } = this;
    this.budget.charge("suggestion");
    for (const fix of found.fixes()) {
      const offer = fix.isSure ? sureOffer(fix, found, safeFixes) : this.judge(fix, found);
      if (offer) yield offer;
    }
  }

  /** The machines that don't get the finding. What works there is not to be changed for another's sake. */
  bystandersOf(found: Found): Context[] {
    const { rule, severity } = found;
    if ((severity === "error" && !rule.isChosen) || rule.needsChangeForAll?.(found.context, found.start))
      return [];
    const others = this.survey.byMachine.filter((machine) => !findingIds(machine).has(idOf(found)));
    const writers = rule.isChosen ? writerOf(this.survey.context) : [];
    return [
      ...others.map(({ context }) => context),
      ...writers.filter((writer) => !this.idsOnWriter(rule, writer).has(idOf(found))),
    ];
  }

  /** What some edits cost besides their aim, in words. The aim holds only in renderings that have the line at `offset`. */
  costOf(edits: Edit[], aim: (string | Span)[], offset = 0, bystanders: Context[] = []): Cost {
    const { context } = this.survey;
    const machines = [...bystanders, ...context.machines, ...writerOf(context)];
    const contexts = new Map(machines.map((machine) => [machine.target, machine]));
    const losses: Loss[] = [];
    const edited = applyEdits(this.file.source.text, edits);
    for (const effect of this.comparison.effectsOf(edited, [...contexts.keys()])) {
      const { target, rendering, differences } = effect;
      const machine = contexts.get(target) ?? context;
      if (differences.length > 0 && bystanders.includes(machine)) return INTRUDES;
      const crash = differences.find(({ kind, before }) => kind === "crash" && !before);
      if (crash) return `then ${describeDifference(crash, target).replace("htop", target.label)}`;
      const isAimed = rendering.has(this.branches.at(offset));
      for (const loss of lossesIn(effect, edits, machine))
        if (!isAimed || !isAimedAt(aim, loss)) losses.push(loss);
    }
    return losses.length > 0 ? `loses ${describeLosses(losses)}` : undefined;
  }

  private idsOnWriter(rule: Rule, writer: Context): Set<string> {
    const ids = this.writerIds.get(rule) ?? idsFoundBy(rule, writer);
    this.writerIds.set(rule, ids);
    return ids;
  }

  /** Undefined for a fix that would change what is right on another machine. */
  private judge(fix: Fix, found: Found): Offer | undefined {
    const { file, budget } = this;
    const entry = entryAt(file, found.start);
    const bystanders = this.bystandersOf(found);
    // A slip on the line hides what it is meant to do on the others.
    const hasSlip = found.rule.isChosen && entry?.isCanonical === false && !entry.isOpaque;
    if (bystanders.length > 0 && (budget.isSpent || hasSlip)) return undefined;
    if (bystanders.length === 0 && entry && changesOnlyName(fix, entry)) return offerOf(fix, "harmless");
    if (budget.isSpent) return offerOf(fix, "costly", "not tried, as the file is too large");

    const costOf = (tried: Fix): Cost =>
      this.costOf(tried.edits, aimOf(tried, found, file), found.start, bystanders);
    const cost = costOf(fix);
    if (cost === INTRUDES) return undefined;
    if (!cost) return offerOf(fix, "harmless");
    for (const longer of entry && isHeaderLine(entry) ? this.withFollowUps(fix) : [])
      if (!costOf(longer)) return offerOf(longer, "harmless");
    return offerOf(fix, "costly", cost);
  }

  /** The header's lines work only together, so a fix for one may need the fix that it leads to on another. */
  private *withFollowUps(first: Fix): Iterable<Fix> {
    let fix = first;
    for (let step = 0; step < MAX_FOLLOW_UPS && !this.budget.isSpent; step++) {
      const text = applyEdits(this.file.source.text, fix.edits);
      this.budget.charge("survey");
      const { context, findings } = new Survey(narrowSource(text), this.survey.context.options);
      const faults = findings.filter(({ severity, start }) => {
        const entry = entryAt(context.file, start);
        return severity !== "info" && entry && isHeaderLine(entry);
      });
      const [next] = faults
        .flatMap((fault) => fault.fixes().slice(0, 1))
        .filter((other) => !givesUp(other, text));
      if (!next) return;
      const also =
        next.title === first.title
          ? ""
          : `, and ${next.title.replace(/^\w/, (letter) => letter.toLowerCase())}`;
      fix = { ...fix, title: fix.title + also, edits: composeEdits(fix.edits, text, next.edits) };
      yield fix;
    }
  }
}

const isHeaderLine = ({ keyInfo }: Entry): boolean => keyInfo !== undefined && isMeterKey(keyInfo);

/** Nothing else depends on a screen's name, and a file may have thousands to convert. */
function changesOnlyName({ edits }: Fix, entry: Entry): boolean {
  const name = isKnown(entry) && entry.keyInfo.role === "screen" && entry.separator && nameOf(entry);
  return edits.every(
    ({ start, end, text }) => name && start >= name.start && end <= name.end && !/[=\n]/.test(text),
  );
}

const WORD_BYTE = /[A-Za-z\d\x80-\xFF]/;

/** Whether a fix only drops something that the person wrote. Taking out a quote or a dot drops nothing. */
export function givesUp({ edits, givesUp }: Pick<Fix, "edits" | "givesUp">, text: ByteString): boolean {
  const deletesWords = edits.some(({ start, end }) => WORD_BYTE.test(text.slice(start, end)));
  return givesUp ?? (deletesWords && !edits.some((edit) => WORD_BYTE.test(edit.text)));
}
