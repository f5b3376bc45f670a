import type { ColorScheme, Format, Key, Platform } from "../../server/htop/catalog/types";
import { blockAfter, captures, required, type SourceTree } from "./checkout";

const READS_KEY = /(?:String_eq|String_startsWith|strncmp)\(option\[0\], "([^"]+)"/;
const SAVES_KEY =
  /(?:printSetting\w+\(|(?:fprintf|of)\(f[dp], |writeFields\(.*, )"([.a-z_]+:?)(?:%[su])?[="]/g;

/** The platforms that can read CPU temperatures, by the build option that guards that code. */
const TEMPERATURE_PLATFORMS: Record<string, Platform[] | undefined> = {
  HAVE_SENSORS_SENSORS_H: ["linux"],
  BUILD_WITH_CPU_TEMP: ["linux", "freebsd", "pcp"],
};

const withoutOptions = (source: string, isOff: (option: string) => boolean): string =>
  source.replace(/#ifdef (\w+)[^]*?#endif/g, (block, option: string) => (isOff(option) ? "" : block));

const cannotHave = (option: string, platform: Platform): boolean =>
  TEMPERATURE_PLATFORMS[option]?.includes(platform) === false;

/** Drops the code that most builds leave out: hwloc, and for pcp-htop the temperatures. */
const asDistributed = (source: string, platform: Platform): string =>
  withoutOptions(
    source,
    (option) =>
      /HWLOC/.test(option) || cannotHave(option, platform) || (platform === "pcp" && /CPU_TEMP/.test(option)),
  );

export function extractFormat(tree: SourceTree, platform: Platform): Format {
  const writer = blockAfter(tree.read("Settings.c"), /\n\w+ Settings_write\(/);
  const version = /#define CONFIG_READER_MIN_VERSION (\d+)/.exec(tree.read("Settings.h"))?.[1];
  const saves = new Set(captures(asDistributed(writer, platform), SAVES_KEY));
  return { version: Number(version ?? 0), saves: [...saves].join(" ") };
}

function evaluate(expression: string, tree: SourceTree): number {
  if (expression === "true" || expression === "false") return Number(expression === "true");
  if (/^[-\d\s*]+$/.test(expression)) return expression.split("*").reduce((all, n) => all * Number(n), 1);
  const definition = new RegExp(`#define ${expression} (\\d+)`).exec(tree.readAll(/^\w+\.h$/));
  return Number(required(definition?.[1], `value of ${expression}`));
}

function describeSetting(tree: SourceTree, name: string, branch: string): Partial<Key> {
  const [, field, expression = ""] = /^[^;]*?\{\s*this->(\w+) = (.*atoi.*);/.exec(branch) ?? [];
  const isPerScreen = /^(tree_)?sort_|^tree_view|^all_branches/.test(name);
  if (!field || isPerScreen || name === "config_reader_min_version" || name === "header_layout") return {};

  const source = tree.read("Settings.c");
  const savedAs = new RegExp(`"(\\w+)(?:=%d\\\\n)?", (?:\\(int\\) )?this->${field}\\)`).exec(source)?.[1];
  // The constructor sets defaults, reads the file, and sets some again if that failed.
  const [before = "", ...after] = blockAfter(source, /\nSettings\* Settings_new\(/).split("Settings_read(");
  const assigned = (code: string): number | undefined => {
    const value = new RegExp(`this->${field} = (\\w+);`).exec(code)?.[1];
    return value === undefined ? undefined : evaluate(value, tree);
  };
  const clamp = /CLAMP\(atoi\(option\[1\]\), (.+), (.+)\)/.exec(expression)?.slice(1);
  return {
    type: tree.read("Settings.h").includes(`bool ${field};`) ? "flag" : "number",
    savedAs: savedAs === name ? undefined : savedAs,
    inverted: expression.startsWith("!atoi") || undefined,
    clamp: clamp?.map((bound) => evaluate(bound, tree)),
    default: assigned(before) ?? 0,
    fallback: assigned(after.join("")),
  };
}

export function extractKeys(tree: SourceTree, platform: Platform, namesOnly: boolean): Key[] {
  const source = withoutOptions(tree.read("Settings.c"), (option) => cannotHave(option, platform));
  const [, ...pieces] = source.split(READS_KEY);
  const keys: Key[] = source.includes('"htop_version"') ? [{ name: "htop_version" }] : [];
  for (let index = 0; index < pieces.length; index += 2) {
    const name = pieces[index] ?? "";
    keys.push(namesOnly ? { name } : { name, ...describeSetting(tree, name, pieces[index + 1] ?? "") });
  }
  return keys;
}

export function extractColorSchemes(tree: SourceTree): ColorScheme[] {
  const names = new Set(captures(tree.read("CRT.h"), /(?:#define|^\s*) COLORSCHEME_([A-Z]+)\b/gm));
  return [...names].map((name, number) => ({ name: name.toLowerCase(), number }));
}
