import type { Machine } from "./machine";

const debian = (name: string, htopVersion: string, glibc: string): Machine & { name: string } => ({
  name,
  htopVersion,
  platform: "linux",
  packager: "debian",
  glibc,
  locale: "utf-8",
});

/** Distributions, with the htop and the C library that each ships. */
export const PRESETS = [
  debian("debian-11", "3.0.5", "2.31"),
  debian("debian-12", "3.2.2", "2.36"),
  debian("debian-13", "3.4.1", "2.41"),
  debian("ubuntu-22.04", "3.0.5", "2.35"),
  debian("ubuntu-24.04", "3.3.0", "2.39"),
];
