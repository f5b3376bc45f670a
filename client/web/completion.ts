import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  pickedCompletion,
  snippet,
  startCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { Prec, type Extension } from "@codemirror/state";
import { keymap, type EditorView } from "@codemirror/view";
import { InsertTextFormat, type CompletionItem, type TextEdit } from "vscode-languageserver";
import { completion, TRIGGER_CHARACTERS } from "../../server/lsp/features/completion";
import { snapshotOf, stretchOf } from "./file";

function accept(view: EditorView, picked: Completion, item: CompletionItem): void {
  const { state } = view;
  const changeOf = ({ range, newText }: TextEdit): { from: number; to: number; insert: string } => ({
    ...stretchOf(snapshotOf(state), range),
    insert: newText,
  });
  const own = changeOf(item.textEdit as TextEdit);
  if (item.insertTextFormat === InsertTextFormat.Snippet)
    return snippet(own.insert)(view, picked, own.from, own.to);
  const others = (item.additionalTextEdits ?? []).map(changeOf);
  view.dispatch({
    changes: [own, ...others],
    selection: { anchor: state.changes(others).mapPos(own.from) + own.insert.length },
    annotations: pickedCompletion.of(picked),
    userEvent: "input.complete",
  });
  if (item.command) startCompletion(view);
}

function source(context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit } = context;
  const typed = state.sliceDoc(pos - 1, pos);
  if (!explicit && !/\w/.test(typed) && !TRIGGER_CHARACTERS.includes(typed)) return null;
  const snapshot = snapshotOf(state);
  const { items } = completion(snapshot, snapshot.map.offsetOf(pos));
  if (!items[0]) return null;
  const options = items.map((item): Completion => ({
    label: item.label,
    detail: [item.labelDetails?.description, item.detail].filter(Boolean).join(": "),
    apply: (view, picked) => accept(view, picked, item),
  }));
  const { from } = stretchOf(snapshot, (items[0].textEdit as TextEdit).range);
  // What matches, and in which order, is the server's to say, at each key.
  return { from, options, filter: false, update: (_result, _from, _to, next) => source(next) };
}

const acceptOrTakeFirst = (view: EditorView): boolean =>
  acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));

/** Nothing is selected at first, so that Enter after `delay=1` starts a line. Tab takes the first. */
export const completing: Extension = [
  autocompletion({ override: [source], selectOnOpen: false, icons: false, interactionDelay: 0 }),
  Prec.high(keymap.of([{ key: "Tab", run: acceptOrTakeFirst }])),
];
