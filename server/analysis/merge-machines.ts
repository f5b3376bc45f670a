import type { Target } from "../htop/machine/target";
import { hasSafeFix, SEVERITIES, type Finding } from "../rules/support/finding";
import { listOf } from "../text/display";
import { FindingList, type Findings } from "./finding-list";

export interface MachineFindings {
  target: Target;
  found: Findings;
}

interface MergedFinding {
  finding: Finding;
  machines: Set<string>;
}

/** Makes one finding of those that are the same on several machines. One that holds on only some says where. */
export function mergeMachines(byMachine: MachineFindings[]): Findings {
  const [first] = byMachine;
  if (first && byMachine.length === 1) return first.found;

  const list = new FindingList();
  for (const merged of mergeEqualFindings(byMachine)) {
    const holdsOnAll = merged.machines.size === byMachine.length;
    list.add(holdsOnAll ? merged.finding : withMachineNames(merged));
  }
  // Findings past one machine's limit can't be compared, so they count as on the machine that has the most.
  for (const severity of SEVERITIES) {
    const counts = byMachine.map(({ found }) => found.counts[severity]);
    list.counts[severity] = Math.max(list.counts[severity], ...counts);
  }
  return list.finish();
}

function mergeEqualFindings(byMachine: MachineFindings[]): Iterable<MergedFinding> {
  const byId = new Map<string, MergedFinding>();
  for (const { target, found } of byMachine) {
    for (const finding of found.findings) {
      // Two releases that do the same give the same finding, which then names neither.
      const generalMessage = finding.message.replaceAll(target.label, "htop");
      const id = `${finding.code} ${finding.severity} ${finding.start} ${finding.end} ${generalMessage}`;
      const merged = byId.get(id) ?? { finding, machines: new Set() };
      const earlier = merged.finding;
      const message = finding.message === earlier.message ? finding.message : generalMessage;
      const fixes = hasSafeFix(finding) ? finding.fixes : earlier.fixes;
      merged.finding = { ...finding, message, fixes };
      merged.machines.add(target.machine.name ?? "");
      byId.set(id, merged);
    }
  }
  return byId.values();
}

function withMachineNames({ finding, machines }: MergedFinding): Finding {
  const names = [...machines];
  return { ...finding, machines: names, message: `on ${listOf(names, "and")}: ${finding.message}` };
}
