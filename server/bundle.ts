// Runs a bundle with V8's bytecode from the build, which saves most of the time that loading it takes.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { Script } from "node:vm";

interface Entry {
  main(args: string[]): void;
}

export const cachePathOf = (bundle: string): string => bundle.replace(/\.js$/, ".cache");

function readCache(bundle: string): Buffer | undefined {
  try {
    return readFileSync(cachePathOf(bundle));
  } catch {
    return undefined;
  }
}

/** V8 ignores bytecode from another version of itself, and then compiles the source as usual. */
export function runBundle(path: string, args: string[], require: NodeJS.Require): Script {
  // The build makes sure that it is ASCII, which is the quickest to decode.
  const source = `(function(module,exports,require,__dirname){${readFileSync(path, "latin1")}\n})`;
  const script = new Script(source, { filename: path, cachedData: readCache(path) });
  const module = { exports: {} };
  (script.runInThisContext() as (...scope: unknown[]) => void)(
    module,
    module.exports,
    require,
    dirname(path),
  );
  (module.exports as Entry).main(args);
  return script;
}
