import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type CodeActionParams,
} from "vscode-languageserver/node";
import type { Finding } from "../../rules/finding";
import { touches } from "../../text/bytes";
import type { Edit } from "../../text/edits";
import { legacyLines, modernise } from "../../htop/resolver/modernise";
import { fixAll } from "../../rules/fix-all";
import type { Snapshot } from "../buffer/snapshot";
import { diagnosticMaker } from "./diagnostics";

export const ACTION_KINDS = [
  CodeActionKind.QuickFix,
  CodeActionKind.SourceFixAll,
  CodeActionKind.RefactorRewrite,
];

type Offer = (title: string, edits: Edit[]) => Pick<CodeAction, "edit" | "command">;

// More would not fit a menu.
const MOST_FINDINGS = 25;

/** The findings under the selection, or else those on its lines. */
function findingsAt(snapshot: Snapshot, { range }: CodeActionParams): Finding[] {
  const fixable = snapshot.analysis.findings.filter(({ fixes }) => fixes.length > 0);
  const lines = {
    start: { line: range.start.line, character: 0 },
    end: { line: range.end.line, character: 2 ** 31 - 1 },
  };
  const [under, near] = [range, lines].map((stretch) => {
    const span = snapshot.spanOf(stretch);
    return fixable.filter((finding) => touches(finding, span));
  });
  return (under?.length ? under : (near ?? [])).slice(0, MOST_FINDINGS);
}

function quickFixes(snapshot: Snapshot, params: CodeActionParams, offer: Offer): CodeAction[] {
  const findings = findingsAt(snapshot, params);
  const diagnosticOf = diagnosticMaker(snapshot);
  // Two findings in one name may share a fix.
  const seen = new Set<string>();
  return findings.flatMap((finding) =>
    finding.fixes.flatMap(({ title, edits, isSafe }) => {
      const id = `${title} ${edits[0]?.start}`;
      if (seen.size === seen.add(id).size) return [];
      return {
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnosticOf(finding)],
        isPreferred: isSafe,
        ...offer(title, edits),
      };
    }),
  );
}

function fixAllAction(snapshot: Snapshot, offer: Offer): CodeAction[] {
  const { edits, count } = fixAll(snapshot.map.source, snapshot.options);
  const title = "Fix all safe htoprc findings";
  return count > 0 ? [{ title, kind: CodeActionKind.SourceFixAll, ...offer(title, edits) }] : [];
}

function refactorAction({ context: { file, target } }: Snapshot, offer: Offer): CodeAction[] {
  const edits = modernise(file, target);
  const title = "Convert legacy keys to named screens and columns";
  return edits ? [{ title, kind: CodeActionKind.RefactorRewrite, ...offer(title, edits) }] : [];
}

export function codeActions(snapshot: Snapshot, params: CodeActionParams, offer: Offer): CodeAction[] {
  const { only, triggerKind } = params.context;
  // The light bulb asks at every move of the cursor, and shows no source actions.
  const isLightBulb = !only && triggerKind === CodeActionTriggerKind.Automatic;
  const isWanted = (kind: string): boolean =>
    only?.some((base) => `${kind}.`.startsWith(`${base}.`) || base === "") ?? true;
  // Unasked, the refactoring shows only on the lines that it is about.
  const span = snapshot.spanOf(params.range);
  const isOnLegacyLine = (): boolean =>
    legacyLines(snapshot.context.file).some((line) => touches(line, span));
  return [
    ...(isWanted(CodeActionKind.QuickFix) ? quickFixes(snapshot, params, offer) : []),
    ...(isWanted(CodeActionKind.SourceFixAll) && !isLightBulb ? fixAllAction(snapshot, offer) : []),
    ...(isWanted(CodeActionKind.RefactorRewrite) && (only || isOnLegacyLine())
      ? refactorAction(snapshot, offer)
      : []),
  ];
}
