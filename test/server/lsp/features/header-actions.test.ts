import { describe, expect, it } from "vitest";
import {
  columnLines,
  headerRead,
  placesIn,
  promisedBy,
  randomHeader,
  refactoringsAt,
} from "../../../support/header-actions";
import { Editor } from "../../../support/lsp";
import { seededRandom } from "../../../support/samples";
import { applyTextEdits, positionAt } from "../../../support/text-edits";

const startWith = (htoprc = {}) => Editor.start({ initializationOptions: { htoprc } });
const offered = async (marked, settings) =>
  refactoringsAt(await startWith(settings), marked.replace("|", ""), marked.indexOf("|"));
const titles = async (marked, settings) => Object.keys(await offered(marked, settings));

describe("the actions on a meter", () => {
  const RIGHT = columnLines(1, "Tasks", "2");

  it.each([
    ["name", columnLines(0, "CPU Mem|ory Swap", "1 3 2")],
    ["mode", columnLines(0, "CPU Memory Swap", "1 |3 2")],
  ])("are offered on its %s, and edit both lines", async (_, left) => {
    expect(await offered(left + RIGHT)).toEqual({
      "Show Memory as a bar": columnLines(0, "CPU Memory Swap", "1 1 2") + RIGHT,
      "Show Memory as text": columnLines(0, "CPU Memory Swap", "1 2 2") + RIGHT,
      "Show Memory as LED digits": columnLines(0, "CPU Memory Swap", "1 4 2") + RIGHT,
      "Move Memory up": columnLines(0, "Memory CPU Swap", "3 1 2") + RIGHT,
      "Move Memory down": columnLines(0, "CPU Swap Memory", "1 2 3") + RIGHT,
      "Move Memory to the right column":
        columnLines(0, "CPU Swap", "1 2") + columnLines(1, "Tasks Memory", "2 3"),
      "Remove Memory from the header": columnLines(0, "CPU Swap", "1 2") + RIGHT,
    });
  });

  it("keep the file's key spelling, and mark a column that becomes empty", async () => {
    const after = await offered("left_meters=|CPU\nleft_meter_modes=3");
    expect(after["Move CPU to the right column"]).toBe(
      "left_meters=!\nleft_meter_modes=!\nright_meters=CPU\nright_meter_modes=3",
    );
  });

  it.each([
    [{ htopVersion: "3.2" }, ["a bar", "a graph", "LED digits"]],
    [{ htopVersion: "3.4" }, ["LED digits"]],
    [
      {
        machines: [
          { name: "old", htopVersion: "3.2" },
          { name: "new", htopVersion: "3.5" },
        ],
      },
      ["LED digits"],
    ],
  ])("offer the modes that %j allows", async (settings, modes) => {
    const shown = (await titles(columnLines(0, "|Clock", 0), settings)).filter((title) =>
      title.startsWith("Show"),
    );
    expect(shown).toEqual(modes.map((mode) => `Show Clock as ${mode}`));
  });

  it("offer no bar for a CPU that a machine lacks, which would crash htop", async () => {
    const machines = [
      { name: "desk", cpus: 16 },
      { name: "pi", cpus: 4 },
    ];
    const shown = await titles(columnLines(0, "|CPU(8)", 2), { machines });
    expect(shown.slice(0, 2)).toEqual(["Show CPU(8) as a graph", "Show CPU(8) as LED digits"]);
  });

  it("work in a template whose tags leave the header alone", async () => {
    const marked = `{{ if .slow }}\ndelay={{ .delay }}\n{{ end }}\n${columnLines(0, "|CPU", 1)}`;
    expect(await titles(marked)).toContain("Show CPU as text");
  });

  it("keep to the cursor's branch of a template", async () => {
    const template = (wide) =>
      `{{ if .small }}\n${columnLines(0, "CPU", 1)}{{ else }}\n${wide}{{ end }}\n${RIGHT}`;
    const after = await offered(template(columnLines(0, "AllCPUs |Swap", "1 3")));
    expect(after["Move Swap up"]).toBe(template(columnLines(0, "Swap AllCPUs", "3 1")));
    expect(Object.keys(after)).not.toContain("Move Swap to the right column");
  });

  it.each([
    ["counts that differ", columnLines(0, "|CPU Memory", 1)],
    ["a line that a later one replaces", columnLines(0, "|CPU", 1) + columnLines(0, "Swap", 1)],
    ["a layout that wipes the meters", `${columnLines(0, "|CPU", 1)}header_layout=two_33_67\n`],
    ["CRs, which hide each line's last meter", columnLines(0, "|CPU Swap", "1 1").replaceAll("\n", "\r\n")],
    ["a tag among the meters", columnLines(0, "|CPU {{ more }}", "1 1")],
    [
      "3.0's columns under a condition",
      "htop_version=3.0.5\n{{ if .a }}\nfields=0\n{{ end }}\nleft_meters=|CPU\nleft_meter_modes=1\n",
    ],
    ["a tag that may print lines", `${columnLines(0, "|CPU", 1)}{{ include "more" }}\n`],
    ["an empty column's mark", columnLines(0, "|!", "!") + RIGHT],
    ["the key", `|${RIGHT}`],
  ])("are not offered for %s", async (_, marked) => {
    expect(await titles(marked)).toEqual([]);
  });

  it("carry their edit, and are no quick-fixes", async () => {
    const editor = (await startWith()).openText(RIGHT);
    const range = { start: { line: 0, character: 20 }, end: { line: 0, character: 21 } };
    const actions = await editor.actions(undefined, range);
    expect(new Set(actions.map(({ kind, edit, command }) => `${kind} ${!!edit} ${!!command}`))).toEqual(
      new Set(["refactor.rewrite true false"]),
    );
    expect(await editor.actions(["quickfix"], range)).toEqual([]);
  });
});

describe("the actions on a layout", () => {
  const LAYOUT = "header_layout=four_25_25_25_25\n";

  it("adds the lines of the columns that have none, and no finding asks for it", async () => {
    const [first, third] = [columnLines(0, "CPU", 1), columnLines(2, "Clock", 2)];
    expect(await offered(`|${LAYOUT}${first}${third}`)).toMatchObject({
      "Add lines for the empty second and fourth columns":
        LAYOUT + first + columnLines(1, "!", "!") + third + columnLines(3, "!", "!"),
    });
    expect(await (await startWith()).openText(LAYOUT + first + third).findings()).toEqual([]);
  });

  it("writes htop's default meters where there are none", async () => {
    expect(await offered("|header_layout=one_100\n")).toMatchObject({
      "Show htop's default meters in this layout": `header_layout=one_100\n${columnLines(0, "AllCPUs Memory Swap Tasks LoadAverage Uptime", "1 1 1 2 2 2")}`,
    });
  });

  it("only change it where each column has its lines, to one that every machine has", async () => {
    const marked = `|header_layout=two_33_67\n${columnLines(0, "CPU", 1)}${columnLines(1, "", "")}`;
    const layouts = async (machines) =>
      (await titles(marked, { machines })).map((title) => /^Change the layout to (\w+),/.exec(title)[1]);
    expect(await layouts(["debian-13"])).toEqual(expect.arrayContaining(["one_100", "two_50_50"]));
    expect((await layouts(["debian-13", "debian-12"])).filter((name) => !/^(three|four)/.test(name))).toEqual(
      ["two_50_50", "two_67_33"],
    );
  });

  it("keep the meters of the columns that go, with their modes", async () => {
    const columns = [
      ["CPU", 1],
      ["Memory", 3],
      ["Clock", 4],
      ["Tasks", 2],
    ].map((column, nth) => columnLines(nth, ...column));
    expect(
      (await offered(`|${LAYOUT}${columns.join("")}`))[
        "Change the layout to two_33_67, and keep every meter"
      ],
    ).toBe(`header_layout=two_33_67\n${columns[0]}${columnLines(1, "Memory Clock Tasks", "3 4 2")}`);
  });
});

describe("the actions on a screen", () => {
  const [A, B, C] = [
    "screen:A=PID\n.sort_key=PID\n",
    "screen:B=USER\n.sort_key=USER\n.tree_view=1\n",
    "screen:C=TIME\n",
  ];

  it("move it with its options", async () => {
    expect(await offered(`${A}|${B}${C}`)).toEqual({
      'Move the screen "B" up': B + A + C,
      'Move the screen "B" down': A + C + B,
    });
    expect(await offered(`${A}|${C.trim()}`)).toEqual({ 'Move the screen "C" up': C + A.trim() });
  });

  it("take its comments along, and leave the file's and other settings", async () => {
    const [top, a, b] = ["# Beware!\n", `${A}#.tree_view=1\n`, `# For users\n${B}`];
    const after = await offered(`${top}|${a}\ndelay=5\n${b}# The end\n`);
    expect(after).toEqual({ 'Move the screen "A" down': `${top}${b}\ndelay=5\n${a}# The end\n` });
  });

  it("keep the old copy of the first screen in step", async () => {
    const copy = (column, tree) =>
      `config_reader_min_version=3\nfields=${column}\ntree_view=${tree}\nsort_key=${column}\n`;
    expect(await offered(`${copy(0, 0)}|${A}${B}`)).toEqual({
      'Move the screen "A" down': copy(48, 1) + B + A,
    });
  });

  it.each([
    ["the only screen", `|${A}`],
    ["a screen in another branch", `|${A}{{ if .x }}\n${B}{{ end }}\n`],
    ["an option", `${A.replace(".", "|.")}${B}`],
  ])("are not offered for %s", async (_, marked) => {
    expect(await titles(marked)).toEqual([]);
  });
});

describe("after a move", () => {
  const RIGHT = columnLines(1, "Tasks", "2");

  /** The text, with a | where the server has put the cursor. */
  async function moved(marked, title, showDocument = { support: true }) {
    const editor = await Editor.start({ capabilities: { window: { showDocument } } });
    const text = marked.replace("|", "");
    const start = positionAt(text, marked.indexOf("|"));
    const actions = await editor.openText(text).actions(["refactor"], { start, end: start });
    await editor.run(actions.find((action) => action.title.endsWith(title)));
    const shown = editor.received.filter(({ method }) => method === "window/showDocument");
    return applyTextEdits(
      editor.text,
      shown.map(({ params }) => ({ range: params.selection, newText: "|" })),
    );
  }

  it.each([
    ["down", columnLines(0, "C|PU Memory", "1 3") + RIGHT, columnLines(0, "Memory |CPU", "3 1") + RIGHT],
    ["up", columnLines(0, "CPU Memory", "1 |3") + RIGHT, columnLines(0, "Memory CPU", "|3 1") + RIGHT],
    [
      "right column",
      columnLines(0, "|CPU", 1) + RIGHT,
      columnLines(0, "!", "!") + columnLines(1, "Tasks |CPU", "2 1"),
    ],
    [
      "down",
      "screen:|A=PID\nscreen:進程=USER\n.tree_view=1\n",
      "screen:進程=USER\n.tree_view=1\n|screen:A=PID\n",
    ],
  ])("the cursor is on what went %s", async (title, before, after) => {
    expect(await moved(before, title)).toBe(after);
  });

  it("a client that can't show a document is not asked to", async () => {
    expect(await moved(columnLines(0, "|CPU Swap", "1 1"), "down", null)).toBe(
      columnLines(0, "Swap CPU", "1 1"),
    );
  });
});

const editLine = (edit) => (text, random) => {
  const lines = text.split(/(?<=\n)/);
  const index = random(lines.length);
  return lines.with(index, edit(lines[index])).join("");
};

/** With these, every meter must still get its actions. */
const HARMLESS = [
  (text) => text,
  (text) => text.trimEnd(),
  (text) => `{{ if .x }}\ncolor_scheme=5\n{{ end }}\n${text}`,
];
const DOUBTFUL = [
  (text) => text.replaceAll("\n", "\r\n"),
  editLine((line) => line.replace("\n", "\r\n")),
  editLine((line) => line + line),
  editLine((line) => line.replace(/=.*/, "=Swap") + line),
  editLine((line) => line + line.replace(/=.*/, "=")),
  editLine((line) => line.replace(" ", "  ")),
  editLine((line) => line.replace("=", " = ")),
  editLine((line) => line.replace("\n", " # note\n")),
  editLine(() => ""),
  editLine((line) => `{{ if .x }}\n${line}{{ end }}\n`),
  (text) => text.replace(/(.*_meter.*\n){2}/, "{{ if .x }}\n$&{{ end }}\n"),
];

const renderingsOf = (text) => [text.replace(/\{\{.*\n/g, ""), text.replace(/\{\{ if[^]*end \}\}\n/, "")];
const otherLines = (text) => text.split("\n").filter((line) => line !== "" && !/_meter|_layout/.test(line));

describe.each(["3.0.5", "3.1.0", "3.1.2", "3.2.2", "3.3.0", "3.4.1", "3.5.3"])(
  "in htop %s",
  (htopVersion) => {
    it("each action does what its title says, and nothing else", async () => {
      const editor = await startWith({ htopVersion, platform: "linux" });
      const random = seededRandom(Number(htopVersion.replaceAll(".", "")));
      let tried = 0;
      for (const spoil of [...HARMLESS, ...DOUBTFUL]) {
        const text = spoil(randomHeader(random, htopVersion), random);
        for (const { offset, column, row } of placesIn(text)) {
          const actions = Object.entries(await refactoringsAt(editor, text, offset));
          const isOnMeter = !Number.isNaN(column) && text[offset] !== "!";
          if (isOnMeter && HARMLESS.includes(spoil)) expect(actions, `${offset} in ${text}`).not.toEqual([]);
          for (const [title, after] of actions.filter(([title]) => !title.includes("default meters"))) {
            const place = `${title}, at ${offset} in ${JSON.stringify(text)}`;
            const read = (file) => renderingsOf(file).map((rendering) => headerRead(rendering, htopVersion));
            const isInCondition = offset > text.indexOf("{{ if") && offset < text.indexOf("{{ end");
            const wanted = read(text).map((header, nth) =>
              nth === 1 && isInCondition ? header : promisedBy(title, header, column, row),
            );
            expect(read(after), place).toEqual(wanted);
            expect(otherLines(after), place).toEqual(otherLines(text));
            tried++;
          }
        }
      }
      expect(tried).toBeGreaterThan(50);
    });
  },
);
