// Refactorings on a screen's line.
import { swapScreens } from "../../edit/screen";
import { differences } from "../../htop/resolver/differences";
import { resolve } from "../../htop/resolver/resolve";
import { holds } from "../../htop/syntax/lookup";
import { quote } from "../../htop/syntax/quote";
import type { Context } from "../../model/context";
import { quickFix } from "../../rules/support/fix";
import type { Span } from "../../text/bytes";
import { applyEdits, type Edit } from "../../text/edits";
import { contextAfter, type Refactoring } from "./moved-cursor";

/** Whether htop then has the same as before, with the screen at `upper` and the next one swapped. */
function onlySwaps({ file, target }: Context, edits: Edit[], upper: number): boolean {
  const [before, after] = [resolve(file.text, target), resolve(applyEdits(file.text, edits), target)];
  if ("crash" in before) return false;
  const screens = before.screens.toSpliced(upper, 2, ...before.screens.slice(upper, upper + 2).reverse());
  return differences({ ...before, screens }, after).length === 0;
}

export function screenActions({ newest: context }: Context, selection: Span): Refactoring[] {
  const { screens } = context.reader;
  const from = screens.findIndex(({ line }) => line && holds(line, selection.start));
  const name = screens[from]?.name;
  if (name === undefined) return [];
  return [from - 1, from + 1].flatMap((to) => {
    const index = Math.min(from, to);
    const [upper, lower] = [screens[index], screens[index + 1]];
    const edits = upper && lower && swapScreens(context, upper, lower);
    if (!edits || !onlySwaps(context, edits, index)) return [];
    const cursor = (): number | undefined => contextAfter(context, edits).reader.screens[to]?.line?.start;
    return { ...quickFix(`Move the screen ${quote(name)} ${to < from ? "up" : "down"}`, edits), cursor };
  });
}
