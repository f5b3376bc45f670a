// Finds the one space, too many or too few, that explains why a column's counts differ.
import type { Target } from "../../htop/machine/target";
import { findMeter, isMode } from "../../htop/resolver/header";
import { wordsOf } from "../../htop/syntax/parse";
import { overlaps, utf8Bytes, type ByteString, type Word } from "../../text/bytes";
import type { Edit } from "../../text/edits";
import { sameLetters } from "../../text/nearest";
import type { Context } from "../../model/context";
import { joinTwo, splitInTwo } from "../support/list-items";
import type { Column } from "./column-fixes";

/** `Load average` for `LoadAverage`, or `CPU (1)` for `CPU(1)`. */
function joinMeters(words: Word[], target: Target): Edit | undefined {
  const nameFor = (joined: ByteString): ByteString | undefined => {
    const name = utf8Bytes(sameLetters(target.catalog.meters, joined) ?? "") || joined;
    return findMeter(name, target) && name;
  };
  for (const [index, first] of words.entries()) {
    const second = words[index + 1];
    if (!second || (findMeter(first.text, target) && findMeter(second.text, target))) continue;
    const edit = joinTwo(first, second, nameFor);
    if (edit) return edit;
  }
  return undefined;
}

function splitItem(words: Word[], isItem: (text: ByteString) => boolean): Edit | undefined {
  return words.flatMap((word) => splitInTwo(word, isItem) ?? [])[0];
}

/** The edit that makes the counts match. */
export function misplacedSpace({ file, target }: Context, column: Column): Edit | undefined {
  if (!column.namesLine || !column.modesLine || column.namesLine.isOpaque || column.modesLine.isOpaque)
    return undefined;
  const extraMeters = column.names.length - column.modes.length;
  if (Math.abs(extraMeters) !== 1) return undefined;

  const names = wordsOf(file, column.namesLine);
  if (extraMeters < 0) return splitItem(names, (text) => findMeter(text, target) !== undefined);
  const modes = wordsOf(file, column.modesLine);
  return joinMeters(names, target) ?? splitItem(modes, (text) => /^\d$/.test(text) && isMode(Number(text)));
}

/** A test for the words that `meter-count` reports for this, so that no other rule need. */
export function atMisplacedSpace(context: Context): (word: Word) => boolean {
  const edits = context.reader.header.columns.flatMap((column) => misplacedSpace(context, column) ?? []);
  return (word) => edits.some((edit) => overlaps(edit, word));
}
