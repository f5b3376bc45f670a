import type { Target } from "../../htop/machine/target";
import { findColumn } from "../../htop/resolver/columns";
import { findMeter } from "../../htop/resolver/header";
import { isKeyRead, type Entry, type KnownEntry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { isInteger, splitList } from "../../htop/syntax/primitives";
import type { ByteString } from "../../text/bytes";
import type { Context } from "./context";

/** Whether a word could be an item of this line's list. */
export function fitsList(word: ByteString, list: Entry, target: Target): boolean {
  const kind = list.keyInfo?.valueKind;
  if (kind === "columns") return findColumn(word, target.catalog) !== undefined;
  if (kind === "meters") return findMeter(word, target) !== undefined;
  return kind === "modes" && isInteger(word);
}

/** How many items htop counts on a line, quotes and comment included. */
export const countOnLine = (file: ParsedFile, { separatorAt, end }: KnownEntry): number =>
  splitList(textOf(file, { start: separatorAt + 1, end })).length;

/** The other line of a header column, if htop counts as many items on it. Slips on the two can cancel out. */
export function balancedPartner({ file, reader }: Context, line: KnownEntry): KnownEntry | undefined {
  const { namesLine, modesLine } = reader.header.columns[line.keyInfo.column] ?? {};
  const partner = line === namesLine ? modesLine : line === modesLine ? namesLine : undefined;
  if (!partner || !isKeyRead(partner) || partner.isOpaque) return undefined;
  return countOnLine(file, partner) === countOnLine(file, line) ? partner : undefined;
}
