// Reads a file with its slips put right, so that a slip which one rule reports doesn't set off the others.
import type { Target } from "../../htop/machine/target";
import { Reader } from "../../htop/resolver/reader";
import type { KnownEntry } from "../../htop/syntax/entry";
import { isMeterKey } from "../../htop/syntax/keys";
import { bytes } from "../../text/bytes";

/** Feeds htop's reader each line as it was meant. docs/analysis.md has an example. */
export class AsMeant {
  readonly reader: Reader<KnownEntry>;
  readonly usedLines: KnownEntry[] = [];
  tooNewFormat: KnownEntry | undefined;

  constructor(
    lines: KnownEntry[],
    private readonly target: Target,
  ) {
    this.reader = new Reader(target);
    // The layout is meant for the meters wherever it stands, so it is read first.
    const layout = lines.findLast(({ keyInfo, value }) => keyInfo.role === "layout" && value !== "");
    if (layout) this.reader.take(layout);

    for (const line of lines) {
      if (line.spelling === "nearest") {
        // Its key is only a guess, so the rules don't check its value.
        if (this.isNeededByOtherLines(line)) this.take(line);
      } else if (target.catalog.keys.has(line.keyInfo.name)) {
        const isUsed = this.take(line);
        if (isUsed) this.usedLines.push(line);
      }
    }
  }

  private isNeededByOtherLines({ keyInfo }: KnownEntry): boolean {
    const column = this.reader.header.columns[keyInfo.column];
    if (isMeterKey(keyInfo)) return !column?.[keyInfo.role === "meters" ? "namesLine" : "modesLine"];
    return keyInfo.role === "screen" || keyInfo.role === "option" || keyInfo.role === "format";
  }

  /** False for a line whose value the target has no use for. */
  private take(line: KnownEntry): boolean {
    const { reader, target } = this;
    const hasValue = line.value !== "";
    switch (line.keyInfo.role) {
      case "meters":
      case "modes":
        // A column that the layout lacks was not meant to overwrite another.
        if (reader.isInLayout(line)) reader.take(line);
        return true;
      case "screen":
        // The dotted keys under a screen are meant for it, even if it has no columns.
        return reader.take(line) && hasValue;
      case "layout":
        // It was read first.
        return hasValue;
      case "format":
        if (line.isOpaque) return reader.take({ ...line, value: bytes`${target.catalog.format.version}` });
        // htop stops here, but the lines below are meant to be read.
        if (reader.isTooNew(line)) this.tooNewFormat ??= line;
        return hasValue && reader.take(line);
      default:
        return hasValue && reader.take(line);
    }
  }
}
