// The readings of names whose bytes a save or a fix has turned into U+FFFD since the document was opened.
import type { Text } from "../../text/bytes";
import { applyEditsWithin, groupEdits, replace, type Edit } from "../../text/edits";
import type { Finding, Fix } from "../../rules/support/finding";
import type { Snapshot } from "../documents/buffer/snapshot";

const isReading = ({ encoding }: Fix): boolean => encoding !== undefined;

/** The two have one text, so an index in it leads from the bytes of one to those of the other. */
function translate(edits: Edit[], opened: Snapshot, now: Snapshot): Edit[] {
  return groupEdits(edits, (edit) => opened.cover(edit)).map((group) => {
    const bytes = applyEditsWithin(opened.map.source.text, opened.map.spanOf(group), group.edits);
    return replace(now.map.spanOf(group), bytes);
  });
}

/** As findings on the present bytes, with the readings for their only fixes. None of them is shown. */
export function lostNames(now: Snapshot): Finding[] {
  const opened = now.asOpened;
  if (!opened) return [];
  const lost: Finding[] = [];
  for (const finding of opened.analysis.findings) {
    const readings = finding.fixes.filter(isReading);
    if (readings.length === 0) continue;
    const span = now.map.spanOf(opened.cover(finding));
    const fixes = readings.map((fix) => ({ ...fix, edits: translate(fix.edits, opened, now) }));
    lost.push({ ...finding, ...span, fixes });
  }
  return lost;
}

export function describeLostNames(snapshot: Snapshot): Text | undefined {
  const [first] = lostNames(snapshot);
  if (!first) return undefined;
  const line = snapshot.positionOf(first.start).line + 1;
  return `the saved file has U+FFFD in the place of the name's bytes on line ${line}. Until you close it, a quick-fix on that line can give the name back.`;
}
