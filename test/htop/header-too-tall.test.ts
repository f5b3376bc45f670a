import { expect, it } from "vitest";
import { cpusOfHtop, drawnByHtop, htopVersion } from "../support/htop";
import { headerOf } from "../support/preview";
import { describeWithTools } from "../support/reference";
import { findingsIn } from "../support/rules";

describeWithTools(["htop", "tmux"], "header-too-tall against the real htop", () => {
  it.each(["header_margin=1\nscreen_tabs=1\n", "header_margin=0\nscreen_tabs=0\n"])(
    "names the very height at which a process appears, with %j",
    async (settings) => {
      const bytes = `fields=0 1\n${settings}${headerOf("two_50_50", "AllCPUs2:3 Memory:4", "Clock")}`;
      const machine = { name: "here", htopVersion: htopVersion(), cpus: await cpusOfHtop() };
      const findingAt = (terminalHeight) =>
        findingsIn(bytes, { targetMachines: [machine], terminalHeight }).find(
          ({ code }) => code === "header-too-tall",
        );
      const showsProcess = async (rows) => {
        const lines = await drawnByHtop(bytes, 80, { rows, pid: process.pid });
        return lines.some((line) => /^ *\d+ \S*node/.test(line));
      };

      const needed = Number(/needs (\d+) rows/.exec(findingAt(1).message)[1]);
      expect([await showsProcess(needed), findingAt(needed)]).toEqual([true, undefined]);
      expect([await showsProcess(needed - 1), findingAt(needed - 1)]).toEqual([false, expect.anything()]);
    },
  );
});
