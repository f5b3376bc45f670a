import { insertLineBefore, removeLine } from "../../edit/lines";
import { writerDefaults } from "../../htop/resolver/writer-defaults";
import { keySpan } from "../../htop/syntax/entry";
import { textOf } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { bytes, utf8Bytes } from "../../text/bytes";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

const FORMAT_LINE = "config_reader_min_version=3";

export const duplicateMain: Rule = {
  code: "duplicate-main",
  severity: "warning",
  summary: "An old key adds a second Main screen.",
  explanation: `Until it has read \`${FORMAT_LINE}\`, htop takes an old key such as \`fields\` or \`sort_key\` as a sign of an old file, and creates its default screens. Your own screens are added to those. Put the version line first.`,
  example: bytes`fields=0 46 1\nscreen:Main=PID USER Command\n`,
  comparesLines: true,
  check({ file, reader }, report) {
    const { defaultScreensLine: legacy, screens } = reader;
    if (!legacy || file.hasHiddenLines) return;
    const defaults = screens.filter(({ line }) => !line).map(({ name }) => name);
    const duplicate = screens.find(({ name, line }) => line && defaults.includes(name));
    if (!duplicate) return;
    const format = reader.settings.get("config_reader_min_version");
    const edits = [insertLineBefore(file, legacy, utf8Bytes(FORMAT_LINE))];
    if (format) edits.push(removeLine(format));
    // The next finding gives the file's own screen their sort and tree. It would not take a second list of columns.
    const changes = [...(screens[0]?.setBy.values() ?? [])].filter(
      (line) => line.keyInfo.name !== "fields" || writerDefaults(file).repeatsDefault(line),
    );

    report(
      keySpan(legacy),
      `${quote(textOf(file, keySpan(legacy)))} makes htop add its default screens, so it shows ${quote(duplicate.name)} twice`,
      [quickFix(`Show only this file's screens, with ${FORMAT_LINE}`, edits, { changes })],
    );
  },
};
