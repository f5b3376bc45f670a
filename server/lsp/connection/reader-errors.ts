import type { MessageReader } from "vscode-languageserver";
import { describeError, errorCode, UserError } from "../../project/user-error";

/**
 * Logs what the reader can get over. It rejects after a broken header: nothing then tells where the next
 * message starts. A wrong Content-Length shows as both, one after the other.
 */
export function watchReader(reader: MessageReader, log: (message: string) => void): Promise<never> {
  reader.onPartialMessage(({ waitingTime }) => {
    log(
      `still waiting for the rest of a message after ${waitingTime / 1000} s: its Content-Length may be too high`,
    );
  });
  return new Promise((_, reject) => {
    reader.onError((error) => {
      // A fault of the stream itself ends the channel.
      if (errorCode(error)) return;
      const cause = describeError(error);
      if (error instanceof SyntaxError) log(`skipped a message that is not JSON: ${cause}`);
      else reject(new UserError(`can't read the editor's messages any more: ${cause}`));
    });
  });
}
