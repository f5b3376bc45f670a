import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { unmask } from "../../htop/syntax/template";
import { bytes, utf8Text } from "../../text/bytes";
import type { Context } from "../../model/context";
import { quickFix } from "../support/fix";
import { insertLineBefore } from "../../edit/lines";
import type { Rule } from "../support/rule";

const KEY = "screen_tabs";

/** Nobody misses the name that htop gives its first screen anyway, and a damaged name is reported first. */
function isWorthSeeing(screen: KnownEntry, { target, unusualNames }: Context): boolean {
  const name = utf8Text(unmask(screen.keyInfo.suffix));
  const isUsual = target.catalog.defaultScreens.some((usual) => usual.name === name);
  return !isUsual && unusualNames.every(({ isClean }) => isClean) && /^[^?\uFFFD]+$/.test(name);
}

export const hiddenTabs: Rule = {
  code: "hidden-tabs",
  severity: "info",
  summary: "A file names its screens, and doesn't turn the tab bar on.",
  explanation:
    "`screen_tabs` is off unless the file sets it, so htop shows no screen's name. The Tab key still goes to the next screen. Add `screen_tabs=1` to see the tabs, or `screen_tabs=0` if you want them hidden.",
  example: bytes`screen:Main=PID Command\nscreen:Disk=PID IO_RATE Command\n`,
  comparesLines: true,
  check(context, report) {
    const { file, entries, reader, screens, tooNewFormat } = context;
    const [first] = screens;
    // htop turns the tabs on for the system-wide file, and for one that it gives up on.
    const isOn = reader.setting(KEY) === 1 || tooNewFormat !== undefined;
    if (!first || isOn || file.hasHiddenLines) return;
    if (entries.some(({ keyInfo }) => keyInfo?.name === KEY)) return;
    const shown = reader.screens.filter(({ line }) => line?.value !== "");
    // A duplicate of a default screen has a rule of its own.
    const defaults = shown.filter(({ line }) => !line).map(({ name }) => name);
    const isAlone = shown.length === 1;
    const unseen = isAlone
      ? shown.find(({ line }) => line && isWorthSeeing(line, context))
      : shown.slice(1).find(({ line, name }) => line && !defaults.includes(name));
    if (!unseen?.line) return;
    report(
      keySpan(unseen.line),
      `The tab bar is off without "${KEY}=1", so htop ${isAlone ? "never shows this screen's name" : "shows no tab for this screen"}`,
      [quickFix("Show the tabs", insertLineBefore(file, first, bytes`screen_tabs=1`))],
    );
  },
};
