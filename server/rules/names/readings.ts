import { unmask } from "../../htop/syntax/template";
import { readingsOf, type NameReadings } from "../../text/readings";
import type { Context } from "../support/context";
import type { UnusualName } from "../support/inspect-name";

/** What the names that are not UTF-8 may say. This is what loads the detector. */
export function readingsIn({
  unusualNames,
  options,
}: Context): (name: UnusualName) => NameReadings | undefined {
  const bad = options.skipsReadings ? [] : unusualNames.filter(({ isUtf8 }) => !isUtf8);
  const readings = readingsOf(bad.map(({ text }) => unmask(text)));
  return ({ text }) => readings.get(unmask(text));
}
