import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { breakLine, clip, makePrintable, measure } from "../../shared";
import { firstGlibcWith, unicodeAge } from "../../shared/library";
import { wcwidth } from "../../shared/width";
import { describeWithReference, referenceTsv } from "../support/reference";

const tables = new Map();

/** By code point. Each table takes a second to make. */
function allWidths(glibc = undefined) {
  const library = glibc && { glibc };
  if (!tables.has(glibc))
    tables.set(
      glibc,
      new Int8Array(0x110000).map((_, code) => wcwidth(code, library)),
    );
  return tables.get(glibc);
}

// SHA-256 of what the real wcwidth gives in the C.UTF-8 of Debian 11, 12 and 13: a byte for each code point, -1 for NUL.
it.each([
  ["2.31", "5942a708240f475a"],
  ["2.36", "7b815090cfefbc3e"],
  ["2.41", "eb022d519c3b94f2"],
])("has the width of glibc %s for every code point", (glibc, digest) => {
  expect(createHash("sha256").update(allWidths(glibc)).digest("hex").slice(0, 16)).toBe(digest);
});

it("differs from glibc 2.41 by Unicode 17's new characters and 21 widths", () => {
  const [newest, older] = [allWidths(), allWidths("2.41")];
  const oldWidths = older.filter((width, code) => width !== newest[code]);
  expect([oldWidths.filter((width) => width < 0).length, oldWidths.length]).toEqual([4803, 4803 + 21]);
});

it.each([
  [-1, "controls", [0, 0x1f, 0x7f, 0x80, 0x9f]],
  [
    -1,
    "line separators, surrogates and noncharacters",
    [0x2028, 0x2029, 0xd800, 0xdfff, 0xfdd0, 0xffff, 0x10ffff],
  ],
  [-1, "what is unassigned", [0x378, 0x50000]],
  [0, "marks, joiners and Hangul's vowels", [0x301, 0x200b, 0x200d, 0x202e, 0xfe0f, 0x1161]],
  [1, "letters, the soft hyphen, private use and U+FFFD", [0x20, 0x7e, 0xa0, 0xad, 0xe9, 0xe000, 0xfffd]],
  [2, "ideographs, full-width forms and emoji", [0x3000, 0x9032, 0xff21, 0x1f600, 0x323b0]],
])("gives %i for %s", (width, _, codes) => {
  expect(codes.map((code) => wcwidth(code))).toEqual(codes.map(() => width));
});

it.each([
  [0x41, 0, "2.27"],
  [0x1f970, 11, "2.28"],
  [0x32ff, 12.1, "2.30"],
  [0x1f972, 13, "2.31"],
  [0x1fae0, 14, "2.35"],
  [0x1fa77, 15, "2.37"],
  [0x2ffc, 15.1, "2.39"],
  [0x1fae9, 16, "2.41"],
  [0x323b0, 17, "2.43"],
])("knows character %i from Unicode %d and glibc %s on", (code, unicode, glibc) => {
  expect([unicodeAge(code), firstGlibcWith(unicode)]).toEqual([unicode, glibc]);
  const isKnownTo = (minor) => wcwidth(code, { glibc: `2.${minor}` }) > 0;
  const minor = Number(glibc.slice(2));
  expect([isKnownTo(minor - 1), isKnownTo(minor)]).toEqual([unicode === 0, true]);
});

it.each([
  [undefined, 4],
  [{}, 4],
  [{ glibc: "2.17" }, 1],
  [{ glibc: "2.36" }, 1],
  [{ glibc: "2.39" }, 3],
  [{ glibc: "2.41" }, 4],
  [{ unicode: 14 }, 1],
  [{ unicode: "15.1.0" }, 3],
  [{ unicode: "17" }, 4],
])("measures a character of Unicode 15 and one that became wide in 16 for %j", (library, columns) => {
  expect(measure("🩷☰", library).columns).toBe(columns);
});

it("makes printable, clips and breaks for a C library", () => {
  const old = { glibc: "2.36" };
  expect([makePrintable("a🩷\x1Bb", old), makePrintable("a🩷b")]).toEqual(["a\uFFFDb", "a🩷b"]);
  expect([clip("☰☰☰", { columns: 2 }, old), clip("☰☰☰", { columns: 2 })]).toEqual([
    { text: "☰☰", columns: 2, bytes: 6 },
    { text: "☰", columns: 2, bytes: 3 },
  ]);
  expect([breakLine("☰ ☰ ☰", 3, " ", old).text, breakLine("☰ ☰ ☰", 3, " ").text]).toEqual([
    "☰ ☰",
    "☰",
  ]);
  expect(() => measure("é", { glibc: "musl" })).toThrow(RangeError);
  expect(() => measure("é", { unicode: "new" })).toThrow(RangeError);
});

describeWithReference("the reference widths", () => {
  it.each(["2.31", "2.36", "2.41"])("equal those of glibc %s on every code point", (glibc) => {
    const widths = allWidths(glibc);
    const wrong = [];
    let compared = 0;
    for (const [first, last, columns] of referenceTsv(`data/glibc-${glibc}-widths.tsv`)) {
      const end = parseInt(last, 16);
      for (let codePoint = parseInt(first, 16); codePoint <= end; codePoint++) {
        if (widths[codePoint] !== Number(columns)) wrong.push(codePoint.toString(16));
        compared++;
      }
    }
    expect(wrong).toEqual([]);
    expect(compared).toBeGreaterThan(1_100_000);
  });
});
