import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { run } from "./support/cli";
import { scratchFolder } from "./support/files";
import { deadLinksIn } from "./support/links";
import { root } from "./support/reference";

const firstOutputIn = (page) => /^```text\n([^]*?)^```$/m.exec(readFileSync(join(root, page), "utf8"))[1];

it("has no dead link", () => {
  expect(deadLinksIn(root)).toEqual([]);
});

it("shows in the README what the example's check prints", async () => {
  const { stdout } = await run(["check", "examples/htoprc"], { cwd: root });
  expect(stdout).toContain(firstOutputIn("README.md"));
});

it("shows on the command line's page what check prints", async () => {
  const { stdout } = await run(["check"], { cwd: scratchFolder({ htoprc: "delay = 5\n" }) });
  expect(stdout).toBe(firstOutputIn("docs/command-line.md"));
});
