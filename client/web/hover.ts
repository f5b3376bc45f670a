import type { Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type EditorView,
  type Tooltip,
} from "@codemirror/view";
import type { MarkupContent } from "vscode-languageserver";
import { hover } from "../../server/lsp/features/hover";
import { prose } from "./dom";
import { snapshotOf, stretchOf } from "./file";

function tooltipAt({ state }: EditorView, index: number): Tooltip | null {
  const snapshot = snapshotOf(state);
  const found = hover(snapshot, snapshot.map.offsetOf(index));
  if (!found?.range) return null;
  const { from, to } = stretchOf(snapshot, found.range);
  return { pos: from, end: to, create: () => ({ dom: prose((found.contents as MarkupContent).value) }) };
}

function showAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  activateHover(view, head, 1, {
    until: ({ docChanged, selection }) => docChanged || selection !== undefined,
  });
  return true;
}

function close(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

export const hovering: Extension = [
  hoverTooltip(tooltipAt, { hideOnChange: true }),
  keymap.of([
    { key: "Ctrl-i", run: showAtCursor },
    { key: "Escape", run: close },
  ]),
];
