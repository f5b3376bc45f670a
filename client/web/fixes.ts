// All that the page knows of fixes: which there are, and how one gets into the text.
import { isolateHistory } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import type { Finding } from "../../server/analysis/finding";
import type { Snapshot } from "../../server/lsp/documents/buffer/snapshot";
import { overwrittenBy } from "../../server/lsp/documents/overwritten-names";
import { lossOf } from "../../server/lsp/features/lost-names";
import { refactorings } from "../../server/lsp/features/refactorings";
import { fixOfAll, type EditorFix } from "../../server/lsp/fixes/fix-all";
import { fixesInReach } from "../../server/lsp/fixes/out-of-reach";
import { toBuffer, toEscapedText, touches, type Span } from "../../server/text/bytes";
import { applyEditsWithin, groupEdits } from "../../server/text/edits";
import { button, tell } from "./dom";
import { setAbout, snapshotOf } from "./file";

const MAX_FINDINGS_AT_CURSOR = 5;
const TO_KEEP_A_NAME = "To keep a name, undo, and take its reading first.";

/** It tells of any name that could be read, and that the fix writes over. */
function apply(view: EditorView, snapshot: Snapshot, { edits, cursor }: EditorFix, summary?: string): void {
  // A button is still there for a moment after the text has changed.
  if (snapshot !== snapshotOf(view.state)) return;
  const { map, options } = snapshot;
  const changes = groupEdits(edits, (edit) => snapshot.cover(edit)).map((group) => {
    const bytes = applyEditsWithin(map.source.text, map.spanOf(group), group.edits);
    return { from: group.start, to: group.end, insert: toEscapedText(toBuffer(bytes)) };
  });
  const effects = map.source.wide ? [setAbout.of({ wide: undefined })] : [];
  view.dispatch({ changes, effects, annotations: isolateHistory.of("full") });

  const after = snapshotOf(view.state).map;
  const moved = cursor?.();
  if (moved !== undefined)
    view.dispatch({ selection: { anchor: after.indexOf(moved) }, scrollIntoView: true });
  const write = { before: map.source, after: after.source, isSave: false };
  const loss = lossOf(overwrittenBy(write, options), options);
  if (loss) tell(`${summary ?? "Fixed it"}, and ${loss.description}. ${TO_KEEP_A_NAME}`, "problem");
  else if (summary) tell(`${summary}.`);
}

function buttonFor(view: EditorView, snapshot: Snapshot, fix: EditorFix): HTMLButtonElement {
  return button(fix.title, () => apply(view, snapshot, fix), "fix");
}

/** The likeliest first. */
export function fixButtons(view: EditorView, snapshot: Snapshot, finding: Finding): HTMLButtonElement[] {
  return fixesInReach(snapshot, finding).map((fix) => buttonFor(view, snapshot, fix));
}

/** The fixes of the findings at the cursor, or else on its line, and what else can be done there. */
export function actionButtons(view: EditorView): HTMLButtonElement[] {
  const { state } = view;
  const snapshot = snapshotOf(state);
  const spanOf = ({ from, to }: { from: number; to: number }): Span =>
    snapshot.map.spanOf({ start: from, end: to });
  const findingsIn = (span: Span): Finding[] =>
    snapshot.analysis.findings.filter((finding) => touches(finding, span));
  const selection = spanOf(state.selection.main);
  const under = findingsIn(selection);
  const findings = under.length > 0 ? under : findingsIn(spanOf(state.doc.lineAt(state.selection.main.head)));
  const fixes = findings
    .slice(0, MAX_FINDINGS_AT_CURSOR)
    .flatMap((finding) => fixesInReach(snapshot, finding));
  // Nobody could tell two buttons with one title apart.
  return [...fixes, ...refactorings(snapshot, selection, false)]
    .filter((fix, index, all) => all.findIndex(({ title }) => title === fix.title) === index)
    .map((fix) => buttonFor(view, snapshot, fix));
}

export function fixAll(view: EditorView): void {
  const snapshot = snapshotOf(view.state);
  const fix = fixOfAll(snapshot, true);
  if (fix) apply(view, snapshot, fix, fix.report?.summary);
  else tell("Nothing can be fixed safely. What is left needs your choice.");
}
