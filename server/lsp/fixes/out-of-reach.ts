// What to tell a user whose editor can't make a fix.
import type { Text } from "../../text/bytes";
import type { Fix } from "../../rules/support/finding";
import type { Snapshot } from "../documents/buffer/snapshot";

/** Whether a fix reaches the buffer as its very bytes, whatever its text edits could do. */
export function takesBytes({ client, contents }: Snapshot): boolean {
  return Boolean(client.replaceContents) && (contents.encoding === "utf-8" || client.keepsBadBytes);
}

function commandFor({ isSafe, encoding }: Fix): Text | undefined {
  if (encoding) return `htoprc-lsp check --fix --names-from ${encoding}`;
  return isSafe ? "htoprc-lsp check --fix" : undefined;
}

/** The command comes early, for editors that cut a message at the end of one line. */
export function describeOutOfReach({ client, contents }: Snapshot, fix: Fix): Text {
  const command = commandFor(fix);
  if (contents.encoding === "utf-8") {
    const advice = command ? `use "${command}" on the file` : "edit the file by hand";
    return `The fix can't be made here: ${advice}. This editor's text edits can't change a file's encoding, its byte order mark, its kind of line end or bytes that are not text.`;
  }
  const reopen = `${client.reopenAsUtf8}, and fix it then`;
  const advice = command ? `use "${command}" on the file, or ${reopen}` : reopen;
  return `The fix can't be made in a buffer that is not UTF-8: ${advice}.`;
}
