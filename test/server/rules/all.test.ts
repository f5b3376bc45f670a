import { describe, expect, it } from "vitest";
import { RULES } from "../../../server/rules/all";

import { codesIn, faultsIn, findingsIn } from "../../support/rules";

/** For each rule, a small change to its example that makes it right: what to replace, and with what. */
const NEAR_MISSES = {
  "invalid-bytes": ["\xE9", "\xC3\xA9"],
  "unprintable-character": ["\x1B", "^"],
  "double-encoded": ["\xC2\xA9", "o"],
  "non-ascii-name": ["\xC3\xA9", "e~"],
  "new-character": ["\xA9\xB7", "\x92\x9C"],
  "invisible-character": ["\xAE", "\xA6"],
  "name-has-equals": ["=high", ":high"],
  "ambiguous-width": ["\xEF\xB8\x8F", ""],
  "tab-padding": ["\xC3\xA9", "e"],
  "name-too-long": ["that use the", "on a"],
  "tabs-overflow": ["Memory", "Mem"],
  "not-an-htoprc": [/!\/[^]*?END|END/g, "#"],
  "wide-encoding": [/[\0\xFE\xFF]/g, ""],
  "byte-order-mark": [/^/, "#"],
  "line-endings": ["\r", " "],
  "nul-byte": ["\0", ""],
  "merge-conflict": [/^[<=>]|delay=10/gm, "#"],
  "stray-space": [" =", "="],
  "wrong-separator": [":", "="],
  "joined-lines": ["1s", "1\ns"],
  "not-a-setting": ["[", ";["],
  "empty-value": ["=", "=1"],
  "unknown-key": ["refresh_rate", "delay"],
  "key-too-new": ["3.2.2", "3.4.0"],
  "key-not-built": ["=1", "=0"],
  "obsolete-key": ["3.4.1", "3.0.2"],
  "overridden-key": ["delay=15", "highlight_changes_delay_secs=15"],
  "pasted-twice": [/screen_tabs=1\n(?=.*\n$)/, ""],
  "not-a-number": ["true", "+1"],
  "number-with-tail": ["46x", "046"],
  "quoted-value": [/"/g, " "],
  "trailing-comment": ["33_67 #", "50_50\n#"],
  "list-separator": ["CPU  Memory", " CPU Memory "],
  "out-of-range": ["1000", "255"],
  "format-too-new": ["4", "3"],
  "unknown-column": ["user CPU%", "48 46"],
  "too-many-columns": ["PID ".repeat(20), ""],
  "command-not-last": ["Command", "COMM"],
  "unknown-sort-key": ["CPU%", "46"],
  "sort-not-gathered": ["M_RESIDENT", "M_SWAP"],
  "upside-down-sort": [".sort_key=PERCENT_CPU", ".sort_key=PID"],
  "tree-sorted-by-pid": [".sort_key", ".tree_sort_key"],
  "empty-screen": ["Other=", "Other=USER"],
  "missing-screen": [".tree", "#.tree"],
  "hidden-tabs": [/^/, "screen_tabs=0\n"],
  "option-before-screen": [/(.*\n)(.*\n)/, "$2$1"],
  "dynamic-outside-pcp": [".dynamic", "#.dynamic"],
  "duplicate-main": ["Main", "Mine"],
  "ignored-legacy-key": ["view=1", "view=0"],
  "unknown-layout": ["30_70", "50_50"],
  "layout-after-meters": [/([^]*)(header.*\n)/, "$2$1"],
  "no-meters": ["three_33_34_33", "two_50_50"],
  "meter-count": ["1 3", "1 3 0"],
  "unknown-meter": ["Uptme", "Uptime"],
  "bad-meter-mode": ["9", "4"],
  "column-outside-layout": [/^/, "header_layout=three_33_34_33\n"],
  "missing-fields": [/$/, "fields=0\n"],
  "missing-cpu": ["8", "4"],
  "header-too-tall": ["AllCPUs", "AllCPUs2"],
};

describe.each(RULES)("$code", ({ code, severity, example, exampleOptions }) => {
  it("reports its example, which has no other fault", () => {
    const finding = findingsIn(example, exampleOptions).find((found) => found.code === code);
    expect(finding.severity).toBe(code === "list-separator" ? "error" : severity);
    expect(faultsIn(example, exampleOptions).filter((fault) => fault.code !== code)).toEqual([]);
  });

  it("is silent on a near miss", () => {
    const nearMiss = example.replace(...NEAR_MISSES[code]);
    expect(codesIn(nearMiss, exampleOptions)).not.toContain(code);
    expect(faultsIn(nearMiss, exampleOptions)).toEqual([]);
  });
});
