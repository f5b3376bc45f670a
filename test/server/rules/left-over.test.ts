// Where a part of what was typed is left over, we haven't understood it, and must not guess.
import { describe, expect, it } from "vitest";
import { expectFindings, expectGuess, faultsIn, findingsIn } from "../../support/rules";

const OPTIONS = { htopVersion: "3.4.1", platform: "linux" };
const HEADER = "left_meters=CPU Memory\nleft_meter_modes=1 1\n";
const screen = (column) => `screen:Main=PID ${column} Command\n`;
const meter = (name) => `left_meters=${name}\nleft_meter_modes=1\n`;

/** The first fault's hint, given that it offers only to take the text away. */
function hintWithoutGuess(bytes) {
  const [{ message, fixes }] = faultsIn(bytes, OPTIONS);
  expect(fixes.filter(({ title }) => !/^(Remove this|Make it a comment)/.test(title))).toEqual([]);
  return message.split(". ").slice(1).join(". ");
}

describe("a name", () => {
  it.each([
    "NET_RATE",
    "NET_READ_RATE",
    "RX_BYTES",
    "SIZE",
    "GID",
    "CTIME",
    "GROUP",
    "GPU_TEMP",
    "PERCENT_DISK",
  ])("%s is no slip for another column", (column) => expect(hintWithoutGuess(screen(column))).toBe(""));

  it.each(["GPUMemory", "DiskUsage", "AllCPUs16", "Memory:4"])("%s is no slip for another meter", (name) =>
    expect(hintWithoutGuess(meter(name))).toBe(""),
  );

  it.each(["Memory:led", "Swap(text)", "TasksGraph"])("%s keeps its mode", (name) =>
    expect(hintWithoutGuess(meter(name))).toBe("A meter's mode is a number, on the column's line of modes"),
  );

  it.each([
    ["STAET", "STATE"],
    ["PERCNT_CPU", "PERCENT_CPU"],
    ["M_RES", "M_RESIDENT"],
    ["PPDI", "PPID"],
    ["PRCOESSOR", "PROCESSOR"],
  ])("%s is a slip for %s", (typed, meant) => expectGuess(screen(typed), screen(meant), OPTIONS));
});

describe("an invented key", () => {
  it.each([
    ["background_color=black", 'htop has only its built-in colour schemes, which "color_scheme" picks from'],
    ["background_color=1", 'htop has only its built-in colour schemes, which "color_scheme" picks from'],
    [`${HEADER}left_meters+=Battery`, 'htop has no "+=": one line gives the whole value'],
    [`${HEADER}left_meters += Battery`, 'htop has no "+=": one line gives the whole value'],
    [`${HEADER}column_meters_0-=CPU`, 'htop has no "-=": one line gives the whole value'],
    ["columns=PID,NET,USER", 'htop has no column "NET"'],
    ["sort_by=network", 'htop has no column "network"'],
    ["meters=cpu, fan", 'htop has no meter "fan"'],
    ["refresh=2h", 'Did you mean "delay"? It takes 1 to 255, in tenths of a second'],
    ["refresh=60", 'Did you mean "delay"? It takes 1 to 255, in tenths of a second'],
    ["left_meters[1]=Battery", ""],
    ["startup_delay=5", ""],
    ["mouse.delay=5", ""],
    ["io.sort_key=IO_RATE", ""],
    ["show_hidden_threads=1", 'Did you mean "hide_userland_threads"? It takes 0 (off) or 1 (on)'],
    ["tree_sort=1", 'Did you mean "tree_sort_key"?'],
    ["sort_reverse=0", 'Did you mean "sort_direction"?'],
    ["hide_nice_processes=1", 'Did you mean the column "NICE"?'],
    ["show_cpu_model=1", ""],
    ["export SHOW_X=1", ""],
    ["show_cpu_usage=0\n- CPU%", ""],
    ["CPU temperature", ""],
  ])("in %j gets no guess", (lines, hint) => expect(hintWithoutGuess(`${lines}\n`)).toBe(hint));

  it.each([
    ["export HIGHLIGHT_BASE_NAME=1", "highlight_base_name=1"],
    ["export HTOP_DELAY=5", "delay=5"],
    ["set nomouse", "enable_mouse=0"],
    ["sort_order=1", "sort_direction=1"],
  ])("%j is %j", (line, meant) => expectGuess(`${line}\n`, `${meant}\n`, OPTIONS));
});

describe("a key that the file has already", () => {
  it.each([
    [`left_metre_modes=2 2\n${HEADER}`, 'Line 3 has "left_meter_modes" already'],
    ["delay=10\ndealy=fast\n", 'Line 1 has "delay" already'],
    [`${screen("USER")}.sort_key=PID\n.sort_kye=USER\n`, 'Line 2 has ".sort_key" already'],
  ])("is not given to a second line of %j", (bytes, hint) => expect(hintWithoutGuess(bytes)).toBe(hint));

  it.each([
    `screen_tabs=1\n${screen("USER")}.sort_key=PID\nscreen:Other=USER\n.sort_kye=USER\n`,
    "{{ if .a }}\ndelay=10\n{{ else }}\ndealy=fast\n{{ end }}\n",
  ])("is given to a line of another screen or branch in %j", (bytes) =>
    expect(faultsIn(bytes, OPTIONS)[0].fixes[0].title).toMatch(/^Change to /),
  );
});

describe("a line that starts with two dashes", () => {
  it.each([
    ["--delay=20", "delay=20"],
    ["--delay 5", "delay=5"],
    ["--no-mouse", "enable_mouse=0"],
    ["--tree", "tree_view=1"],
  ])("is a flag in %j", (line, meant) => expectGuess(`${line}\n`, `${meant}\n`, OPTIONS));

  it.each(["-- delay=20", "--------", "--- mine ---", "--these are my settings"])(
    "is a comment in %j",
    (line) => expect(findingsIn(`${line}\ndelay=5\n`)).toEqual([]),
  );
});

it("doesn't take a delay with a fraction for seconds, where it may be tenths", () => {
  expectFindings(`
    delay=12.5
          ^^^^ warning not-a-number: "12.5" is not a whole number, so htop reads it as 12. Use 1 to 255, in tenths of a second
    | suggestion: Change to 12 (1.2 s)
    |   1: delay=12
    | suggestion: Change to 125 (12.5 s)
    |   1: delay=125
  `);
});

it("doesn't make an empty setting of the head of a YAML list", () => {
  const { fixes } = findingsIn("fields:\n  - PID\n").find(({ code }) => code === "wrong-separator");
  expect(fixes).toEqual([]);
});

it.each([
  ["pid", "htop 3.2.2 needs a number here: write 0 for PID"],
  ["cpu", "htop 3.2.2 needs a number here: write 46 for PERCENT_CPU, or it sorts by PID"],
  ["net", 'htop 3.2.2 needs a number here, and has no column "net", so it sorts by PID'],
])("tells the number for sort_key=%s", (name, message) => {
  expect(findingsIn(`sort_key=${name}\n`, { htopVersion: "3.2.2" })).toMatchObject([{ message }]);
});
