// Which fixes an editor can make, and what to tell its user about the others.
import type { Finding, Offer } from "../../analysis/finding";
import type { Context } from "../../model/context";
import { readingsIn, wordsOfName } from "../../rules/names/readings";
import type { Fix } from "../../rules/support/fix";
import { isAscii, type Text } from "../../text/bytes";
import { probableReading, readAs } from "../../text/readings";
import { rememberedFor } from "../../text/remembered";
import type { Snapshot } from "../documents/buffer/snapshot";
import { textChangeFor } from "./text-edits";

/** Whether a fix reaches the buffer as exact bytes, whatever its text edits could do. */
export function takesBytes({ client, contents }: Snapshot): boolean {
  return Boolean(client.replaceContents) && (contents.encoding === "utf-8" || client.keepsBadBytes);
}

/** Whether text edits can make any fix here, so that none has to be built to find out. */
export const reachesAll = rememberedFor((snapshot: Snapshot): boolean => {
  const { text, encoding, hidesBom, wide, originalBytes } = snapshot.contents;
  const isPlain = encoding === "utf-8" && !hidesBom && !wide && !originalBytes && text.isWellFormed();
  return takesBytes(snapshot) || (isPlain && !text.includes("\r"));
});

export function isInReach(snapshot: Snapshot, { edits }: Fix): boolean {
  return takesBytes(snapshot) || (!snapshot.contents.wide && textChangeFor(snapshot, edits).made.length > 0);
}

/** The likeliest first. None if that one can't be made here: the next may overwrite the name that it would save. */
export function fixesInReach(snapshot: Snapshot, { fixes }: Finding): Offer[] {
  const [first, ...others] = [
    ...fixes.filter((fix) => fix.isLikeliest),
    ...fixes.filter((fix) => !fix.isLikeliest),
  ];
  return first && isInReach(snapshot, first)
    ? [first, ...others.filter((fix) => isInReach(snapshot, fix))]
    : [];
}

/** The command that makes the safe fixes and keeps every name. Undefined if no one encoding reads them all. */
function fixCommand(context: Context): Text | undefined {
  const names = context.unusualNames.filter(({ isUtf8 }) => !isUtf8);
  const found = names.map(readingsIn(context));
  if (!found.some((readings) => readings?.readings.length)) return "htoprc-lsp check --fix";
  const probable = found.map(probableReading);
  const encoding = probable[0]?.encoding;
  const readsAll =
    encoding &&
    names.every((name, nth) => probable[nth] && readAs(wordsOfName(name), encoding) === probable[nth].name);
  return readsAll ? `htoprc-lsp check --fix --names-from ${encoding}` : undefined;
}

/** Many findings may name it, and it reads every name. */
const commands = new WeakMap<Context, Text | undefined>();

/** Whether it is the buffer's encoding that keeps some fixes out of reach. */
export const needsUtf8 = ({ contents }: Snapshot, fixes: Fix[]): boolean =>
  contents.encoding !== "utf-8" && fixes.some(({ edits }) => edits.some(({ text }) => !isAscii(text)));

/** Starts with the step that works, since some editors show only the start of a message. */
export function describeOutOfReach(snapshot: Snapshot, fixes: (Fix & Partial<Offer>)[]): Text {
  const { client, context } = snapshot;
  if (!commands.has(context)) commands.set(context, fixCommand(context));
  const hasSafe = fixes.some(({ verdict }) => verdict === "safe");
  const command = hasSafe ? commands.get(context) : undefined;
  if (needsUtf8(snapshot, fixes)) {
    // The editor may have read a name that we can't, and a plain --fix would overwrite it.
    const keepsNames = command?.includes("--names-from");
    return `${client.reopenAsUtf8} before you fix this${keepsNames ? `, or run "${command}" on the file` : ""}`;
  }
  const withNames = 'Convert the names that are not UTF-8, then run "htoprc-lsp check --fix" on the file';
  const step = command ? `Run "${command}" on the file` : hasSafe ? withNames : "Edit the file by hand";
  return `${step}: this editor can't make the fix`;
}
