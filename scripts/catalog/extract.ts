// Writes the catalog's facts from a git checkout of htop: `npm run generate:catalog -- PATH`.
import { writeFileSync } from "node:fs";
import { PLATFORMS, type Availability, type Platform, type Tables } from "../../server/htop/catalog/types";
import { sourceTrees, type SourceTree } from "./checkout";
import { extractColumns, extractDefaultScreens } from "./columns";
import { extractLayouts, extractMeters } from "./header";
import { extractColorSchemes, extractFormat, extractKeys } from "./settings";

const OUTPUT = "server/htop/catalog/facts.json";

/** For each distinct row, as JSON, the platforms that have it in each release. */
type Sightings = Map<string, Platform[][]>;

const folderOf = (platform: Platform): string => (platform === "macos" ? "darwin" : platform);

function extractTables(tree: SourceTree, platform: Platform): Tables {
  // Releases before 3.0 are never a target: it is enough to know what they wrote.
  const namesOnly = parseInt(tree.version) < 3;
  const folder = folderOf(platform);
  const columns = extractColumns(tree, folder, namesOnly);
  const tables = {
    formats: namesOnly ? [] : [extractFormat(tree, platform)],
    keys: extractKeys(tree, platform, namesOnly),
    columns,
    meters: extractMeters(tree, folder, namesOnly),
    layouts: extractLayouts(tree),
    colorSchemes: extractColorSchemes(tree),
    defaultScreens: namesOnly ? [] : extractDefaultScreens(tree, folder, columns),
  };
  for (const name of ["keys", "columns", "meters", "colorSchemes"] as const) {
    if (tables[name].length === 0) throw new Error(`found no ${name}`);
  }
  return tables;
}

function platformsOf(tree: SourceTree): Platform[] {
  const ported = PLATFORMS.filter((platform) => tree.paths.includes(`${folderOf(platform)}/Platform.c`));
  return ported.length > 0 ? ported : ["linux"];
}

function summarise(seen: Platform[][], trees: SourceTree[]): Availability[] {
  const spans: Availability[] = [];
  let previous = "";
  trees.forEach((tree, index) => {
    const found = seen[index] ?? [];
    const isEverywhere = found.length > 1 && found.length === platformsOf(tree).length;
    const platforms = isEverywhere ? "all" : found.join(" ");
    const last = spans.at(-1);
    // A span that is left open needs no change when the next release has the row too.
    const end = tree === trees.at(-1) ? null : tree.version;
    if (last && platforms && platforms === previous) last[1] = end;
    else if (platforms) spans.push([tree.version, end, platforms]);
    previous = platforms;
  });
  return spans;
}

function extract(repository: string): string {
  const trees = sourceTrees(repository);
  const tables = new Map<string, Sightings>();
  trees.forEach((tree, release) => {
    for (const platform of platformsOf(tree)) {
      process.stderr.write(`\r${tree.version} ${platform}`.padEnd(24));
      for (const [name, rows] of Object.entries(extractTables(tree, platform)) as [string, object[]][]) {
        const sightings: Sightings = tables.get(name) ?? new Map();
        tables.set(name, sightings);
        for (const row of new Set(rows.map((fields) => JSON.stringify(fields)))) {
          const seen = sightings.get(row) ?? [];
          sightings.set(row, seen);
          (seen[release] ??= []).push(platform);
        }
      }
    }
  });

  const sections = Array.from(tables, ([name, sightings]) => {
    const rows = Array.from(sightings, ([row, seen]) => {
      return `${row.slice(0, -1)},"in":${JSON.stringify(summarise(seen, trees))}}`;
    });
    return `"${name}": [\n${rows.join(",\n")}\n]`;
  });
  return `{\n"releases": ${JSON.stringify(trees.map(({ version }) => version))},\n${sections.join(",\n")}\n}\n`;
}

try {
  const repository = process.argv[2];
  if (!repository) throw new Error("usage: npm run generate:catalog -- PATH-TO-HTOP-CHECKOUT");
  writeFileSync(OUTPUT, extract(repository));
  process.stderr.write(`\nwrote ${OUTPUT}\n`);
} catch (error) {
  process.stderr.write(`\n${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
}
