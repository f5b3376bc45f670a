import { expect, it } from "vitest";
import { breakLine, clip, makePrintable, measure } from "../../shared";
import { wcwidth } from "../../shared/width";
import { describeWithReference, referenceTsv } from "../support/reference";

describeWithReference("widths", () => {
  it.each(["2.31", "2.36", "2.41"])("equal those of glibc %s on every code point", (glibc) => {
    const library = { glibc };
    const wrong = [];
    let compared = 0;
    for (const [first, last, columns] of referenceTsv(`data/glibc-${glibc}-widths.tsv`)) {
      const end = parseInt(last, 16);
      for (let codePoint = parseInt(first, 16); codePoint <= end; codePoint++) {
        if (wcwidth(codePoint, library) !== Number(columns)) wrong.push(codePoint.toString(16));
        compared++;
      }
    }
    expect(wrong).toEqual([]);
    expect(compared).toBeGreaterThan(1_100_000);
  });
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
  expect(() => measure("é", { glibc: "musl" })).toThrow('such as "2.36"');
});
