// Connects the page's controls.
import { isolateHistory, redo, undo } from "@codemirror/commands";
import { runScopeHandlers, type EditorView } from "@codemirror/view";
import { list } from "./choices";
import { part } from "./dom";
import { createEditor } from "./editor";
import { setAbout } from "./file";
import { fixAll } from "./fixes";
import { copy, download, hasUnkeptEdits, share } from "./keep";
import { openDefaults, openFile, openLink } from "./open";

const view = createEditor();
const picker = part<HTMLInputElement>("picker");

const BUTTONS: Record<string, (view: EditorView) => unknown> = {
  open: () => picker.click(),
  defaults: openDefaults,
  undo,
  redo,
  "fix-all": fixAll,
  copy,
  download,
  share,
};
for (const [id, run] of Object.entries(BUTTONS)) part(id).addEventListener("click", () => run(view));

list.addEventListener("change", () =>
  view.dispatch({ effects: setAbout.of({ htop: list.value }), annotations: isolateHistory.of("full") }),
);

picker.addEventListener("change", () => {
  const [file] = picker.files ?? [];
  if (file) void openFile(view, file);
  // So that the same file can be chosen again.
  picker.value = "";
});

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  // CodeMirror would read the file as text, and lose its bad bytes.
  event.stopPropagation();
  document.body.classList.toggle("dropping", event.type === "dragover");
  const [file] = event.dataTransfer.files;
  if (event.type === "drop" && file) void openFile(view, file);
}
for (const type of ["dragover", "dragleave", "drop"] as const)
  addEventListener(type, onDrag, { capture: true });

part("actions").addEventListener("keydown", ({ key }) => key === "Escape" && view.focus());

// Undo and redo also work from the button that has just made a change.
addEventListener("keydown", (event) => {
  const isForHistory = /^[zy]$/i.test(event.key) && !event.defaultPrevented;
  if (isForHistory && runScopeHandlers(view, event, "editor")) event.preventDefault();
});

addEventListener("beforeunload", (event) => hasUnkeptEdits(view) && event.preventDefault());

function followLink(): void {
  if (location.hash) void openLink(view, location.hash);
}
addEventListener("hashchange", followLink);
followLink();
