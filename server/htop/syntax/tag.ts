import type { Span } from "../../text/bytes";

/** A template's tag, from its opening marks to its closing ones. */
export interface Tag extends Span {
  /** "value" prints something, "silent" prints nothing that htop reads, the rest shape blocks. */
  kind: "value" | "silent" | "open" | "else-if" | "else" | "close";
  /** The tag with the white space that it trims. */
  trimmed: Span;
  /** The tag with the trimmed white space that lies inside a rendered line. */
  masked: Span;
  /** The text after it goes on from text before it, with no line end between. */
  joinsText: boolean;
}
