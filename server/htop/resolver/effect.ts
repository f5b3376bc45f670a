import type { ByteString } from "../../text/bytes";
import { atoi, splitList } from "../syntax/primitives";
import type { Target } from "../machine/target";
import { readColumnList } from "./columns";
import { DEFAULT_LAYOUT, findLayout } from "./header";
import { readSetting, type Assignment } from "./reading";
import { readOption } from "./screen";

/** What the target stores for a line, as text. Two lines for one setting do the same if these are equal. */
export function effectOf({ use, value }: Assignment, target: Target): ByteString {
  const key = target.catalog.keys.get(use.name);
  switch (use.valueKind) {
    case "text":
      return value;
    case "columns":
      return readColumnList(value, target).numbers.join(" ");
    case "layout":
      return (findLayout(value, target.catalog) ?? DEFAULT_LAYOUT).name;
    case "meters":
      return splitList(value).join(" ");
    case "modes":
      return splitList(value).map(atoi).join(" ");
    case "column":
    case "number":
      if (use.role === "format") return `${atoi(value)}`;
      return `${key?.type ? readSetting(key, value, target) : readOption(use, value, target)}`;
  }
}
