import { expect, it } from "vitest";
import { describeWithReference, referenceBytes, referenceJsonl, referenceTsv } from "../../support/reference";
import { resolved } from "../../support/resolve";
import { withoutComments } from "../../support/htop";
import { faultsIn, findingsIn, lineOf } from "../../support/rules";

const NAME_RULES = ["invalid-bytes", "unprintable-character", "invisible-character", "name-has-equals"];
const faultsOfRealFile = (name) => faultsIn(referenceBytes(`real-files/${name}`));

describeWithReference("the reference cases and real files", () => {
  it.each([
    ["cases", {}],
    ["faults", { platform: "linux" }],
  ])("flags the expected lines of %s, and no others", (folder, options) => {
    const rows = referenceTsv(`${folder}/EXPECTED.tsv`);
    expect(rows.length).toBeGreaterThan(10);
    for (const [name, lines, lowestSeverity] of rows) {
      const bytes = referenceBytes(`${folder}/${name}`);
      const found = (lowestSeverity === "info" ? findingsIn : faultsIn)(bytes, options);
      const flagged = [...new Set(found.map((finding) => lineOf(bytes, finding)))];
      const choices = lines === "-" ? [] : lines.split(",").map((line) => line.split("|").map(Number));
      expect.soft(flagged, name).toEqual(choices.map((numbers) => expect.toBeOneOf(numbers)));
      if (folder === "faults") expect.soft(found, name).toHaveLength(choices.length);
    }
  });

  it("is silent on what upstream htop wrote, and on every real name", () => {
    const rows = referenceTsv("real-files/SOURCES.tsv");
    expect(rows.length).toBeGreaterThan(50);
    for (const [name, , , , , note] of rows) {
      const isUntouched = note.startsWith("untouched") && !/^(019|022)/.test(name);
      expect
        .soft(
          faultsOfRealFile(name).filter(({ code }) => isUntouched || NAME_RULES.includes(code)),
          name,
        )
        .toEqual([]);
    }
  });

  it.each([
    ["021.htoprc", "meter-count"],
    ["047.htoprc", "meter-count"],
    ["059.htoprc", "line-endings"],
  ])("catches %s", (name, code) => {
    expect(faultsOfRealFile(name)).toContainEqual(expect.objectContaining({ code, severity: "error" }));
  });

  it.each(["cases", "real-files"])("resolves %s as six releases did", (folder) => {
    const recordings = referenceJsonl(`${folder}/READS.jsonl`);
    expect(recordings.length).toBeGreaterThan(20);
    for (const { file, reads } of recordings) {
      for (const [version, saved] of Object.entries(reads)) {
        expect
          .soft(resolved(referenceBytes(`${folder}/${file}`), version), `${file} ${version}`)
          .toBe(saved && withoutComments(saved));
      }
    }
  });
});
