// Runs programs of another Debian suite than the system's. Needs Debian, and leaves the system as it is.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachePath, installOnce } from "./cache";

const SIGNED = "signed-by=/usr/share/keyrings/debian-archive-keyring.gpg";
/** A suite that has left support moves here from the mirrors. */
const ARCHIVE = "http://archive.debian.org/debian";

const output = (command, ...args) => execFileSync(command, args, { encoding: "utf8", maxBuffer: 1 << 26 });

function debianMirror() {
  const sources = output("apt-get", "indextargets", "--format", "$(REPO_URI) $(LABEL)").split("\n");
  const mirror = sources.find((line) => line.endsWith(" Debian"))?.split(" ")[0];
  if (!mirror) throw new Error("apt knows no Debian mirror: run apt-get update first");
  return mirror;
}

/** Options that make apt keep its state in a folder, know one source, and take nothing for installed. */
function privateApt(folder, source) {
  for (const part of ["lists/partial", "cache/archives/partial", "parts"])
    mkdirSync(join(folder, part), { recursive: true });
  writeFileSync(join(folder, "status"), "");
  writeFileSync(join(folder, "sources.list"), `deb ${source} main\n`);
  const paths = {
    "Dir::Etc::sourcelist": "sources.list",
    "Dir::Etc::sourceparts": "parts",
    "Dir::State::lists": "lists",
    "Dir::State::status": "status",
    "Dir::Cache": "cache",
  };
  return Object.entries(paths).map(([name, path]) => `-o${name}=${join(folder, path)}`);
}

/** Gives the paths of the packages' files. */
function download(folder, source, packages) {
  const options = [...privateApt(folder, source), "-qq"];
  output("apt-get", ...options, "update");
  output("apt-get", ...options, "install", "--download-only", "--no-install-recommends", ...packages);
  const archives = join(folder, "cache/archives");
  return readdirSync(archives).flatMap((name) => (name.endsWith(".deb") ? join(archives, name) : []));
}

/** From the system's mirror, or from the archive if the mirror has lost the suite or its files. */
export function unpack(folder, suite, packages, { mirror, archive, trust }) {
  const apt = join(folder, "apt");
  let files;
  try {
    files = download(join(apt, "mirror"), `[${trust}] ${mirror} ${suite}`, packages);
  } catch {
    process.stderr.write(`trying ${archive} for ${suite}\n`);
    files = download(join(apt, "archive"), `[${trust}] ${archive} ${suite}`, packages);
  }
  for (const file of files) output("dpkg-deb", "-x", file, join(folder, "root"));
  rmSync(apt, { recursive: true });
}

/**
 * Unpacks packages of a suite, with all that they depend on, into the cache folder of that name, once.
 * Returns the root of the unpacked files. `finish(root, folder)` does what the packages' own scripts
 * would have done, which are not run.
 */
export function installDebian({ name, suite, packages, finish = undefined }) {
  const root = cachePath(name, "root");
  installOnce(name, (folder) => {
    unpack(folder, suite, packages, { mirror: debianMirror(), archive: ARCHIVE, trust: SIGNED });
    finish?.(root, folder);
  });
  return root;
}

/**
 * The words that start a program of an unpacked root, such as `usr/bin/htop`. It needs the suite's C
 * library, so it starts through the suite's loader.
 */
export function debianCommand(root, program) {
  const folders = ["usr/lib", "lib"].map((path) => join(root, path)).filter((path) => existsSync(path));
  const below = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  const libraries = below.filter((path) => path.includes("-linux-gnu"));
  const own = libraries.find((path) => existsSync(join(path, "libc.so.6")));
  const loader = readdirSync(own).find((name) => name.startsWith("ld-linux"));
  return [join(own, loader), "--library-path", libraries.join(":"), join(root, program)];
}

const quoted = (word) => `'${word.replaceAll("'", `'\\''`)}'`;

/** Writes a shell script that runs a command with more variables in its environment. */
export function writeLauncher(path, command, environment = {}) {
  const variables = Object.entries(environment).map(([name, value]) => `export ${name}=${quoted(value)}`);
  const lines = ["#!/bin/sh", ...variables, `exec ${command.map(quoted).join(" ")} "$@"`];
  writeFileSync(path, `${lines.join("\n")}\n`, { mode: 0o755 });
}
