import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { run } from "./support/cli";
import { scratchFolder } from "./support/files";
import { deadLinksIn, deadPathsIn } from "./support/links";
import { root } from "./support/reference";

const firstOutputIn = (page) => /^```text\n([^]*?)^```$/m.exec(readFileSync(join(root, page), "utf8"))[1];

it("has no dead link", () => {
  expect(deadLinksIn(root)).toEqual([]);
});

it("names no file or folder that the project lacks", () => {
  expect(deadPathsIn(root)).toEqual([]);
});

it("tells a path that is gone from a user's path", () => {
  const folder = scratchFolder({
    "server/rules/all.ts": "",
    "README.md":
      "`rules/all.ts`, `server/rules`, `dotfiles/`, `~/a/b.ts`\n```sh\ncat server/gone.json\n```\n",
    "docs/inside.md": "For [contributors](x). `rules/`, `gone/`, `gone.ts`, `server/all.ts`, `ll.ts`\n",
  });
  expect(deadPathsIn(folder).map((fault) => fault.replaceAll("\\", "/"))).toEqual([
    "README.md: server/gone.json",
    ...["gone/", "gone.ts", "server/all.ts", "ll.ts"].map((path) => `docs/inside.md: ${path}`),
  ]);
});

it("shows in the README what the example's check prints", async () => {
  const { stdout } = await run(["check", "examples/htoprc"], { cwd: root });
  expect(stdout).toContain(firstOutputIn("README.md"));
});

it("shows on the command line's page what check prints", async () => {
  const { stdout } = await run(["check"], { cwd: scratchFolder({ htoprc: "delay = 5\n" }) });
  expect(stdout).toBe(firstOutputIn("docs/command-line.md"));
});
