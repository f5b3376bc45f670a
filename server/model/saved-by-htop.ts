// Tells a file that htop saved, also an old one that has lost its comments, from one that a person wrote.
import type { Context } from "./context";

/** htop saved these keys in this order until 3.1, which began to name its version. People leave some out, or sort them. */
const ALWAYS_SAVED = ["fields", "sort_key", "delay", "left_meters", "right_meters"];

export function isSavedByHtop({ file, entries }: Context): boolean {
  const keys = new Set(entries.map(({ keyInfo }) => keyInfo?.name ?? ""));
  const saved = [...keys].filter((key) => ALWAYS_SAVED.includes(key));
  return file.text.startsWith("# Beware!") || saved.join() === ALWAYS_SAVED.join();
}
