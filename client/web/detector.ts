// The encoding detector is larger than all the rest, so it is fetched when a file first needs it.
import { fromBuffer, toBuffer, toEscapedText, type EscapedText } from "../../server/text/bytes";
import type { Detector } from "../../server/text/readings";
import { EXAMPLE } from "./example";

const EXAMPLE_LINES = new Set(toEscapedText(toBuffer(EXAMPLE.bytes)).split("\n"));
const forExample: Detector = (name) => EXAMPLE.detections[fromBuffer(name as Uint8Array)] ?? [];

let fetched: Detector | undefined;

/** Undefined if the text needs the detector, and that is not here yet. */
export function detectorFor(text: EscapedText): Detector | undefined {
  if (fetched) return fetched;
  const isCovered = text.split("\n").every((line) => line.isWellFormed() || EXAMPLE_LINES.has(line));
  return isCovered ? forExample : undefined;
}

export const NO_DETECTOR =
  "The encoding detector could not be fetched, so names in other encodings have no readings. Reload the page before you fix them.";

/** Whether it came. */
export async function fetchDetector(): Promise<boolean> {
  const module = await import("jschardet").catch(() => undefined);
  fetched = module?.chardet.detectAll;
  return fetched !== undefined;
}
