import fc from "fast-check";
import { expect } from "vitest";
import { isSafe } from "../../server/analysis/finding";
import { applyEdits, offsetsBefore } from "../../server/text/edits";
import { sourceOf } from "../../server/text/source";
import { analyze } from "../../server/analysis/analyze";
import { fixAll } from "../support/rules";
import { pictureOf } from "../support/preview";
import { harmDone, resolved } from "../support/resolve";
import { LEGACY, MODERN, mutate, seededRandom, withSlip } from "../support/samples";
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
    if (!source.wide) expectSafeText(pictureOf(bytes, settings, 40));
  },
);

const hasSafeFix = ({ fixes }) => fixes.some(isSafe);

/** One run does it all, but for a fix that it held back: that may be safe once the others are in. */
function expectNothingLeft(before, first, settings) {
  const second = analyze(sourceOf(first.bytes), settings);
  if (second.safeFixes.count === 0) return;
  const origin = offsetsBefore(first.edits);
  const lineOf = (offset) => sourceOf(before).text.slice(0, offset).split("\n").length;
  const heldBack = analyze(sourceOf(before), settings).findings.filter(({ fixes }) =>
    fixes.some(({ title }) => /\((not safe|then fix)/.test(title)),
  );
  const fresh = second.findings
    .filter(hasSafeFix)
    .filter(
      ({ code, start }) =>
        !heldBack.some((old) => old.code === code || lineOf(old.start) === lineOf(origin(start))),
    );
  expect(fresh.map(({ message }) => message)).toEqual([]);
}

fuzz("fixes converge", files, options, (bytes, settings) => {
  const source = sourceOf(bytes);
  const fixed = fixAll(source, settings);
  expect(applyEdits(source.text, fixed.edits)).toBe(fixed.bytes);
  if (fixed.count > 0 && !sourceOf(fixed.bytes).wide) expectNothingLeft(bytes, fixed, settings);
});

const withSleepers = fc.tuple(fc.constantFrom(MODERN, LEGACY), fc.nat()).map(([file, seed]) => {
  const random = seededRandom(seed);
  return withSlip(withSlip(mutate(file, random), random), random);
});
const releases = fc.constantFrom("3.0.5", "3.1.2", "3.2.2", "3.4.1", "3.5.3");

fuzz("fixes do no harm, and converge", withSleepers, releases, (before, htopVersion) => {
  const fixed = fixAll(sourceOf(before), { htopVersion });
  const after = fixed.bytes;
  expectNothingLeft(before, fixed, { htopVersion });
  for (const cpus of [1, 64]) {
    const [savedBefore, savedAfter, defaults] = [before, after, ""].map((bytes) =>
      resolved(bytes, htopVersion, "linux", cpus),
    );
    expect(harmDone({ before, after, savedBefore, savedAfter, defaults })).toEqual([]);
  }
});

fuzz(
  "the editor's fix-all is that of --fix, and a fix is called safe only where that changes the file",
  withSleepers,
  options,
  (bytes, settings) => {
    const analysis = analyze(sourceOf(bytes), settings);
    const fixed = fixAll(sourceOf(bytes), settings);
    // An editor asks for the quick-fixes first, and that must not change what is safe.
    expect(analysis.findings.some(hasSafeFix)).toBe(fixed.count > 0);
    expect(analysis.safeFixes).toEqual(fixed);
  },
);
