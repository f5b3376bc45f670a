// Asks the real htop which file it reads. HTOP names another build than the one on PATH.
import { spawn } from "node:child_process";
import { expect, it } from "vitest";
import { htopVersion } from "../support/htop";
import { describeWithTools } from "../support/reference";
import { homeWith, USER_FILE_CASES } from "../support/user-files";

/** Each file shows itself by its only tab. */
const tabOf = (name) => `tab-${name.replace(/\W/g, "")}-`;
const fileFor = (name) => `screen_tabs=1\nscreen:${tabOf(name)}=PID\n`;

function firstScreen(cwd, variables) {
  const env = { PATH: process.env.PATH, TERM: "xterm", ...variables };
  const command = `stty rows 50 cols 120; exec ${process.env.HTOP ?? "htop"}`;
  const child = spawn("script", ["-qec", command, "/dev/null"], { cwd, env });
  let screen = "";
  child.stdin.on("error", () => undefined);
  child.stdout.on("data", (output) => {
    if (screen.includes("PID")) return;
    screen += output;
    if (screen.includes("PID")) child.stdin.write("q");
  });
  return new Promise((done) => child.on("close", () => done(screen)));
}

describeWithTools(["htop", "script"], "the user's own file", () => {
  it.for(USER_FILE_CASES)("with %j and %j", async ([names, variables, newer, older], { skip }) => {
    skip(/^3\.[01]\./.test(htopVersion()), "it has no tabs");
    const expected = /^3\.[23]\./.test(htopVersion()) ? older : newer;
    const { home, env } = homeWith(names, variables, fileFor);
    const screen = await firstScreen(home, env);
    expect(screen).toContain("PID");
    expect(/tab-\w+-/.exec(screen)?.[0]).toBe(expected && tabOf(expected));
  });
});
