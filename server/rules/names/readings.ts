import { unmask } from "../../htop/syntax/template";
import { utf8Text, type Text } from "../../text/bytes";
import { undoDoubleEncoding } from "../../text/double-encoding";
import { readingsOf, type NameReading, type NameReadings } from "../../text/readings";
import type { Context } from "../context";
import type { OddName } from "./inspect";

/** What the names that are not UTF-8 may say. This is what loads the detector. */
export function readingsIn({ oddNames, options }: Context): (name: OddName) => NameReadings | undefined {
  const bad = options.skipsReadings ? [] : oddNames.filter(({ isUtf8 }) => !isUtf8);
  const readings = readingsOf(bad.map(({ text }) => unmask(text)));
  return ({ text }) => readings.get(unmask(text));
}

/** The name before it was encoded twice, if it was. */
export function originalOf({ text, isUtf8 }: OddName): Text | undefined {
  return isUtf8 ? undoDoubleEncoding(utf8Text(unmask(text))) : undefined;
}

export interface LostName extends NameReading {
  start: number;
  end: number;
}

/** The best reading of each name that the safe fix would write over. */
export function namesToBeLost(context: Context): LostName[] {
  const readingsFor = readingsIn(context);
  return context.oddNames.flatMap((name) => {
    const original = name.isClean ? undefined : originalOf(name);
    const reading =
      original === undefined ? readingsFor(name)?.readings[0] : { encoding: "utf-8", name: original };
    return reading ? { ...reading, start: name.start, end: name.end } : [];
  });
}
