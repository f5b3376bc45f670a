import { widthIn, type Library } from "./library";
import { lastIndexAtMost } from "./search";
import { WIDTH_RUNS } from "./width-table";

interface WidthTable {
  starts: Uint32Array;
  widths: Int8Array;
}

function unpackTable(): WidthTable {
  const runs = WIDTH_RUNS.split(" ");
  const unpacked = { starts: new Uint32Array(runs.length), widths: new Int8Array(runs.length) };
  let start = 0;
  runs.forEach((run, index) => {
    const packed = parseInt(run, 36);
    unpacked.starts[index] = start;
    unpacked.widths[index] = (packed & 3) - 1;
    start += packed >> 2;
  });
  return unpacked;
}

const table = unpackTable();

/** Terminal columns of one code point as the C library counts them: 0, 1, 2, or -1 if it is unprintable. */
export function wcwidth(codePoint: number, library?: Library): number {
  if (codePoint < 0xa0) return codePoint >= 0x20 && codePoint < 0x7f ? 1 : -1;
  const width = table.widths[lastIndexAtMost(table.starts, codePoint)] ?? -1;
  return library && width >= 0 ? widthIn(library, codePoint, width) : width;
}
