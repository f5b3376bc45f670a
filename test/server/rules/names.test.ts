import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { makePrintable } from "../../../shared";
import { utf8 } from "../../support/files";
import { afterQuickFix, codesIn, expectFindings, faultsIn, findingsIn, fixed } from "../../support/rules";

const screen = (name) => `screen:${name}=PID\n`;
const marked = (name) =>
  faultsIn(screen(name)).map(({ code, start, end }) => [code, screen(name).slice(start, end)]);

describe("invalid-bytes", () => {
  it.each([
    [`${utf8("進")}\xE7\xA8`, "\\xE7\\xA8", "cut short"],
    ["Caf\xC3", "\\xC3", "cut short"],
    ["a\xE9\x80b", "\\xE9\\x80", "cut short"],
    ["\xC0\x80", "\\xC0\\x80", "overlong"],
    ["\xED\xA0\x80", "\\xED\\xA0\\x80", "surrogate"],
    ["a\x80", "\\x80", "stray"],
    ["\xF4\x90\x80\x80", "\\xF4\\x90\\x80\\x80", "past U+10FFFF"],
  ])("says what is wrong with %j", (name, shown, reason) => {
    const [finding, ...others] = findingsIn(screen(name));
    expect([finding.code, finding.severity, others]).toEqual(["invalid-bytes", "error", []]);
    expect(finding.message).toContain(`${shown} is not valid UTF-8`);
    expect(finding.message).toContain(reason);
  });
});

describe("unprintable-character", () => {
  it.each([
    ["\x1B", "U+001B (ESC"],
    ["\t", "U+0009 (TAB"],
    ["\r", "U+000D (CR"],
    ["\0", "U+0000 (NUL"],
    ["\x85", "U+0085 (NEL"],
    ["\u2028", "U+2028"],
    ["\uFFFE", "noncharacter"],
    ["\u0378", "U+0378 (unassigned"],
  ])("names %j", (character, words) => {
    expect(findingsIn(utf8(screen(`a${character}b`)))).toMatchObject([
      { code: "unprintable-character", message: expect.stringContaining(words) },
    ]);
  });

  it("removes a colour sequence as a whole", () => {
    expect(afterQuickFix(screen("\x1B[1;31mHot"), "Remove")).toBe(screen("Hot"));
  });
});

describe("invisible-character", () => {
  it.each(["\u202E", "\u2066", "\u200B", "\uFEFF", "\u200D"])(
    "finds %j among Latin letters, and only offers to remove it",
    (character) => {
      const bytes = utf8(screen(`a${character}b`));
      expect(marked(utf8(`a${character}b`))).toEqual([["invisible-character", utf8(character)]]);
      expect(fixed(bytes)).toBe(bytes);
      expect(afterQuickFix(bytes, "Remove")).toBe(screen("ab"));
    },
  );

  it("finds a name that is 0 columns wide", () => {
    expect(marked(utf8("\u0301"))).toEqual([["invisible-character", utf8("\u0301")]]);
  });

  it.each(["👨‍👩‍👧", "❤️", "1️⃣", "می‌خواهم", "क्‍ष", "हिन्दी", "🏴󠁧󠁢󠁳󠁣󠁴󠁿", "e\u0301", "\uFFFD", "\uE000"])(
    "leaves %s alone",
    (name) => {
      expect(marked(utf8(name))).toEqual([]);
    },
  );
});

it("finds an = in a name", () => {
  expectFindings(`
    screen:a=b=PID
            ^ error name-has-equals: calls this screen "a"
  `);
});

it("tells of padding, of two widths and of length", () => {
  expect(codesIn(utf8(screen("進程")))).toEqual(["tab-padding"]);
  expect(findingsIn(utf8(screen("❤️")))[0].message).toMatch(/counts 1 column.*draw 2/);
  expect(codesIn(screen("x".repeat(19)))).toEqual([]);
  expect(afterQuickFix(utf8(screen("進".repeat(7))), "Shorten")).toBe(utf8(screen("進".repeat(6))));
});

it("finds the first tab that doesn't fit, with tabs on", () => {
  const screens = `${screen("one")}${screen("two")}`;
  expect(codesIn(`screen_tabs=1\n${screens}`, { terminalWidth: 13 })).toEqual([]);
  expect(findingsIn(`screen_tabs=1\n${screens}`, { terminalWidth: 12 })).toMatchObject([
    { code: "tabs-overflow", start: 36 },
  ]);
  expect(codesIn(screens, { terminalWidth: 12 })).toEqual(["hidden-tabs"]);
});

it.each(["utf-8", "ascii"])("fixes any name to exactly makePrintable(name), in %s", (charset) => {
  const names = fc.uint8Array({ maxLength: 12 }).map((bytes) =>
    Buffer.from(bytes)
      .toString("latin1")
      .replace(/[\n={<]/g, "\r"),
  );
  const property = fc.property(names, (name) => {
    expect(fixed(screen(name), { charset })).toBe(
      utf8(screen(makePrintable(Buffer.from(name, "latin1"), { charset }))),
    );
  });
  fc.assert(property, { seed: 1642, numRuns: 3000 });
});
