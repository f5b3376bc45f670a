import { CAN_SEGMENT, clusterColumns } from "../../../shared/cluster-columns";
import { measure } from "../../../shared/measure";
import { makePrintable, type Charset } from "../../../shared/printable";
import { toBuffer, type ByteString } from "../../text/bytes";
import { libraryOf, type Machine } from "../machine/machine";

export interface NameSize {
  /** The name made printable. `codePoints` and `columns` measure this. */
  name: string;
  /** In the file. Released htop reserves this many columns. */
  bytes: number;
  codePoints: number;
  columns: number;
}

export function measureName(bytes: ByteString, charset?: Charset, machine: Machine = {}): NameSize {
  const library = libraryOf(machine);
  const name = makePrintable(toBuffer(bytes), { charset, glibc: library?.glibc });
  const { codePoints, columns } = measure(name, library);
  return { name, bytes: bytes.length, codePoints, columns };
}

// Letters and ideographs that are a cluster each and that both widths agree on, so string-width needn't load.
const UNAMBIGUOUS =
  /^[ -~\xC0-\u024F\u0391-\u03A1\u03A3-\u0482\u3041-\u3096\u30A1-\u30FC\u4E00-\u9FFF\uAC00-\uD7A3\uFFFD]*$/;

/** The name's width in a terminal that lays out grapheme clusters. */
export function clusterWidth({ name, columns }: NameSize): number {
  return !CAN_SEGMENT || UNAMBIGUOUS.test(name) ? columns : clusterColumns(name);
}
