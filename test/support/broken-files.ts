// Files whose fixes are hard to get through an editor. Each is bytes, one to a character.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const WIDE_NAME = "screen:\xE9\x80\xB2\xE7\xA8\x8B=PID Command\n";

export const BROKEN_NAMES = {
  latin1: `screen_tabs=1\nscreen:Caf\xE9=PID Command\n${WIDE_NAME}`,
  "cut-short": `screen:\xE9\x80\xB2\xE9\x80x\xF0\x9F\x98\x80\xE9=PID USER\n${WIDE_NAME}`,
  "odd-sequences": "screen:a\xC0\x80b\xED\xA0\x80c\xF4\x90\x80\x80d=PID\nscreen:\xEF\xBF\xBD=PID\n",
  escape: `screen:\x1B[1m\xF0\x9F\x98\x80Hot\x1B[0m=PID\n${WIDE_NAME}`,
  "lone-cr": `delay=15\nscreen:a\rb=PID\nscreen:c\r=PID USER\n${WIDE_NAME}`,
  "last-line": "delay = 15\nscreen:\xFF\xFE=PID",
  "late-nul": `${"# padding\n".repeat(60)}screen:a\0b=PID\n${WIDE_NAME}`,
  "mixed-run": "screen:a\xE9\x1B\r\x85b=pid\nhighlight_base_name=true\n",
};

/** Память in Windows-1251, and メモリ in Shift_JIS. */
export const LEGACY_NAMES = {
  cyrillic: "screen:\xCF\xE0\xEC\xFF\xF2\xFC=PID Command\n",
  japanese: "screen:\x83\x81\x83\x82\x83\x8A=PID Command\n",
};

/** Lines 2 to 5: bytes that say nothing, Память in Windows-1251, プロセス in Shift_JIS, and two colour sequences. */
export const FOUR_NAMES = `screen_tabs=1
screen:A\xFFB\xFEC=PID Command
screen:\xCF\xE0\xEC\xFF\xF2\xFC=PID Command
screen:\x83v\x83\x8D\x83Z\x83X=PID Command
screen:\x1B[31mHot\x1B[0m=PID Command
`;

/** The two lines of that file whose names can be read, as text. */
export const READ_NAMES = "screen:Память=PID Command\nscreen:プロセス=PID Command\n";

export const EARLY_NUL = `screen:a\0b=PID\n${WIDE_NAME}`;

/** These need more of an editor than text edits. */
export const BROKEN_FILES = {
  crlf: "header_layout=two_50_50\r\nscreen:Main=PID Command\r\n",
  "one-crlf": "delay=15\nscreen:Main=PID Command\r\nscreen:Other=PID\n",
  "one-lf": "delay=15\r\nscreen:Main=PID Command\r\nscreen:Other=PID\n",
  "cr-only": "delay=15\rscreen:Main=PID Command\r",
  bom: "\xEF\xBB\xBFdelay=15\nscreen:Main=PID\n",
  "bom-crlf-latin1": `\xEF\xBB\xBFdelay = 15\r\nscreen:Caf\xE9=PID\r\n${WIDE_NAME.replace("\n", "\r\n")}`,
  "utf-16": Buffer.from("\uFEFFdelay=15\r\nscreen:進程=PID\r\n", "utf16le").toString("latin1"),
  "layout-last": "column_meters_0=CPU\ncolumn_meter_modes_0=1\nheader_layout=two_33_67\n",
};

/** The files of a folder whose names match, if the folder is there. */
export function filesIn(folder, pattern) {
  try {
    const names = readdirSync(folder).filter((name) => pattern.test(name));
    return Object.fromEntries(
      names.map((name) => [`reference-${name}`, readFileSync(join(folder, name), "latin1")]),
    );
  } catch {
    process.stderr.write(`skipped: the reference cases (${folder} is not there)\n`);
    return {};
  }
}
