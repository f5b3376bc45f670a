import { Context, contextsFor, newestFirst } from "../model/context";
import type { Options } from "../model/options";
import { byPosition, type Edit } from "../text/edits";
import type { Source } from "../text/source";
import { FindingList, type Findings } from "./finding-list";
import { idOf, visitFindings, type Found } from "./run-rules";

/** A fix that its rule is sure of. */
export interface Proposal {
  code: string;
  /** Of its finding. */
  start: number;
  edits: Edit[];
}

export interface MachineFindings extends Findings<Found> {
  context: Context;
  /** Also of the findings past the limit. */
  proposals: Proposal[];
}

function checkMachine(context: Context): MachineFindings {
  const list = new FindingList<Found>();
  const proposals: Proposal[] = [];
  visitFindings(context, (found) => {
    const { rule, start, sureFix } = found;
    if (sureFix) proposals.push({ code: rule.code, start, edits: sureFix.edits });
    list.add(found);
  });
  return { ...list.finish(), context, proposals };
}

/** What the rules find in a file on each machine, before anything is worded, merged or judged. */
export class Survey {
  /** For the first machine. */
  readonly context: Context;
  readonly byMachine: MachineFindings[];

  constructor(source: Source, options: Options) {
    const contexts = contextsFor(source, options);
    [this.context] = contexts;
    this.byMachine = contexts.map(checkMachine);
  }

  /** Each finding once, in the file's order, as the newest machine that has it finds it. */
  get findings(): Found[] {
    const machines = this.byMachine.toSorted((a, b) => newestFirst(b.context.target, a.context.target));
    const byId = new Map(machines.flatMap(({ findings }) => findings.map((found) => [idOf(found), found])));
    return [...byId.values()].sort(byPosition);
  }
}
