// The findings, as a list and as squiggles.
import type { Diagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { describeOmitted } from "../../server/analysis/finding-list";
import type { Finding } from "../../server/analysis/finding";
import type { Snapshot } from "../../server/lsp/documents/buffer/snapshot";
import { SEVERITIES } from "../../server/model/options";
import { RULES } from "../../server/rules/all";
import { count } from "../../server/text/display";
import { button, element, part, prose } from "./dom";
import { snapshotOf } from "./file";
import { fixButtons } from "./fixes";

/** A fix takes time to judge. The later findings show theirs under the text, when the cursor is on them. */
const MAX_LISTED_WITH_FIXES = 25;

function explain(code: string): void {
  const rule = RULES.find((known) => known.code === code);
  part("rule-code").textContent = code;
  part("rule-text").replaceChildren(prose(`${rule?.summary}\n\n${rule?.explanation}`));
  part<HTMLDialogElement>("rule").showModal();
}

function describe(view: EditorView, snapshot: Snapshot, finding: Finding, hasFixes = true): HTMLElement {
  const { code, message } = finding;
  const rule = button(code, () => explain(code), "link rule");
  rule.title = "Explain this rule";
  const fixes = hasFixes ? fixButtons(view, snapshot, finding) : [];
  return element(
    "div",
    "finding",
    element("p", "", element("span", "text", message), " ", rule),
    element("div", "fixes", ...fixes),
  );
}

export function diagnosticsOf(snapshot: Snapshot): Diagnostic[] {
  return snapshot.analysis.findings.map((finding) => {
    const { start: from, end: to } = snapshot.cover(finding);
    const { severity, message } = finding;
    return { from, to, severity, message, renderMessage: (view) => describe(view, snapshot, finding) };
  });
}

function item(view: EditorView, snapshot: Snapshot, finding: Finding, index: number): HTMLElement {
  const goThere = (): void => {
    view.dispatch({ selection: { anchor: snapshot.cover(finding).start }, scrollIntoView: true });
    view.focus();
  };
  const line = button(`Line ${snapshot.positionOf(finding.start).line + 1}`, goThere, "link line");
  const place = element("div", "place", line, element("span", "severity", finding.severity));
  return element(
    "li",
    finding.severity,
    place,
    describe(view, snapshot, finding, index < MAX_LISTED_WITH_FIXES),
  );
}

export function listFindings(view: EditorView): void {
  const snapshot = snapshotOf(view.state);
  const { findings, counts, omitted } = snapshot.analysis;
  const items = findings.map((finding, index) => item(view, snapshot, finding, index));
  part("findings").replaceChildren(...items);
  part("omitted").textContent = omitted > 0 ? `${describeOmitted(omitted)}.` : "";
  const totals = SEVERITIES.flatMap((severity) =>
    counts[severity] ? count(counts[severity], severity) : [],
  );
  part("counts").textContent = totals.join(", ") || "Nothing is wrong";
  part("fix-all").hidden = findings.length === 0;
}
