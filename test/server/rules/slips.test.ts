// The rows of the reference slips that are not about screens.
import { expect, it } from "vitest";
import { applyEdits } from "../../../server/text/edits";
import { describeWithReference, referenceBytes, referenceTsv } from "../../support/reference";
import { resolved } from "../../support/resolve";
import { findingsIn, fixed } from "../../support/rules";

/** A file, checked for the release that its row names. */
function slip(name) {
  const [file, htopVersion] = referenceTsv("slips/EXPECTED.tsv").find(([file]) => file === `${name}.htoprc`);
  const bytes = referenceBytes(`slips/${file}`);
  const options = { htopVersion };
  const findings = findingsIn(bytes, options);
  const afterFirstFix = applyEdits(bytes, findings[0].fixes[0].edits);
  return { bytes, options, findings, afterFirstFix };
}

describeWithReference("the reference slips outside screens", () => {
  it.each([
    ["hide-threads", "warning obsolete-key", "hide_userland_threads", "hide_userland_threads=1"],
    ["empty-column-on-3.1", "error meter-count", "will throw away the whole header", "column_meters_0=CPU"],
    ["dotted-key-on-3.1", "warning key-too-new", "is too old for .tree_view", "tree_view=1"],
    [
      "no-fields-on-3.0",
      "warning missing-fields",
      "header_margin, hide_kernel_threads and highlight_threads back to 1",
      "header_margin=0",
    ],
    ["appended-value", "warning overridden-key", '"delay=5" on line 4 sets this again', "delay=5"],
  ])("gives %s one %s, whose first fix does what was meant", (name, kind, words, savedLine) => {
    const { options, findings, afterFirstFix } = slip(name);
    expect(findings.map(({ severity, code }) => `${severity} ${code}`)).toEqual([kind]);
    expect(findings[0].message).toContain(words);
    expect(findingsIn(afterFirstFix, options)).toEqual([]);
    expect(resolved(afterFirstFix, options.htopVersion).split("\n")).toContain(savedLine);
  });

  it("moves the layout of fix-empties-column only once the modes are mended", () => {
    const { bytes, options, findings, afterFirstFix } = slip("fix-empties-column");
    expect(findings.map(({ code }) => code)).toEqual(["meter-count", "layout-after-meters"]);
    expect(fixed(bytes, options)).toBe(bytes);
    expect(findingsIn(fixed(afterFirstFix, options), options)).toEqual([]);
  });

  it("converts the line ends of crlf-held-back unasked", () => {
    const { bytes, options } = slip("crlf-held-back");
    expect(fixed(bytes, options)).toBe(bytes.replaceAll("\r", ""));
  });

  it("says that no-modes-at-all gets the default header", () => {
    const { findings } = slip("no-modes-at-all");
    const finding = { code: "meter-count", message: expect.stringContaining("will show its default header") };
    expect(findings).toMatchObject([finding, finding]);
  });
});
