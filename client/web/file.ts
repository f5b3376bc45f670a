// The file in the editor. Its text keeps every byte: a CR stays in its line, and a bad byte is a lone surrogate.
import { invertedEffects } from "@codemirror/commands";
import { EditorState, StateEffect, StateField, type Extension, type Transaction } from "@codemirror/state";
import { highlightSpecialChars } from "@codemirror/view";
import type { Range } from "vscode-languageserver";
import { presetNamed } from "../../server/htop/machine/presets";
import { clientFrom, type Client } from "../../server/lsp/connection/client-traits";
import { plainContents } from "../../server/lsp/documents/buffer/contents";
import { Snapshot } from "../../server/lsp/documents/buffer/snapshot";
import type { Options } from "../../server/model/options";
import { fromEscapedText, type ByteString } from "../../server/text/bytes";
import { codePointLabel, escapeText } from "../../server/text/display";
import { MAX_FILE_BYTES, type Source } from "../../server/text/source";
import { detectorFor } from "./detector";
import { element, tell } from "./dom";

/** What the text doesn't tell. Undo brings it back with the text. */
export interface About {
  name: string;
  /** A release or a preset. Empty for the release that wrote the file. */
  htop: string;
  /** The file as it was opened, for as long as it is UTF-16 or UTF-32. Any edit makes it UTF-8. */
  wide?: Source;
}

export const USUAL_NAME = "htoprc";

export const setAbout = StateEffect.define<Partial<About>>();

const aboutField = StateField.define<About>({
  create: () => ({ name: USUAL_NAME, htop: "" }),
  update(old, { docChanged, effects }) {
    let about = docChanged && old.wide ? { ...old, wide: undefined } : old;
    for (const effect of effects) if (effect.is(setAbout)) about = { ...about, ...effect.value };
    return about;
  },
});

export const aboutOf = (state: EditorState): About => state.field(aboutField);

function undoAbout({ startState, state }: Transaction): StateEffect<Partial<About>>[] {
  const old = aboutOf(startState);
  return old === aboutOf(state) ? [] : [setAbout.of({ wide: undefined, ...old })];
}

const CLIENT: Client = {
  ...clientFrom({ capabilities: {} }),
  endsLinesAtLfOnly: true,
  splitsCrlf: true,
  keepsBadBytes: true,
  replaceContents: true,
  hasMarkdown: true,
  hasSnippets: true,
  hasLabelDetails: true,
  suggestCommand: "startCompletion",
};

function takeSnapshot(state: EditorState): Snapshot {
  const { name, htop, wide } = aboutOf(state);
  const text = state.doc.toString();
  const preset = presetNamed(htop);
  const target: Options = preset ? { targetMachines: [preset] } : { htopVersion: htop || undefined };
  const options = { ...target, fileName: name, detector: detectorFor(text) };
  return new Snapshot({ ...plainContents(text), wide }, CLIENT, options);
}

const snapshotField = StateField.define<Snapshot>({
  create: takeSnapshot,
  update: (old, { docChanged, effects, state }) =>
    docChanged || effects.some((effect) => effect.is(setAbout) || effect.is(checkAgain))
      ? takeSnapshot(state)
      : old,
});

export const checkAgain = StateEffect.define();

export const snapshotOf = (state: EditorState): Snapshot => state.field(snapshotField);
export const bytesOf = (state: EditorState): ByteString => snapshotOf(state).map.source.original;

export const stretchOf = ({ positions }: Snapshot, { start, end }: Range): { from: number; to: number } => ({
  from: positions.indexOf(start),
  to: positions.indexOf(end),
});

export const tooLarge = (what: string): string =>
  `${what} is larger than 1 MiB, so it is not opened: an htoprc has 1 to 3 KB.`;

/** Opening has its own check, and UTF-16 that is within the limit may have more bytes as UTF-8. */
const sizeLimit = EditorState.transactionFilter.of((transaction) => {
  const { docChanged, newDoc, startState } = transaction;
  if (!docChanged || transaction.isUserEvent("open")) return transaction;
  const limit = Math.max(MAX_FILE_BYTES, snapshotOf(startState).map.source.text.length);
  if (fromEscapedText(newDoc.toString()).length <= limit) return transaction;
  tell("That would make the text larger than 1 MiB, so nothing has changed.", "problem");
  return [];
});

const escapes = highlightSpecialChars({
  addSpecialChars: /[\uDC80-\uDCFF\u202A-\u202E\u2060-\u2069]/,
  render(code) {
    const character = String.fromCharCode(code);
    const escaped = escapeText(character);
    return element("span", "escape", escaped === character ? codePointLabel(code) : escaped);
  },
});

export const exactBytes: Extension = [
  EditorState.lineSeparator.of("\n"),
  aboutField,
  snapshotField,
  invertedEffects.of(undoAbout),
  sizeLimit,
  escapes,
];
