import { bytes, joinBytes, utf8Bytes, type ByteString } from "../../text/bytes";
import { atoi, splitList } from "../syntax/primitives";
import type { Target } from "../machine/target";
import { DYNAMIC_COLUMN, numbersOrNames, readColumnList } from "./columns";
import { DEFAULT_LAYOUT, findLayout } from "./header";
import { readSetting, type Assignment } from "./reader";
import { readOption } from "./screen";

/** What the target stores for a line, as text. Two lines for one setting do the same if these are equal. */
export function effectOf({ keyInfo, value }: Assignment, target: Target): ByteString {
  const key = target.catalog.keys.get(keyInfo.name);
  switch (keyInfo.valueKind) {
    case "text":
      return value;
    case "columns":
      return joinBytes(numbersOrNames(readColumnList(value, target), target.catalog), " ");
    case "layout":
      return utf8Bytes((findLayout(value, target.catalog) ?? DEFAULT_LAYOUT).name);
    case "meters":
      return joinBytes(splitList(value), " ");
    case "modes":
      return joinBytes(splitList(value).map(atoi), " ");
    case "column": {
      const number = readOption(keyInfo, value, target);
      return number === DYNAMIC_COLUMN ? value : bytes`${number}`;
    }
    case "number":
      if (keyInfo.role === "format") return bytes`${atoi(value)}`;
      return bytes`${key?.type ? readSetting(key, value, target) : readOption(keyInfo, value, target)}`;
  }
}
