import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { scratchFile } from "../../support/files";
import { root } from "../../support/reference";

const KINDS = ["ByteString", "EscapedText", "Text"];

it("has the compiler refuse bytes, escaped text or text where another is wanted", () => {
  const pairs = KINDS.flatMap((from) => KINDS.map((to) => [from, to]));
  const lines = [
    ...pairs.map(([from, to]) => `(given: ${from}): ${to} => given;`),
    "(given: string): ByteString => given;",
    "(given: ByteString): Text => given.slice(1);",
    "(given: EscapedText): Text => given.slice(1);",
  ];
  const imports = `import type { ${KINDS.join()} } from ${JSON.stringify(join(root, "server/text/bytes"))};`;
  const path = scratchFile([...lines, imports].join("\n"), "mixed.ts");
  const program = ts.createProgram([path], { strict: true, types: [], lib: ["lib.es5.d.ts"] });
  const source = program.getSourceFile(path);
  const refused = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => lines[source.getLineAndCharacterOfPosition(start).line]);
  expect(refused).toEqual(lines.filter((line) => !/: (\w+)\): \1 /.test(line)));
});
