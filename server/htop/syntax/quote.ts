import type { ByteString, Text } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import { unmask } from "./template";

/** Part of a parsed file for a message: cut short, with escapes, and with `?` for what a tag prints. */
export const quote = (masked: ByteString): Text => `"${abbreviate(unmask(masked))}"`;
