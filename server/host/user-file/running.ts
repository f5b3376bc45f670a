// The htops that are running with a file. Without Linux's /proc, none is found.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { NEWEST } from "../../htop/catalog/releases";
import { fileHandlingOf } from "../../htop/machine/file-handling";
import type { Text } from "../../text/bytes";
import { listOf } from "../../text/display";
import { homePaths, variablesOf } from "./environment";
import { attempt, followLinks, isMine, pathsIn, statsOf } from "./place";

/** `process` is a folder such as /proc/123. */
function usesFile(process: string, realPath: string): boolean {
  const program = attempt(() => readFileSync(`${process}/comm`, "latin1").trim());
  if (program !== "htop" && program !== "pcp-htop") return false;
  // A process that has ended shows no root, and in a container the same path is another file.
  const [root, ownRoot] = [`${process}/root`, "/"].map(statsOf);
  if (root?.ino !== ownRoot?.ino || root?.dev !== ownRoot?.dev) return false;
  const variables = variablesOf(process);
  if (!variables) return false;
  const handling = { ...fileHandlingOf(NEWEST), asksAccountForHome: isMine(process) };
  const environment = { variable: (name: string) => variables.get(name), folder: `${process}/cwd` };
  const { usual } = homePaths(handling, program === "htop" ? "linux" : "pcp", environment);
  return usual !== "" && followLinks(usual) === realPath;
}

/** Whole sentences, if an htop is running with this file. */
export function describeRunningHtop(path: string): Text | undefined {
  if (path === "") return undefined;
  const realPath = followLinks(path);
  const ids = pathsIn("/proc")
    .filter((process) => /\/\d+$/.test(process) && usesFile(process, realPath))
    .map((process) => basename(process));
  if (ids.length === 0) return undefined;
  const processes = `${ids.length === 1 ? "process" : "processes"} ${listOf(ids, "and")}`;
  return `htop is running (${processes}). It won't read the file again, and may write over your edits when you quit with q or F10. Quit it with Ctrl-C, which doesn't save.`;
}
