// A fix for one machine must not take a setting from another, where it works.
import { chooseTarget, type Target } from "../htop/machine/target";
import { resolveAssignments } from "../htop/resolver/resolve";
import { savedFile } from "../htop/resolver/save";
import { Branches } from "../htop/syntax/branches";
import { isKnown } from "../htop/syntax/entry";
import { parse, type ParsedFile } from "../htop/syntax/parse";
import { headerTooTall } from "../rules/header/header-too-tall";
import { nonAsciiName } from "../rules/names/non-ascii-name";
import { Context } from "../model/context";
import type { Finding, Fix } from "../rules/support/finding";
import { applyEdits } from "../text/edits";
import { narrowSource } from "../text/source";
import { isLoss } from "./losses";
import type { MachineFindings } from "./merge-machines";
import { idOf, visitFindings } from "./run-rules";

const MAX_RENDERINGS = 4;
/** Past this, a fix that would need a trial is not offered. */
const MAX_TRIED_BYTES = 512 * 1024;

/** Like an error, these make htop hard to use on one machine, and only a change for all can help. */
const SPOILERS = [headerTooTall.code, nonAsciiName.code];

interface Bystander {
  target: Target;
  findingIds: Set<string>;
  /** What it makes of the file as it is. */
  outcome?: string;
}

function mustSpareOthers(finding: Finding): boolean {
  const { severity, code, fixes } = finding;
  if (fixes.length === 0 || severity === "info") return false;
  return isLoss(finding) || (severity === "warning" && !SPOILERS.includes(code));
}

/** What htop makes of the lines as they are meant, as text to compare. */
function outcomeOn(target: Target, { entries, tags }: ParsedFile): string {
  const branches = new Branches(tags);
  const outcomes = branches.renderings(MAX_RENDERINGS).map((taken) => {
    const lines = entries.filter(isKnown).filter(({ start }) => taken.has(branches.at(start)));
    const state = resolveAssignments(lines, target);
    return "crash" in state ? state.crash : [savedFile(state), ...state.values.values()];
  });
  return outcomes.join();
}

/** The file also runs where it was written, though the settings may list only other machines, or an older release. */
function writerOf({ file, target: judged, options }: Context): Bystander[] {
  const target = chooseTarget(file.entries, {});
  const hasVersion = file.entries.some(({ keyInfo }) => keyInfo?.role === "version");
  const isElsewhere = judged.machine.name !== undefined || judged.release < target.release;
  if (!hasVersion || !isElsewhere) return [];
  const findingIds = new Set<string>();
  visitFindings(new Context(file, file.entries, target, options), (finding) => findingIds.add(idOf(finding)));
  return [{ target, findingIds }];
}

/** Leaves out each fix that changes what htop does on a machine which doesn't get its finding. */
export function withHarmlessFixes(
  findings: Finding[],
  byMachine: MachineFindings[],
  context: Context,
): Finding[] {
  if (!findings.some(mustSpareOthers)) return findings;
  const { file } = context;
  const machines = byMachine.map(({ target, found }) => ({
    target,
    findingIds: new Set(found.findings.map(idOf)),
  }));
  const withWriter = [...machines, ...writerOf(context)];

  let triedBytes = 0;
  const spares = (others: Bystander[], { edits }: Fix): boolean => {
    triedBytes += file.text.length;
    if (triedBytes > MAX_TRIED_BYTES) return false;
    const fixed = parse(narrowSource(applyEdits(file.text, edits)));
    return others.every((other) => {
      other.outcome ??= outcomeOn(other.target, file);
      return outcomeOn(other.target, fixed) === other.outcome;
    });
  };
  return findings.map((finding) => {
    const bystanders = isLoss(finding) ? withWriter : machines;
    const others = bystanders.filter(({ findingIds }) => !findingIds.has(idOf(finding)));
    if (others.length === 0 || !mustSpareOthers(finding)) return finding;
    return { ...finding, fixes: finding.fixes.filter((fix) => fix.isSafe || spares(others, fix)) };
  });
}
