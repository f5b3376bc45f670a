import { describe, expect, it } from "vitest";
import { utf8 } from "../../support/files";
import { afterQuickFix, codesIn, expectFindings, faultsIn, findingsIn, fixed } from "../../support/rules";
import { LEGACY, MODERN } from "../../support/samples";

describe("the file", () => {
  const wide = (encoding) =>
    Buffer.from(`\uFEFF${MODERN}`, "utf16le")[encoding === "be" ? "swap16" : "subarray"]().toString("latin1");

  it.each([
    ["CRLF", MODERN.replaceAll("\n", "\r\n"), "line-endings"],
    ["CR", MODERN.replaceAll("\n", "\r"), "line-endings"],
    ["CR CR LF", MODERN.replaceAll("\n", "\r\r\n"), "line-endings"],
    ["a BOM", `\xEF\xBB\xBF${MODERN}`, "byte-order-mark"],
    ["UTF-16LE", wide("le"), "wide-encoding"],
    ["UTF-16BE", wide("be"), "wide-encoding"],
    ["UTF-16 with no BOM", wide("le").slice(2), "wide-encoding"],
  ])("gives one finding for %s, and mends it", (_, bytes, code) => {
    expect(codesIn(bytes)).toEqual([code]);
    expect(fixed(bytes)).toBe(MODERN);
  });

  it("gives one finding for a NUL, and goes on to the next line", () => {
    expect(codesIn("delay=1\0\ncolor_scheme=99\n")).toEqual(["nul-byte", "out-of-range"]);
  });

  it.each([
    ["as written", MODERN],
    ["from htop 2", LEGACY.replace("sort_key=47", "sort_key=48")],
    ["without a last line end", MODERN.trimEnd()],
    ["with blank lines", MODERN.replaceAll("\n", "\n\n  \n")],
    ["with spaces after numbers and lists", MODERN.replace(/(\d|Command)$/gm, "$1 ").replace("_25 ", "_25")],
    ["empty", ""],
  ])("is silent on a good file %s", (_, bytes) => {
    expect(findingsIn(bytes)).toEqual([]);
  });
});

it("finds lines that htop skips", () => {
  expectFindings(`
    delay = 50
         ^ warning stray-space: htop ignores this line: it allows no space before "="
      screen_tabs=1
    ^^ warning stray-space: before the key
    color_scheme: 5
                ^^ warning wrong-separator
    enable_mouse=
    ^^^^^^^^^^^^ warning empty-value
    Header_Margin=1
    ^^^^^^^^^^^^^ warning unknown-key: letter case matters
    show-program-path=0
    ^^^^^^^^^^^^^^^^^ warning unknown-key: did you mean "show_program_path"?
    [display]
    ^^^^^^^^^ warning not-a-setting
    shadow_other_users=1
    ^^^^^^^^^^^^^^^^^^ warning overridden-key: line 9
    shadow_other_users=0
  `);
});

it("finds values that htop misreads", () => {
  expectFindings(`
    screen_tabs=true
                ^^^^ warning not-a-number: reads "true" as 0
    delay=1.5
          ^^^ warning not-a-number: as 1
    color_scheme="5"
                 ^^^ warning quoted-value
    header_layout=two_33_67 # wide
                            ^^^^^^ warning trailing-comment: falls back to two_50_50
    hide_function_bar=3
                      ^ warning out-of-range
    highlight_changes_delay_secs=100000
                                 ^^^^^^ info out-of-range: uses 86400
    enable_mouse=0 # off
                   ^^^^^ info trailing-comment
  `);
  expect(faultsIn("highlight_changes_delay_secs=0\n")).toHaveLength(1);
});

describe("the target", () => {
  it("comes from the option, else from the file", () => {
    const bytes = "htop_version=3.3.0\nshow_cached_memory=0\n";
    expect(findingsIn(bytes)).toMatchObject([
      { code: "key-too-new", message: expect.stringContaining("came in 3.4.0") },
    ]);
    expect(codesIn(bytes, { htopVersion: "3.4" })).toEqual([]);
  });

  it.each(["3.4.1-3.4.1", "3.5.1-1-arch", "3.4.0-dev-3.3.0-229-g731812d-dirty"])(
    "is read from %s",
    (version) => {
      expect(codesIn(`htop_version=${version}\nshow_cached_memory=0\n`)).toEqual([]);
    },
  );

  it("gives at most an info for what a possible release knew, or a later one may know", () => {
    expect(findingsIn("hide_threads=1\nfields=0 21 1\n").map(({ severity }) => severity)).toEqual([
      "info",
      "info",
    ]);
    const future = "htop_version=4.0.0\nnew_thing=1\nscreen:Main=PID NEWCOLUMN\n";
    expect(findingsIn(future).map(({ severity }) => severity)).toEqual(["info", "info"]);
    expect(faultsIn(future.replace("4.0.0", "3.5.3"))).toHaveLength(2);
  });

  it("says what survives a format that is too new", () => {
    expectFindings(`
    htop_version=3.2.2
    show_cached_memory=0
    ^^^^^^^^^^^^^^^^^^ warning key-too-new
    config_reader_min_version=4
                              ^ error format-too-new: ignores the lines after this one, uses its default header
    sticky_follow=1
  `);
    expect(codesIn("config_reader_min_version=3\n", { htopVersion: "3.1" })).toEqual(["format-too-new"]);
  });
});

it.each([
  ["delay=1.5\n", "Change to", "delay=15\n"],
  ["delay: 5\n", "Change to", "delay=5\n"],
  ["dleay=5\n", "Change to", "delay=5\n"],
  ["color_scheme=nord\n", "Change to", "color_scheme=7\n"],
  ['delay="5"\n', "Remove the quotes", "delay=5\n"],
  ["delay=5 # fast\n", "Move the comment", "# fast\ndelay=5\n"],
  ["delay=5\ndelay=6\n", "Remove this line", "delay=6\n"],
])("leaves the guess for %j to the editor", (before, title, after) => {
  expect(fixed(before)).toBe(before);
  expect(afterQuickFix(before, title)).toBe(after);
});

it("follows the settings for rules and forks", () => {
  const bytes = "fork_key=1\ncolumn_meters_0=Fork\ncolumn_meter_modes_0=1\nscreen:Main=FORK\n";
  expect(codesIn(bytes)).toEqual(["unknown-key", "unknown-meter", "unknown-column"]);
  expect(codesIn(bytes, { allowKeys: ["fork_key"], allowMeters: ["Fork"], allowColumns: ["FORK"] })).toEqual(
    [],
  );
  expect(codesIn(utf8("clé=1\nscreen:A=DURÉE\n"), { allowKeys: ["clé"], allowColumns: ["DURÉE"] })).toEqual(
    [],
  );
  expect(findingsIn("delay = 5\n", { rules: { "stray-space": "error" } })[0].severity).toBe("error");
  expect(fixed("delay = 5\n", { rules: { "stray-space": "off" } })).toBe("delay = 5\n");
});
