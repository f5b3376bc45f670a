// What a finding means in this editor, beyond what it means to htop.
import type { Text } from "../../text/bytes";
import type { Finding } from "../../rules/support/finding";
import { REPLACEMENT } from "../documents/buffer/contents";
import type { Snapshot } from "../documents/buffer/snapshot";
import { textChangeFor } from "../fixes/text-edits";
import { describeOutOfReach, takesBytes } from "../fixes/out-of-reach";

const LOSES_BYTES =
  "Saving in this editor also writes U+FFFD for every ill-formed byte in the file: to keep a name, pick its reading first.";
const SPLITS_LINE = "Saving in this editor breaks the line at each lone CR: fix it first.";

function harmOfSaving(snapshot: Snapshot, finding: Finding): Text | undefined {
  const { text, originalBytes } = snapshot.contents;
  const { start, end } = snapshot.cover(finding);
  const hidden = originalBytes?.slice(start, end) ?? [];
  if (finding.code === "unprintable-character")
    return hidden.some((bytes) => bytes === "\r") ? SPLITS_LINE : undefined;
  const isMarked = hidden.some((bytes, step) => bytes !== undefined && text[start + step] === REPLACEMENT);
  return finding.code === "invalid-bytes" && isMarked ? LOSES_BYTES : undefined;
}

/** Each note goes on the first finding that it is true of, and on no other. */
export function editorNotes(snapshot: Snapshot): Map<Finding, Text> {
  const { client, contents, analysis } = snapshot;
  const notes = new Map<Finding, Text>();
  if (contents.originalBytes && !client.keepsBadBytes) {
    for (const finding of analysis.findings) {
      const harm = harmOfSaving(snapshot, finding);
      if (harm && ![...notes.values()].includes(harm)) notes.set(finding, harm);
    }
  }
  if (contents.encoding !== "utf-8" && !takesBytes(snapshot)) {
    const finding = analysis.findings.find(({ code }) => code === "invalid-bytes");
    const fix = finding?.fixes[0];
    if (finding && fix && textChangeFor(snapshot, fix.edits).made.length === 0) {
      notes.set(finding, describeOutOfReach(snapshot, fix));
    }
  }
  return notes;
}
