import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, run } from "../../support/cli";
import { bytesOf, scratchFolder } from "../../support/files";
import { blockIn } from "../../support/manual";
import { describeWithTools } from "../../support/reference";
import { onLinux } from "../../support/systems";

async function offeredAfter(line) {
  const { status, stdout } = await run(["completions", "--list", "--", ...line.split(" ")]);
  return status === 0 ? (stdout.match(/^[^\t\n]+/gm) ?? []).join(" ") : "files";
}

describe("what is offered", () => {
  it.each([
    ["ch", "check"],
    ["--machine arch do", "doctor"],
    ["check --fix", "--fix --fix-suggestions"],
    ["check --ch", "--charset"],
    ["doctor --ch", ""],
    ["check --format ", "pretty concise json github sarif"],
    ["doctor --format ", "pretty json"],
    ["check --fail-on=n", "--fail-on=never"],
    ["check --machine debian", "debian-11 debian-12 debian-13"],
    ["--htop-version 3.2", "3.2.0 3.2.1 3.2.2"],
    ["preview --columns ", ""],
    ["explain stray", "stray-space"],
    ["completions --l", ""],
    ["set tree_v", "tree_view= tree_view_always_by_pid="],
    ["set color_scheme=b", "color_scheme=black_on_white color_scheme=black_night color_scheme=broken_gray"],
    ["set sort_key=PERCENT_M", "sort_key=PERCENT_MEM"],
    ["set --add-meter Mem", "Memory MemorySwap"],
    ["doctor ", ""],
    ["check ", "files"],
    ["check --fix ", "files"],
    ["check --config ", "files"],
    ["check -- --f", "files"],
  ])("after %j is %j", async (line, offered) => {
    expect(await offeredAfter(line)).toBe(offered);
  });
});

it.each([
  [[], "takes one shell: bash, zsh or fish"],
  [["zhs"], 'did you mean "zsh"'],
])("has no script for %j", async (args, words) => {
  expect(await run(["completions", ...args])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(words),
  });
});

/** What is typed, where a tab is the Tab key, and the words that the command would then get. */
const TYPED = {
  "ch\t--fix-s\tx": "check|--fix-suggestions|x",
  "check --machine ubuntu-24\tx": "check|--machine|ubuntu-24.04|x",
  "check --format=sa\tx": "check|--format=sarif|x",
  "check my\t": "check|my file",
  "check fol\tin\t": "check|folder/inner",
  "check --config=fol\tin\t": "check|--config=folder/inner",
  "set color_s\tblack_n\tdel\t5": "set|color_scheme=black_night|delay=5",
  "doctor my\t": "doctor|my",
};

const SHELLS = {
  bash: { start: "bash --norc -i" },
  zsh: { start: "zsh -f", before: "bindkey -e; autoload -U compinit; compinit -u -D" },
  fish: { start: "fish -i" },
};

onLinux.describe("the `script` of util-linux")("the manual's line", () => {
  for (const [shell, { start, before = "" }] of Object.entries(SHELLS)) {
    describeWithTools(["script", shell], `in ${shell}`, () => {
      it("makes Tab complete", () => {
        // Without these folders, fish starts to read every man page in the background.
        const caches = [".local/share", ".cache"].map((folder) => [
          `${folder}/fish/generated_completions/x`,
          "",
        ]);
        const home = scratchFolder({ "my file": "", "folder/inner": "", ...Object.fromEntries(caches) });
        symlinkSync(BIN, join(home, "htoprc-lsp"));
        const setUp = blockIn("docs/install.md", "Completions and the man page", "sh")
          .split("\n")
          .find((line) => line.includes(`completions ${shell}`))
          .replace(/ *#.*/, "");
        // Ctrl-A and Ctrl-E go to the line's ends, to print its words and not run it.
        const lines = Object.keys(TYPED).map((typed) => `htoprc-lsp ${typed}\x01printf '%s|' \x05 >> out`);
        spawnSync("script", ["-qec", `stty -icanon; ${start}`, "/dev/null"], {
          cwd: home,
          env: { HOME: home, PATH: home + delimiter + process.env.PATH, TERM: "dumb" },
          input: [before, setUp, ...lines, "exit\n"].join("\n"),
          timeout: 100_000,
        });
        const received = bytesOf(join(home, "out")).split("htoprc-lsp|").slice(1);
        expect(received).toEqual(Object.values(TYPED).map((words) => `${words}|`));
      });
    });
  }
});
