import {
  CodeActionKind,
  CodeActionTriggerKind,
  uinteger,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type Position,
  type Range,
} from "vscode-languageserver";
import { preferredFix, type Finding } from "../../analysis/finding";
import type { Fix } from "../../rules/support/fix";
import { touches } from "../../text/bytes";
import type { Snapshot } from "../documents/buffer/snapshot";
import { fixOfAll, type EditorFix } from "../fixes/fix-all";
import { fixesInReach, isInReach } from "../fixes/out-of-reach";
import { diagnosticMaker } from "./diagnostics";
import { lostNameFindings, probableLosses, restoreAll, unshownFindings } from "./lost-names";
import { refactorings } from "./refactorings";

export const ACTION_KINDS = [
  CodeActionKind.QuickFix,
  CodeActionKind.SourceFixAll,
  CodeActionKind.RefactorRewrite,
];

type ActionMaker = (fix: EditorFix) => Pick<CodeAction, "edit" | "command">;

// More would not fit a menu.
const MAX_FINDINGS_IN_MENU = 25;

/** The findings under the selection, or else those on its lines. */
function findingsAt(snapshot: Snapshot, findings: Finding[], range: Range): Finding[] {
  const fixableIn = (stretch: Range): Finding[] => {
    const span = snapshot.spanOf(stretch);
    return findings
      .filter((finding) => touches(finding, span))
      .slice(0, MAX_FINDINGS_IN_MENU)
      .filter(({ fixes }) => fixes.length > 0);
  };
  const lines = {
    start: { line: range.start.line, character: 0 },
    end: { line: range.end.line, character: uinteger.MAX_VALUE },
  };
  const under = fixableIn(range);
  return under.length > 0 ? under : fixableIn(lines);
}

/** A fix, and the findings that have it. */
interface MenuItem {
  fix: Fix;
  findings: [Finding, ...Finding[]];
}

function menuOf(snapshot: Snapshot, findings: Finding[]): MenuItem[] {
  const items = new Map<string, MenuItem>();
  for (const finding of findings) {
    for (const fix of fixesInReach(snapshot, finding)) {
      // Two findings in one name may share a fix.
      const id = `${fix.title} ${fix.edits[0]?.start} ${fix.edits.length}`;
      const twin = items.get(id);
      if (twin) twin.findings.push(finding);
      else items.set(id, { fix, findings: [finding] });
    }
  }
  return [...items.values()];
}

/** Where fixes for several places have one title, each also tells its place. */
function titleOf(item: MenuItem, menu: MenuItem[], snapshot: Snapshot): string {
  const { title } = item.fix;
  const namesakes = menu.filter((other) => other !== item && other.fix.title === title);
  if (namesakes.length === 0) return title;
  const placeOf = ({ findings }: MenuItem): Position => snapshot.positionOf(findings[0].start);
  const { line, character } = placeOf(item);
  const sharesLine = namesakes.some((other) => placeOf(other).line === line);
  return sharesLine ? `${title} (line ${line + 1}, column ${character + 1})` : `${title} (line ${line + 1})`;
}

function quickFixes(snapshot: Snapshot, range: Range, actionFor: ActionMaker): CodeAction[] {
  const lost = findingsAt(snapshot, lostNameFindings(snapshot), range);
  const shown = [...lost, ...findingsAt(snapshot, snapshot.analysis.findings, range)];
  const unshown = findingsAt(snapshot, unshownFindings(snapshot, snapshot.spanOf(range)), range);
  const menu = menuOf(snapshot, [...shown, ...unshown]);
  const [firstLost] = lost;
  const allNames = firstLost && probableLosses(snapshot).length > 1 && restoreAll(snapshot);
  if (allNames && isInReach(snapshot, allNames)) menu.push({ fix: allNames, findings: [firstLost] });

  const diagnosticOf = diagnosticMaker(snapshot);
  return menu.map((item) => {
    const diagnostics = item.findings.filter((finding) => shown.includes(finding)).map(diagnosticOf);
    return {
      title: titleOf(item, menu, snapshot),
      kind: CodeActionKind.QuickFix,
      diagnostics: diagnostics.length > 0 ? diagnostics : undefined,
      isPreferred: snapshot.client.hasPreferredActions
        ? item.fix === preferredFix(item.findings[0])
        : undefined,
      ...actionFor(item.fix),
    };
  });
}

function wantedActions(
  snapshot: Snapshot,
  { range, context }: CodeActionParams,
  actionFor: ActionMaker,
): CodeAction[] {
  const { only, triggerKind } = context;
  const isWanted = (kind: string): boolean =>
    only?.some((base) => base === "" || `${kind}.`.startsWith(`${base}.`)) ?? true;
  const actions = isWanted(CodeActionKind.QuickFix) ? quickFixes(snapshot, range, actionFor) : [];
  const add = (kind: CodeActionKind, fix: EditorFix | undefined): void => {
    if (fix && isInReach(snapshot, fix)) actions.push({ title: fix.title, kind, ...actionFor(fix) });
  };

  const isAskedFor = triggerKind !== CodeActionTriggerKind.Automatic;
  // The light bulb asks at every move of the cursor, and shows no source actions.
  const isLightBulb = !only && !isAskedFor;
  if (isWanted(CodeActionKind.SourceFixAll) && !isLightBulb) {
    add(CodeActionKind.SourceFixAll, fixOfAll(snapshot, isAskedFor));
  }
  if (isWanted(CodeActionKind.RefactorRewrite)) {
    for (const fix of refactorings(snapshot, snapshot.spanOf(range), only !== undefined))
      add(CodeActionKind.RefactorRewrite, fix);
  }
  return actions;
}

export function codeActions(
  snapshot: Snapshot,
  params: CodeActionParams,
  actionFor: ActionMaker,
): (CodeAction | Command)[] {
  const { hasActionLiterals, appliesEdits } = snapshot.client;
  if (hasActionLiterals) return wantedActions(snapshot, params, actionFor);
  // A bare command can change the text only through an edit from the server.
  if (!appliesEdits) return [];
  return wantedActions(snapshot, params, actionFor).flatMap(({ command }) => command ?? []);
}
