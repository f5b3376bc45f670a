import type { Library } from "./library";
import { columnsOf, measure } from "./measure";
import type { Text } from "./text";
import { utf8Length } from "./utf8";

export type Limit = { columns: number } | { bytes: number } | { codePoints: number };

export interface Clipped {
  text: string;
  columns: number;
  bytes: number;
}

function measured(text: Text, library: Library | undefined): Clipped {
  const { columns, bytes } = measure(text, library);
  return { text, columns, bytes };
}

/** The longest prefix within the limit. By columns, zero-width characters after the last one that fits stay. */
export function clip(text: Text, limit: Limit, library?: Library): Clipped {
  let columns = "columns" in limit ? limit.columns : Infinity;
  let bytes = "bytes" in limit ? limit.bytes : Infinity;
  let codePoints = "codePoints" in limit ? limit.codePoints : Infinity;
  let end = 0;
  for (const character of text) {
    const codePoint = character.codePointAt(0) ?? 0;
    columns -= columnsOf(codePoint, library);
    bytes -= utf8Length(codePoint);
    codePoints--;
    if (columns < 0 || bytes < 0 || codePoints < 0) break;
    end += character.length;
  }
  return measured(text.slice(0, end), library);
}

/** The first line when wrapping: breaks before a run of spaces, or after any other separator. */
export function breakLine(text: Text, columns: number, separator: string, library?: Library): Clipped {
  const fitting = clip(text, { columns }, library);
  if (fitting.text.length === text.length) return fitting;

  let end: number;
  if (separator === " ") {
    // The space that just doesn't fit is a break too.
    end = text.lastIndexOf(" ", fitting.text.length);
    while (end > 0 && text[end - 1] === " ") end--;
  } else {
    const start = fitting.text.lastIndexOf(separator);
    end = start < 0 ? 0 : start + separator.length;
  }
  return end > 0 ? measured(text.slice(0, end), library) : fitting;
}
