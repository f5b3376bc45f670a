import { describe, expect, it } from "vitest";
import { run } from "../../../support/cli";
import { utf8 } from "../../../support/files";
import { linesOf, pictureOf, withTabs } from "../../../support/preview";
import { describeWithReference, referenceJsonl } from "../../../support/reference";

const preview = async (input, ...flags) =>
  (await run(["preview", "-", ...flags], { input })).stdout.split("\n");

describeWithReference("the tab bar against the recordings", () => {
  it("equals each of them", async () => {
    const recordings = referenceJsonl("data/tab-bars.jsonl");
    expect(recordings.length).toBeGreaterThan(20);
    for (const { names, columns, bars } of recordings) {
      for (const [release, bar] of Object.entries(bars)) {
        const flags = release === "pr-1642" ? ["--tabs", release] : ["--htop-version", release];
        expect
          .soft(await preview(withTabs(names.map(utf8)), "--columns", `${columns}`, ...flags))
          .toContain(bar);
      }
    }
  });
});

describe("the tab bar", () => {
  it("is 80 columns wide without a terminal", async () => {
    expect(await preview(withTabs(["x".repeat(200)]))).toContain(`  [${"x".repeat(77)}`);
  });

  it("says when htop hides the bar, or has none", async () => {
    expect(await preview("screen:Main=PID\n")).toContain("htop hides the tab bar: screen_tabs is off.");
    expect(await preview("fields=0\n", "--htop-version", "3.1")).toContain("htop 3.1.2 has no tabs.");
  });

  it("shows a template's first branch", async () => {
    expect(
      await preview(
        "screen_tabs=1\n{{ if .a }}\nscreen:A {{ .b }}=PID\n{{ else }}\nscreen:B=PID\n{{ end }}\n",
      ),
    ).toContain("  [A ?]");
  });

  it("garbles a name that is not ASCII in the C locale", () => {
    expect(linesOf(withTabs(["Café", "進程"].map(utf8)), { locale: "c" })).toContain("  [Caf  ] [ ~@   ]K");
  });

  it("leaves a gap for a character that the machine's C library doesn't know", () => {
    const bytes = withTabs([utf8("a🩷b")]);
    expect(linesOf(bytes, { glibc: "2.41" })).toContain("  [a🩷b  ]");
    expect(linesOf(bytes, { glibc: "2.36" })).toContain("  [a b   ]");
    expect(linesOf(bytes, { glibc: "2.36" }, 80, "pr-1642")).toContain("  [a]");
  });

  it("keeps the columns of a name that would reorder text, but not the character", () => {
    const lines = linesOf(withTabs([utf8("a\u202Eb"), "c"]));
    expect(lines).toContain("  [ab   ] [c]");
    expect(lines.join("\n")).not.toContain("\u202E");
  });

  it("gives each cell that is not ASCII a run of its own", () => {
    const bar = pictureOf(withTabs([utf8("進e\u0301")])).lines.find((runs) => runs[1]?.text === "[");
    expect(bar.slice(2, 4)).toEqual([
      { text: "進", role: "openTab", columns: 2 },
      { text: "e\u0301", role: "openTab", columns: 1 },
    ]);
  });
});
