// Asks this machine about itself.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import type { Platform } from "../htop/catalog/types";
import type { Machine } from "../htop/machine/machine";
import { parseVersion } from "../htop/machine/target";
import { LOCAL } from "./machine-setting";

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

function htopVersion(): string | undefined {
  const { stdout } = spawnSync("htop", ["--version"], {
    // Not the project's folder, where a relative entry of PATH would find a repository's own program.
    cwd: "/",
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: TIME_LIMIT_MILLISECONDS,
    killSignal: "SIGKILL",
  });
  const version = /^htop (\S+)/.exec(stdout ?? "")?.[1];
  return version && parseVersion(version) ? version : undefined;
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

let local: Machine | undefined;

/** What can't be found out is left undefined. */
export function localMachine(): Machine {
  return (local ??= {
    name: LOCAL,
    htopVersion: htopVersion(),
    platform: PLATFORM_BY_NODE_NAME[process.platform],
    glibc: glibcVersion(),
    locale: locale(),
    cpus: cpus().length || undefined,
  });
}
