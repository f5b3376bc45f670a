import type { Column, DefaultScreen } from "../../server/htop/catalog/types";
import { blockAfter, captures, member, required, type SourceTree } from "./checkout";

/** Before 2.0 a column's number was its place in one list, with every build option on. */
function extractListedColumns(tree: SourceTree): Column[] {
  const names = captures(blockAfter(tree.read("Process.c"), /Process_fieldNames\[\] = \{/), /"([^"]*)"/g);
  return names.map((name, index) => ({ name, number: index - 1 })).filter(({ name }) => /^\w+$/.test(name));
}

function enumValues(tree: SourceTree, folder: string): Map<string, number> {
  const headers = tree.readAll(new RegExp(`^(Process|RowField|${folder}/\\w*Process(Field)?)\\.h$`));
  const pairs = headers.matchAll(/^\s*([A-Z_]+)\s*=\s*(\d+),/gm);
  return new Map(Array.from(pairs, ([, name = "", value]) => [name, Number(value)]));
}

/** Some tables name a flag that the platform's code never asks about: it gathers that value always. */
function flagOf(fields: string, platformCode: string): string | undefined {
  const constant = member(fields, "flags") ?? "0";
  if (constant === "0" || !new RegExp(`& ${constant}\\b`).test(platformCode)) return undefined;
  return constant.replace(/^PROCESS_FLAG_(LINUX_)?/, "").toLowerCase();
}

export function extractColumns(tree: SourceTree, folder: string, namesOnly: boolean): Column[] {
  if (!tree.paths.includes(`${folder}/Platform.c`)) return extractListedColumns(tree);
  const sources = tree.readAll(new RegExp(`^${folder}/(\\w*Process|Platform)\\.c$`));
  const table = blockAfter(sources, /ProcessFieldData Process_fields\[\w*\] = \{/);
  const values = enumValues(tree, folder);
  const platformCode = namesOnly ? "" : tree.readAll(new RegExp(`^${folder}/\\w+\\.c$`));
  return Array.from(table.matchAll(/\[([A-Z_]+)\]\s*=\s*\{((?:"(?:\\.|[^"\\])*"|[^}"])*)\}/g))
    .filter(([, constant]) => constant !== "LAST_PROCESSFIELD")
    .map(([, constant = "", fields = ""]): Column => {
      const name = required(member(fields, "name"), `name of ${constant}`);
      const number = required(values.get(constant), `number of ${constant}`) - 1;
      if (namesOnly) return { name, number };
      const title = member(fields, "title");
      return {
        name,
        number,
        title: title === "NULL" ? undefined : title,
        width: member(fields, "pidColumn") ? "pid" : member(fields, "autoWidth") ? "auto" : undefined,
        descending: member(fields, "defaultSortDesc") === "true" || undefined,
        flag: flagOf(fields, platformCode),
      };
    });
}

export function extractDefaultScreens(tree: SourceTree, folder: string, columns: Column[]): DefaultScreen[] {
  const source = tree.read(`${folder}/Platform.c`);
  const screens = captures(blockAfter(source, /Platform_defaultScreens\[\] = \{/), /\{([^}]*)\}/g);
  if (screens.length > 0) {
    return screens.map((fields, position) => {
      const get = (name: string): string => required(member(fields, name), `${name} of a default screen`);
      return { position, name: get("name"), columns: get("columns"), sortKey: get("sortKey") };
    });
  }
  // Before there were screens, one list of constants.
  const values = enumValues(tree, folder);
  const list = required(/Platform_defaultFields\[\] = \{([^}]*)\}/.exec(source)?.[1], "default columns");
  const names = captures(list, /\b([A-Z_]+)\b/g).map((constant) => {
    return required(
      columns.find(({ number }) => number + 1 === values.get(constant)),
      constant,
    ).name;
  });
  return [{ position: 0, name: "Main", columns: names.join(" "), sortKey: "PERCENT_CPU" }];
}
