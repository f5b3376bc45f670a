import { utf8Bytes, type ByteString, type Text } from "../../text/bytes";

/** Whether a word of the file is one of the names that the settings allow for a fork. */
export function isAmong(word: ByteString, allowed: Text[] | undefined): boolean {
  return allowed?.some((name) => utf8Bytes(name) === word) ?? false;
}
