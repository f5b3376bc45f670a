import fc from "fast-check";
import { expect, it } from "vitest";
import { fromEscapedText, toBuffer, toEscapedText } from "../../server/text/bytes";
import { decodeStrictly } from "../../server/text/encodings";
import { applyEdits } from "../../server/text/edits";
import { sourceOf } from "../../server/text/source";
import { ByteMap } from "../../server/lsp/documents/buffer/byte-map";
import { follow } from "../../server/lsp/documents/buffer/follow";
import { Snapshot } from "../../server/lsp/documents/buffer/snapshot";
import { textChangeFor } from "../../server/lsp/fixes/text-edits";
import { Views } from "../../server/lsp/documents/buffer/view";
import { clientFrom } from "../../server/lsp/connection/client-traits";
import { NODE_SERVICES } from "../../server/host/services";
import { HINT_KINDS } from "../../server/lsp/documents/editor-settings";
import { codeActions } from "../../server/lsp/features/code-actions";
import { completion } from "../../server/lsp/features/completion";
import { diagnosticsOf } from "../../server/lsp/features/diagnostics";
import { hover } from "../../server/lsp/features/hover";
import { inlayHints } from "../../server/lsp/features/inlay-hints";
import { documentSymbols } from "../../server/lsp/features/structure";
import { analyze } from "../../server/analysis/analyze";
import { fixAll } from "../support/rules";
import { applyTextEdits } from "../support/text-edits";
import { expectSafeText, files, fuzz, options } from "./inputs";

const lossy = (bytes) => new TextDecoder().decode(toBuffer(bytes));
const EDITORS = [
  { name: "Code", shows: (bytes) => lossy(bytes).replace(/\r\n?/g, "\n") },
  { name: "Code", shows: (bytes) => lossy(bytes).replace(/\r\n?|\n/g, "\r\n") },
  { name: "Neovim", shows: (bytes) => bytes },
  { name: "Neovim", shows: (bytes) => toEscapedText(toBuffer(bytes.replace(/^\xEF\xBB\xBF/, ""))) },
];
const narrowFiles = files.filter(
  (bytes) => !sourceOf(bytes).wide && !bytes.startsWith("\xEF\xBB\xBF\xEF\xBB\xBF"),
);
const editors = fc.tuple(fc.constantFrom(...EDITORS), fc.constantFrom("utf-8", "utf-16", "utf-32"));

function snapshotOf(bytes, [{ name, shows }, encoding], settings = {}) {
  const client = clientFrom({
    clientInfo: { name },
    capabilities: {
      general: { positionEncodings: [encoding] },
      textDocument: { codeAction: { codeActionLiteralSupport: {} } },
    },
  });
  return new Snapshot(new Views(sourceOf(bytes), shows(bytes), client).exact(), client, settings);
}

fuzz(
  "the editor has the file's bytes, and check's findings",
  narrowFiles,
  editors,
  options,
  (bytes, editor, settings) => {
    const snapshot = snapshotOf(bytes, editor, settings);
    expect(snapshot.map.source.text).toBe(bytes);
    const shown = diagnosticsOf({ snapshot }).map(({ code, message }) => [code, message.split("\n")[0]]);
    expect(shown).toEqual(
      analyze(sourceOf(bytes), settings).findings.map(({ code, message }) => [code, message]),
    );
  },
);

fuzz("a new line at either end keeps the bytes of the others", narrowFiles, editors, (bytes, editor) => {
  const { contents } = snapshotOf(`#\n${bytes}\n#\n`, editor);
  const edited = follow(contents, `#top\n${contents.text}#end\n`);
  expect(new ByteMap(edited).source.text).toBe(`#top\n#\n${bytes}\n#\n#end\n`);
});

fuzz("text edits that claim to be exact give the fixed bytes", narrowFiles, editors, (bytes, editor) => {
  const snapshot = snapshotOf(bytes, editor);
  const { contents, positions, analysis } = snapshot;
  const fixes = [analysis.safeFixes, ...analysis.findings.flatMap((finding) => finding.fixes)];
  for (const { edits } of fixes) {
    const { textEdits, isExact } = textChangeFor(snapshot, edits);
    expect(textEdits.filter(({ newText }) => !newText.isWellFormed())).toEqual([]);
    if (!isExact || contents.originalBytes) continue;
    const indexed = textEdits.map(({ range, newText }) => ({
      start: positions.indexOf(range.start),
      end: positions.indexOf(range.end),
      text: newText,
    }));
    const text = applyEdits(contents.text, indexed);
    expect(
      (contents.hidesBom ? "\xEF\xBB\xBF" : "") +
        (contents.encoding === "utf-8" ? fromEscapedText(text) : text),
    ).toBe(applyEdits(bytes, edits));
  }
});

fuzz(
  "every feature answers anywhere, in safe text",
  narrowFiles,
  editors,
  fc.nat(8),
  fc.nat(30),
  (bytes, editor, line, character) => {
    const snapshot = snapshotOf(bytes, editor);
    const position = { line, character };
    const offset = snapshot.offsetOf(position);
    expect(offset).toBeLessThanOrEqual(bytes.length);
    expectSafeText([
      hover(snapshot, offset),
      completion(snapshot, offset).items.slice(0, 3),
      inlayHints(snapshot, { start: 0, end: bytes.length }, new Set(HINT_KINDS)),
      documentSymbols(snapshot, "file:///htoprc"),
      codeActions(
        snapshot,
        { range: { start: position, end: position }, context: { diagnostics: [] } },
        () => ({}),
      ),
    ]);
  },
);

const GUESSED = [
  "windows-1250",
  "windows-1251",
  "windows-1252",
  "koi8-u",
  "macintosh",
  "shift_jis",
  "gbk",
  "big5",
];
/** Node reads it as another control in Shift_JIS, which no editor does. */
const DEL = 0x7f;

/** Helix guesses a file's encoding, and doesn't tell the server. */
function openInHelix(bytes, shown, analysisOptions = {}) {
  const client = clientFrom({ clientInfo: { name: "helix" }, capabilities: {} });
  return new Snapshot(new Views(sourceOf(bytes), shown, client).best(), client, {
    ...NODE_SERVICES,
    ...analysisOptions,
  });
}

const legacyNames = fc
  .array(fc.oneof(fc.integer({ min: 0xa1, max: 0xef }), fc.integer({ min: 0x20, max: 0xfe })), {
    maxLength: 8,
  })
  .map((numbers) => `screen:${String.fromCharCode(...numbers.filter((number) => number !== DEL))}=pid\n`);

fuzz(
  "in a guessed encoding, the editor has the file's bytes, and a fix saves as its own",
  fc.array(legacyNames, { minLength: 1, maxLength: 3 }).map((lines) => lines.join("")),
  fc.constantFrom(...GUESSED),
  (bytes, label) => {
    const shown = decodeStrictly(bytes, label);
    if (shown === undefined || toEscapedText(toBuffer(bytes)).isWellFormed()) return;
    const snapshot = openInHelix(bytes, shown, { detector: undefined });
    expect(snapshot.map.source.text).toBe(bytes);
    const { textEdits, made } = textChangeFor(snapshot, fixAll(sourceOf(bytes), snapshot.options).edits);
    // Helix guesses neither Macintosh, nor a code page of another script for a text with none of its letters.
    const isGuessable =
      label !== "macintosh" && (/125[02]/.test(label) || /[^\0-\x7F\P{Letter}]/u.test(shown));
    if (isGuessable)
      expect(applyTextEdits(shown, textEdits)).toBe(decodeStrictly(applyEdits(bytes, made), label));
  },
);

it("aligns a character whose second byte is the letter after it", () => {
  const bytes = "screen:\x83TT\x83T=PID\n";
  expect(openInHelix(bytes, "screen:サTサ=PID\n").map.source.text).toBe(bytes);
});

it.each([
  ["Macintosh", "screen:caf\x8E=PID\nscreen:caf\xC3\xA9=PID\n", "screen:café=PID\nscreen:caf√©=PID\n"],
  ["Shift_JIS", "screen:\x8E\xE5 \xE4\xB8\xBB=PID\n", "screen:主 荳ｻ=PID\n"],
])("keeps the bytes of a word that the file has in both %s and UTF-8", (_, bytes, shown) => {
  expect(openInHelix(bytes, shown).map.source.text).toBe(bytes);
});

it("takes a bad byte that was typed over, beside a word in UTF-8, for an unsaved edit", () => {
  const snapshot = openInHelix("screen:\xFF \xC3\xA9=PID\n", "screen:ü é=PID\n");
  expect(snapshot.map.source.text).toBe("screen:\xC3\xBC \xC3\xA9=PID\n");
});
