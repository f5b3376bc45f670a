import { fstatSync } from "node:fs";
import type { Readable } from "node:stream";
import { TOO_LARGE } from "../host/read-file";
import { describeError, UserError } from "../host/user-error";
import { fromBuffer, type ByteString, type Text } from "../text/bytes";
import { MAX_FILE_BYTES } from "../text/source";
import { Output, type OutputStream } from "./output";

/** `process` is one. */
export interface Streams {
  stdin: Readable & { fd?: number };
  stdout: OutputStream;
  stderr: OutputStream;
}

export async function readStream(stream: Readable): Promise<ByteString> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > MAX_FILE_BYTES) throw new UserError(TOO_LARGE);
    chunks.push(chunk);
  }
  return fromBuffer(Buffer.concat(chunks));
}

/** A command's three streams. */
export class Io {
  readonly stdout: Output;
  readonly stderr: Output;

  constructor(private readonly streams: Streams) {
    this.stdout = new Output(streams.stdout);
    this.stderr = new Output(streams.stderr);
  }

  /** Writes each line to stderr, under the command's name. */
  tell(message: Text): void {
    for (const line of message.split("\n")) this.stderr.write(`htoprc-lsp: ${line}\n`);
  }

  async readStdin(): Promise<ByteString> {
    const { stdin } = this.streams;
    // Node passes a folder off as an empty stream.
    if (stdin.fd !== undefined && fstatSync(stdin.fd).isDirectory()) throw new UserError("it is a folder");
    return readStream(stdin);
  }

  async flush(): Promise<void> {
    const error = await this.stdout.flush();
    await this.stderr.flush();
    if (error) throw new UserError(`can't write the output: ${describeError(error)}`);
  }
}
