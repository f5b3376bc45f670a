// The reference page for the htoprc.
import { describePlatforms, describeReleases, lifetimeOf } from "../../server/htop/catalog/availability";
import { EVERYTHING } from "../../server/htop/catalog/catalog";
import { OLDEST_TARGET } from "../../server/htop/catalog/releases";
import {
  catalogWith,
  defaultOf,
  describeModes,
  describeValues,
  keyLabel,
} from "../../server/htop/descriptions/reference";
import { MISSING, NAMED, type KeyTopic, type NameTopic } from "../../server/htop/descriptions/topics";
import { chooseTarget } from "../../server/htop/machine/target";
import { usualMode } from "../../server/htop/resolver/header";
import type { KeyRole } from "../../server/htop/syntax/keys";

type Topic = KeyTopic | NameTopic;

const INTRODUCTION = `# The htoprc file

<!-- Made by \`npm run generate\` from server/htop/catalog and server/htop/descriptions. -->

htop keeps its settings in \`~/.config/htop/htoprc\`. This page lists all its [keys](#keys), [columns](#columns),
[meters](#meters) and [layouts](#layouts), and [what it can't set](#what-the-file-cant-set). In a terminal,
\`htoprc-lsp explain WORD\` searches the same data.

## How the file is built

\`\`\`ini
config_reader_min_version=3
# Settings. The delay is in tenths of a second.
delay=10
hide_userland_threads=1
screen_tabs=1
# The header: its layout first, then each column's meters, and a mode for each meter.
header_layout=two_50_50
column_meters_0=AllCPUs Memory Swap
column_meter_modes_0=1 1 1
column_meters_1=Tasks LoadAverage Battery
column_meter_modes_1=2 2 2
# A screen: its tab's name and its columns, then its options.
screen:Main=PID USER PERCENT_CPU PERCENT_MEM TIME Command
.sort_key=PERCENT_MEM
.sort_direction=-1
\`\`\`

- A line is \`key=value\`, with no spaces around the \`=\` and no quotes. Letter case matters.
- On is \`1\` and off is \`0\`; htop reads \`true\` as 0. A list has one space between its items.
- htop skips a line that it doesn't know, without a word. That is all that makes \`#\` a comment.
- If you change a setting in htop, it rewrites the file when you quit, and drops your comments. Quit htop before you edit.`;

const TARGET = chooseTarget([], {});

const code = (text: string | undefined): string => (text ? `\`${text}\`` : "");

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Empty if every release from 3.0 on has it, on all platforms. */
function onlyIn({ kind, name }: Topic): string {
  const lifetime = lifetimeOf(kind, name);
  const isInAll = lifetime.first <= OLDEST_TARGET && lifetime.last >= TARGET.release;
  const platforms = describePlatforms(lifetime);
  const releases = describeReleases(lifetime)
    .replace(/^htop /, "")
    .replace(/(.*) and later/, "from $1");
  return [!isInAll && releases, platforms !== "all platforms" && platforms].filter(Boolean).join(", on ");
}

const sorted = <T extends Topic>(topics: T[]): T[] =>
  topics.toSorted((a, b) => a.name.localeCompare(b.name, "en"));

/** The page says once that 1 is on. */
const withBareFlags = (text: string): string =>
  /\(soft\)/.test(text) ? text : text.replace(/ \((off|on)\)/g, "");

function keyTable(...roles: KeyRole[]): string {
  const keys = sorted(NAMED.filter((topic) => topic.kind === "keys"));
  const rows = roles
    .flatMap((role) => keys.filter(({ key }) => key.role === role))
    .map((topic) => [
      code(keyLabel(topic.key)),
      topic.description,
      withBareFlags(describeValues(topic.key, catalogWith(topic, TARGET))),
      withBareFlags(defaultOf(topic.key, TARGET) ?? ""),
      onlyIn(topic),
    ]);
  return table(["key", "what it does", "values", "default", "only"], rows);
}

function nameTable(kind: NameTopic["kind"], headings: string[], cellsOf: (topic: Topic) => string[]): string {
  const topics = sorted(NAMED.filter((topic) => topic.kind === kind));
  const rows = topics.map((topic) => [code(topic.name), topic.description, ...cellsOf(topic), onlyIn(topic)]);
  return table(["name", "what it shows", ...headings, "only"], rows);
}

function columnCells(topic: Topic): string[] {
  const column = catalogWith(topic, TARGET).columns.get(topic.name);
  return [code(column?.title?.trim()), `${column?.number}`];
}

function meterCells({ name }: Topic): string[] {
  const meter = EVERYTHING.meters.get(name);
  return [meter ? describeModes(meter).replace(/ \(\w+\)/g, "") : "", `${usualMode(meter)}`];
}

export function referencePage(): string {
  return [
    INTRODUCTION,
    "## Keys",
    'A default is what htop takes where a file leaves the key out. Values and defaults are those of the newest release.\nWhere "only" is empty, htop 3.0 and later have it on all platforms.',
    "### Settings",
    keyTable("setting", "format", "version"),
    "### Header keys",
    "All screens share one header. `N` counts its columns from 0. Without any meters, htop shows its default header.",
    keyTable("layout", "meters", "modes"),
    "### Screen keys",
    "A key with a dot belongs to the `screen:` line above it. Without any screens, htop shows its default ones.",
    keyTable("screen", "option"),
    "### Old keys",
    "These set the first screen, and are all that htop had before 3.2. After `config_reader_min_version=3` they have no\neffect, though htop still writes them.",
    keyTable("legacy"),
    "## Columns",
    'For `screen:` lines and sort keys. "It" is the process. `fields=` takes the number, and numbers from 99 on depend on\nthe platform. A column without a title shows only a dash.',
    nameTable("columns", ["title", "number"], columnCells),
    "## Meters",
    "For the header. The modes are 1 (bar), 2 (text), 3 (graph) and 4 (LED).",
    nameTable("meters", ["modes", "usual mode"], meterCells),
    "## Layouts",
    "For `header_layout`.",
    nameTable("layouts", [], () => []),
    "## What the file can't set",
    MISSING.map(({ description }) => `- ${description.replace(/"(.*?)"/g, "`$1`")}.`).join("\n"),
  ].join("\n\n");
}
