// Asks this machine about itself.
import type * as ChildProcess from "node:child_process";
import { constants, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { delimiter, resolve } from "node:path";
import type { Platform } from "../htop/catalog/types";
import type { Machine } from "../htop/machine/machine";
import { parseVersion } from "../htop/machine/target";
import { LOCAL } from "../settings/machine-setting";
import { accessFailure, attempt, statsOf } from "./user-file/place";

const TIME_LIMIT_MILLISECONDS = 2000;

const PLATFORM_BY_NODE_NAME: Record<string, Platform> = {
  linux: "linux",
  android: "linux",
  darwin: "macos",
  freebsd: "freebsd",
  netbsd: "netbsd",
  openbsd: "openbsd",
  sunos: "solaris",
};

function askForVersion(program: string): string | undefined {
  // Loaded late: most runs ask no program.
  const { spawnSync } = require("node:child_process") as typeof ChildProcess;
  const { stdout } = spawnSync(program, ["--version"], {
    // Not the project's folder, where a wrapper's relative entry of PATH would find a repository's own program.
    cwd: "/",
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: TIME_LIMIT_MILLISECONDS,
    killSignal: "SIGKILL",
  });
  return /^(?:pcp-)?htop (\S+)/.exec(stdout ?? "")?.[1];
}

/** As a shell finds it, except that a relative entry of PATH counts from the root. */
export function programPath(program: string): string | undefined {
  const paths = (process.env.PATH ?? "").split(delimiter).map((folder) => resolve("/", folder, program));
  const files = paths.filter((path) => statsOf(path)?.isFile());
  return files.find((path) => !accessFailure(path, constants.X_OK)) ?? files[0];
}

export interface InstalledHtop {
  path: string;
  /** Undefined if it names no release from 3.0 on. */
  version: string | undefined;
  packager: Machine["packager"];
}

const installed = new Map<string, InstalledHtop | undefined>();

function packagerOf(path: string): Machine["packager"] {
  if (!/^(\/usr)?\/bin\/[^/]+$/.test(path)) return undefined;
  const system = attempt(() => readFileSync("/etc/os-release", "utf8")) ?? "";
  return /^ID(_LIKE)?=.*\b(debian|ubuntu)\b/m.test(system) ? "debian" : undefined;
}

function findHtop(program: string): InstalledHtop | undefined {
  const path = programPath(program);
  if (path === undefined) return undefined;
  const version = askForVersion(path);
  return {
    path,
    version: version && parseVersion(version) ? version : undefined,
    packager: packagerOf(path),
  };
}

/** Undefined if it is not on PATH. It is asked once. */
export function installedHtop(program = "htop"): InstalledHtop | undefined {
  const key = `${program} ${process.env.PATH}`;
  if (!installed.has(key)) installed.set(key, findHtop(program));
  return installed.get(key);
}

function glibcVersion(): string | undefined {
  // Only Linux has glibc, and on Windows a report can crash the process.
  if (process.platform !== "linux") return undefined;
  // A report would otherwise look up the names of our sockets' addresses.
  Object.assign(process.report, { excludeNetwork: true });
  const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return /^2\.\d{1,3}/.exec(report.header.glibcVersionRuntime ?? "")?.[0];
}

/** Elsewhere than on Linux, a desktop program often has no locale in its environment while its terminals do. */
function locale(): Machine["locale"] {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const name = LC_ALL || LC_CTYPE || LANG;
  if (!name) return process.platform === "linux" ? "c" : undefined;
  return /utf-?8/i.test(name) ? "utf-8" : "c";
}

let unchanging: Machine | undefined;

/** What can't be found out is left undefined. */
export function localMachine(): Machine {
  unchanging ??= {
    name: LOCAL,
    platform: PLATFORM_BY_NODE_NAME[process.platform],
    glibc: glibcVersion(),
    locale: locale(),
    cpus: cpus().length || undefined,
  };
  const htop = installedHtop();
  return { ...unchanging, htopVersion: htop?.version, packager: htop?.packager };
}
