// What people call things when they don't know htop's names: in plain words, or as ps, top and btop do.
// Each entry lists names with commas between. Word order, plurals and misspellings are the search's business.

/** Each word on the right counts as the one on the left. */
export const SYNONYMS: Record<string, string> = {
  all: "every each per individual separate",
  average: "avg",
  color: "colour colored coloured colorize colourise",
  column: "col field",
  command: "cmd",
  count: "number numbering num counter",
  cpu: "processor",
  directory: "folder",
  frequency: "freq mhz ghz",
  full: "whole complete absolute long",
  gray: "grey",
  highlight: "hilight hl bold mark emphasize flash blink",
  margin: "padding pad spacing gap",
  memory: "mem ram",
  meter: "widget gauge monitor indicator",
  network: "net",
  percent: "percentage pct",
  process: "proc",
  program: "executable binary app application",
  scheme: "theme palette skin",
  shadow: "dim dimmed shade fade",
  start: "startup initial",
  temperature: "temp thermal",
  update: "refresh redraw reload rescan poll sample sampling",
  usage: "utilization utilisation used",
  userland: "userspace",
};

export const OTHER_KEY_NAMES: Record<string, string> = {
  htop_version: "version",
  "screen:": "columns, visible columns, column order, column layout, table columns",
  ".sort_key": "sort, sort column, order, order column, sort order, sort criteria, start sort",
  ".sort_direction": "sort order, sort dir, order, direction",
  ".tree_sort_key": "tree sort, tree sort column",
  ".tree_sort_direction": "tree sort order",
  ".tree_view": "tree, tree layout, forest, hierarchy, hierarchical, nested, parent child, start tree",
  ".all_branches_collapsed": "collapse, collapsed, collapse tree, collapse all, fold tree",
  header_layout: "layout, header columns, meter columns, meter layout, header column count",
  left_meters: "meters, header meters, top meters, header, left, left column, left panel, left side",
  left_meter_modes: "meter style, meter mode, meter type, meter display, header style",
  right_meters: "right, right column, right panel, right side",
  account_guest_in_cpu_meter: "guest, guest time, virtual machines",
  color_scheme: "scheme, color, style, appearance",
  cpu_count_from_one:
    "cpu count one, cpu count 1, cpu index one, cpu one based, cpu start one, cpu start 1, core count one",
  degree_fahrenheit: "fahrenheit, temperature unit, temperature scale, degree",
  delay: `update, update rate, update interval, update delay, update frequency, update period, update speed,
    interval, rate, tick rate, update time, screen update, update every, fps, update ms, update milliseconds, update secs, update seconds, update hz`,
  detailed_cpu_time: "detailed cpu, cpu details, cpu breakdown, iowait, steal",
  enable_mouse: "click, mouse input, mouse control",
  header_margin: "margin",
  hide_function_bar: `function keys, f keys, fkeys, fn bar, fn keys, footer, bottom bar, menu, menu bar, help, help bar,
    status bar, toolbar, key bar, shortcut bar, hotkey bar`,
  hide_kernel_threads: "kernel, kthreads, kernel tasks, system threads, kworkers",
  hide_running_in_container: "containers, docker, docker containers, containerized",
  hide_userland_threads: "threads, user threads, userland",
  highlight_base_name: "highlight basename, highlight program, highlight name, highlight command",
  highlight_changes: "highlight new, highlight new old, highlight started",
  highlight_changes_delay_secs: "highlight delay, highlight duration, highlight time, highlight seconds",
  highlight_deleted_exe: "highlight deleted, highlight outdated, highlight replaced",
  highlight_megabytes:
    "highlight memory, highlight large numbers, highlight large values, highlight large memory, highlight mb",
  highlight_threads: "color threads",
  screen_tabs: "tabs, tab bar",
  shadow_distribution_path_prefix: "shadow path, shadow prefix, shadow system paths",
  shadow_other_users:
    "shadow other, shadow users, gray out other users, gray other users, highlight own, highlight my, highlight current user",
  show_cached_memory: "cache, cached, buffers, buffers cache",
  show_cpu_frequency: "frequency, cpu speed, clock speed, cpu clock, core frequency",
  show_cpu_smt_labels: "smt, hyperthreading",
  show_cpu_temperature: "temperature, sensors, core temperature, check temperature",
  show_cpu_usage: "cpu percent",
  show_merged_command: "merge command, merge exe, combine command",
  show_program_path: "path, full path, full command, full command path, full program path",
  show_thread_names: "custom thread names",
  sticky_follow: "keep following",
  update_process_names: "update names, update command, update titles",
  vim_mode: "vi mode",
};

const IN_COLOUR = "color";
const DARK = `${IN_COLOUR}, dark`;
const DIRECTIONS = {
  1: "asc, up, increasing, lowest first, smallest first, low high",
  [-1]: "desc, down, decreasing, highest first, largest first, biggest first, reverse, reversed, invert",
};

/** By key and number. Of the values that share a name, the first is the likeliest. */
export const OTHER_VALUE_NAMES: Record<string, Record<number, string>> = {
  color_scheme: {
    0: `${IN_COLOUR}, standard, normal, classic`,
    1: "monochrome, mono, no color, grayscale, bw, black and white, colorless, plain",
    2: `${IN_COLOUR}, light, white, white background, light background`,
    3: `${IN_COLOUR}, light, light background`,
    4: `${IN_COLOUR}, midnight, midnight commander, blue`,
    5: `${DARK}, black, night, black background, dark background`,
    6: `${DARK}, gray, solarized, solarized dark`,
    7: `${DARK}, nordic`,
  },
  ".sort_direction": DIRECTIONS,
  ".tree_sort_direction": DIRECTIONS,
  ".tree_view": { 0: "flat, flat layout, list layout, list view, flat list", 1: "tree" },
  ".all_branches_collapsed": { 0: "expand tree, expanded tree, expand all" },
  cpu_count_from_one: {
    0: "cpu count zero, cpu count 0, cpu index zero, cpu zero based, cpu start zero, cpu start 0",
  },
  degree_fahrenheit: { 0: "celsius, centigrade, c, metric", 1: "fahrenheit, f, imperial" },
  hide_userland_threads: { 1: "merge threads, group threads, combine threads, collapse threads" },
  header_margin: { 0: "compact, compact header" },
  hide_function_bar: { 1: "auto, autohide, esc" },
  show_program_path: {
    0: "basename, short command, short names, short path, strip path, name only",
    1: "full",
  },
};

export const OTHER_COLUMN_NAMES: Record<string, string> = {
  CGROUP: "control group",
  Command: "args, arguments, cmdline, command line, name, process, process name, program, alphabetical",
  CTXT: "context switches",
  CWD: "working directory, directory, pwd",
  ELAPSED: "etime, age, runtime, elapsed time, running time, uptime",
  GPU_PERCENT: "gpu",
  IO_RATE: "io, disk, disk io",
  IO_READ_RATE: "read, disk read, io read",
  IO_WRITE_RATE: "write, disk write, io write",
  M_RESIDENT: "rss, resident size, resident set size, physical memory",
  M_SHARE: "shared, shared memory",
  M_VIRT: "vsz, virtual, virtual memory, virtual size, vmem",
  NICE: "niceness",
  NLWP: "threads, thread count",
  OOM: "oom score",
  PERCENT_CPU: "cpu, pcpu",
  PERCENT_MEM: "memory, pmem",
  PID: "process id, id",
  PPID: "parent, parent pid, parent id",
  PRIORITY: "pr, prio",
  STARTTIME: "started, start time",
  STATE: "status",
  ST_UID: "user id",
  TIME: "cpu time",
  TTY: "terminal",
  USER: "owner, username",
};

export const OTHER_METER_NAMES: Record<string, string> = {
  AllCPUs: "cpu, cores, all cores, cpu cores, all cpu cores",
  AllCPUs2: "cpu columns 2, cpus per row 2",
  AllCPUs4: "cpu columns 4, cpus per row 4",
  AllCPUs8: "cpu columns 8, cpus per row 8",
  Battery: "power, bat, battery level, battery percent",
  Blank: "empty, spacer, separator",
  Clock: "time, current time",
  CPU: "average cpu, total cpu, overall cpu, combined cpu",
  DiskIO: "disk, io, disk speed",
  FileDescriptors: "open files, fd, fds",
  GPU: "graphics, graphics card, video card",
  Hostname: "host, machine name, computer name",
  LoadAverage: "load, loadavg",
  NetworkIO: "network, bandwidth, traffic, network speed, network traffic",
  Swap: "swap memory",
  System: "os, kernel version, distro, distribution, uname, os version",
  Tasks: "process count, task count, process summary, task summary",
  Uptime: "system uptime",
  ZFSARC: "zfs, arc",
};

/** What people look for and no key does: its names, and what to tell them. */
export const MISSING_FEATURES: [names: string, answer: string][] = [
  ["font, typeface, text size", "htop has no font setting: it uses your terminal's font"],
  [
    "keybindings, keybinds, bindings, bind, keymap, shortcuts, hotkeys, keys, vim, vi, keyboard",
    "htop's key bindings can't be changed",
  ],
  [
    "color, fg, bg, foreground, background, rgb, accent",
    'htop has only its built-in colour schemes, which "color_scheme" picks from',
  ],
  [
    "opacity, transparency, transparent, window, fullscreen, geometry, cursor",
    "The window and the cursor belong to your terminal, not to htop",
  ],
  [
    "width, height, wrap, truncate, align, border",
    'htop sizes and frames its columns by itself. Only the header has widths, in "header_layout"',
  ],
  [
    "alert, alarm, threshold, warning, warn, critical, notify, notifications, beep",
    "htop has no alerts or thresholds",
  ],
  [
    "filter, search, only process, only user, user, root, idle, zombie, sleeping",
    'The file can\'t filter processes by name, user or state. "htop -u USER" does so for one run, as does "htop -F TEXT" from 3.0.3 on',
  ],
  ["max processes, process limit, top processes, rows", "htop always lists as many processes as fit"],
  [
    "log, logging, logfile, history",
    "htop writes no log. Its only history, from 3.5 on, is of your searches and filters",
  ],
  [
    "format, units, decimals, precision, 24, 12, human readable",
    "htop's units and formats can't be changed, but for \"degree_fahrenheit\"",
  ],
  ["language, lang, locale", "htop is only in English"],
  ["unicode, utf 8, ascii, braille", 'htop follows the locale. "htop -U" draws in ASCII for one run'],
  [
    "readonly, read only, confirm, kill",
    'The file has no say in killing. From htop 3.1 on, "htop --readonly" forbids it for one run',
  ],
  [
    "default screen, default tab, start screen, start tab, startup screen",
    "htop always starts on the first screen",
  ],
  ["include file, import, source", "An htoprc can't include another file"],
  [
    "disk space, disk usage, free space, filesystem, mount, fan, wifi, ip",
    "htop has no meter for disk space, fans or network addresses",
  ],
];
