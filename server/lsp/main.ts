import { parseArguments } from "../project/arguments";
import { describeError, UserError } from "../project/user-error";
import { serve } from "./serve";
import { CHANNEL_FLAGS, openChannel, withoutBareSocket } from "./transport";

/** Time to handle the messages that came before the end. */
const LEAVING_MILLISECONDS = 100;

function fail(error: unknown): void {
  process.stderr.write(`htoprc-lsp: ${describeError(error)}\n`, () => process.exit(2));
}

export function main(argv: string[]): void {
  try {
    // The LSP library reads `--clientProcessId` itself.
    const args = parseArguments(withoutBareSocket(argv), { ...CHANNEL_FLAGS, clientProcessId: "value" });
    if (args.positionals.length > 0) throw new UserError("the language server takes no path");
    const channel = openChannel(args.flags);
    const lifecycle = serve(channel, args);
    const exit = (): never => process.exit(lifecycle.phase === "shut down" ? 0 : 1);
    channel.ended.then(() => setTimeout(exit, LEAVING_MILLISECONDS), fail);
  } catch (error) {
    fail(error);
  }
}
