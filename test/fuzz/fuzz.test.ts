// `npm run fuzz` runs these for longer, from a random seed. FUZZ_SEED repeats a failure.
import fc from "fast-check";
import { expect, it } from "vitest";
import { fromEscapedText, toBuffer, toEscapedText } from "../../server/text/bytes";
import { drawPreview } from "../../server/htop/drawing/preview";
import { applyEdits } from "../../server/text/edits";
import { sourceOf } from "../../server/text/source";
import { ByteMap } from "../../server/lsp/buffer/contents";
import { follow } from "../../server/lsp/buffer/follow";
import { Snapshot } from "../../server/lsp/buffer/snapshot";
import { textChangeFor } from "../../server/lsp/buffer/text-edits";
import { exactView } from "../../server/lsp/buffer/view";
import { clientFrom } from "../../server/lsp/client-traits";
import { HINT_KINDS } from "../../server/lsp/editor-settings";
import { codeActions } from "../../server/lsp/features/code-actions";
import { completion } from "../../server/lsp/features/completion";
import { diagnosticsOf } from "../../server/lsp/features/diagnostics";
import { hover } from "../../server/lsp/features/hover";
import { inlayHints } from "../../server/lsp/features/inlay-hints";
import { documentSymbols } from "../../server/lsp/features/structure";
import { analyze } from "../../server/rules/analyze";
import { fixAll } from "../../server/rules/fix-all";
import { LEGACY, MODERN, mutate, seededRandom } from "../support/samples";

const { FUZZ_RUNS = "1000", FUZZ_SEED = "1642" } = process.env;
const RUNS = {
  numRuns: Number(FUZZ_RUNS),
  seed: FUZZ_SEED === "random" ? Date.now() % 2 ** 31 : Number(FUZZ_SEED),
};
const fuzz = (name, ...args) => it(name, { timeout: 3_600_000 }, () => fc.assert(fc.property(...args), RUNS));

const PIECES = [
  ...[
    "\n",
    "\n",
    "\n",
    "\r",
    "\r\n",
    "\0",
    "=",
    "=",
    " ",
    "  ",
    "\t",
    "#",
    ",",
    '"',
    ":",
    "1",
    "-1",
    "true",
    "pid",
    "PID",
    "CPU",
    "`",
  ],
  ...[
    "screen:",
    "screen:A=",
    "Screen :",
    ".sort_key=",
    "delay",
    "fields=",
    "left_meters=",
    "left_meter_modes=",
    "header_layout=two_33_67",
  ],
  ...[
    "\xE9",
    "\xE9\x80",
    "\x80",
    "\x1B[1m",
    "\xEF\xBB\xBF",
    "\xEF\xBF\xBD",
    "\xE9\x80\xB2",
    "\xF0\x9F\x98\x80",
    "\xC2\xA0",
    "\xE2\x80\xAE",
    "\xFF\xFE",
  ],
  ...["{{ a }}", "{{ if a }}", "{{ else }}", "{{ end -}}", "{{", "<%", "%>"],
];
const soup = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" })
  .map((pieces) => pieces.join(""));
const spoilt = fc
  .tuple(fc.constantFrom(MODERN, LEGACY), fc.nat(), fc.nat(), soup)
  .map(([file, seed, place, inserted]) => {
    const mutated = mutate(file, seededRandom(seed));
    const at = place % mutated.length;
    return mutated.slice(0, at) + inserted.slice(0, 12) + mutated.slice(at);
  });
const files = fc.oneof(
  soup,
  soup,
  spoilt,
  fc.uint8Array().map((bytes) => Buffer.from(bytes).toString("latin1")),
);
const options = fc.record({
  htopVersion: fc.constantFrom(undefined, "3.0", "3.1", "3.2.0", "3.5", "9.0"),
  charset: fc.constantFrom("utf-8", "ascii"),
});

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
    capabilities: { general: { positionEncodings: [encoding] } },
  });
  return new Snapshot(
    exactView(sourceOf(bytes), shows(bytes), { keepsLineEnds: client.isNeovim }),
    client,
    settings,
  );
}

function expectSafeText(value) {
  JSON.stringify(value, (key, text) => {
    if (typeof text === "string" && key !== "newText")
      expect(text).not.toMatch(/[\0-\t\v-\x1F\x7F-\x9F\u0100\p{Surrogate}]/u);
    return text;
  });
}

fuzz(
  "any bytes give spans in range, edits in order, and text that is safe to show",
  files,
  options,
  (bytes, settings) => {
    const source = sourceOf(bytes);
    const { context, findings } = analyze(source, settings);
    expect(context.file.source.original).toBe(bytes);
    for (const { start, end, message, fixes } of findings) {
      for (const spans of [[{ start, end }], ...fixes.map(({ edits }) => edits)]) {
        const edges = [0, ...spans.flatMap((span) => [span.start, span.end]), source.text.length];
        expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      }
      if (!source.wide) expectSafeText([message, fixes.map(({ title }) => title)]);
      for (const { text } of fixes.flatMap(({ edits }) => edits)) expect(text).not.toMatch(/[^\0-\xFF]/);
    }
    if (!source.wide)
      expectSafeText(drawPreview(context.file, context.target, { columns: 40, tabs: "released" }));
  },
);

fuzz("fixes converge", files, options, (bytes, settings) => {
  const source = sourceOf(bytes);
  const fixed = fixAll(source, settings);
  expect(applyEdits(source.text, fixed.edits)).toBe(fixed.bytes);
  if (fixed.count > 0 && !sourceOf(fixed.bytes).wide)
    expect(fixAll(sourceOf(fixed.bytes), settings).count).toBe(0);
});

fuzz(
  "the editor has the file's bytes, and check's findings",
  narrowFiles,
  editors,
  options,
  (bytes, editor, settings) => {
    const snapshot = snapshotOf(bytes, editor, settings);
    expect(snapshot.map.source.text).toBe(bytes);
    const shown = diagnosticsOf(snapshot).map(({ code, message }) => [code, message.split("\n")[0]]);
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
  const fixes = [fixAll(sourceOf(bytes), {}), ...analysis.findings.flatMap((finding) => finding.fixes)];
  for (const { edits } of fixes) {
    const { textEdits, isExact } = textChangeFor(snapshot, edits);
    expect(textEdits.filter(({ newText }) => !newText.isWellFormed())).toEqual([]);
    if (!isExact || contents.disguises) continue;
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
      completion(snapshot, offset).slice(0, 3),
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
