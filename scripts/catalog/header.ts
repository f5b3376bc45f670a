import type { Layout, Meter } from "../../server/htop/catalog/types";
import { blockAfter, captures, member, required, type SourceTree } from "./checkout";

const MODES = ["BAR", "TEXT", "GRAPH", "LED"];

function modesIn(expression: string): number[] {
  return MODES.flatMap((mode, index) => (expression.includes(`${mode}_METERMODE`) ? [index + 1] : []));
}

export function extractMeters(tree: SourceTree, folder: string, namesOnly: boolean): Meter[] {
  const sources = tree.readAll(/Meter\.c$/);
  const list = blockAfter(
    tree.read(`${folder}/Platform.c`) || sources,
    /(?:Platform_meterTypes|Meter_types)\[\] = \{/,
  );
  return captures(list, /&(\w+)/g).map((symbol) => {
    const fields = blockAfter(sources, new RegExp(`Meter(?:Class|Type) ${symbol} = \\{`));
    // Some early meters give their name by position, as the first string.
    const name = required(member(fields, "name") ?? /"(\w+)"/.exec(fields)?.[1], `name of ${symbol}`);
    if (namesOnly) return { name };
    const supported = modesIn(member(fields, "supportedModes") ?? "");
    return {
      name,
      // Meters made of other meters have no default of their own, and start as bars.
      defaultMode: modesIn(member(fields, "defaultMode") ?? "")[0] ?? 1,
      modes: supported.length > 0 ? supported : [1, 2, 3, 4],
    };
  });
}

export function extractLayouts(tree: SourceTree): Layout[] {
  const source = tree.read("HeaderLayout.h");
  const order = captures(blockAfter(source, /enum HeaderLayout_ \{/), /(HF_\w+),/g);
  const rows = source.matchAll(/\[(HF_\w+)\]\s*= \{ \d, \{([^}]*)\}, "(\w+)"/g);
  return Array.from(rows, ([, constant = "", widths = "", name = ""]) => ({
    name,
    number: order.indexOf(constant),
    widths: widths.split(",").map(Number).filter(Boolean),
  }));
}
