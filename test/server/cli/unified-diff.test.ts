import { expect, it } from "vitest";
import { unifiedDiff } from "../../../server/cli/check/diff";
import { narrowSource } from "../../../server/text/source";

/** The diff of the lines `a` to `z`, where each named line and its end become the given text. */
function diffOf(changes) {
  const text = Array.from("abcdefghijklmnopqrstuvwxyz", (letter) => `${letter}\n`).join("");
  const edits = Object.entries(changes).map(([line, written]) => {
    const start = text.indexOf(line);
    return { start, end: start + 2, text: written };
  });
  return unifiedDiff("htoprc", narrowSource(text), edits).bytes;
}

const hunksOf = (changes) => diffOf(changes).match(/(?<=^@@ ).*(?= @@$)/gm);

// The numbers are those of `diff -u`. `git apply` would forgive wrong ones.
it("moves each hunk by the lines that those before it add or remove", () => {
  expect(hunksOf({ a: "1\n2\n3\n", m: "", y: "4\n" })).toEqual(["-1,4 +1,6", "-10,7 +12,6", "-22,5 +23,5"]);
});

it("joins two changes whose context would touch", () => {
  expect(hunksOf({ e: "1\n", l: "2\n" })).toEqual(["-2,14 +2,14"]);
  expect(hunksOf({ e: "1\n", m: "2\n" })).toEqual(["-2,7 +2,7", "-10,7 +10,7"]);
});

it("shows three lines on each side", () => {
  expect(diffOf({ e: "1\n" })).toBe(
    "--- htoprc\n+++ htoprc\n@@ -2,7 +2,7 @@\n b\n c\n d\n-e\n+1\n f\n g\n h\n",
  );
});

it("counts from line 0 where a side is empty", () => {
  const hunkOf = (text, edit) => unifiedDiff("htoprc", narrowSource(text), [edit]).bytes.split("\n")[2];
  expect(hunkOf("", { start: 0, end: 0, text: "a\n" })).toBe("@@ -0,0 +1,1 @@");
  expect(hunkOf("a\n", { start: 0, end: 2, text: "" })).toBe("@@ -1,1 +0,0 @@");
});

it("says where a line has no end", () => {
  expect(unifiedDiff("htoprc", narrowSource("a"), [{ start: 1, end: 1, text: "\n" }]).bytes).toContain(
    "@@ -1,1 +1,1 @@\n-a\n\\ No newline at end of file\n+a\n",
  );
});
