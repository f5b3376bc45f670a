import { parseArguments } from "../host/arguments";
import { CHANNEL_FLAGS } from "../host/channels";
import { describeError, UserError } from "../host/user-error";
import { openChannel, withoutBareSocket } from "./connection/transport";
import { serve } from "./serve";

const log = (message: string, then?: () => void): void =>
  void process.stderr.write(`htoprc-lsp: ${message}\n`, then);

/** It ends the process itself: the library's timer, which watches the editor, would keep it alive. */
export async function main(argv: string[]): Promise<void> {
  try {
    const args = parseArguments(withoutBareSocket(argv), {
      ...CHANNEL_FLAGS,
      clientProcessId: { value: "ID" },
    });
    if (args.positionals.length > 0) throw new UserError("the language server takes no path");
    process.exit(await serve(openChannel(args.flags), args, log));
  } catch (error) {
    log(describeError(error), () => process.exit(2));
  }
}
