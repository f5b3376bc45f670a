// The recipes of docs/keeping-it-in-git.md, as they stand there, with real htop, git and chezmoi.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { entriesIn, marksIn } from "../support/doctor";
import { BUILDS, installBuild } from "../support/htop-builds";
import { describeWithTools, root } from "../support/reference";
import {
  addChezmoi,
  FIRST_MARK,
  markOnScreen,
  publicFolder,
  removePublicFolder,
  ScratchHome,
} from "../support/scratch-home";

const PAGE = readFileSync(join(root, "docs/keeping-it-in-git.md"), "utf8");

/** The blocks of commands under a heading. */
const blocksOf = (heading) =>
  Array.from(
    PAGE.split(`\n## ${heading}\n`)[1]
      .split("\n## ")[0]
      .matchAll(/^```sh\n(.*?)^```/gms),
    ([, commands]) => commands,
  );

const KEPT = "dotfiles/htop/htoprc";
const MACHINES = {
  "the first machine": "put $usual",
  "a machine with no config": `put ${KEPT}`,
  "a machine with a config of its own": `put ${KEPT} $usual`,
};
const TOGGLE_TREE = "tq";
/** Stands in for ssh: it runs the command in another home on this machine. */
const SSH = 'ssh() { shift; (cd ~/server && HOME=$PWD sh -c "$*"); }\n';

describeWithTools(
  ["apt-get", "bash", "git", "htop", "micromamba", "script", "stow"],
  "keeping it in git",
  () => {
    let folder;
    beforeAll(() => {
      folder = publicFolder();
      addChezmoi(folder);
    });
    afterAll(() => removePublicFolder(folder));

    /** The recipe must keep every config that the home has. */
    async function homeAfter(bin, files, recipe) {
      const home = new ScratchHome(folder, bin);
      await home.setUp({ files, isPlain: true });
      const before = marksIn(entriesIn(home.base));
      await home.must(recipe);
      expect(marksIn(entriesIn(home.base))).toEqual(expect.arrayContaining(before));
      return home;
    }

    describe.concurrent.each(BUILDS)("with %s htop", (build) => {
      let bin;
      beforeAll(() => void (bin = installBuild(build, folder)));

      describe.each(Object.entries(MACHINES))("on %s", (_, files) => {
        it("saves through a linked folder", async () => {
          const home = await homeAfter(bin, files, blocksOf("A linked folder")[0]);
          expect(markOnScreen(await home.htop(TOGGLE_TREE))).toBe(FIRST_MARK);
          expect(await home.must(`cat ${KEPT}`)).toContain("\ntree_view=1\n");
        });

        it("saves through stow", async () => {
          const stowed = "dotfiles/htop/.config/htop/htoprc";
          const home = await homeAfter(bin, files.replace(KEPT, stowed), blocksOf("stow")[0]);
          expect(markOnScreen(await home.htop(TOGGLE_TREE))).toBe(FIRST_MARK);
          expect(await home.must(`stow -d dotfiles -t . --restow htop; cat ${stowed}`)).toContain(
            "\ntree_view=1\n",
          );
        });

        it("leaves a read-only file and its link alone", async () => {
          const home = await homeAfter(bin, files, blocksOf("A read-only file")[0]);
          const before = entriesIn(home.base);
          expect(markOnScreen(await home.htop(TOGGLE_TREE))).toBe(FIRST_MARK);
          expect(entriesIn(home.base)).toEqual(before);
          expect(await home.must("htoprc-lsp doctor")).toContain(`/${KEPT}\nSaves to  nowhere\n`);
        });

        it("saves to a copy through HTOPRC, from which a change can be taken", async () => {
          const [add, wrapper, keep] = blocksOf("A copy through HTOPRC");
          const home = await homeAfter(bin, files, `${add}cat > functions <<'END'\n${wrapper}END`);
          expect(markOnScreen(await home.htop(TOGGLE_TREE, ". ./functions; htop"))).toBe(FIRST_MARK);
          expect(await home.must(`cat ${KEPT}`)).not.toContain("tree_view");
          expect(await home.must(`${keep}cat ${KEPT}`)).toContain("\ntree_view=1\n");
        });
      });

      it("is stopped by a read-only folder alone from 3.3 on", async () => {
        const home = await homeAfter(bin, "put $usual", "chmod a-w .config/htop");
        await home.htop(TOGGLE_TREE);
        const isOld = /^htop 3\.[0-2]\./.test(await home.must("htop --version"));
        expect((await home.must("cat $usual")).includes("tree_view=1")).toBe(isOld);
      });

      it("has chezmoi create the file, and then keep out", async () => {
        const home = await homeAfter(
          bin,
          "put $usual",
          `${blocksOf("chezmoi")[0]}rm -r .config; chezmoi apply`,
        );
        expect(markOnScreen(await home.htop(TOGGLE_TREE))).toBe(FIRST_MARK);
        expect(await home.must("chezmoi status; chezmoi apply")).toBe("");
        expect(await home.must("cat $usual")).toContain("\ntree_view=1\n");
      });

      it("has chezmoi own a key, and leave the rest to htop", async () => {
        const home = await homeAfter(bin, "put $usual", blocksOf("chezmoi")[1]);
        // H shows the threads again.
        expect(markOnScreen(await home.htop(`H${TOGGLE_TREE}`))).toBe(FIRST_MARK);
        const saved = await home.must("cat $usual");
        expect(saved).toMatch(/^hide_userland_threads=0\n[^]*^tree_view=1$/m);
        expect(await home.must("chezmoi apply; chezmoi status; cat $usual")).toBe(
          saved.replace("hide_userland_threads=0", "hide_userland_threads=1"),
        );

        await home.must("rm -r .config/htop; chezmoi apply --force");
        expect(await home.must("htoprc-lsp diff $usual --machine local || :")).toBe(
          "hide_userland_threads: off \xE2\x86\x92 on\n",
        );
      });

      it.each(["put server/$usual", "mkdir server"])(
        "changes a server's file over ssh, after %s",
        async (files) => {
          const [check, change] = blocksOf("A server without Node");
          const home = await homeAfter(bin, files, `${SSH}${change}`);
          expect(await home.sh(`${SSH}${check}`)).toMatchObject({ status: 0, stdout: "", stderr: "" });
          const drawn = await home.htop("ppq", "HOME=$HOME/server htop");
          expect(markOnScreen(drawn)).toBe(files.startsWith("put") ? FIRST_MARK : undefined);
          expect(await home.must("cat server/$usual")).toContain("\ndelay=20\n");
        },
      );

      it("has chezmoi make the file read-only, which only 3.3.0 ignores", async () => {
        const home = await homeAfter(bin, "put $usual", blocksOf("chezmoi")[2]);
        expect(markOnScreen(await home.htop(TOGGLE_TREE))).toBe(FIRST_MARK);
        const isIgnored = (await home.must("htop --version")).includes("3.3.0");
        expect((await home.must("chezmoi status")) !== "").toBe(isIgnored);
      });

      it("keeps htop's noise out of git diff, but neither a setting nor the tree", async () => {
        const home = await homeAfter(bin, "put $usual", blocksOf("A linked folder")[0]);
        await home.htop();
        const older = `sed -i -e 1ihtop_version=3.1.0 -e /^htop_version=/d ${KEPT}`;
        await home.must(`${older}; git init -q dotfiles\n${blocksOf("A diff without the noise")[0]}commit`);
        await home.htop();
        expect(await home.must("cd dotfiles; git status --short; git diff")).toBe(" M htop/htoprc\n");
        await home.htop("pMtq");
        const changes = await home.must("cd dotfiles; git diff");
        expect(changes).toMatch(
          /^show_program_path: on .* off\nsort_key.* PERCENT_MEM\n(.*\n)?tree_view.* on\nin htop\/htoprc\n$/,
        );
        expect(await home.must("cd dotfiles; commit; git log -p --ext-diff")).toContain(changes);
      });
    });

    it.each(["", "$usual"])(
      "applies chezmoi's read-only file on the next machine, which has [%s]",
      async (own) => {
        const files = `put .local/share/chezmoi/dot_config/htop/readonly_htoprc ${own}`;
        const home = await homeAfter("/usr/bin", files, blocksOf("chezmoi")[3]);
        expect(markOnScreen(await home.htop("q"))).toBe(FIRST_MARK);
      },
    );

    it.each([
      ["set refuses", "echo 'delay = 5' >> server/$usual"],
      ["the file can't be read", "chmod 200 server/$usual"],
    ])("leaves a server's file as it is if %s", async (_, spoil) => {
      const home = await homeAfter("/usr/bin", `put server/$usual; ${spoil}`, "");
      const before = entriesIn(join(home.base, "my home"));
      const { status } = await home.sh(
        `export TMPDIR="$BASE"\n${SSH}${blocksOf("A server without Node")[1]}`,
      );
      expect([status > 0, entriesIn(join(home.base, "my home"))]).toEqual([true, before]);
    });
  },
);
