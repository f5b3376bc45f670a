import { expect } from "vitest";
import { applyEdits } from "../../server/text/edits";
import { sourceOf } from "../../server/text/source";
import { analyze } from "../../server/analysis/analyze";
import { fixAll } from "../../server/analysis/fix-all";

export const findingsIn = (bytes, options = {}) => analyze(sourceOf(bytes), options).findings;
export const faultsIn = (bytes, options = {}) =>
  findingsIn(bytes, options).filter(({ severity }) => severity !== "info");
export const codesIn = (bytes, options = {}) => findingsIn(bytes, options).map(({ code }) => code);
export const lineOf = (bytes, { start }) => bytes.slice(0, start).split("\n").length;

export function fixed(bytes, options = {}) {
  const result = fixAll(sourceOf(bytes), options);
  return result.count > 0 ? result.bytes : bytes;
}

/** The file after the first quick-fix whose title has these words. */
export function afterQuickFix(bytes, title, options = {}) {
  const fix = findingsIn(bytes, options)
    .flatMap(({ fixes }) => fixes)
    .find((offered) => offered.title.includes(title));
  return fix && applyEdits(bytes, fix.edits);
}

/** Checks that `--fix` leaves a file alone, and what the first fix of its first finding makes of it. */
export function expectGuess(before, after, options = {}) {
  expect(fixed(before, options)).toBe(before);
  const [{ fixes }] = findingsIn(before, options);
  expect(fixes[0] && applyEdits(before, fixes[0].edits)).toBe(after);
}

/**
 * Checks a snippet in which a line such as `  ^^^ warning stray-space: some words` stands under each finding.
 * There is one caret for each byte. The snippet's own indentation is dropped.
 */
export function expectFindings(snippet, options = {}) {
  const [, indent] = /^\n?( *)/.exec(snippet);
  let bytes = "";
  let lineStart = 0;
  const expected = [];
  for (const indented of snippet.replace(/^\n|\n *$/g, "").split("\n")) {
    const line = indented.slice(indent.length);
    const [, gap, carets, severity, code, words = ""] =
      /^( *)(\^+) (\w+) ([\w-]+)(?:: (.*))?$/.exec(line) ?? [];
    if (carets) {
      const start = lineStart + gap.length;
      expected.push({
        code,
        severity,
        start,
        end: start + carets.length,
        message: expect.stringContaining(words),
      });
    } else {
      lineStart = bytes.length;
      bytes += `${line}\n`;
    }
  }
  const found = findingsIn(bytes, options).map(({ code, severity, start, end, message }) => ({
    code,
    severity,
    start,
    end,
    message,
  }));
  expect(found).toEqual(expected);
}

/** Checks that a snippet which comes close to a rule's fault doesn't draw it. Other findings get carets as usual. */
export function expectNearMiss(code, snippet, options = {}) {
  expect(snippet).not.toMatch(new RegExp(`\\^ \\w+ ${code}\\b(?!-)`));
  expectFindings(snippet, options);
}
