import type { Charset } from "../../shared/printable";
import type { TargetChoice } from "../htop/machine/target";
import { keySpan, type Entry } from "../htop/syntax/entry";
import { textOf, type ParsedFile } from "../htop/syntax/parse";
import { utf8Bytes, type ByteString, type Text } from "../text/bytes";
import type { Detector } from "../text/readings";

/** Most severe first. */
export const SEVERITIES = ["error", "warning", "info"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What each runtime has to get in its own way. */
export interface Services {
  /** Without it, a name that is not UTF-8 has no readings. */
  detector?: Detector;
  /** How many digits a PID can have on Linux, if that is known. */
  linuxPidDigits?: () => number | undefined;
}

export interface Options extends TargetChoice, Services {
  charset?: Charset;
  terminalWidth?: number;
  terminalHeight?: number;
  rules?: Record<string, Severity | "off">;
  allowKeys?: string[];
  allowMeters?: string[];
  allowColumns?: string[];
  /** The encoding, by its WHATWG name, of the names that are not UTF-8. Their safe fix is then to convert them. */
  namesFrom?: string;
  /** Without its folder. It may show that the file is no htoprc. */
  fileName?: string;
}

export const DEFAULT_TERMINAL_WIDTH = 80;
export const DEFAULT_TERMINAL_HEIGHT = 50;

/** Whether the settings allow a name, for a fork of htop. */
export function isAllowed(word: ByteString, allowed: Text[] = []): boolean {
  return allowed.some((name) => utf8Bytes(name) === word);
}

export function hasAllowedKey(file: ParsedFile, entry: Entry, { allowKeys }: Options): boolean {
  return isAllowed(textOf(file, keySpan(entry)), allowKeys);
}
