// Adds a rule's "off", or a name that is allowed, to a settings file.
import { rmSync, writeFileSync } from "node:fs";
import { applyEdits as applyJsonEdits, type Edit as JsonEdit } from "jsonc-parser";
import { BOM, joinBytes, latin1Text, utf8Bytes, utf8Text, type ByteString } from "../text/bytes";
import { applyEdits, replace } from "../text/edits";
import { originalOffset, sourceOf, type Source } from "../text/source";
import { lineAndColumn, parseConfig } from "../settings/config-text";
import { editsToAppend, editsToSet } from "../settings/json/edit";
import { nodeAt } from "../settings/json/parse";
import { readFile, stampOf } from "./read-file";
import { replaceFile } from "./replace-file";
import { errorCode, UserError } from "./user-error";

/** A rule to turn off, or a name to allow. `others` are the names that are allowed already, perhaps by the editor. */
export type Silence = { code: string } | { list: string; name: string; others: string[] };

/** Throws if the text is no JSON object, or that setting is of the wrong kind. Mistakes in other settings don't matter. */
export function editsToTurnOff(text: string, silence: Silence): JsonEdit[] {
  const { root, problem } = parseConfig(text);
  const mistakeAt = (offset: number, message: string): UserError =>
    new UserError(`on line ${lineAndColumn(text, offset).line}, ${message}`);
  if (problem) throw mistakeAt(problem.span.start, problem.message);
  if ("code" in silence) {
    const rules = nodeAt(root, ["rules"]);
    if (rules && rules.type !== "object") throw mistakeAt(rules.offset, '"rules" must be an object');
    return editsToSet(text, root, ["rules", silence.code], "off");
  }
  const { list, name, others } = silence;
  const names = nodeAt(root, [list]);
  if (names && names.type !== "array") throw mistakeAt(names.offset, `"${list}" must be a list`);
  return names ? editsToAppend(text, root, list, name) : editsToSet(text, root, [list], [...others, name]);
}

const newSettings = (silence: Silence): string => applyJsonEdits("", editsToTurnOff("", silence));

/** ASCII in a file's own encoding. The first character of any JSON is ASCII too, and serves as the pattern. */
function encodedLike(source: Source, ascii: string): ByteString {
  if (!source.wide) return utf8Bytes(ascii);
  const unit = source.original.slice(originalOffset(source, 0), originalOffset(source, 1));
  return joinBytes([...ascii].map((character) => unit.replace(/[^\0]/, () => utf8Bytes(character))));
}

/** The JSON is read one byte to a character, so that every byte outside the edits stays as it is. */
function withRuleOff(old: ByteString, silence: Silence): ByteString {
  const source = sourceOf(old);
  if (utf8Text(source.text).trim() === "") return utf8Bytes(newSettings(silence));
  const skipped = source.text.startsWith(BOM) ? BOM.length : 0;
  const edits = editsToTurnOff(latin1Text(source.text.slice(skipped)), silence).map(
    ({ offset, length, content }) => {
      const start = originalOffset(source, skipped + offset);
      const end = originalOffset(source, skipped + offset + length);
      return replace({ start, end }, encodedLike(source, content));
    },
  );
  return applyEdits(old, edits);
}

function create(path: string, silence: Silence): void {
  try {
    writeFileSync(path, newSettings(silence), { flag: "wx" });
  } catch (error) {
    if (errorCode(error) === "EEXIST") throw new UserError("it is a link that leads to no file");
    // On a full disk, the file is created and the write fails.
    if (stampOf(path) !== undefined) rmSync(path);
    throw error;
  }
}

/** Edits the file or creates it. If this throws, the file is as it was, or the error says where its copy is. */
export function turnOffInFile(path: string, silence: Silence): void {
  if (stampOf(path) === undefined) return create(path, silence);
  const old = readFile(path);
  const bytes = withRuleOff(old, silence);
  try {
    replaceFile(path, old, bytes);
  } catch (error) {
    // The outer message is about fixing an htoprc.
    throw (error as Error).cause ?? error;
  }
}
