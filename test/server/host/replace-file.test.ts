// How --fix writes. These start the command, because they are about what the system does to it.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, linkSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, run } from "../../support/cli";
import { bytesOf, scratchFile, scratchFolder } from "../../support/files";
import { describeWithTools } from "../../support/reference";
import { onPosix } from "../../support/systems";

const GROWING = ["screen:Caf\xE9=PID\n", "screen:Caf\xEF\xBF\xBD=PID\n"];
const SHRINKING = ["delay = 5\n", "delay=5\n"];
const [BROKEN, FIXED] = GROWING;

const shell = (script, cwd, ...prefix) => {
  const [program, ...args] = [...prefix, "sh", "-ec", script];
  return spawnSync(program, args, { cwd, env: { ...process.env, BIN }, encoding: "utf8" });
};

/** Runs --fix with functions of node:fs replaced. In their code, `call` counts the calls and `real` is Node's own. */
function fixWith(path, names, replacement) {
  const code = `const fs = require("fs"), path = ${JSON.stringify(path)}, files = new Set(), open = fs.openSync;
    const fail = (code) => { throw Object.assign(new Error(code), { code }); };
    let call = 0;
    fs.openSync = (...args) => { const file = open(...args); if (args[1] === "r+") files.add(file); return file; };
    for (const name of ${JSON.stringify(names)}) {
      const real = fs[name];
      fs[name] = (...args) => { const isFile = files.has(args[0]); if (isFile) call++; ${replacement}; return real(...args); };
    }`;
  const args = ["-r", scratchFile(code, "fault.js"), BIN, "check", "--fix", path];
  return spawnSync(process.execPath, args, { encoding: "utf8" });
}

const contentsBeside = (path) => readdirSync(dirname(path)).map((name) => bytesOf(join(dirname(path), name)));

function expectLeft(path, bytes, { status, stderr }, cause) {
  expect([status, contentsBeside(path)]).toEqual([2, [bytes]]);
  expect(stderr).toContain(`not fixed, and left as it is: ${cause}`);
}

describe("--fix loses nothing", () => {
  it("on a read-only file", async () => {
    const path = scratchFile(BROKEN);
    chmodSync(path, 0o444);
    expectLeft(path, BROKEN, await run(["check", "--fix", path]), "it is read-only");
  });

  it.each([
    ["the copy", "writeFileSync", 'real(args[0], "half"); fail("ENOSPC")'],
    ["the new end", "writeSync", 'if (isFile) real(args[0], "\\n", args[4]), fail("ENOSPC")'],
    ["the old bytes", "writeSync", 'if (isFile && call === 2) real(args[0], "half", 0), fail("ENOSPC")'],
  ])("when the disk has no room for %s", (_, name, fault) => {
    const path = scratchFile(BROKEN);
    expectLeft(path, BROKEN, fixWith(path, [name], fault), "the disk is full");
  });

  onPosix.it("ulimit")("when the system cuts the write short", () => {
    const bytes = `${"#\n".repeat(5000)}${BROKEN}`;
    const path = scratchFile(bytes);
    expectLeft(path, bytes, shell(`ulimit -f 2; exec "$BIN" check --fix "${path}"`), "the file size limit");
  });

  onPosix.it("file modes")("when the old bytes can't be put back either", () => {
    const path = scratchFile(BROKEN);
    const { stderr } = fixWith(path, ["writeSync"], 'if (isFile) real(args[0], "half", 0), fail("EIO")');
    const [, copy] = /half written .*: its old bytes are in (.*)/.exec(stderr);
    expect([bytesOf(copy), statSync(copy).mode & 0o777]).toEqual([BROKEN, 0o600]);
  });

  onPosix.it("a rename over an open file").each([
    ["in place", 'fs.writeFileSync(path, "delay=9")'],
    ["by a rename", 'fs.writeFileSync(path + "2", "delay=9"); fs.renameSync(path + "2", path)'],
  ])("when htop rewrites the file meanwhile, %s", (_, rewrite) => {
    const path = scratchFile(BROKEN);
    expectLeft(
      path,
      "delay=9",
      fixWith(path, ["fsyncSync"], rewrite),
      "another program has just rewritten it",
    );
  });

  // Writing to the open file would fix one that no longer has a name, and report success.
  onPosix.it("a rename over an open file")("when a copy with the same bytes takes the file's place", () => {
    const path = scratchFile(BROKEN);
    const swap = 'fs.copyFileSync(path, path + "2"); fs.renameSync(path + "2", path)';
    expect([fixWith(path, ["fsyncSync"], swap).status, contentsBeside(path)]).toEqual([2, [BROKEN]]);
  });

  onPosix.it("SIGKILL").each([GROWING, SHRINKING])(
    "when killed at any step from %j to %j",
    (broken, fixed) => {
      const kill = (step) => `if (isFile && call === ${step}) process.kill(process.pid, "SIGKILL")`;
      const steps = fixed.length > broken.length ? 4 : 3;
      for (let step = 1; step <= steps; step++) {
        const path = scratchFile(broken);
        expect(fixWith(path, ["writeSync", "ftruncateSync", "fsyncSync"], kill(step)).signal).toBe("SIGKILL");
        expect(contentsBeside(path)).toContain(broken);
        expect(bytesOf(path).replace(/\n+$/, "\n")).toBeOneOf([broken, fixed]);
      }
    },
  );
});

it("fixes a file with hard links once, and tells of them", async () => {
  const path = scratchFile(BROKEN);
  linkSync(path, `${path}-twin`);
  const { status, stdout, stderr } = await run(["check", "--fix", dirname(path)]);
  expect(stdout.match(/fixed/g)).toHaveLength(1);
  expect([status, contentsBeside(path)]).toEqual([0, [FIXED, FIXED]]);
  expect(stderr).toContain("1 other hard link");
});

describeWithTools(["setfacl", "setfattr"], "--fix keeps", () => {
  it("the ACL and the extended attributes", async () => {
    const cwd = scratchFolder({ htoprc: BROKEN });
    const describeFile = () => execFileSync("getfattr", ["-dm-", "htoprc"], { cwd, encoding: "utf8" });
    shell("setfacl -m u:4321:rw,g::-,o::- htoprc; setfattr -n user.note -v mine htoprc", cwd);
    const before = describeFile();
    expect(before).toMatch(/posix_acl_access[^]*user\.note/);
    await run(["check", "--fix"], { cwd });
    expect([bytesOf(join(cwd, "htoprc")), describeFile()]).toEqual([FIXED, before]);
  });
});

describe.skipIf(process.getuid?.() !== 0)("for a user without rights (needs root)", () => {
  it("--fix writes another owner's file in a read-only folder, and keeps the owner", () => {
    const cwd = scratchFolder({ "in/htoprc": BROKEN, "tmp/.keep": "" });
    const path = join(cwd, "in/htoprc");
    cpSync(dirname(BIN), join(cwd, "dist"), { recursive: true });
    // The product may lie where only root can go, so the rights are given up once it runs.
    const demote = scratchFile("process.setgid(4321); process.setuid(4321);", "demote.js");
    for (const folder of [dirname(cwd), cwd]) chmodSync(folder, 0o755);
    chmodSync(join(cwd, "tmp"), 0o1777);
    chownSync(path, 1234, 4321);
    chmodSync(path, 0o660);
    const args = ["-r", demote, "dist/htoprc-lsp.js", "check", "--fix", "in"];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, env: { TMPDIR: join(cwd, "tmp") } });
    expect([status, `${stderr}`, contentsBeside(path)]).toEqual([0, "", [FIXED]]);
    expect([statSync(path).uid, readdirSync(join(cwd, "tmp"))]).toEqual([1234, [".keep"]]);
  });
});

describe.skipIf(shell("mount -t tmpfs none .", scratchFolder(), "unshare", "-rm").status !== 0)(
  "with mounts of its own (needs unshare)",
  () => {
    it("--fix writes a file that is bind-mounted", () => {
      const cwd = scratchFolder({ host: BROKEN, "in/htoprc": "" });
      const { status } = shell('mount --bind host in/htoprc; "$BIN" check --fix in', cwd, "unshare", "-rm");
      expect([status, bytesOf(join(cwd, "host"))]).toEqual([0, FIXED]);
    });

    it("--fix leaves a file as it is on a disk that is really full", () => {
      const onePage = BROKEN.padEnd(4096, "#");
      const cwd = scratchFolder({ before: onePage, "disk/.keep": "" });
      const script = `mount -t tmpfs -o size=4k none disk; cp before disk/htoprc
        "$BIN" check --fix disk >/dev/null || { ls -A disk; cmp before disk/htoprc; }`;
      expect(shell(script, cwd, "unshare", "-rm")).toMatchObject({
        status: 0,
        stdout: "htoprc\n",
        stderr: expect.stringContaining("left as it is: the disk is full"),
      });
    });
  },
);
