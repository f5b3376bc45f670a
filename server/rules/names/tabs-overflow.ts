import { bytes, NO_BYTES } from "../../text/bytes";
import { count } from "../../text/display";
import { widthsNeeded } from "../../htop/drawing/tab-bar";
import { keySpan, nameOf } from "../../htop/syntax/entry";
import { MASK } from "../../htop/syntax/template";
import { DEFAULT_TERMINAL_WIDTH } from "../../model/options";
import type { Rule } from "../support/rule";

export const tabsOverflow: Rule = {
  code: "tabs-overflow",
  severity: "info",
  summary: "A tab doesn't fit the terminal.",
  explanation: `htop cuts the tab bar off at the right edge and never scrolls it. The Tab key still reaches every screen. The width is the \`terminalWidth\` setting, ${DEFAULT_TERMINAL_WIDTH} by default.`,
  example: bytes`screen_tabs=1\nscreen:Memory hogs=PID Command\nscreen:Disk hogs=PID Command\n`,
  exampleOptions: { terminalWidth: 24 },
  comparesLines: true,
  check({ reader, options }, report) {
    const tabsLine = reader.settings.get("screen_tabs");
    if (!tabsLine || !reader.setting("screen_tabs")) return;
    const width = options.terminalWidth ?? DEFAULT_TERMINAL_WIDTH;
    const screens = reader.screens.filter(({ line }) => line?.value !== "");
    const needed = widthsNeeded(screens.map(({ name }) => name.replaceAll(MASK, NO_BYTES)));
    const index = needed.findIndex((columns) => columns > width);
    if (index < 0) return;
    const line = screens[index]?.line;
    const later = screens.length - index - 1;
    const tabs = `${line ? "this" : "a"} tab${later > 0 ? ` and hides ${count(later, "more tab")}` : ""}`;
    report(
      line ? nameOf(line) : keySpan(tabsLine),
      `The tab bar needs ${needed.at(-1)} columns, so in ${width} htop cuts off ${tabs}`,
    );
  },
};
