import type { Conflict, Marker } from "../../htop/syntax/conflicts";
import { lineAt } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { bytes } from "../../text/bytes";
import { remove } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";
import { cutLine } from "../../edit/lines";
import type { Rule } from "../support/rule";

const labelOf = ({ label }: Marker): string => (label === "" ? "" : `, ${quote(label)}`);

/** For a conflict that was half resolved, whose sides can no longer be told apart. */
function removeMarkers(markers: Marker[]): Fix {
  return quickFix(`Remove the ${markers.length > 1 ? "markers" : "marker"}`, markers.map(cutLine));
}

function fixesFor({ markers }: Conflict): Fix[] {
  const [first, second] = markers;
  const [middle, last] = markers.slice(-2);
  if (first?.sign !== "<" || !second || middle?.sign !== "=" || last?.sign !== ">")
    return [removeMarkers(markers)];
  const afterFirstSide = remove({ start: second.start, end: last.next });
  const beforeSecondSide = remove({ start: first.start, end: middle.next });
  return [
    quickFix(`Keep the first side${labelOf(first)}`, [cutLine(first), afterFirstSide]),
    quickFix(`Keep the second side${labelOf(last)}`, [beforeSecondSide, cutLine(last)]),
  ];
}

export const mergeConflict: Rule = {
  code: "merge-conflict",
  severity: "error",
  summary: "The file holds a merge conflict, or a marker left from one.",
  explanation:
    "htop skips the markers and reads both sides, so later settings win and screens come twice. Keep one side. Nothing inside a conflict is checked or fixed until then.",
  example: bytes`<<<<<<< HEAD\ndelay=10\n=======\ndelay=50\n>>>>>>> laptop\n`,
  check({ file }, report) {
    for (const conflict of file.conflicts) {
      const [first, second] = conflict.markers;
      if (!first) continue;
      if (second) {
        const lastLine = lineAt(file, conflict.end).number;
        const message = `A merge conflict runs from here to line ${lastLine}. htop skips the markers and reads both sides`;
        report(first, message, fixesFor(conflict));
      } else {
        const message = "This marker is left from a merge conflict, so htop may be reading both sides";
        report(first, message, fixesFor(conflict));
      }
    }
  },
};
