import type { Layout } from "../catalog/types";
import { listOf } from "../../text/display";

const METERS: Record<string, string> = {
  Battery: "The battery's charge, and whether it is plugged in.",
  Blank: "An empty row, for spacing.",
  Clock: "The time of day.",
  CPU: "All CPUs as one average. CPU(1) is the first one alone.",
  Date: "Today's date.",
  DateTime: "Today's date and the time of day.",
  DiskIO: "How busy the disks are, and how fast they read and write.",
  DiskIORate: "How fast the disks read and write.",
  DiskIOTime: "How much of the time the disks are busy.",
  Dynamic: "A meter from a pcp-htop definition file, named in parentheses.",
  FileDescriptors: "How many files the system has open, against its limit.",
  GPU: "How busy the graphics processor is.",
  Hostname: "The machine's name.",
  HugePages: "Memory in huge pages, used and set aside.",
  Load: "The system load over one minute.",
  LoadAverage: "The system load over 1, 5 and 15 minutes.",
  Memory: "RAM in use, by kind.",
  MemorySwap: "RAM and swap side by side in one row.",
  NetworkIO: "How fast the network receives and sends.",
  OpenRC: "The runlevel and how many OpenRC services run.",
  OpenRCUser: "How many of your own OpenRC services run.",
  SecondsUptime: "The time since boot, as a number of seconds.",
  SELinux: "Whether SELinux is on, and enforcing.",
  Swap: "Swap space in use.",
  System: "The operating system and its version.",
  Systemd: "systemd's health, with its failed units and queued jobs.",
  SystemdUser: "The same health report for your own systemd instance.",
  Tasks: "How many processes and threads there are, and how many run.",
  Uptime: "The time since boot.",
  ZFSARC: "The size and use of ZFS's read cache.",
  ZFSCARC: "How much compression saves in ZFS's read cache.",
  Zram: "How full the compressed RAM disks are.",
  Zswap: "How full the compressed swap cache is.",
  ZswapStats: "How much compression saves in the swap cache.",
};

const CPU_SETS: Record<string, string> = {
  All: "every CPU",
  Left: "each CPU of the first half",
  Right: "each CPU of the second half",
};
const RESOURCES: Record<string, string> = {
  CPU: "a CPU",
  IO: "I/O",
  IRQ: "interrupt handling",
  Memory: "memory",
};

export function describeMeter(name: string): string {
  const [, set, perRow] = /^(All|Left|Right)CPUs(\d?)$/.exec(name) ?? [];
  if (set) return `A meter for ${CPU_SETS[set]}, ${perRow || "one"} to a row.`;
  const [, resource, extent] = /^PressureStall(CPU|IO|IRQ|Memory)(Some|Full)$/.exec(name) ?? [];
  if (resource)
    return `How much of the time ${extent === "Some" ? "some" : "all"} tasks wait for ${RESOURCES[resource]}.`;
  return (Object.hasOwn(METERS, name) && METERS[name]) || "";
}

const MODES = [
  "The meter's own default.",
  "A bar, one row high.",
  "Words and numbers.",
  "A graph over time, four rows high.",
  "Large digits, three rows high.",
];

export const describeMode = (mode: number): string => MODES[mode] ?? "";

export function describeLayout({ widths }: Layout): string {
  if (widths.length === 1) return "One column over the whole width.";
  return `${widths.length} columns, with ${listOf(
    widths.map((width) => `${width}%`),
    "and",
  )} of the width.`;
}
