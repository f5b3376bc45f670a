import { existsSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, it } from "vitest";
import { findUserFile } from "../../../server/project/user-file";
import { run } from "../../support/cli";
import { scratchFolder } from "../../support/files";
import { homeWith, USER_FILE_CASES } from "../../support/user-files";

const OWN = ".config/htop/htoprc";
/** An htop of its own, so that the system-wide file is the test's. */
const INSTALLED = ["opt/bin/htop", "opt/bin/pcp-htop", "opt/etc/htoprc"];

it.each(USER_FILE_CASES)(
  "with %j and %j, reads %s, and before 3.4 %s",
  async (names, variables, ...expected) => {
    const { home, env } = homeWith([...names, ...INSTALLED], { ...variables, PATH: "~/opt/bin" });
    const named = [];
    for (const flags of [[], ["--htop-version", "3.3"]]) {
      const { stderr } = await run(["resolve", ...flags], { cwd: home, env });
      named.push(resolve(home, /^htoprc-lsp: reading (.*)\n$/.exec(stderr)[1]));
    }
    expect(named).toEqual(expected.map((name = "opt/etc/htoprc") => resolve(home, name)));
  },
);

it("knows pcp-htop's folder, from 3.4 on", () => {
  const { env, pathOf } = homeWith([OWN, ".pcp/htop/htoprc"], {});
  expect(findUserFile({ platform: "pcp" }, env).path).toBe(pathOf(".pcp/htop/htoprc"));
  expect(findUserFile({ platform: "pcp", htopVersion: "3.3.0" }, env).path).toBe(pathOf(OWN));
});

it("follows a link at ~/.htoprc only from 3.4 on", () => {
  const { env, pathOf } = homeWith(["dotfiles/htoprc", ...INSTALLED], { PATH: "~/opt/bin" });
  symlinkSync("dotfiles/htoprc", pathOf(".htoprc"));
  expect(findUserFile({}, env)).toEqual({ path: pathOf(".htoprc"), savePath: pathOf(OWN) });
  expect(findUserFile({ htopVersion: "3.2" }, env).path).toBe(pathOf("opt/etc/htoprc"));
});

it.each([
  ["resolve", "\ndelay=7\n"],
  ["preview", "Uptime"],
])("%s shows that file", async (command, words) => {
  const { env, pathOf } = homeWith([OWN], {}, () => "delay=7\nleft_meters=Uptime\nleft_meter_modes=2\n");
  expect(await run([command], { env })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(words),
    stderr: expect.stringContaining(`htoprc-lsp: reading ${pathOf(OWN)}\n`),
  });
});

it.skipIf(existsSync("/etc/htoprc"))("says where it looked when htop has no file", async () => {
  const { env, pathOf } = homeWith([], { PATH: "" });
  expect(await run(["resolve"], { env })).toMatchObject({
    status: 2,
    stderr: `htoprc-lsp: resolve takes one file: htop has none to read at ${pathOf(OWN)}\n`,
  });
  expect(await run(["check"], { cwd: scratchFolder(), env })).toMatchObject({
    status: 2,
    stderr: "htoprc-lsp: found no htoprc file in the current folder\n",
  });
});
