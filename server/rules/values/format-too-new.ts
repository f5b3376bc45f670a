import { writerDefaults } from "../../htop/resolver/writer-defaults";
import { valueSpan } from "../../htop/syntax/entry";
import { atoi } from "../../htop/syntax/primitives";
import { bytes } from "../../text/bytes";
import { replace } from "../../text/edits";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

export const formatTooNew: Rule = {
  code: "format-too-new",
  severity: "error",
  summary: "`config_reader_min_version` is higher than this htop reads.",
  explanation:
    "htop stops reading at that line. The settings and screens above it survive, but the header goes back to the default, and htop overwrites the file when it exits. Lower the number: 3.1 reads up to 2, and later releases up to 3.",
  example: bytes`config_reader_min_version=4\ndelay=50\n`,
  comparesLines: true,
  isChosen: ({ file }) => !writerDefaults(file).isUntouched,
  check({ tooNewFormat, target }, report) {
    if (!tooNewFormat) return;
    const span = valueSpan(tooNewFormat);
    const { version } = target.catalog.format;
    report(
      span,
      `${target.label} reads up to version ${version} of this file, not ${atoi(tooNewFormat.value)}. It stops here, shows its default header, and overwrites the file on exit`,
      [quickFix(`Change to ${version}, so that htop reads on`, replace(span, bytes`${version}`))],
      target.isBeyondCatalog ? "info" : undefined,
    );
  },
};
