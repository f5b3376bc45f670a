// Good files of our own, and seeded ways to spoil them.

export const MODERN = `# Written for the tests.
htop_version=3.2.2
config_reader_min_version=3
fields=0 48 17 18 38 39 2 46 47 49 1
hide_kernel_threads=0
hide_userland_threads=1
shadow_other_users=1
show_program_path=0
highlight_base_name=1
highlight_changes_delay_secs=7
header_margin=1
screen_tabs=1
detailed_cpu_time=1
cpu_count_from_one=1
show_cpu_temperature=1
color_scheme=5
delay=20
hide_function_bar=0
header_layout=three_25_50_25
column_meters_0=CPU(1) Memory Swap
column_meter_modes_0=1 3 1
column_meters_1=Tasks LoadAverage
column_meter_modes_1=2 2
column_meters_2=Clock Uptime
column_meter_modes_2=4 2
tree_view=1
sort_key=47
sort_direction=-1
screen:Main=PID USER PRIORITY NICE M_VIRT M_RESIDENT STATE PERCENT_CPU PERCENT_MEM TIME Command
.sort_key=PERCENT_MEM
.tree_sort_key=PID
.tree_view=1
.sort_direction=-1
screen:I/O=PID USER IO_RATE IO_READ_RATE Command
.sort_key=IO_RATE
.tree_view=0
.sort_direction=-1
.all_branches_collapsed=1
`;

const savedScreen = (line, sortKey, isTree = false) => `screen:${line}
.sort_key=${sortKey}
.tree_sort_key=PID
.tree_view_always_by_pid=0
.tree_view=${Number(isTree)}
.sort_direction=-1
.tree_sort_direction=1
.all_branches_collapsed=0
`;

/** Three screens and the legacy copy of the first, laid out as htop saves them. */
export const SAVED = `htop_version=3.4.1
config_reader_min_version=3
fields=0 48 46 1
screen_tabs=1
color_scheme=0
tree_view=0
sort_key=46
tree_sort_key=0
sort_direction=-1
tree_sort_direction=1
tree_view_always_by_pid=0
all_branches_collapsed=0
${[
  savedScreen("Main=PID USER PERCENT_CPU Command", "PERCENT_CPU"),
  savedScreen("Tree=PID USER PERCENT_CPU Command", "PERCENT_CPU", true),
  savedScreen("Disk=PID USER IO_RATE Command", "IO_RATE"),
].join("")}`;

export const LEGACY = `fields=0 48 17 18 38 39 40 2 46 47 49 1 
sort_key=47
sort_direction=1
hide_threads=0
hide_kernel_threads=1
tree_view=1
header_margin=0
expand_system_time=1
cpu_count_from_zero=0
color_scheme=2
delay=10
left_meters=AllCPUs Memory Swap 
left_meter_modes=1 1 3 
right_meters=Tasks Clock 
right_meter_modes=2 4 
`;

const METERS = (name, mode) => `column_meters_0=${name}\ncolumn_meter_modes_0=${mode}\n`;
const LEGACY_KEYS = "fields=0 48 46 1\ntree_view=1\n";

/** Files that a rule is sure how to fix, with why the fix would do harm. */
export const HARMFUL_FIXES = [
  [`htop_version=3.2.2\n${METERS("Memory", 5)}header_layout=two_50_50\n`, "htop 3.2.2 would crash"],
  [`${METERS("CPU(8)", 1)}header_layout=two_50_50\n`, "would crash on fewer than 8 CPUs"],
  [METERS("cpu(3)", 0), "would crash on fewer than 3 CPUs"],
  [METERS("memory", 9), "htop 3.3.0 would crash"],
  [`config_reader_min_version = 3\n${LEGACY_KEYS}`, '"fields=0 48 46 1" would stop taking effect'],
  [`\xEF\xBB\xBFconfig_reader_min_version=3\n${LEGACY_KEYS}`, "would stop taking effect"],
  [`${METERS("CPU", 1)}Left_meters=CPU Memory\n`, "would stop taking effect"],
  ["delay=15\nDelay = tenths of a second\n", '"delay=15" would stop taking effect'],
  ["{{ if a }}\ndelay=15\nDelay=20\n{{ end }}\n", '"delay=15" would stop taking effect'],
  ["screen:A=PID USER\n fields=0 1\n", '"screen:A=PID USER" would stop taking effect'],
  ["fields=0 48 1\nFields=0 1\nscreen:Main=PID USER Command\n", '"fields=0 48 1" would stop taking effect'],
  ["screen:A=PID\nscreen:B=PID\nTree_view=1\n.sort_key=USER\n", '".sort_key=USER" would stop taking effect'],
  ["screen:A=PID\nscreen:B=PID\ntree_view=1\n.Sort_key=USER\n", "but not as it is written"],
  ["Delay = tenths of a second\n", 'then fix "tenths of a second" too'],
  ["Tree_view=1\nscreen:Main=PID Command\n", 'shows "Main" twice'],
];

/** A generator of whole numbers below its argument. */
export function seededRandom(seed) {
  let state = (seed % 0x7ffffffe) + 1;
  return (below) => ((state = (state * 48271) % 0x7fffffff) >> 3) % below;
}

const WORDS =
  "0 1 2 3 5 -1 46 8 110 300 1.5 true 4294967297 PID user M_SIZE CPU% Blank Uptme ! one_100 two_33_67".split(
    " ",
  );

/** Drops, swaps, repeats, respells and re-spaces lines. */
export function mutate(file, random) {
  const lines = file.trimEnd().split("\n");
  const pick = (items) => items[random(items.length)];
  const splice = (line, removed, inserted) => {
    const at = random(line.length + 1);
    return line.slice(0, at) + inserted + line.slice(at + removed);
  };
  const rewrites = [
    (line) => splice(line, 1, ""),
    (line) => splice(line, 0, pick([" ", "\t", ",", "=", "\r", "\0", "x", "\xE9"])),
    (line) => pick([line.toUpperCase(), line.toLowerCase()]),
    (line) => line.replace("=", pick([" =", "= ", " = ", ": ", "=="])),
    (line) => line.replace(" ", pick(["  ", "\t", ", "])),
    (line) => pick([` ${line}`, `${line} `, `${line}\r`, `${line} # note`, `${line} ${pick(WORDS)}`]),
    (line) => line.replace(/=.*/, pick(["=", `=${pick(WORDS)}`, `=${pick(WORDS)}`])),
    (line) => line.replace(/=\S*/, `=${pick(WORDS)}`),
    (line) => line.replace(/_\d=/, `_${pick(["0", "1", "2", "3", "7", "x", "-1"])}=`),
  ];
  for (let changes = 1 + random(5); changes > 0; changes--) {
    const [a, b] = [random(lines.length), random(lines.length)];
    const kind = random(7);
    if (kind === 0) lines.splice(a, 1);
    else if (kind === 1) [lines[a], lines[b]] = [lines[b], lines[a]];
    else if (kind === 2) lines.splice(b, 0, lines[a]);
    else lines[a] = pick(rewrites)(lines[a]);
  }
  return lines.join("\n") + pick(["\n", "\n", ""]);
}

const SLEEPERS = [
  ...[
    "Delay=soon",
    "delay = 3",
    "Left_meters=CPU Swap",
    "Left_meter_modes=1 7",
    "Column_meters_0=CPU(64) Memory Swap",
  ],
  ...[
    "config_reader_min_version = 3",
    "Header_layout=two_33_67",
    "Fields=0 1",
    "Screen:New=PID",
    " .tree_view=0",
    "screen:Awake=PID USER",
  ],
];

/** Adds a line that htop skips and that a fix would wake, for better or worse. */
export function withSlip(file, random) {
  const lines = file.split("\n");
  return lines.toSpliced(random(lines.length), 0, SLEEPERS[random(SLEEPERS.length)]).join("\n");
}

export const NAMES_OF_CONFIGS = [
  ...["htoprc", ".htoprc", "_htoprc", "dot_htoprc", "private_htoprc", "create_private_htoprc", "work.htoprc"],
  ...["htoprc-zfs", "htoprc_3.3", "private_htoprc.tmpl"],
  ...["symlink", "zfs", "tmpl", "j2", "erb", "epp"].map((extension) => `htoprc.${extension}`),
];

export const NAMES_OF_OTHERS = [
  "symlink_htoprc.tmpl",
  "htoprc.license",
  ".htoprc-lsp.json",
  "htoprc-lsp",
  "htoprc.lua",
  "htoprc_test.go",
];
