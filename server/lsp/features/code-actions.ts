import {
  CodeActionKind,
  CodeActionTriggerKind,
  uinteger,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type Range,
} from "vscode-languageserver";
import { touches } from "../../text/bytes";
import { legacyLines, modernise } from "../../htop/resolver/modernise";
import type { Finding, Fix } from "../../rules/support/finding";
import { fixAll } from "../../analysis/fix-all";
import type { Snapshot } from "../documents/buffer/snapshot";
import { diagnosticMaker } from "./diagnostics";
import { lostNames } from "./lost-names";

export const ACTION_KINDS = [
  CodeActionKind.QuickFix,
  CodeActionKind.SourceFixAll,
  CodeActionKind.RefactorRewrite,
];

type Offer = (fix: Fix) => Pick<CodeAction, "edit" | "command">;

// More would not fit a menu.
const MAX_FINDINGS_IN_MENU = 25;

/** The findings under the selection, or else those on its lines. */
function findingsAt(snapshot: Snapshot, findings: Finding[], range: Range): Finding[] {
  const fixableIn = (stretch: Range): Finding[] => {
    const span = snapshot.spanOf(stretch);
    return findings.filter((finding) => finding.fixes.length > 0 && touches(finding, span));
  };
  const lines = {
    start: { line: range.start.line, character: 0 },
    end: { line: range.end.line, character: uinteger.MAX_VALUE },
  };
  const under = fixableIn(range);
  return (under.length > 0 ? under : fixableIn(lines)).slice(0, MAX_FINDINGS_IN_MENU);
}

function quickFixes(snapshot: Snapshot, range: Range, offer: Offer): CodeAction[] {
  const shown = findingsAt(snapshot, snapshot.analysis.findings, range);
  const lost = findingsAt(snapshot, lostNames(snapshot), range);
  const diagnosticOf = diagnosticMaker(snapshot);
  const actions = new Map<string, CodeAction>();
  for (const finding of [...shown, ...lost]) {
    const diagnostics = shown.includes(finding) ? [diagnosticOf(finding)] : undefined;
    for (const fix of finding.fixes) {
      const { title, edits, isSafe } = fix;
      // Two findings in one name may share a fix.
      const id = `${title} ${edits[0]?.start}`;
      if (actions.has(id)) continue;
      actions.set(id, {
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics,
        isPreferred: isSafe,
        ...offer(fix),
      });
    }
  }
  return [...actions.values()];
}

/** Every safe fix as one. */
export function fixOfAll({ map, options }: Snapshot): Fix | undefined {
  const { edits, count } = fixAll(map.source, options);
  return count > 0 ? { title: "Fix all safe htoprc findings", edits, isSafe: true } : undefined;
}

function refactoring({ context: { file, target } }: Snapshot): Fix | undefined {
  const edits = modernise(file, target);
  return edits && { title: "Convert legacy keys to named screens and columns", edits, isSafe: false };
}

function isOnLegacyLine(snapshot: Snapshot, range: Range): boolean {
  const span = snapshot.spanOf(range);
  return legacyLines(snapshot.context.file).some((line) => touches(line, span));
}

function wantedActions(snapshot: Snapshot, { range, context }: CodeActionParams, offer: Offer): CodeAction[] {
  const { only, triggerKind } = context;
  const isWanted = (kind: string): boolean =>
    only?.some((base) => base === "" || `${kind}.`.startsWith(`${base}.`)) ?? true;
  const actions = isWanted(CodeActionKind.QuickFix) ? quickFixes(snapshot, range, offer) : [];
  const add = (kind: CodeActionKind, fix: Fix | undefined): void => {
    if (fix) actions.push({ title: fix.title, kind, ...offer(fix) });
  };

  // The light bulb asks at every move of the cursor, and shows no source actions.
  const isLightBulb = !only && triggerKind === CodeActionTriggerKind.Automatic;
  if (isWanted(CodeActionKind.SourceFixAll) && !isLightBulb) {
    add(CodeActionKind.SourceFixAll, fixOfAll(snapshot));
  }
  // Unasked, the refactoring shows only on the lines that it is about.
  if (isWanted(CodeActionKind.RefactorRewrite) && (only || isOnLegacyLine(snapshot, range))) {
    add(CodeActionKind.RefactorRewrite, refactoring(snapshot));
  }
  return actions;
}

export function codeActions(
  snapshot: Snapshot,
  params: CodeActionParams,
  offer: Offer,
): (CodeAction | Command)[] {
  const { hasActionLiterals, appliesEdits } = snapshot.client;
  if (hasActionLiterals) return wantedActions(snapshot, params, offer);
  // A bare command can change the text only through an edit from the server.
  if (!appliesEdits) return [];
  return wantedActions(snapshot, params, offer).flatMap(({ command }) => command ?? []);
}
