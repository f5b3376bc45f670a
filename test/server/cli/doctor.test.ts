// What `doctor` prints, with a script for htop. test/htop/user-file.test.ts has real htop, and homes with permissions.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { cpus } from "node:os";
import { expect, it } from "vitest";
import { run } from "../../support/cli";
import { bytesOf, scratchFile, writeFiles } from "../../support/files";
import { resolved } from "../../support/resolve";
import { onPosix } from "../../support/systems";
import { homeWith, LEGACY, SYSTEM, USUAL } from "../../support/user-files";

const FILE = "fields=0 1\n";

async function doctor({ home, env }, ...flags) {
  const { status, stdout, stderr } = await run(["doctor", ...flags], { cwd: home, env });
  // A command has its paths in quotes if the temporary folder has a blank.
  const shortened = (text) => text.replaceAll(home, "~").replace(/'(~\/[\w./-]*)'/g, "$1");
  return { status, stderr: shortened(stderr), stdout: shortened(stdout) };
}

const reportOn = async (home, ...flags) =>
  JSON.parse((await doctor(home, "--format", "json", ...flags)).stdout);

onPosix.describe("links, and a script for htop")("doctor", () => {
  it("says what htop reads and saves, and asks it only for its version", async () => {
    const home = homeWith(
      { "dotfiles/htoprc": `${FILE}dleay=5\n`, [USUAL]: "-> dotfiles/htoprc" },
      { htop: "htop 3.4.1-3.4.1" },
    );
    const { machine } = await reportOn(home);
    expect(await doctor(home)).toEqual({
      status: 0,
      stderr: "",
      stdout: `htop      3.4.1-3.4.1, at ~/opt/bin/htop
Reads     ~/${USUAL}, which is really ~/dotfiles/htoprc
Saves to  ~/dotfiles/htoprc
          htop saves when you quit with q or F10. Ctrl-C doesn't save.
The file  has 1 finding for this machine. To check it:
            htoprc-lsp check --machine local ~/${USUAL}

No problem found.

Machine   To check files for this machine from elsewhere, add this to "machines":
            ${JSON.stringify(machine)}
`,
    });
    expect(bytesOf(home.pathOf("opt/bin/htop.runs"))).toBe("--version\n");
  });

  it("gives a problem with its command, and JSON the real paths", async () => {
    const home = homeWith({ rc: FILE, [USUAL]: "-> rc", [LEGACY]: FILE }, { htop: "htop 3.2.2" });
    const message = `You have two files. When it starts, htop 3.2.2 writes ~/.htoprc over ~/${USUAL}.`;
    const command = "mv -i ~/.htoprc ~/.htoprc.bak";
    expect(await doctor(home)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(
        `\nProblem   ${message} Rename this file:\n            ${command}\n\nMachine `,
      ),
    });
    expect(await reportOn(home)).toEqual({
      htopVersion: "3.2.2",
      installedVersion: "3.2.2",
      reads: "~/.htoprc",
      savesTo: "~/rc",
      findings: 0,
      machine: expect.objectContaining({ htopVersion: "3.2.2" }),
      problems: [{ code: "legacy-file-overwrites", message, command }],
      notes: [],
    });
  });

  it("prints an entry for `machines` that gives the findings of `local`", async () => {
    const home = homeWith(
      { htoprc: `${FILE}show_cached_memory=0\nleft_meters=CPU(9999)\nleft_meter_modes=1\n` },
      { htop: "htop 3.2.2" },
    );
    const entry = /^ +(\{.*)$/m.exec((await doctor(home)).stdout)[1];
    const check = async (...flags) => (await run(["check", ...flags, home.pathOf("htoprc")], home)).stdout;
    const pasted = await check("--config", scratchFile(`{ "machines": [${entry}] }`, "settings.json"));
    expect(pasted).toMatch(/key-too-new[^]*missing-cpu/);
    expect(pasted).toBe(await check("--machine", "local"));
  });

  it("has no --charset in its help, and still accepts it", async () => {
    expect((await run(["doctor", "--help"])).stdout).not.toMatch(/--charset|ascii/);
    expect((await doctor(homeWith({}), "--charset", "ascii")).status).toBe(0);
  });

  it("makes no folder, and names the system-wide file as such", async () => {
    const home = homeWith({ [SYSTEM]: FILE }, { htop: "htop 3.5.3" });
    expect((await doctor(home)).stdout).toContain(
      `Reads     ~/${SYSTEM} (the system-wide file)\nSaves to  ~/${USUAL}\n`,
    );
    expect(existsSync(home.pathOf(".config"))).toBe(false);
  });

  it.each([
    [undefined, [], /^htop +none on PATH; assuming 3\.\d+\.\d+, the newest known\n/],
    [undefined, ["--htop-version", "3.3"], /^htop +none on PATH; assuming 3\.3\.0\n/],
    [
      "htop 3.2.2",
      ["--machine", "ubuntu-24.04"],
      /^htop +assuming 3\.3\.0; the one installed is 3\.2\.2, at /,
    ],
    ["htop 99.0.0", [], /^htop +99\.0\.0, at .*; assuming that it works like 3\./],
  ])("with %s and %j, says which release it assumes", async (htop, flags, words) => {
    expect((await doctor(homeWith({}, { htop }), ...flags)).stdout).toMatch(words);
  });

  it.each([
    ["htop 3.0.5", []],
    ["htop 3.4.1", []],
    [undefined, []],
    ["htop 3.4.1", ["--htop-version", "3.0"]],
    ["htop 3.4.1", ["--machine", "debian-11"]],
  ])("with %s and %j, counts what its check command finds", async (htop, flags) => {
    const home = homeWith(
      { [USUAL]: `htop_version=3.1.2\n${FILE}screen_tabs=1\nshow_cached_memory=1\ndleay=5\n` },
      { htop },
    );
    const { stdout } = await doctor(home, ...flags);
    const [, found, command] = /(\d+) findings? for this machine. To check it:\n +htoprc-lsp (.*)/.exec(
      stdout,
    );
    const args = command.split(" ").map((word) => word.replace("~", home.home));
    const [file] = JSON.parse((await run([...args, "--format", "json"], home)).stdout).files;
    expect(file.diagnostics).toHaveLength(Number(found));
    expect(file.htopVersion).toBe((await reportOn(home, ...flags)).htopVersion);
  });

  it.each([
    ["dotfiles/htoprc", USUAL, "link-replaced"],
    ["dotfiles/htoprc", LEGACY, "linked-legacy-file"],
    ["dotfiles/it's mine", USUAL, "link-replaced"],
    [".config/htop/laptop/htoprc", USUAL, "link-replaced"],
  ])("makes 3.3.0 save to %s, which is linked from %s", async (name, link, code) => {
    const home = homeWith({ [name]: FILE, [link]: `-> ${name}` }, { htop: "htop 3.3.0" });
    const { problems } = JSON.parse((await run(["doctor", "--format", "json"], home)).stdout);
    expect(problems.map((problem) => problem.code)).toEqual([code]);
    const script = `unset HTOPRC; ${problems[0].command} && printf %s "$HTOPRC"`;
    home.env.HTOPRC = execFileSync("sh", ["-c", script], { encoding: "utf8" }) || undefined;
    expect(await reportOn(home)).toMatchObject({ reads: `~/${name}`, savesTo: `~/${name}`, problems: [] });
  });

  it.each([
    [USUAL, "dotfiles/htoprc", {}, "it", "stow, or whatever made it,"],
    [".config/htop", "dotfiles/htop", {}, "~/.config/htop", "stow, or whatever made it,"],
    [USUAL, "rc", { ".local/share/chezmoi/dot_config/htop/symlink_htoprc": "" }, "it", "chezmoi"],
    [USUAL, "nix/store/rc", {}, "it", "home-manager"],
  ])(
    "names what the broken link %s leads to, %s, and leaves it",
    async (link, target, files, what, maker) => {
      const { problems } = await reportOn(homeWith({ ...files, [link]: `-> ${target}` }));
      const message = `htop ignores ~/${USUAL}: ${what} is a link to ~/${target}, which is missing. htop also saves nothing. Restore what is missing. If you have moved your dotfiles, remove the link and run ${maker} again.`;
      expect(problems).toEqual([{ code: "broken-link", message }]);
    },
  );

  it.each([
    ["chezmoi.toml", 'sourceDir = "~/my src" # mine\n'],
    ["chezmoi.toml", "color = true\r\nsourcedir='HOME/my src'\r\n"],
    ["chezmoi.yaml", "sourceDir: HOME/my src # mine\n"],
    ["chezmoi.json", '{"color":true,"sourceDir":"~/my src"}'],
  ])("finds chezmoi's source by %s with %j", async (name, settings) => {
    const home = homeWith({ ".config/htoprc": FILE, "my src/dot_config/htoprc": FILE });
    expect((await reportOn(home)).problems[0].command).toContain("mv -i");
    writeFiles(home.pathOf(".config/chezmoi"), { [name]: settings.replace("HOME", home.home) });
    expect((await reportOn(home)).problems).toMatchObject([
      { message: expect.stringContaining("in chezmoi"), command: "export HTOPRC=~/.config/htoprc" },
    ]);
  });

  it("has a note for a system-wide file that the user's own hides", async () => {
    const notesWith = async (files) => (await reportOn(homeWith(files, { htop: "htop 3.5.3" }))).notes;
    const message = `htop ignores ~/${SYSTEM}, the system-wide file, since you have one of your own.`;
    expect(await notesWith({ [SYSTEM]: FILE, [USUAL]: FILE })).toEqual([{ code: "system-file", message }]);
    expect(await notesWith({ [SYSTEM]: FILE })).toEqual([]);
    expect(await notesWith({ [SYSTEM]: "", [USUAL]: FILE })).toEqual([]);
    expect(await notesWith({ [SYSTEM]: FILE, [USUAL]: `-> ${SYSTEM}` })).toEqual([]);
  });

  it.each([
    ["3.0.5", "tree_view=1\n", "tree_view=1"],
    ["3.2.2", "tree_view=1\n", "tree_view=1"],
    ["3.5.3", "# mine\nDelay = 7\n.sort_key=PERCENT_MEM\n", "delay=7 .sort_key=PERCENT_MEM"],
    [
      "3.5.3",
      "config_reader_min_version=3\nheader_layout=two_33_67\ndleay=5\ndelay=999\n",
      "header_layout=two_33_67",
    ],
    ["3.2.2", "show_cached_memory=0\n", undefined],
    ["3.5.3", `${FILE}delay=7\n`, undefined],
  ])("on %s, carries over what is sure of a second file with %j", async (release, lines, settings) => {
    const home = homeWith({ [USUAL]: FILE, [LEGACY]: lines }, { htop: `htop ${release}` });
    const rename = "mv -i ~/.htoprc ~/.htoprc.bak";
    const { problems } = await reportOn(home);
    expect(problems).toMatchObject([
      { command: settings ? `${rename} && htoprc-lsp set ${settings}` : rename },
    ]);
    if (!settings) return;
    rmSync(home.pathOf(LEGACY));
    expect((await run(["set", ...settings.split(" ")], home)).status).toBe(0);
    expect(bytesOf(home.pathOf(USUAL)).split("\n")).toEqual(
      expect.arrayContaining(["fields=0 1", settings.split(" ")[0]]),
    );
  });

  it("sets a file aside under a name that is free", async () => {
    const home = homeWith({ [USUAL]: FILE, [LEGACY]: FILE, ".htoprc.bak": "-> gone" });
    expect((await reportOn(home)).problems[0].command).toBe("mv -i ~/.htoprc ~/.htoprc.bak2");
  });

  it("shows a path's control characters as escapes", async () => {
    const { stdout } = await doctor(
      homeWith({ "\x1B[2J\n": FILE, [USUAL]: FILE }, { HTOPRC: "~/\x1B[2J\n" }),
    );
    expect(stdout).toContain("Saves to  ~/\\x1B[2J\\x0A\n");
    expect(stdout).not.toContain("\x1B");
  });

  it("has one note for all that a working HTOPRC hides", async () => {
    const home = homeWith({ rc: FILE, [USUAL]: FILE, [LEGACY]: FILE }, { HTOPRC: "~/rc" });
    const message = `HTOPRC is set, so htop ignores ~/.htoprc and ~/${USUAL}.`;
    expect(await reportOn(home)).toMatchObject({ problems: [], notes: [{ code: "overridden", message }] });
  });

  it.each([
    ["HTOPRC", "~/my dotfiles/htoprc", "~/'my dotfiles/htoprc'"],
    ["HTOPRC", "$HOME/rc", '"$HOME"/rc'],
    ["XDG_CONFIG_HOME", "~/.config", "~/.config"],
  ])("has the shell expand %s=%s", async (name, value, word) => {
    const home = homeWith({}, { htop: "htop 3.2.2" });
    home.env[name] = value;
    expect((await reportOn(home)).problems).toMatchObject([
      { code: "unexpanded-variable", command: `export ${name}=${word}` },
    ]);
  });

  it("doesn't say when htop saves if it saves nowhere", async () => {
    const { stdout } = await doctor(homeWith({}, { HTOPRC: "" }));
    expect(stdout).toContain("Saves to  nowhere\n");
    expect(stdout).not.toContain("when you quit");
  });

  it.each([
    ["nothing else", "config", {}, ["misplaced"], []],
    ["nothing else", "htoprc.bak", {}, [], []],
    ["nothing else", "htoprc.tmp.Ab3xYz", {}, [], []],
    ["a file in use", "htop.conf", { [USUAL]: FILE }, [], ["misplaced"]],
    ["a file in use", "htop/htoprc", { [USUAL]: FILE }, [], ["misplaced"]],
    ["a file in use", "htoprc.laptop", { [USUAL]: FILE }, [], []],
  ])("beside %s, judges a config called %s", async (_, name, files, ...codes) => {
    const { problems, notes } = await reportOn(
      homeWith({ ...files, [`.config/htop/${name}`]: FILE, ".config/htop/htop_history": "firefox\n" }),
    );
    expect([problems, notes].map((remarks) => remarks.map(({ code }) => code))).toEqual(codes);
  });

  it.each([
    [{ "dotfiles/rc": FILE, [LEGACY]: "-> dotfiles/rc" }, "your dotfiles", "~/dotfiles/rc"],
    [{ ".config/htoprc": FILE, ".config/.git/HEAD": "" }, "your dotfiles", "~/.config/htoprc"],
    [
      { ".config/htoprc": FILE, ".local/share/chezmoi/dot_config/private_htoprc.tmpl": FILE },
      "chezmoi",
      "~/.config/htoprc",
    ],
  ])("leaves %j where it is, and says what to change in %s", async (files, manager, path) => {
    const [{ message, command }] = (await reportOn(homeWith(files))).problems;
    expect(message).toContain(`To fix this in ${manager}, put the file at ~/${USUAL}.`);
    expect(command).toBe(`export HTOPRC=${path}`);
  });

  it.each([
    ["3.0.5", "screen:Main=PID Command\nscreen:Mine=PID CGROUP\n.sort_key=CGROUP", 'the screen "Mine"'],
    [
      "3.0.5",
      "column_meters_0=Clock\ncolumn_meter_modes_0=2\ncolumn_meters_1=!\ncolumn_meter_modes_1=!",
      "the meter Clock and the arrangement of the meters",
    ],
    [
      "3.0.5",
      "column_meters_0=AllCPUs Memory\ncolumn_meter_modes_0=1 1\ncolumn_meters_1=Tasks\ncolumn_meter_modes_1=2",
      "the arrangement of the meters",
    ],
    ["3.2.2", "screen:Main=PID GPU_PERCENT Command", 'the column GPU_PERCENT on "Main"'],
    ["3.3.0", "show_cached_memory=0\ncolor_scheme=7", "color_scheme (Nord) and show_cached_memory (off)"],
    ["3.3.0", "show_cached_memory=1\ndelay=7\ndleay=5\nscreen:Mine=PID Command", undefined],
  ])("names what %s drops of %j", async (release, lines, dropped) => {
    const file = resolved(`config_reader_min_version=3\n${lines}\n`, "3.5.3");
    const { problems } = await reportOn(homeWith({ [USUAL]: file }), "--htop-version", release);
    const message = `~/${USUAL} has settings that htop ${release} will drop when it saves: ${dropped}.`;
    expect(problems).toEqual(dropped ? [expect.objectContaining({ code: "settings-dropped", message })] : []);
  });

  it.each(["3.0.5", "3.1.2", "3.2.2", "3.3.0", "3.4.1", "3.5.3"])(
    "finds nothing dropped of %s's defaults",
    async (writer) => {
      const home = homeWith({ [USUAL]: `htop_version=${writer}\n${resolved("", writer, "linux", 32)}` });
      for (const release of ["3.0.5", "3.2.2", "3.4.1"])
        expect((await reportOn(home, "--htop-version", release)).problems, release).toEqual([]);
    },
  );

  it("takes a file for htop's defaults also where the build lacks delay accounting", async () => {
    const defaults = resolved("", "3.5.3", "linux", cpus().length).replaceAll(/ \w+_DELAY/g, "");
    const { problems } = await reportOn(homeWith({ [USUAL]: defaults, [LEGACY]: FILE }));
    expect(problems[0].command).toContain(`mv -i ~/${LEGACY} ~/${USUAL}`);
  });

  it("doesn't take a key that the file leaves out for a choice", async () => {
    expect(
      (await reportOn(homeWith({ [USUAL]: "fields=3 0 1\n" }), "--htop-version", "3.0.5")).problems,
    ).toEqual([]);
  });

  it("backs up a file that 3.0 reads only in part", async () => {
    const { problems } = await reportOn(
      homeWith({ [USUAL]: "delay=7\n", [SYSTEM]: FILE }, { htop: "htop 3.0.5" }),
    );
    expect(problems).toMatchObject([{ code: "incomplete", command: `cp -i ~/${USUAL} ~/htoprc.bak` }]);
  });

  it.each([
    ["htop 2.2.0", [], '"~/opt/bin/htop --version" names no release from 3.0 on'],
    [undefined, ["htoprc"], "doctor takes no file"],
    [undefined, ["--machine", "debian-9"], "--machine"],
  ])("can't tell with %s and %j", async (htop, flags, words) => {
    const result = await doctor(homeWith({}, { htop }), ...flags);
    expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
  });

  it("can't tell for a FIFO, and doesn't wait for it", async () => {
    const home = homeWith({}, { HTOPRC: "~/pipe" });
    execFileSync("mkfifo", [home.env.HTOPRC]);
    expect(await doctor(home)).toMatchObject({ status: 2, stderr: expect.stringContaining("is a FIFO") });
  });

  it("tells the rest of a file that it can't check", async () => {
    expect(await doctor(homeWith({ [USUAL]: "#".repeat(2 ** 20 + 1) }))).toEqual({
      status: 2,
      stdout: expect.stringContaining(`Saves to  ~/${USUAL}`),
      stderr: expect.stringContaining("larger than 1 MiB"),
    });
  });
});
