// The public interface, published as `htoprc-lsp/text`.
export { breakLine, clip, type Clipped, type Limit } from "./clip";
export { clusterColumns } from "./cluster-columns";
export type { Library } from "./library";
export { measure, type Measurement } from "./measure";
export { escapeEncoder, makePrintable, type Charset, type Encoder, type PrintableOptions } from "./printable";
export {
  decode,
  isValidUtf8,
  replaceInvalid,
  Utf8Validator,
  type DecodedCharacter,
  type InvalidPiece,
  type InvalidReason,
  type Piece,
  type Validity,
} from "./utf8";
