// What the user is told after a fix-all or a loss. Editors show one short line, and VS Code makes links of a
// name's text, so the names themselves stand only in their warnings.
import type { Text } from "../../text/bytes";
import { count } from "../../text/display";
import type { Document, Writer } from "../documents/document";
import { probableLosses } from "../features/lost-names";
import type { Tally } from "./fix-of-all";

const WRITERS: Record<Writer, Text> = { save: "saving", unknown: "a change on disk" };

export const describeLoss = (writer: Writer, names: number): Text =>
  `${WRITERS[writer]} overwrote ${count(names, "name")}`;

export function describeTally({ fixed, lostNames }: Tally): Text {
  const findings = `fixed ${count(fixed, "finding")}`;
  return lostNames > 0 ? `${findings}, and overwrote ${count(lostNames, "name")}` : findings;
}

export function describeNothingFixed({ snapshot, isIgnored }: Document): Text {
  if (isIgnored) return "nothing was fixed: the settings ignore this file.";
  if (!snapshot) return "nothing was fixed: the file is too large.";
  const { error, warning } = snapshot.analysis.counts;
  const left = error + warning + probableLosses(snapshot).length;
  return left > 0 ? `nothing could be fixed safely: ${count(left, "finding")} left.` : "nothing to fix.";
}
