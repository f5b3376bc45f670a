import type { Text } from "../../text/bytes";
import type { Mend } from "./mends";

/** A problem, or a note on what may be meant. */
export interface Remark {
  kind: "problem" | "note";
  code: string;
  /** Whole sentences. */
  message: Text;
  mend: Mend | undefined;
}

export const problem = (code: string, message: Text, mend: Mend): Remark => ({
  kind: "problem",
  code,
  message,
  mend,
});

export const note = (code: string, message: Text, mend?: Mend): Remark => ({
  kind: "note",
  code,
  message,
  mend,
});
