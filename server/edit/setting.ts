import type { Entry } from "../htop/syntax/entry";
import { Context } from "../model/context";
import { bytes, utf8Bytes } from "../text/bytes";
import { byPosition, type Edit } from "../text/edits";
import { addLines, areInOneBranch, removeLine, setValue } from "./lines";

/**
 * Gives a plain setting a number. `replacing` is a line that was meant to, and goes.
 * No edits if the file says so already. Undefined if a template decides on the setting.
 */
export function changeSetting(
  { file, reader }: Context,
  name: string,
  number: number,
  replacing?: Entry,
): Edit[] | undefined {
  const line = reader.settings.get(name);
  const own = [bytes`${utf8Bytes(name)}=${number}`];
  // Under a condition, a later line overrides the setting just where it was meant to.
  if (line && !areInOneBranch(file, [line, replacing]))
    return replacing && line.start < replacing.start && !line.isOpaque
      ? addLines(file, own, replacing)
      : undefined;
  if (line?.isOpaque) return undefined;
  if (line && reader.setting(name) === number) return [];
  if (line?.keyInfo.name === name)
    return [setValue(line, bytes`${number}`), ...addLines(file, [], replacing)].sort(byPosition);
  // The file may set it under its other name.
  const others = line ? [removeLine(line)] : [];
  return [...others, ...addLines(file, own, replacing)].sort(byPosition);
}
