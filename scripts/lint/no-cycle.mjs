// The usual plugin passes over type imports, and those tangle a design as much as any other.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const importsByFile = new Map();

function locate(importer, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  const base = resolve(dirname(importer), specifier);
  return [`${base}.ts`, resolve(base, "index.ts")].find((path) => existsSync(path));
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    importsByFile.set(
      file,
      importedFiles.flatMap(({ fileName }) => locate(file, fileName) ?? []),
    );
  }
  return importsByFile.get(file);
}

function routeBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = routeBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noCycle = {
  meta: { type: "problem" },
  create: (context) => ({
    "ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]"(node) {
      const imported = locate(context.filename, node.source.value);
      const route = imported && routeBetween(imported, context.filename);
      if (!route) return;
      const names = route.map((file) => relative(context.cwd, file));
      context.report({ node, message: `This import leads back here: ${names.join(" → ")}.` });
    },
  }),
};
