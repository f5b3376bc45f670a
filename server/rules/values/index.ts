import type { Rule } from "../support/rule";
import { formatTooNew } from "./format-too-new";
import { listSeparator } from "./list-separator";
import { notANumber } from "./not-a-number";
import { numberWithTail } from "./number-with-tail";
import { outOfRange } from "./out-of-range";
import { quotedValue } from "./quoted-value";
import { trailingComment } from "./trailing-comment";

export const VALUE_RULES: Rule[] = [
  notANumber,
  numberWithTail,
  quotedValue,
  trailingComment,
  listSeparator,
  outOfRange,
  formatTooNew,
];
