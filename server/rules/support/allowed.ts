// The names that the settings allow, for a fork of htop.
import { keySpan, type Entry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { utf8Bytes, type ByteString, type Text } from "../../text/bytes";
import type { Options } from "./options";

export function isAllowed(word: ByteString, allowed: Text[] = []): boolean {
  return allowed.some((name) => utf8Bytes(name) === word);
}

export function hasAllowedKey(file: ParsedFile, entry: Entry, { allowKeys }: Options): boolean {
  return isAllowed(textOf(file, keySpan(entry)), allowKeys);
}
