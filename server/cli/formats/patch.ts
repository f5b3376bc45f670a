// A patch keeps the file's bytes where a program may apply it, and gets escapes where a person reads it.
import { fromEscapedText, toBuffer, utf8Text, type ByteString, type Text } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import type { Patch } from "../check/diff";
import type { Output, TextStyle } from "../output";

const MAX_LINE_LENGTH = 1000;
const COLOURS: Record<string, TextStyle> = { "-": "red", "+": "green", "@": "cyan" };
/** What a terminal would act on, at the other end of a pipe or in a CI log. Tabs and line ends are harmless. */
const CONTROL = /[^\t\n\r -~\x80-\xFF]|\r[^\r\n]|\xC2[\x80-\x9F]/;

const readable = (bytes: ByteString): Text =>
  bytes
    .split("\n")
    .map((line) => abbreviate(line, MAX_LINE_LENGTH))
    .join("\n");

/** For JSON, which can hold any character, and no ill-formed byte. */
export function patchText({ bytes }: Patch): Text {
  const text = utf8Text(bytes);
  return fromEscapedText(text) === bytes ? text : readable(bytes);
}

export function writePatch({ bytes, isDecoded }: Patch, output: Output): void {
  if (!output.isTerminal && !output.hasColour) {
    if (!isDecoded && !CONTROL.test(bytes)) return output.write(toBuffer(bytes));
    output.write(
      `This diff can't be applied: ${isDecoded ? "the file is not UTF-8" : "its control characters are escaped"}.\n`,
    );
  }
  output.write(
    readable(bytes).replace(/^[-+@].*/gm, (line) => output.paint(COLOURS[line.charAt(0)] ?? "bold", line)),
  );
}
