import type { Machine } from "./machine";
import { LATEST } from "./target";

type Preset = Machine & { name: string };

const TABLE: Preset[] = [
  { name: "debian-11", htopVersion: "3.0.5", glibc: "2.31", packager: "debian" },
  { name: "debian-12", htopVersion: "3.2.2", glibc: "2.36", packager: "debian" },
  { name: "debian-13", htopVersion: "3.4.1", glibc: "2.41", packager: "debian" },
  { name: "ubuntu-22.04", htopVersion: "3.0.5", glibc: "2.35", packager: "debian" },
  { name: "ubuntu-24.04", htopVersion: "3.3.0", glibc: "2.39", packager: "debian" },
  { name: "ubuntu-26.04", htopVersion: "3.4.1", glibc: "2.43", packager: "debian" },
  { name: "rhel-8", htopVersion: "3.2.1", glibc: "2.28" },
  { name: "rhel-9", htopVersion: "3.3.0", glibc: "2.34" },
  { name: "rhel-10", htopVersion: "3.3.0", glibc: "2.39" },
  { name: "amazon-linux-2023", htopVersion: "3.2.1", glibc: "2.34" },
  { name: "fedora-44", htopVersion: "3.4.1", glibc: "2.43" },
  { name: "fedora-45", htopVersion: "3.5.3", glibc: "2.44" },
  { name: "alpine-3.23", htopVersion: "3.4.1" },
  { name: "alpine-3.24", htopVersion: "3.5.3" },
  { name: "alpine-3.25", htopVersion: "3.5.3" },
  { name: "arch", htopVersion: LATEST, glibc: "2.44", packager: "arch" },
  { name: "homebrew", htopVersion: LATEST, platform: "macos", packager: "homebrew" },
];

/** Distributions, with the htop and the C library that each ships. */
export const PRESETS = TABLE.map((preset): Preset => ({ platform: "linux", locale: "utf-8", ...preset }));

export const presetNamed = (name: string | undefined): Machine | undefined =>
  PRESETS.find((preset) => preset.name === name);
