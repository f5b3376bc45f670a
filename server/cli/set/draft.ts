import { analyze, type Analysis } from "../../analysis/analyze";
import { addFieldsLine } from "../../edit/screen";
import { changeSetting } from "../../edit/setting";
import { UserError } from "../../host/user-error";
import { describeDifference } from "../../htop/descriptions/differences";
import type { Target } from "../../htop/machine/target";
import { differences } from "../../htop/resolver/differences";
import { resolve, type Crash, type HtopState } from "../../htop/resolver/resolve";
import { lineAt } from "../../htop/syntax/parse";
import { contextsFor, type Context } from "../../model/context";
import { SEVERITIES } from "../../model/options";
import { bytes, type ByteString } from "../../text/bytes";
import { escapeText } from "../../text/display";
import { applyEdits, composeEdits, type Edit } from "../../text/edits";
import { narrowSource, type Source } from "../../text/source";
import { locator } from "../formats/locate";
import { headline } from "../formats/pretty";
import type { OpenFile } from "../inputs";
import type { Goal } from "./goal";
import type { Request } from "./requests";

const MAX_NAMED_FINDINGS = 3;

const refused = (typed: string, reason: string): string =>
  `${escapeText(typed)}: ${reason}, so nothing is written`;

/** A file while `set` changes it. Each change is judged by what htop then does, on every machine. */
export class Draft {
  bytes: ByteString;
  /** From the file as it was. */
  edits: Edit[] = [];

  constructor(
    private readonly file: OpenFile,
    private readonly targets: Target[],
  ) {
    this.bytes = file.source.original;
  }

  /** Fills an empty file so that htop looks as it does now: a file that leaves a key out is not the same as none. */
  begin(systemFile: ByteString, statesNow: (HtopState | Crash)[]): void {
    this.apply([{ start: 0, end: 0, text: systemFile }]);
    for (const [index, target] of this.targets.entries()) {
      this.apply(addFieldsLine(this.contextOn(target)));
      this.keepDefaults(target, statesNow[index]);
    }
  }

  carryOut({ typed, goalFrom }: Request): void {
    const steps = this.targets.map((target) => {
      const before = this.stateOn(target, typed);
      return { target, before, goal: goalFrom(before) };
    });
    for (const { target, before, goal } of steps) {
      const context = this.contextOn(target);
      const isTemplate = context.file.tags.length > 0;
      if (!isTemplate && goal.isMetIn(this.stateOn(target, typed))) continue;
      const edits = goal.editsFor(context);
      if (!edits && isTemplate) throw new UserError(refused(typed, "the template decides on it"));
      if (!edits) throw this.refusal(typed, "it is unclear which lines to change", goal);
      this.apply(edits);
      this.keepDefaults(target, before, goal);
    }
    for (const { target, before, goal } of steps) {
      const after = this.stateOn(target, typed);
      if (!goal.isMetIn(after)) throw this.refusal(typed, `${target.label} would not do it`, goal);
      const other = differences(before, after).find((difference) => !goal.covers(difference));
      if (other)
        throw this.refusal(
          typed,
          `${target.label} would change more (${describeDifference(other, target)})`,
          goal,
        );
    }
  }

  /** A line for each error and warning that the changes have brought. */
  newFaults(): string[] {
    const known = new Set(this.check(this.file.source).findings.map(({ code }) => code));
    const { context, findings } = this.check(narrowSource(this.bytes));
    return this.headlines(
      context,
      findings.filter(({ code, severity }) => severity !== "info" && !known.has(code)),
    );
  }

  /** Some defaults change once there is a file, or on htop 3.0 once it has `fields=`. This writes down the former ones. */
  private keepDefaults(target: Target, former: HtopState | Crash | undefined, goal?: Goal): void {
    const now = resolve(bytes`${this.bytes}\n`, target);
    for (const difference of differences(former ?? now, now)) {
      const { kind, name, before, after } = difference;
      if (kind === "setting" && !after?.line && !goal?.covers(difference))
        this.apply(changeSetting(this.contextOn(target), name, Number(before?.value)) ?? []);
    }
  }

  private apply(edits: Edit[]): void {
    this.edits = composeEdits(this.edits, this.bytes, edits);
    this.bytes = applyEdits(this.bytes, edits);
  }

  private contextOn({ machine }: Target): Context {
    const contexts = contextsFor(narrowSource(this.bytes), this.file.settings);
    return contexts.find(({ target }) => target.machine === machine) ?? contexts[0];
  }

  private stateOn(target: Target, typed: string): HtopState {
    const state = resolve(this.bytes, target);
    if ("crash" in state) throw this.refusal(typed, `${target.label} would crash, as ${state.crash}`);
    return state;
  }

  /** Names the findings on the lines that the goal depends on, or else the file's faults. */
  private refusal(typed: string, reason: string, goal?: Goal): UserError {
    const { context, findings } = this.check(this.file.source, {});
    const { file } = context;
    const lines = file.entries.filter(({ keyInfo }) => keyInfo && goal?.dependsOn(keyInfo));
    const numbers = new Set(lines.map(({ start }) => lineAt(file, start).number));
    const near = findings.filter(({ start }) => numbers.has(lineAt(file, start).number));
    const named = near.length > 0 ? near : findings.filter(({ severity }) => severity !== "info");
    return new UserError([refused(typed, reason), ...this.headlines(context, named)].join("\n"));
  }

  private check(source: Source, rules = this.file.settings.rules): Analysis {
    return analyze(source, { ...this.file.settings, rules });
  }

  private headlines({ file }: Context, findings: Analysis["findings"]): string[] {
    return findings
      .toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
      .slice(0, MAX_NAMED_FINDINGS)
      .map((finding) =>
        headline(escapeText(this.file.path), locator(file)(finding), finding, (_, text) => text),
      );
  }
}
