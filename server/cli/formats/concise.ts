import { describeOmitted } from "../../analysis/finding-list";
import { locator } from "./locate";
import { headline } from "./pretty";
import { shownPath, tellOfFixes, type OutputFormat } from "./reporter";

/** One line for each finding, and no other. */
export const concise: OutputFormat = (output, io) => ({
  add(report) {
    tellOfFixes(report, io);
    const { context, findings, omitted } = report.analysis;
    const name = shownPath(report.path);
    const locate = locator(context.file);
    output.write(
      findings.map((finding) => `${headline(name, locate(finding), finding, output.paint)}\n`).join(""),
    );
    if (omitted > 0) io.tell(`${name}: ${describeOmitted(omitted)}`);
  },
  finish: () => undefined,
});
