import { expect, it } from "vitest";
import { utf8 } from "../support/files";
import { drawnByHtop, htopVersion } from "../support/htop";
import { linesOf, withTabs } from "../support/preview";
import { describeWithTools } from "../support/reference";
import { seededRandom } from "../support/samples";

const barIn = (lines) => lines[lines.findIndex((line) => line.includes("PID")) - 1];

describeWithTools(["htop", "tmux"], "the tab bar against the real htop", () => {
  const PIECES = ["a", "Main", " ", "é", "進", "한국", "e\u0301", "\uFFFD", "😀", "🩷", "☰", "\u200B"].map(
    utf8,
  );
  const glibc = process.report.getReport().header.glibcVersionRuntime;
  const runs = Number(process.env.TAB_BAR_RUNS ?? 40);

  async function expectSameBar(names, columns, locale = "utf-8") {
    const screen = await drawnByHtop(withTabs(names), columns, { locale: locale === "c" ? "C" : undefined });
    const ours = linesOf(
      withTabs(names),
      { htopVersion: htopVersion(), locale, glibc },
      columns,
      process.env.TAB_STYLE,
    );
    // The preview leaves out what is invisible.
    expect
      .soft(barIn(ours), JSON.stringify([names, columns]))
      .toBe(barIn(screen).replaceAll("\u200B", "").trimEnd());
  }

  it.each(["utf-8", "c"])(
    `equals it for ${runs} bars of printable names, clipped anywhere, in %s`,
    async (locale) => {
      const random = seededRandom(1642);
      const several = (most, make) => Array.from({ length: 1 + random(most) }, make);
      for (let count = 0; count < runs; count++) {
        const names = several(5, () => several(4, () => PIECES[random(PIECES.length)]).join(""));
        await expectSameBar(names, 18 + random(30), locale);
      }
    },
  );

  it.each(["Caf\xE9", "Caf\xE9 au lait", "a\x80b", "a\xE9\x80", "\x1B[31mHot", "a\x7Fb", "a\tb", "a\rb"])(
    "equals it for %j",
    async (name) => {
      await expectSameBar(["Main", name, "I/O"], 40);
    },
  );
});
