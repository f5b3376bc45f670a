// The ways to reach an editor. The server only ever connects: it never listens.
import { connect, type NetConnectOpts } from "node:net";
import type { Readable, Writable } from "node:stream";
import {
  IPCMessageReader,
  IPCMessageWriter,
  StreamMessageReader,
  StreamMessageWriter,
  type Message,
  type MessageReader,
  type MessageWriter,
} from "vscode-languageserver/node";
import { toEscapedText } from "../../text/bytes";
import { escapeText } from "../../text/display";
import { CHANNEL_FLAGS } from "../../host/channels";
import { UserError } from "../../host/user-error";

export interface Channel {
  reader: MessageReader;
  writer: MessageWriter;
  /** Resolves when the editor is gone, and rejects if it can't be reached. */
  ended: Promise<void>;
}

const LOOPBACK = "127.0.0.1";
const MAX_PORT = 65535;
/** On Windows, a pipe's name may start with that of a machine. */
const REMOTE_PIPE = /^[\\/]{2}(?![.?][\\/]pipe[\\/])/i;

/** An editor may send a buffer's ill-formed bytes raw inside the JSON. The usual decoder would lose them. */
const keepingBytes = {
  name: "application/json",
  async decode(body: Uint8Array): Promise<Message> {
    const buffer = Buffer.from(body.buffer, body.byteOffset, body.length);
    return JSON.parse(toEscapedText(buffer)) as Message;
  },
};

export function streamChannel(input: Readable, output: Writable): Channel {
  return {
    reader: new StreamMessageReader(input, { contentTypeDecoder: keepingBytes }),
    writer: new StreamMessageWriter(output),
    ended: new Promise((resolve) => {
      input.on("end", resolve).on("close", resolve);
      output.on("error", () => resolve());
    }),
  };
}

function ipcChannel(): Channel {
  if (!process.send) throw new UserError("--node-ipc needs a parent with an IPC channel: use --stdio");
  return {
    reader: new IPCMessageReader(process),
    writer: new IPCMessageWriter(process),
    ended: new Promise((resolve) => process.on("disconnect", resolve)),
  };
}

function socketChannel(address: NetConnectOpts, name: string): Channel {
  const socket = connect(address);
  const connected = new Promise((resolve, reject) => {
    socket.once("connect", resolve);
    socket.once("error", ({ code }: NodeJS.ErrnoException) => {
      reject(new UserError(`can't connect to ${name} (${code}): the editor must be listening there`));
    });
  });
  const channel = streamChannel(socket, socket);
  return { ...channel, ended: connected.then(() => channel.ended) };
}

function portChannel(value: string): Channel {
  const port = /^\d+$/.test(value) ? Number(value) : 0;
  if (port < 1 || port > MAX_PORT) {
    throw new UserError(`the port must be a number from 1 to ${MAX_PORT}, not "${escapeText(value)}"`);
  }
  return socketChannel({ host: LOOPBACK, port, noDelay: true }, `${LOOPBACK}:${port}`);
}

function pipeChannel(path: string): Channel {
  const name = escapeText(path);
  if (process.platform === "win32" && REMOTE_PIPE.test(path)) {
    throw new UserError(`--pipe takes a pipe on this machine, not ${name}`);
  }
  return socketChannel({ path }, name);
}

/** The specification spells a port in three ways: `--socket N`, `--socket=N` and `--socket --port=N`. */
export function withoutBareSocket(argv: string[]): string[] {
  const hasPort = argv.some((argument) => /^--port(=|$)/.test(argument));
  return hasPort ? argv.filter((argument) => argument !== "--socket") : argv;
}

export function openChannel(flags: Map<string, string>): Channel {
  const given = Object.keys(CHANNEL_FLAGS).filter((name) => flags.has(name));
  if (given.length > 1) throw new UserError(`--${given[0]} and --${given[1]} can't be used together`);
  const pipe = flags.get("pipe");
  const port = flags.get("socket") ?? flags.get("port");
  if (pipe) return pipeChannel(pipe);
  if (port) return portChannel(port);
  return flags.has("node-ipc") ? ipcChannel() : streamChannel(process.stdin, process.stdout);
}
