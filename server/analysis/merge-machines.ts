import type { Target } from "../htop/machine/target";
import { listOf } from "../text/display";
import { hasSafeFix, SEVERITIES, type Finding } from "../rules/support/finding";
import { FindingList, type Findings } from "./finding-list";

/** Makes one finding of those that are the same on several machines. One that holds on only some says where. */
export function mergeMachines(byMachine: { target: Target; found: Findings }[]): Findings {
  const [first, second] = byMachine;
  if (first && !second) return first.found;

  const merged = new Map<string, { finding: Finding; machines: string[] }>();
  for (const { target, found } of byMachine) {
    const { name = "" } = target.machine;
    for (const finding of found.findings) {
      // Two releases that do the same give the same finding.
      const message = finding.message.replaceAll(target.label, "htop");
      const id = `${finding.code} ${finding.severity} ${finding.start} ${finding.end} ${message}`;
      const twin = merged.get(id) ?? { finding, machines: [] };
      merged.set(id, twin);
      if (!twin.machines.includes(name)) twin.machines.push(name);
      const { fixes } = hasSafeFix(finding) ? finding : twin.finding;
      twin.finding = {
        ...finding,
        fixes,
        message: finding.message === twin.finding.message ? finding.message : message,
      };
    }
  }

  const list = new FindingList();
  for (const { finding, machines } of merged.values()) {
    if (machines.length === byMachine.length) list.add(finding);
    else list.add({ ...finding, machines, message: `on ${listOf(machines, "and")}: ${finding.message}` });
  }
  // Findings past one machine's limit can't be compared, so they count as on the machine that has the most.
  for (const severity of SEVERITIES) {
    list.counts[severity] = Math.max(
      list.counts[severity],
      ...byMachine.map(({ found }) => found.counts[severity]),
    );
  }
  return list.finish();
}
