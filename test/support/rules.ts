import { expect } from "vitest";
import { HEAD, NEWEST_NAME, releaseName } from "../../server/htop/catalog/releases";
import { linesInEffect } from "../../server/analysis/fixing/comparison";
import { resolve } from "../../server/htop/resolver/resolve";
import { entryAt } from "../../server/htop/syntax/lookup";
import { applyEdits, offsetsBefore } from "../../server/text/edits";
import { NODE_SERVICES } from "../../server/host/services";
import { sourceOf } from "../../server/text/source";
import { analyze } from "../../server/analysis/analyze";

const allFindingsIn = (bytes, options) => analyze(sourceOf(bytes), { ...NODE_SERVICES, ...options }).findings;

/** Most snippets have one screen and no tab bar. The info about that is left out, unless `rules` names its rule. */
export function findingsIn(bytes, options = {}) {
  const findings = allFindingsIn(bytes, options);
  if (options.rules?.["hidden-tabs"]) return findings;
  return findings.filter(({ message }) => !message.includes("never shows this screen's name"));
}

export const faultsIn = (bytes, options = {}) =>
  findingsIn(bytes, options).filter(({ severity }) => severity !== "info");
export const codesIn = (bytes, options = {}) => findingsIn(bytes, options).map(({ code }) => code);
export const lineOf = (bytes, { start }) => bytes.slice(0, start).split("\n").length;

export const fixAll = (source, options) => analyze(source, options).safeFixes;

export function fixed(bytes, options = {}) {
  const result = fixAll(sourceOf(bytes), { ...NODE_SERVICES, ...options });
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

const gravity = ({ severity }) => ["info", "warning", "error"].indexOf(severity);

/** Whether htop did nothing with the line at an offset, so that a fault in it could not show yet. */
function wasDormant({ file, machines }, offset) {
  const lineStart = entryAt(file, offset)?.start;
  const isInEffect = ({ target }) =>
    linesInEffect({ state: resolve(file.source.original, target) }).some(({ start }) => start === lineStart);
  return !machines.every(isInEffect);
}

/** Takes every fix on offer, and lists those that leave their finding, or cause a graver one. Waking a faulty line doesn't. */
export function harmfulFixes(bytes, options = {}) {
  const { text } = sourceOf(bytes);
  const { findings: before, context } = analyze(sourceOf(bytes), { ...NODE_SERVICES, ...options });
  return before.flatMap((finding) =>
    finding.fixes.flatMap(({ title, edits, verdict }) => {
      const after = allFindingsIn(applyEdits(text, edits), options);
      const origin = offsetsBefore(edits);
      const stays = after.find(({ code, start }) => code === finding.code && origin(start) === finding.start);
      const graver = (findings) => findings.filter((other) => gravity(other) > gravity(finding));
      const caused = graver(after).filter(({ start }) => !wasDormant(context, origin(start)));
      const onlyRespells =
        edits.length === 1 && edits[0].start === finding.start && edits[0].end === finding.end;
      const wakesItsLine = onlyRespells && wasDormant(context, finding.start);
      const isWorse = caused.length > graver(before).length && !wakesItsLine && verdict !== "costly";
      const result = stays ? [stays] : isWorse ? caused : [];
      return result.length > 0
        ? `${finding.code}, "${title}": ${result.map(({ message }) => message).join(" | ")}`
        : [];
    }),
  );
}

/** Takes the first fix of the gravest finding that has one, until none is left. Undefined if they never end. */
export function withFirstFixes(typed, options = {}, maxFixes = 200) {
  let bytes = typed;
  for (let taken = 0; taken <= maxFixes; taken++) {
    const fixable = findingsIn(bytes, options).filter(({ fixes }) => fixes.length > 0);
    const [gravest] = fixable.sort((a, b) => gravity(b) - gravity(a));
    if (!gravest) return bytes;
    bytes = applyEdits(sourceOf(bytes).text, gravest.fixes[0].edits);
  }
  return undefined;
}

const ANNOTATION = /^ *(\^+ (error|warning|info) |\| )/;

/** What a fix does to each line: `3: text` if it changes line 3, `-3 text` if it removes it, `+3 text` if it adds it. */
function changedLines(before, after) {
  const [old, fresh] = [before, after].map((bytes) => bytes.split("\n"));
  const from = (i, j) => {
    if (i === old.length && j === fresh.length) return [];
    if (old[i] === fresh[j]) return from(i + 1, j + 1);
    const [inOld, inFresh] = [old.indexOf(fresh[j], i), fresh.indexOf(old[i], j)];
    if (i < old.length - 1 && j < fresh.length - 1 && inOld < 0 && inFresh < 0)
      return [`${j + 1}: ${fresh[j]}`, ...from(i + 1, j + 1)];
    const isRemoved = i < old.length && (inFresh < 0 || (inOld >= 0 && inOld - i <= inFresh - j));
    return isRemoved
      ? [`-${i + 1} ${old[i]}`, ...from(i + 1, j)]
      : [`+${j + 1} ${fresh[j]}`, ...from(i, j + 1)];
  };
  return from(0, 0);
}

function annotationsOf({ start, end, severity, code, message, fixes }, text, lineStart) {
  const changes = fixes.flatMap(({ title, verdict, edits }) => [
    `| ${verdict === "safe" ? "fix" : "suggestion"}: ${title}`,
    ...changedLines(text, applyEdits(text, edits)).map((line) => `|   ${line}`),
  ]);
  return [
    `${" ".repeat(start - lineStart)}${"^".repeat(end - start)} ${severity} ${code}: ${message}`,
    ...changes,
  ];
}

/**
 * Checks a snippet that has each finding under its line, with one caret for each byte, the whole message, and what
 * each fix does. Every fix must also end its finding. The snippet's own indentation is dropped.
 *
 *     delay = 5
 *          ^ warning stray-space: The whole message
 *     | fix: Its title
 *     |   1: delay=5
 */
export function expectFindings(snippet, options = {}) {
  const [, indent] = /^\n?( *)/.exec(snippet);
  const annotated = snippet
    .replace(/^\n|\n *$/g, "")
    .split("\n")
    .map((line) => line.slice(indent.length));
  const lines = annotated.filter((line) => !ANNOTATION.test(line));
  const bytes = `${lines.join("\n")}\n`;
  const { text } = sourceOf(bytes);
  const findings = findingsIn(bytes, options);
  let lineStart = 0;
  const found = lines.flatMap((line) => {
    const start = lineStart;
    lineStart += line.length + 1;
    const onLine = findings.filter((finding) => finding.start >= start && finding.start < lineStart);
    return [line, ...onLine.flatMap((finding) => annotationsOf(finding, text, start))];
  });
  // So that a new release changes no snippet that doesn't name it.
  const isNamed = `${bytes} ${JSON.stringify(options)}`.includes(NEWEST_NAME);
  const general = (text) =>
    isNamed
      ? text
      : [releaseName(HEAD), NEWEST_NAME].reduce(
          (all, name) => all.replaceAll(`htop ${name}`, "htop NEWEST"),
          text,
        );
  expect.soft(general(found.join("\n"))).toBe(annotated.join("\n"));
  expect(harmfulFixes(bytes, options)).toEqual([]);
}

/** Checks that a snippet which comes close to a rule's fault doesn't get it. Other findings get carets as usual. */
export function expectNearMiss(code, snippet, options = {}) {
  expect(snippet).not.toMatch(new RegExp(`\\^ \\w+ ${code}\\b(?!-)`));
  expectFindings(snippet, options);
}
