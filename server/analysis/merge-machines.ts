import type { Text } from "../../shared/text";
import { newestFirst } from "../model/context";
import { SEVERITIES } from "../model/options";
import { listOf } from "../text/display";
import { FindingList, type Findings } from "./finding-list";
import { idOf, type Found } from "./run-rules";
import type { MachineFindings } from "./survey";

type Merged = Found & { machines?: string[] };

/** Makes one finding of those that are the same on several machines. One that holds on only some says where. */
export function mergeMachines(byMachine: MachineFindings[]): Findings<Merged> {
  const [first] = byMachine;
  if (first && byMachine.length === 1)
    return { findings: first.findings, counts: first.counts, omitted: first.omitted };

  const list = new FindingList<Merged>();
  for (const alike of groupAlike(byMachine)) list.add(merge(alike, byMachine.length));
  // Findings past one machine's limit can't be compared, so they count as on the machine that has the most.
  for (const severity of SEVERITIES) {
    const counts = byMachine.map(({ counts }) => counts[severity]);
    list.counts[severity] = Math.max(list.counts[severity], ...counts);
  }
  return list.finish();
}

interface Alike {
  /** Two releases that do the same give the same finding, which then names neither. */
  generalMessage: Text;
  messages: Set<Text>;
  machines: Set<string>;
  /** Its fixes are the ones on offer. */
  chosen: Found;
}

/** `--fix` makes a sure fix whichever machine has it. Other fixes are the newest machine's. */
const hasBetterFixes = (found: Found, other: Found): boolean =>
  (Number(!found.sureFix) - Number(!other.sureFix) ||
    newestFirst(found.context.target, other.context.target)) < 0;

function groupAlike(byMachine: MachineFindings[]): Iterable<Alike> {
  const byId = new Map<string, Alike>();
  for (const found of byMachine.flatMap(({ findings }) => findings)) {
    const message = found.describe();
    const generalMessage = message.replaceAll(found.context.target.label, "htop");
    const id = `${idOf(found)} ${found.severity} ${found.end} ${generalMessage}`;
    const alike = byId.get(id) ?? { generalMessage, messages: new Set(), machines: new Set(), chosen: found };
    if (hasBetterFixes(found, alike.chosen)) alike.chosen = found;
    alike.messages.add(message);
    alike.machines.add(found.context.target.machine.name ?? "");
    byId.set(id, alike);
  }
  return byId.values();
}

function merge({ generalMessage, messages, machines, chosen }: Alike, allMachines: number): Merged {
  const [message = generalMessage] = messages.size === 1 ? messages : [];
  if (machines.size === allMachines) return { ...chosen, describe: () => message };
  const names = [...machines];
  return { ...chosen, machines: names, describe: () => `on ${listOf(names, "and")}: ${message}` };
}
