import { Context } from "../model/context";
import type { Options } from "../model/options";
import { once } from "../text/remembered";
import type { Source } from "../text/source";
import type { Finding } from "./finding";
import type { Findings } from "./finding-list";
import { Budget } from "./fixing/budget";
import { Judge } from "./fixing/judge";
import type { Fixed } from "./fixing/trial";
import { mergeMachines } from "./merge-machines";
import { Survey } from "./survey";

export interface Analysis extends Findings<Finding> {
  /** For the first machine. */
  context: Context;
  /** What the safe fixes make of the file. It is worked out when it is first read. */
  readonly safeFixes: Fixed;
}

/** The one analysis behind both the editor and `check`. */
export function analyze(source: Source, options: Options): Analysis {
  const survey = new Survey(source, options);
  const judge = new Judge(survey, new Budget(survey.context));
  const merged = mergeMachines(survey.byMachine);
  const findings = merged.findings.map((found): Finding => {
    const { rule, severity, start, end, machines } = found;
    const offers = once(() => [...judge.offersFor(found)]);
    return {
      code: rule.code,
      severity,
      message: found.describe(),
      start,
      end,
      machines,
      get fixes() {
        return offers();
      },
    };
  });
  return {
    ...merged,
    findings,
    context: survey.context,
    get safeFixes() {
      return judge.safeFixes.fixed;
    },
  };
}
