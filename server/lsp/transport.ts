import {
  createConnection,
  IPCMessageReader,
  IPCMessageWriter,
  StreamMessageReader,
  StreamMessageWriter,
  type Connection,
  type Message,
} from "vscode-languageserver/node";
import { toEscapedText } from "../text/bytes";

/** Neovim sends a buffer's ill-formed bytes raw inside the JSON. The usual decoder would lose them. */
const keepingBytes = {
  name: "application/json",
  decode: (bytes: Uint8Array): Promise<Message> =>
    new Promise((resolve) =>
      resolve(
        JSON.parse(toEscapedText(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))) as Message,
      ),
    ),
};

/** A connection that ends the process when the editor is gone. */
export function connect(overIpc: boolean): Connection {
  const connection = overIpc
    ? createConnection(new IPCMessageReader(process), new IPCMessageWriter(process))
    : createConnection(
        new StreamMessageReader(process.stdin, { contentTypeDecoder: keepingBytes }),
        new StreamMessageWriter(process.stdout),
      );
  let status = 1;
  connection.onShutdown(() => void (status = 0));
  // Later than the messages that came before the end.
  const leave = (): void => void setTimeout(() => process.exit(status), 100);
  if (overIpc) process.on("disconnect", leave);
  else process.stdin.on("close", leave).on("end", leave);
  process.stdout.on("error", () => process.exit(status));
  return connection;
}
