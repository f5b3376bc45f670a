import { describe, expect, it } from "vitest";
import { run } from "../../support/cli";
import { utf8 } from "../../support/files";
import { drawnByHtop } from "../../support/htop";
import { describeWithReference, describeWithTools, referenceJsonl } from "../../support/reference";
import { MODERN, seededRandom } from "../../support/samples";
import { drawTabBar } from "../../../server/htop/drawing/tab-bar";

const withTabs = (names) =>
  `config_reader_min_version=3\nscreen_tabs=1\n${names.map((name) => `screen:${name}=PID Command\n`).join("")}`;
const preview = (input, ...flags) => run(["preview", "-", ...flags], { input }).stdout.split("\n");

describeWithReference("the tab bar against the recordings", () => {
  it("equals each of them", () => {
    const recordings = referenceJsonl("data/tab-bars.jsonl");
    expect(recordings.length).toBeGreaterThan(20);
    for (const { names, columns, bars } of recordings) {
      for (const [release, bar] of Object.entries(bars)) {
        const flags = release === "pr-1642" ? ["--tabs", release] : ["--htop-version", release];
        expect.soft(preview(withTabs(names.map(utf8)), "--columns", `${columns}`, ...flags)).toContain(bar);
      }
    }
  });
});

describeWithTools(["htop", "tmux"], "the tab bar against the real htop", () => {
  const PIECES = ["a", "Main", " ", "é", "進", "한국", "e\u0301", "\uFFFD", "😀", "\u200B"].map(utf8);
  const runs = Number(process.env.TAB_BAR_RUNS ?? 40);

  async function expectSameBar(names, columns) {
    const screen = await drawnByHtop(withTabs(names), columns);
    const bar = screen[screen.findIndex((line) => line.includes("PID")) - 1];
    expect
      .soft(drawTabBar(names, columns, process.env.TAB_STYLE ?? "released"), JSON.stringify([names, columns]))
      .toBe(bar);
  }

  it(`equals it for ${runs} bars of printable names, clipped anywhere`, { timeout: 900_000 }, async () => {
    const random = seededRandom(1642);
    const several = (most, make) => Array.from({ length: 1 + random(most) }, make);
    for (let count = 0; count < runs; count++) {
      await expectSameBar(
        several(5, () => several(4, () => PIECES[random(PIECES.length)]).join("")),
        18 + random(30),
      );
    }
  });

  it.each(["Caf\xE9", "Caf\xE9 au lait", "a\x80b", "a\xE9\x80", "\x1B[31mHot", "a\x7Fb", "a\tb", "a\rb"])(
    "equals it for %j",
    async (name) => {
      await expectSameBar(["Main", name, "I/O"], 40);
    },
  );
});

describe("preview", () => {
  it("sketches the header in its layout, the tabs and the titles", () => {
    expect(preview(MODERN, "--columns", "70").join("\n")).toMatch(
      /^ {2}CPU\(1\)\[\|+ +\] Tasks \(text\) +Clock \(LED\)\n {2}Memory \(graph\) +LoadAverage.*\n {2}Swap\[.*\n\n {2}\[Main\] \[I\/O\]\n\nMain:\n +PID USER +PRI +NI +VIRT +RES S +CPU% +MEM%/,
    );
  });

  it("is 80 columns wide without a terminal", () => {
    expect(preview(withTabs(["x".repeat(200)]))).toContain(`  [${"x".repeat(77)}`);
  });

  it("says when htop hides the bar, or has none", () => {
    expect(preview("screen:Main=PID\n")).toContain("htop hides the tab bar: screen_tabs is off.");
    expect(preview("fields=0\n", "--htop-version", "3.1")).toContain("htop 3.1.2 has no tabs.");
  });

  it("shows a template's first branch", () => {
    expect(
      preview("screen_tabs=1\n{{ if .a }}\nscreen:A {{ .b }}=PID\n{{ else }}\nscreen:B=PID\n{{ end }}\n"),
    ).toContain("  [A ?]");
  });
});
