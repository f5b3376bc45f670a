import { NO_BYTES, type ByteString } from "../../text/bytes";
import { identifyKey } from "../syntax/keys";
import { readLines, splitLine } from "../syntax/primitives";
import type { Target } from "../machine/target";
import { defaultHeader, settleHeader, type Header } from "./header";
import { Reading, type Assignment } from "./reading";
import { repairOptions, type Screen } from "./screen";

/** The settings that htop runs with. */
export interface Settings {
  target: Target;
  values: Map<string, number>;
  header: Header<Assignment>;
  screens: Screen<Assignment>[];
}

export interface Crash {
  crash: string;
}

function settle(reading: Reading<Assignment>, isUsable: boolean): Settings | Crash {
  const { target, screens } = reading;
  const header =
    isUsable && reading.hasMeterLines
      ? settleHeader(reading.header, target)
      : defaultHeader(reading.header, target.dialect);
  if ("crash" in header) return header;

  const values = new Map<string, number>();
  for (const { name, type, fallback } of target.catalog.keys.values()) {
    if (type) values.set(name, (isUsable ? undefined : fallback) ?? reading.setting(name));
  }
  reading.firstScreen();
  if (isUsable && target.dialect.repairsValues) {
    const functionBar = values.get("hide_function_bar") ?? 0;
    if (functionBar < 0 || functionBar > 2) values.set("hide_function_bar", 0);
    for (const screen of screens) repairOptions(screen, target);
  }
  return { target, values, header, screens };
}

export function resolveAssignments(lines: Assignment[], target: Target, isEmpty = false): Settings | Crash {
  const reading = new Reading<Assignment>(target);
  for (const line of lines) {
    if (reading.isTooNew(line)) return settle(reading, false);
    reading.take(line);
  }
  return settle(
    reading,
    target.dialect.needsFields ? lines.some(({ use }) => use.name === "fields") : !isEmpty,
  );
}

/** Reads bytes exactly as the target does, slips and all. */
export function resolve(bytes: ByteString, target: Target): Settings | Crash {
  const lines = readLines(bytes);
  const assignments = lines.flatMap((line) => {
    const [key, value = NO_BYTES] = splitLine(line) ?? [];
    const use = key === undefined ? undefined : identifyKey(key);
    return use ? [{ use, value }] : [];
  });
  return resolveAssignments(assignments, target, lines.length === 0);
}
