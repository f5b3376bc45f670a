// What `doctor` predicts is what htop then reads and writes. HTOP names one build to ask instead of the four.
import { mkdirSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { askDoctor, entriesIn, expectHtopToAgree, pasteCommands } from "../support/doctor";
import { HOMES, problemsIn } from "../support/homes";
import { BUILDS, installBuild, moveSystemFolder } from "../support/htop-builds";
import { describeWithTools } from "../support/reference";
import {
  addChezmoi,
  FIRST_MARK,
  IS_ROOT,
  markOnScreen,
  publicFolder,
  removePublicFolder,
  ScratchHome,
} from "../support/scratch-home";

/** These builds handle files almost as another does, so only their other problems are pasted. */
const TWINS = { "Debian 11's": "3.2.2", "Debian 13's": "3.5.3" };

describeWithTools(["apt-get", "git", "htop", "micromamba", "script", "stow"], "the user's own file", () => {
  let folder;
  beforeAll(() => {
    folder = publicFolder();
    addChezmoi(folder);
  });
  afterAll(() => removePublicFolder(folder));
  const install = (build) => installBuild(build, folder);

  describe.each(BUILDS)("with %s htop", (build) => {
    let bin;
    beforeAll(() => void (bin = install(build)));

    it.concurrent.for(Object.entries(HOMES))("%s", async ([, layout], { skip }) => {
      skip(!IS_ROOT && Boolean(layout.byRoot || layout.isForRoot), "it needs root");
      const home = new ScratchHome(folder, bin, layout.isForRoot);
      await home.setUp(layout);
      const report = await askDoctor(home);
      expect(report.problems.map(({ code }) => code)).toEqual(problemsIn(layout, report.htopVersion));
      await expectHtopToAgree(home, report);
      if (report.problems.length === 0) return;
      // This leads to root's real home, which is not the test's to use.
      if (layout.isForRoot)
        return expect(report.problems.map(({ command }) => command)).toEqual([
          `export HOME=${userInfo().homedir}`,
        ]);

      if (TWINS[build] && problemsIn(layout, TWINS[build]).includes(report.problems[0].code)) return;

      await home.setUp(layout);
      const after = await pasteCommands(home, report, layout.byHand);
      expect(after.problems).toEqual([]);
      if (layout.complaints) {
        await home.htop("q");
        expect(await home.sh(layout.complaints)).toMatchObject({ stdout: "", stderr: "" });
      }
      const hasSettings = layout.files.includes("put ") && !layout.isUnreadable;
      expect(await expectHtopToAgree(home, after)).toBe(hasSettings ? FIRST_MARK : undefined);
    });

    it("names what an older htop drops, and has a command that keeps it", async ({ skip }) => {
      const home = new ScratchHome(folder, bin);
      await home.setUp(HOMES["a newer htop's file"]);
      const report = await askDoctor(home);
      skip(report.problems.length === 0, "it knows all that the file has");
      await home.htop("tq");
      const saved = await home.must("cat $usual");
      for (const words of ["show_cached_memory", "Mine"])
        expect(report.problems[0].message.includes(words), words).toBe(!saved.includes(words));

      await home.setUp(HOMES["a newer htop's file"]);
      await pasteCommands(home, report);
      await home.htop("tq");
      expect(await home.must("cat $usual")).toMatch(/show_cached_memory=0[^]*screen:Mine=/);
    });

    it("takes a misnamed file over one that has only htop's defaults", async () => {
      const home = new ScratchHome(folder, bin);
      await home.setUp({ files: "put .config/htop/config" });
      await home.htop("q");
      const report = await askDoctor(home);
      expect(report.problems.map(({ code }) => code)).toEqual(["misplaced"]);
      await pasteCommands(home, report);
      expect(markOnScreen(await home.htop("q"))).toBe(FIRST_MARK);
    });

    it("takes ~/.htoprc over a file that has only htop's defaults", async () => {
      const home = new ScratchHome(folder, bin);
      await home.setUp({});
      await home.htop("q");
      await home.must("put .htoprc");
      await pasteCommands(home, await askDoctor(home));
      expect(markOnScreen(await home.htop("q"))).toBe(FIRST_MARK);
    });

    it.for([
      [".htoprc", "put $usual", FIRST_MARK],
      [".htoprc", "", undefined],
      [".config/htoprc", "put $usual", FIRST_MARK],
      [".config/htoprc", "", undefined],
    ])("keeps the settings of a short %s, and all else, after %j", async ([name, files, mark]) => {
      const home = new ScratchHome(folder, bin);
      await home.setUp({ files });
      await home.htop();
      const before = await home.must("cat $usual");
      await home.must(`printf '%s\\n' '# mine' 'delay = 7' tree_view=1 > ${name}`);
      expect((await pasteCommands(home, await askDoctor(home))).problems).toEqual([]);
      expect(markOnScreen(await home.htop())).toBe(mark);
      const meant = before
        .replace("\ndelay=15", "\ndelay=7")
        .replace("\ntree_view=0", "\ntree_view=1")
        .replace("\n.tree_view=0", "\n.tree_view=1");
      expect(await home.must("cat $usual")).toBe(meant);
    });

    it("has a check command that runs, whatever the path", async () => {
      const home = new ScratchHome(folder, bin);
      await home.setUp({ files: "put $usual; echo dleay=5 >> $usual" });
      const [command] = /htoprc-lsp check .*/.exec(await home.must("htoprc-lsp doctor"));
      expect((await home.sh(command)).stdout).toContain("dleay");
    });

    it("doesn't save on Ctrl-C", async () => {
      const home = new ScratchHome(folder, bin);
      await home.setUp({ files: "put $usual" });
      const before = entriesIn(home.base);
      await home.htop("t\x03");
      expect(entriesIn(home.base)).toEqual(before);
    });
  });

  it("has a note while an htop runs with it, and with no other file", async () => {
    const [home, other] = [new ScratchHome(folder, "/usr/bin"), new ScratchHome(folder, "/usr/bin")];
    for (const each of [home, other]) await each.setUp({ files: "put $usual" });
    const notesIn = async (each) => (await askDoctor(each)).notes;
    let notes, id;
    await home.htop(async () => {
      notes = await Promise.all([home, other].map(notesIn));
      id = (await home.must("cat pid; echo delay=7 >> $usual")).trim();
      return "t\x03";
    }, "echo $$ > pid; exec htop");
    const message = expect.stringMatching(`^htop is running \\(process ${id}\\).* Ctrl-C`);
    expect(notes).toEqual([[{ code: "running", message }], []]);
    expect(await home.must("cat $usual")).toContain("delay=7");
    expect(await notesIn(home)).toEqual([]);
  });

  it("is not taken for none if it can't be read", async () => {
    const home = new ScratchHome(folder, "/usr/bin");
    await home.setUp({ files: "put $usual; chmod 0 $usual; mkdir empty" });
    for (const command of ["resolve", "preview", "check empty"])
      expect((await home.sh(`htoprc-lsp ${command}`)).stderr).toContain("can't be read (permission denied)");
  });

  // Only conda's build has room for another folder's name.
  it.skipIf(process.env.HTOP)("is the system-wide file if there is no other, which gets tabs", async () => {
    const bin = install(BUILDS.find((build) => build.includes("conda")));
    const system = join(folder, "etc");
    moveSystemFolder(join(bin, "htop"), system);
    mkdirSync(system);
    writeFileSync(join(system, "htoprc"), "fields=3 0 1\n");
    const home = new ScratchHome(folder, bin);
    await home.setUp({});
    const report = await askDoctor(home);
    expect(report.reads).toBe(join(system, "htoprc"));
    const resolved = await home.must(`htoprc-lsp resolve --htop-version ${report.htopVersion}`);
    await expectHtopToAgree(home, report);
    const tabsIn = (file) => /^screen_tabs=.*/m.exec(file)?.[0];
    expect(tabsIn(resolved)).toBe(tabsIn(await home.must("cat $usual")));
  });
});
