import type { Rule } from "../support/rule";
import { byteOrderMark } from "./byte-order-mark";
import { lineEndings } from "./line-endings";
import { mergeConflict } from "./merge-conflict";
import { notAnHtoprc } from "./not-an-htoprc";
import { nulByte } from "./nul-byte";
import { wideEncoding } from "./wide-encoding";

export const FILE_RULES: Rule[] = [
  notAnHtoprc,
  wideEncoding,
  byteOrderMark,
  lineEndings,
  nulByte,
  mergeConflict,
];
