import { execFileSync } from "node:child_process";
import { expect } from "vitest";
import { fromEscapedText } from "../../../server/text/bytes";
import { shellWord } from "../../../server/text/shell";
import { onPosix } from "../../support/systems";

onPosix
  .it("sh")
  .each([
    "a/b.c",
    "",
    "~",
    'it\'s $HOME `id` "*" \\n!',
    "進 程",
    "-\x1B[2J 100%\n'x",
    "caf\uDCE9",
    "\u202Eend\n",
  ])("gives a shell %j back, with nothing in it that a terminal obeys", (word) => {
  const quoted = shellWord(word);
  expect(execFileSync("sh", ["-c", `printf '[%s]' ${quoted}`], { encoding: "latin1" })).toBe(
    `[${fromEscapedText(word)}]`,
  );
  expect(quoted).not.toMatch(/[\0-\t\v-\x1F\u202E\uDC80-\uDCFF]/u);
});
