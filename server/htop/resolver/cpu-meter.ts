// What `CPU(n)` asks of a machine.
import type { ByteString } from "../../text/bytes";

/** htop's buffer for the caption has room for nine digits. It aborts on more. */
export const MAX_CPUS = 999_999_999;

/**
 * The `n`, counted from 1, or 0 for any other meter. htop reads ten characters into 32 bits without a sign,
 * so a negative number becomes a huge one.
 */
export function cpuOf(meter: ByteString): number {
  if (!meter.startsWith("CPU(")) return 0;
  const [digits = "0"] = /^[+-]?\d+/.exec(meter.slice(4, 14)) ?? [];
  return Number(digits) >>> 0;
}

/** Any mode but text, graph and LED is a bar. Drawing the bar of a CPU that is not there reads past a table of colours. */
export const needsItsCpu = (mode: number): boolean => mode < 2 || mode > 4;

/** The fewest CPUs on which htop survives these meters, or Infinity. */
export function cpusToSurvive(columns: { names: ByteString[]; modes: number[] }[]): number {
  let fewest = 1;
  for (const { names, modes } of columns) {
    for (const [index, name] of names.entries()) {
      const cpu = cpuOf(name);
      if (cpu > MAX_CPUS) return Infinity;
      if (needsItsCpu(modes[index] ?? 0)) fewest = Math.max(fewest, cpu);
    }
  }
  return fewest;
}
