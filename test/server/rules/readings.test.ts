import { describe, expect, it } from "vitest";
import { MAX_FINDINGS } from "../../../server/analysis/finding";
import { fromWindows1252 } from "../../../server/text/encodings";
import { checked, run } from "../../support/cli";
import { bytesOf, scratchFolder, utf8 } from "../../support/files";
import { describeWithReference, referenceTsv } from "../../support/reference";
import { afterQuickFix, codesIn, findingsIn, fixed } from "../../support/rules";

const screens = (...names) => names.map((name) => `screen:${name}=PID\n`).join("");
const readingsIn = (bytes, options) => findingsIn(bytes, options)[0].fixes.flatMap(({ name }) => name ?? []);
const MEMORY = "\xCF\xE0\xEC\xFF\xF2\xFC";
/** Its second byte is a backslash. */
const DISPLAY = "\x95\x5C\x8E\xA6";

describe("readings", () => {
  it.each([
    [MEMORY, "Windows-1251", "Память"],
    ["\xF0\xC1\xCD\xD1\xD4\xD8", "KOI8-R", "Память"],
    ["Caf\xE9 \x80", "Windows-1252", "Café €"],
    [`CPU${DISPLAY}`, "Shift_JIS", "CPU表示"],
    ["Pam\xEC\x9D", "Windows-1250", "Paměť"],
  ])("of %j start with %s, after the safe fix", (name, encoding, text) => {
    const [{ message, fixes }] = findingsIn(screens(name));
    expect(message).toContain(`The name is probably "${text}" in ${encoding}`);
    expect(fixes.slice(0, 2)).toMatchObject([
      { title: "Replace with U+FFFD", verdict: "safe" },
      { title: `Read as ${encoding}: ${text}`, verdict: "harmless", isLikeliest: true },
    ]);
    expect(afterQuickFix(screens(name), "Read as")).toBe(utf8(screens(text)));
    const readings = readingsIn(screens(name));
    expect(readings).toEqual([...new Set(readings)].slice(0, 3));
  });

  it.each([
    `${utf8("進")}\xE7\xA8`,
    `${utf8("Памят")}\xD1`,
    `${utf8("進程")} Caf\xE9`,
    "Hot \xF0\x9F\x94",
    "Caf\xE9\x1B",
  ])("are not offered for %j", (name) => expect(readingsIn(screens(name))).toEqual([]));

  it.each(["A\xFFB\xFEC", "a\xFFb", "Ma\xA0in", "Bad\xC3(x"])("of %j don't mix scripts", (name) => {
    expect(readingsIn(screens(name)).filter((reading) => /(?!\p{sc=Latin})\p{L}/u.test(reading))).toEqual([]);
  });

  it("end with a clear one, but not with a short one or a close one", () => {
    expect(readingsIn(screens("\xD1\xE5\xF0\xE2\xE5\xF0"))).toEqual(["Сервер"]);
    expect(readingsIn(screens("\xB3\xB5\xCD\xD7"))).toContain("概要");
    expect(readingsIn(screens("F\xF5oldal"))).toEqual(["Fõoldal", "Főoldal"]);
  });

  it("are in every finding that is shown, however many there are", () => {
    const findings = findingsIn(screens(...Array(1100).fill(MEMORY)));
    const described = findings.filter(({ message, fixes }) => message.includes("Память") && fixes.length > 1);
    expect(described).toHaveLength(MAX_FINDINGS);
  });

  it("take the other names for evidence", () => {
    const main = "F\xF5oldal";
    expect(readingsIn(screens(main, "Vis\xE3o", "Configura\xE7\xF5es"))[0]).toBe("Fõoldal");
    expect(readingsIn(screens(main, "Pami\xEA\xE6", "Us\xB3ugi"))[0]).toBe("Főoldal");
  });

  it("leave a template's tags alone", () => {
    expect(afterQuickFix(screens(`${MEMORY} {{ n }} \xE8`), "Windows-1251")).toBe(
      utf8(screens("Память {{ n }} и")),
    );
  });

  it("pass over colour sequences", () => {
    const coloured = (name) => screens(`\x1B[31m${name}\x1B[0m`);
    expect(afterQuickFix(coloured(MEMORY), "Read as Windows-1251: Память")).toBe(coloured(utf8("Память")));
  });

  it("are found for a bounded number of names", () => {
    const names = Array.from({ length: 100 }, (_, index) => `Caf\xE9 ${index}`);
    expect(findingsIn(screens(...names)).filter(({ fixes }) => fixes.length > 1)).toHaveLength(64);
  });
});

describeWithReference("readings of the reference names", () => {
  it("are right first for 88%, and among the three for 97%", async () => {
    const rows = referenceTsv("data/legacy-names.tsv");
    const ranks = [];
    for (const [, hex, name] of rows) {
      const { diagnostics } = await checked(screens(Buffer.from(hex, "hex").toString("latin1")));
      const { readings } = diagnostics.find((diagnostic) => diagnostic.readings);
      ranks.push(readings.findIndex((reading) => reading.name === name));
    }
    const [first, among] = [1, 3].map((most) => ranks.filter((rank) => rank >= 0 && rank < most).length);
    process.stderr.write(`readings: right first ${first}, among the three ${among}, of ${rows.length}\n`);
    expect(first / rows.length).toBeGreaterThanOrEqual(0.88);
    expect(among / rows.length).toBeGreaterThanOrEqual(0.97);
  });
});

describe("on the command line", () => {
  it("shows the best reading and how to apply it, and lists a name's readings once", async () => {
    const input = screens(`${MEMORY} ${MEMORY}`);
    expect((await run(["check", "-"], { input })).stdout).toContain(
      "= or: Read as Windows-1251: Память Память (--fix --names-from windows-1251)\n",
    );
    const { diagnostics } = await checked(input);
    expect(diagnostics.map(({ readings }) => readings[0])).toEqual([
      { encoding: "windows-1251", name: "Память Память" },
    ]);
  });

  it("converts with --names-from, leaves valid names, and reports one that doesn't decode", async () => {
    const kept = screens(utf8("進程"), "\x83\x1B\xFF");
    const cwd = scratchFolder({ htoprc: screens(DISPLAY) + kept });
    const flags = ["--names-from", "SJIS", "--fix"];
    expect((await run(["check", ...flags, "--diff"], { cwd })).stdout).toContain("\n+screen:表示=PID\n");
    const { status, stdout } = await run(["check", ...flags], { cwd });
    expect([status, bytesOf(`${cwd}/htoprc`)]).toEqual([1, utf8(screens("表示")) + kept]);
    expect(stdout).toMatch(/htoprc:3:8: error: .* It can't be read as Shift_JIS/);
  });

  it.each([
    [["--fix", "--names-from", "klingon"], "such as windows-1251"],
    [["--fix", "--names-from", "utf-16"], "a legacy encoding"],
    [["--names-from", "latin1"], "goes with --fix, --fix-suggestions or --diff"],
  ])("refuses %j", async (flags, words) => {
    expect(await run(["check", "-", ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
  });

  it.each([
    ["pretty", "stdout"],
    ["json", "stderr"],
  ])("prints the reading that plain --fix writes over, with %s on %s", async (format, stream) => {
    const cwd = scratchFolder({ htoprc: screens("Main", MEMORY) });
    expect((await run(["check", "--fix", "--format", format], { cwd }))[stream]).toMatch(
      /htoprc:2: the name was probably "Память" \(Windows-1251\)\n/,
    );
  });

  it("tells of every name that plain --fix writes over, unless it was UTF-8", async () => {
    const many = Array.from({ length: 70 }, (_, index) => `${MEMORY} ${index}`);
    const names = ["A\xFFB\xFEC", `${MEMORY}\x07`, `${utf8("進")}\xE7\xA8`, ...many];
    const { stdout } = await run(["check", "--fix"], { cwd: scratchFolder({ htoprc: screens(...names) }) });
    expect(stdout.match(/\d+: the name .*/g)).toEqual([
      expect.stringMatching(/^1: the name was "A.xFFB.xFEC"/),
      '2: the name was "\\xCF\\xE0\\xEC\\xFF\\xF2\\xFC\\x07"',
      ...many.map((_, index) => `${index + 4}: the name was probably "Память ${index}" (Windows-1251)`),
    ]);
  });
});

describe("double-encoded", () => {
  const twice = (text) => fromWindows1252(utf8(text));

  it.each([
    "Café",
    "Caf\uFFFD",
    "Größe",
    "Übersicht",
    "État",
    "Åland",
    "Память",
    "進程",
    "Zátěž",
    "a–b",
    "20°C",
    "🔥",
    "à",
  ])("offers %s back, as a guess", (name) => {
    const bytes = utf8(screens(twice(name)));
    expect(findingsIn(bytes)[0]).toMatchObject({ code: "double-encoded", severity: "warning" });
    expect([fixed(bytes), afterQuickFix(bytes, "Change to")]).toEqual([bytes, utf8(screens(name))]);
  });

  it("undoes it more than once", () => {
    expect(afterQuickFix(utf8(screens(twice(twice("Café")))), "Change to")).toBe(utf8(screens("Café")));
  });

  it.each(["NÃO", "Ação", "CAFÉ…", "ÚŽAS", "Spaß…", "IRMÃ…", "Âge", "PLZEŇ", "JOSÉ’S", "Maß²", "NESTLÉ®"])(
    "leaves %s alone",
    (name) => {
      expect(codesIn(utf8(screens(name)))).toEqual(["tab-padding"]);
    },
  );
});

it.each(["Caf\xE9", `${utf8("進")}\xE7\xA8`, "a\x1Bb"])(
  "leaves no finding after the safe fix of %j",
  (name) => {
    expect(codesIn(fixed(screens(name)))).toEqual([]);
  },
);

it.each(["Caf\xE9", MEMORY])("doesn't call %j cut short while its readings are unknown", (name) => {
  expect(findingsIn(screens(name), { detector: undefined })[0].message).toContain("is not UTF-8, so htop");
});
