import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DOCTOR_CODES } from "../../../server/cli/doctor/codes";
import { sampleOf } from "../../../server/htop/descriptions/reference";
import { isIn, NAMED } from "../../../server/htop/descriptions/topics";
import { chooseTarget } from "../../../server/htop/machine/target";
import { BUILT_IN_MACHINES } from "../../../server/settings/machine-setting";
import { SETTINGS } from "../../../server/settings/settings";
import { ALL_RULES } from "../../../server/settings/editor-rules";
import { run } from "../../support/cli";
import { root } from "../../support/reference";
import { faultsIn, findingsIn } from "../../support/rules";

const explained = async (...args) => (await run(["explain", ...args])).stdout;

describe("a rule", () => {
  it("lists every rule", async () => {
    const { stdout } = await run(["explain"]);
    expect(ALL_RULES.filter(({ code }) => !stdout.includes(`  ${code} `))).toEqual([]);
  });

  it.each([
    ["file-too-large", "larger than 1 MiB"],
    ["lost-name", "a quick-fix restores it"],
  ])("knows %s, which only an editor reports", async (code, words) => {
    const { status, stdout } = await run(["explain", code]);
    expect([status, stdout.replace(/\s+/g, " ")]).toEqual([0, expect.stringContaining(words)]);
  });

  it("gives the reason, an example, its finding and its fix", async () => {
    expect((await run(["explain", "stray-space"])).stdout).toMatch(
      /never trims[^]*\n {2}delay = 50\n[^]*htoprc:1:6: warning[^]*After --fix:\n\n {2}delay=50\n$/,
    );
  });
});

describe("one of htop's names", () => {
  it("has its meaning, values, default, releases, platforms and a line to paste", async () => {
    expect(await explained("delay")).toBe(`delay (key)

The time between two updates, in tenths of a second.

  Values     1 to 255, in tenths of a second
  Default    15 (1.5 s)
  Releases   every htop release
  Platforms  all platforms

To paste:

  delay=10
`);
  });

  it.each([
    ["Battery", /^Battery \(header meter\)[^]*Uptime Battery\n {2}column_meter_modes_1=2 2 2 2\n$/],
    ["M_SWAP", /^M_SWAP \(process column\)[^]*Linux[^]*=PID USER M_SWAP Command\n$/],
    ["47", /^PERCENT_MEM /],
    [".sort_key", /Default +PID[^]*3\.2\.0 and later[^]*under a "screen:" line/],
    ["sort_key", /no effect after\s+config_reader_min_version=3/],
    ["column_meters_2", /^column_meters_N /],
    ["screen:Main", /^screen:NAME /],
    ["CPU(1)", /^CPU /],
    ["color_scheme=3", /3 \(Light\s+Terminal\)/],
    ["header_layout", /two_33_67/],
    ["swap", /^Swap [^]*See also:[^]*M_SWAP/],
    ["vim_mode", /3\.0\.0 to 3\.0\.1[^]*doesn't have it\.\n$/],
  ])("is found as %s", async (word, pattern) => {
    expect(await explained(word)).toMatch(pattern);
  });

  it("is explained for the release that is asked about", async () => {
    expect(await explained("Battery", "--machine", "debian-11")).toContain("right_meter_modes=2 2 2 2");
    expect(await explained("GPU", "--htop-version", "3.2")).toContain("htop 3.2.2 doesn't have it.");
  });

  it.each(["3.0", "3.1", "3.2", undefined])("has lines to paste that get no warning on %s", (htopVersion) => {
    const options = { htopVersion, platform: "linux" };
    const target = chooseTarget([], options);
    const faulty = NAMED.filter((topic) => isIn(target.catalog, topic) && topic.name !== ".dynamic").flatMap(
      (topic) => {
        const { lines = [] } = sampleOf(topic, target) ?? {};
        const needsFields = target.dialect.needsFields && !lines[0]?.startsWith("fields");
        const above =
          topic.key?.role === "option"
            ? ["screen:Main=PID PERCENT_MEM Command"]
            : needsFields
              ? ["fields=0 1"]
              : [];
        return faultsIn([...above, ...lines, ""].join("\n"), options).map(
          ({ code }) => `${topic.name}: ${code}`,
        );
      },
    );
    expect(faulty).toEqual([]);
  });
});

const labelsIn = (text) => text.match(/(?<=^ {2})\S+/gm);

describe("a list", () => {
  it.each(["meters", "columns", "keys", "layouts"])(
    "has all the %s of the release, each once",
    async (kind) => {
      const names = [...chooseTarget([], { htopVersion: "3.2" }).catalog[kind].keys()];
      const labels = labelsIn(await explained(kind, "--htop-version", "3.2"));
      expect(labels.map((label) => label.replace(/(?<=_)N$|(?<=:)NAME$/, "")).sort()).toEqual(names.sort());
    },
  );

  it.each([
    ["presets", BUILT_IN_MACHINES],
    ["settings", Object.keys(SETTINGS)],
    ["modes", ["bar", "text", "graph", "LED"]],
    ["problems", Object.keys(DOCTOR_CODES)],
  ])("has all the %s, and each can be looked up", async (word, names) => {
    expect(labelsIn(await explained(word))).toEqual(names);
    for (const name of names)
      expect((await explained(name)).split("\n")).toContainEqual(expect.stringMatching(`^${name} \\(`));
  });
});

it.each([
  ["debian-11", /^debian-11 \(preset\)\n\nhtop 3\.0\.5 on Linux, with glibc 2\.31\.\n\n.*--machine/],
  ["terminalwidth", /^terminalWidth \(setting\)[^]*\.htoprc-lsp\.json/],
  ["broken-link", /^broken-link \(code of doctor\)\n\nA link/],
  ["graph", /^graph \(meter mode\)\n\nMode 3\.[^]*column_meter_modes_N/],
  ["running", /^running \(code of doctor\)[^]*See also:[^]*hide_running_in_container/],
])("explains %s, which has no line in an htoprc", async (word, pattern) => {
  expect(await explained(word)).toMatch(pattern);
});

describe("any other word", () => {
  it.each(["color", "dark", "tree"])("lists a key once for %s, and not for each value", async (word) => {
    const labels = labelsIn(await explained(word));
    const keys = labels.map((label) => label.split("=")[0]);
    expect(keys).toEqual([...new Set(keys)]);
    expect(labels.filter((label) => label.includes("="))).toEqual(word === "dark" ? ["color_scheme=5"] : []);
  });

  it("lists what matches", async () => {
    expect(await explained("threads")).toMatch(/hide_userland_threads[^]*hide_kernel_threads/);
    expect(await explained("dark")).toContain("color_scheme=5  Black Night");
  });

  it("is explained at once where one thing matches", async () => {
    expect(await explained("refresh", "rate")).toBe(await explained("delay"));
  });

  it("is answered where htop has no such thing", async () => {
    expect(await explained("font")).toBe("htop has no font setting: it uses your terminal's font.\n");
  });

  it.each(["xyzzy", "9999", "\x1B[2J"])("is an error that leads to the reference, as %j is", async (word) => {
    const { status, stderr } = await run(["explain", word]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^[ -~]*matches[ -~]*htoprc\.md lists/)]);
  });
});

describe("the reference page", () => {
  const page = readFileSync(join(root, "docs/htoprc.md"), "utf8");

  it("starts with a file that gets no finding", () => {
    expect(findingsIn(/```ini\n([^]*?)```/.exec(page)[1], { htopVersion: "3.2" })).toEqual([]);
  });

  it("has a row for every name", () => {
    expect(NAMED.filter(({ name }) => !page.includes(`\n| \`${name}`))).toEqual([]);
  });
});
