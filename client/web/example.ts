import type { ByteString } from "../../server/text/bytes";
import type { Detector } from "../../server/text/readings";

export interface Example {
  bytes: ByteString;
  /** The detector's answer for each of its names, so that nobody has to fetch the detector for the example. */
  detections: Record<string, ReturnType<Detector>>;
}

/** The build fills it in. */
declare const BUILT_EXAMPLE: Example;

export const EXAMPLE = BUILT_EXAMPLE;
