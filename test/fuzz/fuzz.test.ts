import { expect } from "vitest";
import { drawPreview } from "../../server/htop/drawing/preview";
import { applyEdits } from "../../server/text/edits";
import { sourceOf } from "../../server/text/source";
import { analyze } from "../../server/rules/analyze";
import { fixAll } from "../../server/rules/fix-all";
import { expectSafeText, files, fuzz, options } from "./inputs";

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
