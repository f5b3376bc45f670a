// ignored-legacy-key: which of a screen and its legacy copy was edited?
import { describe, expect, it } from "vitest";
import { fixWithSuggestions } from "../../../server/analysis/fixing/suggestions";
import { applyEdits } from "../../../server/text/edits";
import { sourceOf } from "../../../server/text/source";
import { resolved } from "../../support/resolve";
import {
  afterQuickFix,
  codesIn,
  expectFindings,
  expectNearMiss,
  faultsIn,
  findingsIn,
  withFirstFixes,
} from "../../support/rules";
import { SAVED } from "../../support/samples";

const FORMAT = "config_reader_min_version=3\n";
const [TOP, MAIN, TREE, DISK] = SAVED.split(/^(?=screen:)/m);
const AS_TREE = SAVED.replace("\ntree_view=0", "\ntree_view=1").replace(".tree_view=0", ".tree_view=1");

/** What each fix of the file's only finding makes of it. */
function resultsOfFixes(bytes, severity) {
  const findings = findingsIn(bytes);
  expect(findings).toMatchObject([{ code: "ignored-legacy-key", severity }]);
  return findings[0].fixes.map(({ edits }) => applyEdits(bytes, edits));
}

it("finds a legacy key that differs from the first screen", () => {
  expectFindings(`
    config_reader_min_version=3
    tree_view=1
    ^^^^^^^^^ warning ignored-legacy-key: This line has no effect. Since 3.2, htop takes this from ".tree_view" under each screen
    | suggestion: Show Main as a tree
    |   +4 .tree_view=1
    | suggestion: Keep Main as a list
    |   -2 tree_view=1
    screen:Main=PID
  `);
  expectNearMiss("ignored-legacy-key", `${FORMAT}tree_view=0\nscreen:Main=PID`);
  expectNearMiss("ignored-legacy-key", SAVED);
});

describe("a line that a person added", () => {
  it.each([
    ["at the end", `${SAVED}tree_view=1\n`],
    ["at the top", SAVED.replace("fields=", "tree_view=1\nfields=")],
    ["right above htop's", SAVED.replace("\ntree_view=0", "\ntree_view=1\ntree_view=0")],
    ["right below htop's", SAVED.replace("\ntree_view=0", "\ntree_view=0\ntree_view=1")],
    ["with a word for its value", `${SAVED}tree_view=true\n`],
    ["twice", `${SAVED}tree_view=1\ndelay=5\ntree_view=1\n`, "delay=5\n"],
  ])("%s goes to the screen and to the copy", (_, bytes, rest = "") => {
    expect(resultsOfFixes(bytes, "warning")[0]).toBe(AS_TREE + rest);
  });

  it.each([
    ["fields=0 48 1\nscreen:A=PID\n", "screen:A=PID USER Command\n"],
    ["sort_key=48\nscreen:A=PID\n", ".sort_key=USER\n"],
    ["sort_key=48\nsort_key=3\nscreen:A=PID\n", ".sort_key=PPID\n"],
    ["sort_key=47\nscreen:A=PID\n", ".sort_key=PERCENT_MEM\n.sort_direction=-1\n"],
    ["sort_direction=0\nscreen:A=PID\n", ".sort_direction=-1\n"],
    ["tree_view=1\nscreen:A=PID\n.sort_key=USER\n", ".tree_view=1\n"],
  ])("in %j, which has no block, is applied, and leaves no finding", (lines, applied) => {
    const [after] = resultsOfFixes(FORMAT + lines, "warning");
    expect(after).toContain(applied);
    expect(codesIn(after)).toEqual([]);
  });

  it.each([
    ["tree_view=1\n"],
    ["fields=0 48 47 1\nsort_key=47\nsort_direction=-1\n"],
    ["sort_key=PERCENT_MEM\n", "sort_key=47\n"],
    ["fields=0 1\n", undefined, "all_branches_collapsed=0\n"],
  ])(
    "%j, in a file with no screen, is one warning whose first fix makes htop read it",
    (lines, meant = lines, top = "") => {
      const [after] = resultsOfFixes(`htop_version=3.4.1\n${top}${FORMAT}${lines}`, "warning");
      expect(resolved(after, "3.4.1")).toBe(resolved(meant, "3.4.1"));
      expect(codesIn(after)).toEqual([]);
    },
  );

  it.each([
    ["fields=PID USRE\nscreen:Main=PID Command\n", "fields=0 48\nscreen:Main=PID USER\n"],
    ["sort_key=48 USER\nscreen:Main=USER\n", "sort_key=48 USER\nscreen:Main=USER\n.sort_key=USER\n"],
  ])("in %j is applied for good, although it has a fault", (lines, after) => {
    expect(withFirstFixes(FORMAT + lines)).toBe(FORMAT + after);
  });

  const SORTED = "screen:Main=PID PERCENT_MEM Command\n.sort_key=PERCENT_MEM\n.sort_direction=-1\n";

  it.each(["sort_key=1000", "sort_key=whatever", "fields=8 48 1", "tree_view=7", "sort_direction=7"])(
    "is not copied over a value that works if htop can't use it: %s",
    (line) => {
      const bytes = `${FORMAT}${line}\n${SORTED}`;
      expect(fixWithSuggestions(sourceOf(bytes), {}).bytes).toBe(bytes);
      expect(withFirstFixes(bytes)).toBe(FORMAT + SORTED);
    },
  );

  it("is applied by the column that its word means", () => {
    const { bytes, differences } = fixWithSuggestions(sourceOf(`${FORMAT}${SORTED}sort_key=cpu\n`), {});
    expect(bytes).toContain("\n.sort_key=PERCENT_CPU\n");
    expect(differences).toEqual(['sort_key on "Main": PERCENT_MEM → PERCENT_CPU']);
  });

  it("asks for nothing if it has htop's default columns", () => {
    const usual = "fields=0 48 17 18 38 39 40 2 46 47 49 1\n";
    expect(codesIn(FORMAT + usual + SORTED)).toEqual([]);
    expect(fixWithSuggestions(sourceOf(usual + SORTED), {}).bytes).toBe(FORMAT + usual + SORTED);
  });

  it.each([FORMAT, ""])("doesn't replace columns that the person chose, unasked", (format) => {
    const bytes = `${format}fields=0 46 1\n${SORTED}`;
    expect(fixWithSuggestions(sourceOf(bytes), {}).bytes).toBe(bytes);
  });

  it.each([
    ["fields=0 1\nscreen:A=PID Command\n.sort_key=OOM\n.sort_direction=-1\n", "fields=0 113 1\n"],
    ["fields=1 0\nscreen:A=Command PID\n", "fields=0 1\n"],
  ])("in %j stays in step with a fix to the columns", (lines, copy) => {
    const after = afterQuickFix(FORMAT + lines, "");
    expect(after).toContain(copy);
    expect(codesIn(after)).toEqual([]);
  });
});

describe("htop's own block", () => {
  it("stays in step with a fix to the first screen, so that it doesn't look edited next", () => {
    const flat = AS_TREE.replace("screen:Main", ".tree_view=0\nscreen:Main");
    expect(afterQuickFix(flat, "Move it")).toBe(SAVED);
    expect(afterQuickFix(`${AS_TREE}show_tree=0\n`, "")).toBe(SAVED);
  });

  it("is not applied by --fix-suggestions where that would undo a fix to the screen", () => {
    const flat = AS_TREE.replace(TREE, "").replace(".tree_view=1", ".tree_view = 0");
    expect(fixWithSuggestions(sourceOf(flat), {}).bytes).toBe(
      flat.replace(" = ", "=").replace("\ntree_view=1", "\ntree_view=0"),
    );
  });

  it.each([
    ["a column is added", SAVED.replace("PID USER", "PID PPID USER")],
    [
      "two options are changed",
      SAVED.replace(".tree_view=0", ".tree_view=1").replace("=PERCENT_CPU", "=USER"),
    ],
    ["screens are swapped", TOP + DISK + MAIN + TREE],
    ["screens with the same columns are swapped", TOP + TREE + MAIN + DISK],
    ["the first screen, a tree, is removed", AS_TREE.split(/^screen:/m)[0] + DISK],
    ["a setting stands inside it", SAVED.replace("\nsort_d", "\ndelay=5\nsort_d").replace("PID USER", "PID")],
  ])("is one info after %s, whose first fix leaves htop as it is", (_, bytes) => {
    const [after] = resultsOfFixes(bytes, "info");
    expect(resolved(after, "3.4.1")).toBe(resolved(bytes, "3.4.1"));
    expect(codesIn(after)).toEqual([]);
  });

  it("is not offered for a screen that it wasn't made of", () => {
    expect(resultsOfFixes(TOP + DISK + MAIN + TREE, "info")).toHaveLength(1);
  });

  it("is a warning where the screen still has htop's default, and the first fix applies the edit", () => {
    const edited = SAVED.replace("\ntree_view=0", "\ntree_view=1").replace(TREE, "");
    expect(resultsOfFixes(edited, "warning")).toEqual([AS_TREE.replace(TREE, ""), SAVED.replace(TREE, "")]);
  });

  it("is applied first where no screen has the option, and leaves the edited columns alone", () => {
    const screen = "screen:Main=PID PERCENT_CPU Command\n.sort_key=PERCENT_CPU\n";
    const [{ severity, fixes }] = findingsIn(TOP + screen);
    expect(severity).toBe("info");
    expect(applyEdits(TOP + screen, fixes[0].edits)).toBe(
      TOP.replace("0 48 46", "0 46") + screen.replace("\n", "\n.sort_direction=-1\n"),
    );
  });

  it.each([
    ["overridden-key", AS_TREE.replace(TREE, ".tree_view=0\n")],
    ["unknown-key", AS_TREE.replace(".tree_view=1", ".Tree_view=0").replace(TREE, "")],
    ["empty-value", AS_TREE.replace(".tree_view=1", ".tree_view=").replace(TREE, "")],
  ])("is no second warning beside %s on the screen", (code, bytes) => {
    expect(faultsIn(bytes)).toMatchObject([{ code }]);
  });

  it("is a warning where it has what htop never writes there", () => {
    const edited = SAVED.replace("fields=0 48 46 1", "fields=PID PERCENT_CPU Command");
    const applied = SAVED.replace("0 48 46", "0 46").replace("PID USER", "PID");
    expect(resultsOfFixes(edited, "warning")).toEqual([applied, SAVED]);
  });
});
