// The editor, and what follows its text.
import { defaultKeymap, history, historyKeymap, redoDepth, undoDepth } from "@codemirror/commands";
import { linter, nextDiagnostic, previousDiagnostic, setDiagnostics } from "@codemirror/lint";
import {
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import type { Snapshot } from "../../server/lsp/documents/buffer/snapshot";
import { toBuffer, toEscapedText } from "../../server/text/bytes";
import { escapeText } from "../../server/text/display";
import { showChoice } from "./choices";
import { completing } from "./completion";
import { fetchDetector, NO_DETECTOR } from "./detector";
import { clearMessage, part, tell } from "./dom";
import { EXAMPLE } from "./example";
import { aboutOf, checkAgain, exactBytes, snapshotOf } from "./file";
import { diagnosticsOf, listFindings } from "./findings";
import { actionButtons } from "./fixes";
import { hovering } from "./hover";
import { clipboard } from "./keep";
import { marks, paintMarks } from "./marks";
import { showPreview } from "./preview";

/** A longer text is checked in a pause of the typing, and not at each key. */
const MAX_INSTANT_LENGTH = 20_000;
const PAUSE_MILLISECONDS = 400;

let shown: Snapshot | undefined;
let timer: number | undefined;

async function checkWithDetector(view: EditorView): Promise<void> {
  if (await fetchDetector()) view.dispatch({ effects: checkAgain.of(null) });
  else tell(NO_DETECTOR, "problem");
}

function showAnalysis(view: EditorView, snapshot: Snapshot): void {
  const { name, htop } = aboutOf(view.state);
  part("name").textContent = escapeText(name);
  showChoice(htop, snapshot.context);
  showPreview(snapshot);
  listFindings(view);
  view.dispatch(setDiagnostics(view.state, diagnosticsOf(snapshot)));
  part("undo").ariaDisabled = `${undoDepth(view.state) === 0}`;
  part("redo").ariaDisabled = `${redoDepth(view.state) === 0}`;
  if (!snapshot.options.detector) void checkWithDetector(view);
}

function refresh(view: EditorView): void {
  clearTimeout(timer);
  const focused = document.activeElement;
  const snapshot = snapshotOf(view.state);
  if (snapshot !== shown) showAnalysis(view, snapshot);
  shown = snapshot;
  paintMarks(view);
  part("actions").replaceChildren(...actionButtons(view));
  // A fix removes its own button, and the keyboard would have to start over. On a phone, this would bring one up.
  if (focused?.checkVisibility() === false && matchMedia("(any-pointer: fine)").matches) view.focus();
  part("results").ariaBusy = "false";
}

/** A message and a link are about the file as it was. */
function onEdit({ state, startState, transactions }: ViewUpdate): void {
  clearMessage();
  if (location.hash) window.history.replaceState(null, "", location.pathname + location.search);
  const encoding = aboutOf(startState).wide?.wide?.name;
  const isUndo = transactions.some((transaction) => transaction.isUserEvent("undo"));
  if (encoding && !aboutOf(state).wide && !isUndo) tell(`The file was ${encoding}, and is UTF-8 now.`);
}

function onUpdate(update: ViewUpdate): void {
  const { view, state, startState, docChanged, selectionSet, viewportMoved } = update;
  if (docChanged || aboutOf(state) !== aboutOf(startState)) onEdit(update);
  const isChanged = snapshotOf(state) !== snapshotOf(startState);
  if (isChanged) part("results").ariaBusy = "true";
  if (!isChanged && !selectionSet && !viewportMoved) return;
  clearTimeout(timer);
  const waits = snapshotOf(state) !== shown && state.doc.length > MAX_INSTANT_LENGTH;
  timer = window.setTimeout(() => refresh(view), waits ? PAUSE_MILLISECONDS : 0);
}

function focusActions(view: EditorView): boolean {
  refresh(view);
  part("actions").querySelector("button")?.focus();
  return true;
}

export function createEditor(): EditorView {
  const view = new EditorView({
    parent: part("editor"),
    doc: toEscapedText(toBuffer(EXAMPLE.bytes)),
    extensions: [
      exactBytes,
      clipboard,
      history(),
      lineNumbers(),
      highlightActiveLine(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The htoprc" }),
      placeholder("Paste an htoprc here, or drop its file."),
      marks,
      hovering,
      linter(null),
      completing,
      keymap.of([
        { key: "Ctrl-.", run: focusActions },
        { key: "F8", run: nextDiagnostic, shift: previousDiagnostic },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.updateListener.of(onUpdate),
    ],
  });
  refresh(view);
  return view;
}
