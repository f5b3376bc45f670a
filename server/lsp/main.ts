import { parseArguments } from "../project/arguments";
import { describeError, UserError } from "../project/user-error";
import { serve } from "./serve";
import { CHANNEL_FLAGS, openChannel, withoutBareSocket } from "./connection/transport";

function fail(error: unknown): void {
  process.stderr.write(`htoprc-lsp: ${describeError(error)}\n`, () => process.exit(2));
}

export function main(argv: string[]): void {
  try {
    const args = parseArguments(withoutBareSocket(argv), { ...CHANNEL_FLAGS, clientProcessId: "value" });
    if (args.positionals.length > 0) throw new UserError("the language server takes no path");
    const channel = openChannel(args.flags);
    serve(channel, args).then((status) => process.exit(status), fail);
  } catch (error) {
    fail(error);
  }
}
